//! JSON whose strings are decoded by a callback.

use std::borrow::Cow;
use std::ops::Range;

use harness::ways::{self, Lex, symbol};
use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Debug)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token<'s> {
    #[token("{")] LBrace, #[token("[")] LBracket, #[token("}")] RBrace, #[token("]")] RBracket,
    #[token(":")] Colon, #[token(",")] Comma,
    #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""[^"\\\x00-\x1F]*""#, |lex| Cow::Borrowed(body(lex)), priority = 9)]
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/nrt]|u[0-9A-Fa-f]{4}))*""#, decode)]
    String(Cow<'s, str>),
}

fn body<'s>(lex: &Lexer<'s, Token<'s>>) -> &'s str {
    let quoted = lex.slice();
    &quoted[1..quoted.len() - 1]
}

fn decode<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Cow<'s, str>> {
    let mut rest = body(lex);
    let mut decoded = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, len) = match escape.as_bytes()[0] {
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'u' => (char::from_u32(u32::from_str_radix(&escape[1..5], 16).ok()?)?, 5),
            itself => (itself.into(), 1),
        };
        decoded.push_str(plain);
        decoded.push(character);
        rest = &escape[len..];
    }
    Some((decoded + rest).into())
}

pub struct Escapes;

impl Lex for Escapes {
    type Item<'s> = (Result<Token<'s>, ()>, Range<usize>);

    #[inline]
    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
        Token::lexer(text).spanned()
    }

    #[inline]
    fn token((token, span): &Self::Item<'_>) -> Option<ways::Token> {
        let value = if let Token::String(text) = token.as_ref().ok()? { symbol(text) } else { 0 };
        Some(ways::Token { kind: 0, value, span: span.clone() })
    }

    fn name((token, _): &Self::Item<'_>) -> String {
        crate::name(token)
    }
}
