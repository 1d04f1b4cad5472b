//! A small language whose strings hold code: a lexer for each, and `morph` between them.

use std::ops::Range;

use harness::ways::{self, Lex};
use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \n]+")]
pub enum Code {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
    #[token("(")] LParen, #[token(")")] RParen, #[token(",")] Comma, #[token(";")] Semicolon,
    #[token(".")] Dot, #[token("+")] Plus, #[token("=")] Eq, #[token("\"")] Quote,
    #[token("{")] LBrace, #[token("}")] RBrace,
    Text, Hole,
}

#[rustfmt::skip]
#[derive(Logos, Clone)]
enum Quoted {
    #[regex(r#"([^"\\$]|\\(?s:.))+|\$"#)] Text,
    #[token("${")] Hole,
    #[token("\"")] Quote,
}

enum Mode<'s> {
    Code(Lexer<'s, Code>),
    Quoted(Lexer<'s, Quoted>),
}

struct Tokens<'s> {
    mode: Mode<'s>,
    /// For each open `${`, the number of open braces inside it.
    braces: Vec<usize>,
}

impl Iterator for Tokens<'_> {
    type Item = (Result<Code, ()>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.mode {
            Mode::Code(lex) => {
                let (token, span) = (lex.next()?, lex.span());
                match (token, self.braces.last_mut()) {
                    (Ok(Code::Quote), _) => self.mode = Mode::Quoted(lex.clone().morph()),
                    (Ok(Code::RBrace), Some(0)) => {
                        self.braces.pop();
                        self.mode = Mode::Quoted(lex.clone().morph());
                    }
                    (Ok(Code::RBrace), Some(braces)) => *braces -= 1,
                    (Ok(Code::LBrace), Some(braces)) => *braces += 1,
                    _ => {}
                }
                Some((token, span))
            }
            Mode::Quoted(lex) => {
                let (token, span) = (lex.next()?, lex.span());
                let token = match token {
                    Err(()) => return Some((Err(()), span)),
                    Ok(Quoted::Text) => return Some((Ok(Code::Text), span)),
                    Ok(Quoted::Quote) => Code::Quote,
                    Ok(Quoted::Hole) => {
                        self.braces.push(0);
                        Code::Hole
                    }
                };
                self.mode = Mode::Code(lex.clone().morph());
                Some((Ok(token), span))
            }
        }
    }
}

pub struct Interpolation;

impl Lex for Interpolation {
    type Item<'s> = (Result<Code, ()>, Range<usize>);

    #[inline]
    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
        Tokens { mode: Mode::Code(Code::lexer(text)), braces: Vec::new() }
    }

    #[inline]
    fn token((token, span): &Self::Item<'_>) -> Option<ways::Token> {
        Some(ways::Token { kind: token.ok()? as usize, value: 0, span: span.clone() })
    }

    fn name((token, _): &Self::Item<'_>) -> String {
        crate::name(token)
    }
}
