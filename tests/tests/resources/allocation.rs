//! Tokens with no payload or with borrowed text allocate nothing, and memory is bounded.

use std::io::{self, Read};

use allocation_counter::measure;

use crate::{count, lexer};

lexer!(
    language,
    r##"
    lexer Language;
    skip [ \n]+;
    skip nested "(*" "*)" unclosed error "open comment";
    skip "@" error "directive" recover to "\n";
    tokens keyword { If = i"if"; Then = "then"; }
    token Label(text) = [a-z]+ followed by " "* ":";
    token Name(text) = [\p{L}]+ limit 20 warning "too long";
    token Digits(text) = "0"* digits:[0-9]+ suffix:"H"? limit digits to 10 error "too long" text digits suffix;
    token Real(f64) = [0-9]+ "." [0-9]* not followed by [.] => { text.parse()? };
    token Text(text) = "'" body:[^']* "'" text body;
    token Heading(text) = line_start "#" until ("\n" | eof);
    token Colon = ":";
    token Dots = "..";
    token Quote = "`" goto quoted;
    mode quoted {
        token Raw(text) = [^`]+;
        token Quote = "`" goto main;
    }
    "##
);
use language::Language;

const LINES: &str = "# heading\nIF größe then (* a (* b *) *) 007H 1..2 3.5 'text' `raw` label :\n";
const TOKENS: usize = 15;

/// Only the block scanner allocates, and a build or a processor may have none.
fn chunks() -> u64 {
    assert!(<language::LanguageGrammar as lexgen_runtime::private::BlockScanners>::mode_has_blocks(0));
    u64::from(lexgen_runtime::private::can_scan_blocks() && !cfg!(debug_assertions))
}

#[test]
fn a_short_input_allocates_nothing_and_a_long_one_once() {
    for (copies, allocations) in [(1, 0), (40, 0), (2000, chunks())] {
        let source = LINES.repeat(copies);
        let used = measure(|| assert_eq!(count(Language::new(&source)), (copies * TOKENS, 0)));
        assert_eq!(used.count_total, allocations, "{copies} copies");
    }
}

#[test]
fn a_lexer_without_state_takes_at_most_128_bytes() {
    lexer!(
        spec,
        r#"lexer L; more "'" push s; mode s { token T(text) = "'" pop; } after T { token U(u64) = "1" => { 1 }; }"#
    );
    assert!(size_of::<Language<'_>>() <= 128 && size_of::<spec::L<'_>>() <= 128);
}

#[test]
fn a_plain_token_takes_at_most_ten_bytes_of_a_buffer() {
    let source = "IF größe then `raw` : ..\n".repeat(5000);
    let mut buffer = None;
    let used = measure(|| buffer = Some(Language::new(&source).into_buffer()));
    assert_eq!(buffer.map(|buffer| buffer.len()), Some(8 * 5000));
    assert!(used.bytes_current <= 10 * 8 * 5000, "{used:?}");
}

#[test]
fn a_buffer_puts_off_a_text_clause_until_the_token_is_read() {
    lexer!(spec, r#"lexer L; skip " "; token T(text) = [A-Z]+ text lower(text); token T(text) = "'" t:[A-Z]+ text t;"#);
    let source = "NAME ".repeat(5000) + "'RAW";
    let mut buffer = None;
    let used = measure(|| buffer = Some(spec::L::new(&source).into_buffer()));
    assert!(used.count_total < 10, "{used:?}");
    let buffer = buffer.unwrap();
    assert_eq!(
        [0, 4999, 5000].map(|index| buffer.token(index)),
        ["name", "name", "RAW"].map(|it| spec::Token::T(it.into()))
    );
}

#[test]
fn pieces_that_stand_side_by_side_allocate_nothing() {
    lexer!(spec, r#"lexer L; more "'" text "" goto s; mode s { more [a-z]; token T(text) = "'" text "" goto main; }"#);
    let source = "'some''text'".repeat(20);
    let used = measure(|| assert_eq!(count(spec::L::new(&source)), (40, 0)));
    assert_eq!(used.count_total, 0);
}

/// The guarantee allows 32 MB more. Without them, a short input is enough to show a fault.
#[test]
fn a_long_back_up_takes_at_most_twice_the_input() {
    lexer!(one, r#"lexer L; token A = "a"; token B = "a"+ "b";"#);
    lexer!(fifty, r#"lexer L; token A = "a"; token B = ("a"{50})+ "b";"#);
    let source = "a".repeat(300_000);
    for used in [
        measure(|| assert_eq!(count(one::L::new(&source)), (source.len(), 0))),
        measure(|| assert_eq!(count(fifty::L::new(&source)), (source.len(), 0))),
    ] {
        assert!(used.bytes_max <= 2 * source.len() as u64, "{used:?}");
    }
}

/// Each scan that runs far leaves results behind, so few allocations mean few such scans.
#[test]
fn a_back_up_in_many_phases_is_not_scanned_once_for_each() {
    lexer!(looping, r#"lexer L; token A = "a"; token B = ("a"{200})+ "b";"#);
    lexer!(bounded, r#"lexer L; token A = "a"; token B = "a"{200} "b";"#);
    let source = "a".repeat(100_000);
    for used in [
        measure(|| assert_eq!(count(looping::L::new(&source)), (source.len(), 0))),
        measure(|| assert_eq!(count(bounded::L::new(&source)), (source.len(), 0))),
    ] {
        assert!(used.count_total < 20_000, "{used:?}");
    }
}

#[test]
fn a_checkpoint_allocates_nothing_even_in_pushed_modes_or_after_a_peek() {
    lexer!(spec, r#"lexer L; mode main, list { token Open = "(" push list; } mode list { token Close = ")" pop; }"#);
    let (long, nested) = (LINES.repeat(100), "(".repeat(20) + &")".repeat(20));
    let (mut lexer, mut lists) = (Language::new(&long), spec::L::new(&nested));
    lexer.nth(200);
    let mut deepest = 0;
    let used = measure(|| {
        while lexer.peek().is_some() {
            assert_eq!(lexer.clone().next(), lexer.next());
        }
        while lists.peek().is_some() {
            assert_eq!(lists.clone().next(), lists.next());
            deepest = deepest.max(lists.clone().depth());
        }
    });
    assert_eq!((used.count_total, deepest, lists.depth()), (0, 20, 0));
}

#[test]
fn a_checkpoint_copies_neither_the_warnings_nor_a_deep_mode_stack() {
    lexer!(spec, r#"lexer L; token Open = "(" warning "deep" push main;"#);
    let bytes = |len: usize| {
        let source = "(".repeat(len);
        let (mut lexer, mut checkpoints) = (spec::L::new(&source), Vec::with_capacity(len));
        let used = measure(|| {
            while lexer.next().is_some() {
                checkpoints.push(lexer.clone());
            }
        });
        let half = &checkpoints[len / 2 - 1];
        assert_eq!((half.depth(), half.warnings()), (len / 2, &lexer.warnings()[..len / 2]));
        assert_eq!(lexer.take_warnings().len(), len);
        used.bytes_total
    };
    assert!(bytes(8000) <= 9 * bytes(1000));
}

#[test]
fn memory_does_not_grow_with_the_input_even_with_errors_and_peeking() {
    let peak = |copies: usize| {
        let source = format!("{LINES} ? 123456789012H @skip this\n").repeat(copies);
        let used = measure(|| {
            let mut lexer = Language::new(&source);
            while lexer.peek().is_some() {
                lexer.next();
            }
            assert_eq!(count(Language::new(&source).lossless()).1, 3 * copies);
        });
        used.bytes_max
    };
    assert_eq!(peak(4000), peak(100));
}

#[test]
fn a_stream_holds_neither_old_tokens_nor_a_long_run_of_blanks() {
    let source = LINES.repeat(20_000);
    let reader = source.as_bytes().chain(io::repeat(b' ').take(4 << 20)).chain(&b"end"[..]);
    let used = measure(|| {
        let mut tokens = 0;
        Language::stream(reader).for_each(|item| tokens += usize::from(item.is_ok())).unwrap();
        assert_eq!(tokens, 20_000 * TOKENS + 1);
    });
    assert!(used.bytes_max < 512 << 10, "{used:?}");
}
