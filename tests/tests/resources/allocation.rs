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

#[test]
fn neither_a_short_input_nor_a_long_one_allocates() {
    for copies in [1, 2000] {
        let source = LINES.repeat(copies);
        let used = measure(|| assert_eq!(count(Language::new(&source)), (copies * TOKENS, 0)));
        assert_eq!(used.count_total, 0);
    }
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

#[test]
fn a_checkpoint_allocates_nothing() {
    let mut lexer = Language::new(LINES);
    let used = measure(|| {
        while lexer.next().is_some() {
            std::hint::black_box(lexer.clone());
        }
    });
    assert_eq!(used.count_total, 0);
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
    assert_eq!(peak(2000), peak(20));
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
