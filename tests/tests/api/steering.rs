//! `set_mode`, `seek` and `lossless` after a `peek`.

use crate::lexer;

lexer!(
    spec,
    r#"
    lexer L;
    skip " "+;
    token Open = "<";
    token Number = [0-9] push suffix;
    token Repaired = "!" error "repaired";
    token Name = [a-z]+;
    after Repaired { token Mark = "?"; }
    mode suffix { skip otherwise error "no suffix" pop; }
    mode raw { token Raw = any+; token End = eof; }
    skip "." push raw;
    "#
);
use spec::{Kind, L, Mode};

/// The kinds that are left, with `None` for an error.
fn rest(lexer: L<'_>) -> Vec<Option<Kind>> {
    lexer.map(|item| item.ok().map(|found| found.token.kind())).collect()
}

fn raw_after_a_token_and_a_peek(source: &str) -> Vec<Option<Kind>> {
    let mut lexer = L::new(source);
    lexer.next();
    lexer.peek();
    lexer.set_mode(Mode::raw);
    rest(lexer)
}

#[test]
fn set_mode_takes_back_a_peek_that_found_the_end() {
    assert_eq!(raw_after_a_token_and_a_peek("<  "), [Some(Kind::Raw), Some(Kind::End)]);
    assert_eq!(raw_after_a_token_and_a_peek("<"), [Some(Kind::End)]);
}

#[test]
fn set_mode_keeps_what_an_empty_match_has_raised() {
    assert_eq!(raw_after_a_token_and_a_peek("1a"), [None, Some(Kind::Raw), Some(Kind::End)]);
}

#[test]
fn set_mode_does_not_make_eof_fire_twice() {
    let mut lexer = L::new("").in_mode(Mode::raw);
    lexer.next();
    lexer.set_mode(Mode::main);
    lexer.set_mode(Mode::raw);
    assert_eq!(rest(lexer), []);
}

#[test]
fn a_token_that_seek_drops_is_not_the_last_token() {
    for (taken, expected) in [(1, None), (2, Some(Kind::Mark))] {
        let mut lexer = L::new("!?");
        lexer.nth(taken - 1);
        lexer.seek(1);
        assert_eq!(rest(lexer), [expected]);
    }
}

lexer!(
    script,
    r#"
    lexer Script;
    state u32;
    skip Blank = " "+;
    skip Line = "\n" => { lex.state += 1; };
    token Name = [a-z]+;
    token Slash = "/";
    token Byte(u8) = [0-9]+ => { text.parse()? };
    more "`" push quoted;
    mode quoted { more [^`]+; more "`" pop; }
    #[allow(unused_mode)]
    mode regex { skip " "+; token Regex = "/" [a-z]* "/"; token Digits = [0-9]+; }
    "#
);

/// The items after the first, if the second is peeked before the mode changes, and the lines that were counted.
fn as_regex(source: &str) -> (Vec<Option<script::Kind>>, u32) {
    let mut lexer = script::Script::new(source);
    lexer.next();
    lexer.peek();
    lexer.set_mode(script::Mode::regex);
    (lexer.by_ref().map(|item| item.ok().map(|found| found.token.kind())).collect(), *lexer.state())
}

#[test]
fn set_mode_lexes_a_peeked_token_again_and_leaves_a_skip_run() {
    assert_eq!(as_regex("x /a/"), (vec![Some(script::Kind::Regex)], 0));
    assert_eq!(as_regex("x \n\n /a/"), (vec![Some(script::Kind::Regex)], 2));
    assert_eq!(as_regex("x 12"), (vec![Some(script::Kind::Digits)], 0));
}

#[test]
fn set_mode_keeps_the_error_of_a_peeked_action() {
    assert_eq!(as_regex("x 300 /a/"), (vec![None, Some(script::Kind::Regex)], 0));
}

#[test]
fn lossless_after_a_peek_still_names_the_skips() {
    use script::ScriptToken::{Blank, Byte, Line};
    for (source, expected) in [(" \n 7", &[Blank, Line, Blank, Byte(7)][..]), (" \n", &[Blank, Line])] {
        let mut lexer = script::Script::new(source);
        lexer.peek();
        let mut pieces = lexer.lossless();
        let found: Vec<_> = pieces.by_ref().map(|item| item.unwrap().token).collect();
        assert_eq!(found, expected.iter().cloned().map(lexgen_runtime::Piece::Token).collect::<Vec<_>>());
        assert_eq!(*pieces.lexer().state(), 1);
    }
}

#[test]
fn pieces_join_a_token_that_needs_no_code_without_them() {
    lexer!(
        spec,
        r#"
        lexer L;
        more "@";
        skip " ";
        token Name(text) = [a-z]+ limit 3 error "long";
        token Len(usize) = [0-9]+ => { text.len() };
        token Sign(text) = "+";
        "#
    );
    let all = spec::L::tokenize("abc @abc 12 @12 @+ @ +");
    let tokens: Vec<_> = all.tokens.iter().map(|found| format!("{:?}", found.token)).collect();
    assert_eq!(tokens, [r#"Name("abc")"#, r#"Name("@ab")"#, "Len(2)", "Len(3)", r#"Sign("@+")"#, r#"Sign("+")"#]);
    assert_eq!(all.diagnostics.len(), 1);
}
