//! State that the caller passes in, and what a stream shows of its modes and state.

use crate::lexer;

lexer!(
    interning,
    r#"
    lexer Interning;
    state Names<'s>;
    rust { pub struct Names<'s>(pub Vec<&'s str>); }
    skip " "+;
    token Name(usize) = [a-z]+ => {
        let known = lex.state.0.iter().position(|&name| name == text);
        known.unwrap_or_else(|| { lex.state.0.push(text); lex.state.0.len() - 1 })
    };
    "#
);

#[test]
fn state_may_borrow_the_input_and_be_neither_default_nor_clone() {
    let source = String::from("b a b c");
    let mut lexer = interning::Interning::with_state(&source, interning::Names(vec!["a"]));
    let tokens: Vec<_> = lexer.by_ref().map(|item| item.unwrap().token).collect();
    assert_eq!(tokens, [1, 0, 1, 2].map(interning::Token::Name));
    assert_eq!(lexer.into_state().0, ["a", "b", "c"]);
}

#[test]
fn state_may_borrow_from_the_caller() {
    lexer!(spec, r#"lexer L; state &'s mut u32; token A = "a" => { *lex.state += 1; };"#);
    let mut seen = 10;
    assert_eq!(spec::L::with_state("aaa", &mut seen).lossless().count(), 3);
    assert_eq!(seen, 13);
}

lexer!(
    repl,
    r#"
    lexer Repl;
    state u32;
    token Quote(u32) = "'" push string => { lex.state += 1; lex.state };
    mode string { token Text = [^']+; token Close = "'" pop; }
    "#
);
use repl::{Mode, Repl, Token};

#[test]
fn a_clone_has_state_of_its_own() {
    let mut lexer = Repl::with_state("'", 5);
    let checkpoint = lexer.clone();
    lexer.next();
    assert_eq!([*lexer.state(), *checkpoint.state()], [6, 5]);
}

#[test]
fn a_feeder_shows_whether_a_string_is_open() {
    let mut feeder = Repl::feeder();
    let seen = ["'a", "b'", "'"].map(|part| {
        feeder.push(part.as_bytes());
        feeder.drain(|_, _| {}).unwrap();
        (feeder.mode(), feeder.depth(), *feeder.state())
    });
    assert_eq!(seen, [(Mode::string, 1, 1), (Mode::main, 0, 1), (Mode::string, 1, 2)]);
}

#[test]
fn a_stream_starts_from_the_state_that_it_is_given() {
    let (mut stream, mut tokens) = (Repl::stream(&b"'"[..]), Vec::new());
    *stream.state_mut() = 7;
    stream.for_each(|item| tokens.push(item.unwrap().token)).unwrap();
    assert_eq!((tokens, stream.mode(), stream.depth(), *stream.state()), (vec![Token::Quote(8)], Mode::string, 1, 8));
}
