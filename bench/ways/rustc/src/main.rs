//! rustc's lexer. It does less than the bundled `rust`: it knows no keywords, checks no escapes,
//! and leaves joining punctuation to its caller.

use std::ops::Range;
use std::process::ExitCode;

use harness::ways::{self, Lex, Token};
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind};

struct Rustc;

impl Lex for Rustc {
    type Item<'s> = (TokenKind, Range<usize>);

    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
        let (mut cursor, mut end) = (Cursor::new(text, FrontmatterAllowed::No), 0);
        std::iter::from_fn(move || {
            loop {
                let (token, start) = (cursor.advance_token(), end);
                end += token.len as usize;
                match token.kind {
                    TokenKind::Whitespace | TokenKind::LineComment { .. } | TokenKind::BlockComment { .. } => {}
                    TokenKind::Eof => return None,
                    kind => return Some((kind, start..end)),
                }
            }
        })
    }

    #[inline]
    fn token((kind, span): &Self::Item<'_>) -> Option<Token> {
        Some(Token { kind: usize::from(*kind == TokenKind::Ident), value: 0, span: span.clone() })
    }

    fn name((kind, _): &Self::Item<'_>) -> String {
        format!("{kind:?}")
    }
}

fn main() -> ExitCode {
    harness::serve(&[("rustc", ways::boundaries::<Rustc>)])
}
