//! The benchmark's lexers in logos. Tokens have no fields, which is logos at its fastest:
//! borrowed text is sliced on demand, and callbacks leave computed values in the extras.

mod adversarial;
mod c;
mod json;
mod oberon;
mod oz;
mod sql;
mod unicode;

use std::process::ExitCode;

use harness::{Actions, Consumer, Input, Lexer, kinds};
use logos::Logos;

impl Actions<'_> for c::Include {}

/// A session for a language's lexer. The body feeds the tokens of `input` to `consumer`.
macro_rules! session {
    ($language:ident, |$input:ident, $consumer:ident| $body:block) => {{
        struct Peer;
        impl Lexer for Peer {
            const ROLES: &'static kinds::Roles = kinds::$language::ROLES;

            #[inline]
            fn lex($input: &mut Input, $consumer: &mut impl Consumer) $body
        }
        harness::run::<Peer>
    }};
}

macro_rules! iterate {
    ($language:ident) => {
        session!($language, |input, consumer| {
            let mut lexer = $language::Token::lexer(&input.text);
            while let Some(item) = lexer.next() {
                match item {
                    Ok(token) => lexer.extras.deliver(token as u8, lexer.span(), lexer.source(), consumer),
                    Err(()) => consumer.errors(1),
                }
            }
            consumer.errors(lexer.extras.errors());
        })
    };
}

/// Collects the tokens first. Only for languages whose payloads are slices of the input.
macro_rules! tokenize {
    ($language:ident) => {
        session!($language, |input, consumer| {
            let tokens: Vec<_> = $language::Token::lexer(&input.text).spanned().collect();
            for (item, span) in tokens {
                match item {
                    Ok(token) => ().deliver(token as u8, span, &input.text, consumer),
                    Err(()) => consumer.errors(1),
                }
            }
        })
    };
}

fn main() -> ExitCode {
    harness::serve(&[
        ("adversarial", iterate!(adversarial)),
        ("c", iterate!(c)),
        ("json", iterate!(json)),
        ("oberon", iterate!(oberon)),
        ("oz", iterate!(oz)),
        ("sql", iterate!(sql)),
        ("unicode", iterate!(unicode)),
        ("c-tokenize", tokenize!(c)),
        ("json-tokenize", tokenize!(json)),
        ("sql-tokenize", tokenize!(sql)),
        ("unicode-tokenize", tokenize!(unicode)),
    ])
}
