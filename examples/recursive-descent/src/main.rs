//! A calculator, by recursive descent. The lexer and the parser share one error enum.

use std::fmt;
use std::num::ParseIntError;

use Token::{Close, Minus, Number, Open, Plus, Star};
use lexgen_runtime::Span;

lexgen_macros::lexgen!("src/sums.lex");

/// Keeps hostile input from overflowing the stack.
const MAX_DEPTH: usize = 200;

#[derive(Debug, PartialEq)]
enum Error {
    UnknownCharacter,
    OpenComment,
    Overflow,
    TooDeep,
    Expected(&'static str),
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Self::Overflow
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownCharacter => write!(f, "unknown character"),
            Self::OpenComment => write!(f, "the comment is never closed"),
            Self::Overflow => write!(f, "the number is too large"),
            Self::TooDeep => write!(f, "too many brackets are open"),
            Self::Expected(what) => write!(f, "expected {what}"),
        }
    }
}

struct Parser<'s> {
    lexer: Sums<'s>,
    depth: usize,
}

impl Parser<'_> {
    /// The next token, or `None` at the end. Only unmatched input gives a diagnostic with no value.
    fn take(&mut self) -> Result<Option<Token>, Error> {
        let item = self.lexer.next().transpose();
        Ok(item.map_err(|error| error.downcast().unwrap_or(Error::UnknownCharacter))?.map(|found| found.token))
    }

    /// Takes the next token if it is this one.
    fn eat(&mut self, token: Token) -> bool {
        matches!(self.lexer.peek(), Some(Ok(found)) if found.token == token) && self.lexer.next().is_some()
    }

    /// A sum, and then `end`.
    fn sum(&mut self, end: Option<Token>) -> Result<i64, Error> {
        let mut value = self.product()?;
        loop {
            let result = match self.take()? {
                Some(Plus) => value.checked_add(self.product()?),
                Some(Minus) => value.checked_sub(self.product()?),
                other if other == end => return Ok(value),
                _ => return Err(Error::Expected(if end.is_some() { "an operator or `)`" } else { "an operator" })),
            };
            value = result.ok_or(Error::Overflow)?;
        }
    }

    fn product(&mut self) -> Result<i64, Error> {
        let mut value = self.operand()?;
        while self.eat(Star) {
            value = value.checked_mul(self.operand()?).ok_or(Error::Overflow)?;
        }
        Ok(value)
    }

    fn operand(&mut self) -> Result<i64, Error> {
        match self.take()? {
            Some(Number(value)) => Ok(value),
            Some(Open) if self.depth == MAX_DEPTH => Err(Error::TooDeep),
            Some(Open) => {
                self.depth += 1;
                let value = self.sum(Some(Close));
                self.depth -= 1;
                value
            }
            _ => Err(Error::Expected("a number or `(`")),
        }
    }
}

/// The value, or the first error with the span of the last item taken.
fn evaluate(source: &str) -> Result<i64, (Error, Span)> {
    let mut parser = Parser { lexer: Sums::new(source), depth: 0 };
    parser.sum(None).map_err(|error| (error, parser.lexer.span()))
}

fn main() {
    for source in ["2 * (3 + 4) /* fourteen */", "2 * (3 + 4", "2 ^ 3", "1 + 99999999999999999999"] {
        match evaluate(source) {
            Ok(value) => println!("{source} = {value}"),
            Err((error, span)) => println!("{source}: {error}, at {span:?}"),
        }
    }
}

#[test]
fn products_bind_tighter_and_sums_run_from_the_left() {
    assert_eq!(evaluate("10 - 2 * 3 - 1"), Ok(3));
}

#[test]
fn the_lexers_errors_keep_their_type() {
    assert_eq!(evaluate("1 /* /* */"), Err((Error::OpenComment, Span::new(2, 10))));
    assert_eq!(evaluate("9223372036854775808"), Err((Error::Overflow, Span::new(0, 19))));
}

#[test]
fn deep_brackets_are_an_error() {
    assert_eq!(evaluate(&"(".repeat(100_000)), Err((Error::TooDeep, Span::new(MAX_DEPTH, MAX_DEPTH + 1))));
}
