//! `set_mode` and `seek` after a `peek`, where little or no input lies between the two.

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
