//! Parses nested lists: lexgen makes the tokens, and chumsky combines them. Both go on after an error.

use std::ops::Range;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

lexgen_macros::lexgen!("src/values.lex");

#[derive(Clone, Debug, PartialEq)]
enum Value<'s> {
    Number(i64),
    Name(&'s str),
    List(Vec<Value<'s>>),
    Faulty,
}

fn value<'s, I>() -> impl Parser<'s, I, Value<'s>, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|value| {
        let atom = select! {
            Token::Number(number) => Value::Number(number),
            Token::Name(name) => Value::Name(name),
        };
        let list = value.separated_by(just(Token::Comma)).collect().map(Value::List);
        let skip_list = nested_delimiters(Token::Open, Token::Close, [], |_| Value::Faulty);
        atom.or(list.delimited_by(just(Token::Open), just(Token::Close))).recover_with(via_parser(skip_list))
    })
}

/// As much of the value as could be read, and each error with its place.
fn parse(source: &str) -> (Option<Value<'_>>, Vec<(String, Range<usize>)>) {
    let all = Values::tokenize(source);
    let tokens = Stream::from_iter(all.tokens)
        .map((source.len()..source.len()).into(), |found| (found.token, SimpleSpan::from(found.span.range())));
    let (value, errors) = value().parse(tokens).into_output_errors();

    let of_lexer = all.diagnostics.iter().map(|error| (error.message().to_string(), error.span().range()));
    let of_parser = errors.iter().map(|error| {
        let found = error.found().map_or("end", |token| token.kind().name());
        (format!("unexpected {found}"), error.span().into_range())
    });
    (value, of_lexer.chain(of_parser).collect())
}

fn main() {
    let (value, errors) = parse("[1, [a b], [c?], -2]");
    println!("{value:?}");
    for (message, span) in errors {
        println!("{message}, at {span:?}");
    }
}

#[test]
fn lists_nest() {
    let inner = Value::List(vec![Value::Number(-1)]);
    assert_eq!(parse("[f, [-1]]"), (Some(Value::List(vec![Value::Name("f"), inner])), vec![]));
}

#[test]
fn errors_have_the_byte_offsets_of_their_tokens() {
    assert_eq!(parse("[a,   ]").1, [("unexpected Close".to_string(), 6..7)]);
    assert_eq!(parse("[a,   ").1, [("unexpected end".to_string(), 6..6)]);
}
