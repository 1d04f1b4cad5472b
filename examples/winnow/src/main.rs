//! Parses S-expressions: lexgen makes the tokens, and winnow combines them.

use lexgen_runtime::Spanned;
use winnow::combinator::{alt, delimited, repeat};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result};

lexgen_macros::lexgen!("src/lists.lex");

type Tokens<'t, 's> = TokenSlice<'t, Spanned<Token<'s>>>;

/// A parser for one token of a kind.
fn kind<'s>(kind: Kind) -> impl FnMut(&mut Tokens<'_, 's>) -> Result<()> {
    move |input| any.verify(|found: &&Spanned<Token<'s>>| found.token.kind() == kind).void().parse_next(input)
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Number(i64),
    Symbol(&'s str),
    List(Vec<Value<'s>>),
}

fn value<'s>(input: &mut Tokens<'_, 's>) -> Result<Value<'s>> {
    let atom = any.verify_map(|found: &Spanned<Token<'s>>| match found.token {
        Token::Number(number) => Some(Value::Number(number)),
        Token::Symbol(name) => Some(Value::Symbol(name)),
        _ => None,
    });
    let list = delimited(kind(Kind::Open), repeat(0.., value), kind(Kind::Close)).map(Value::List);
    alt((atom, list)).parse_next(input)
}

fn parse(source: &str) -> Result<Value<'_>, String> {
    let tokens: Vec<_> = Lists::new(source).collect::<Result<_, _>>().map_err(|error| error.to_string())?;
    value.parse(TokenSlice::new(&tokens)).map_err(|error| {
        let offset = tokens.get(error.offset()).map_or(source.len(), |found| found.span.start);
        format!("syntax error at byte {offset}")
    })
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or_else(|| "(define (twice x) (* 2 x))".to_string());
    match parse(&source) {
        Ok(value) => println!("{value:?}"),
        Err(error) => eprintln!("{error}"),
    }
}

#[test]
fn lists_nest() {
    let inner = Value::List(vec![Value::Number(-1)]);
    assert_eq!(parse("(f (-1)) ; done"), Ok(Value::List(vec![Value::Symbol("f"), inner])));
}

#[test]
fn a_syntax_error_has_the_offset_of_its_token() {
    assert_eq!(parse("(a) )"), Err("syntax error at byte 4".to_string()));
}
