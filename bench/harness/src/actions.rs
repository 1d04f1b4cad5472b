//! The hand-written code that logos, re2c and flex need beside their patterns.

use std::ops::Range;

use crate::{Consumer, Value};

/// A peer's state between tokens. Rules leave a computed payload here, as in yacc's `yylval`.
pub trait Actions<'s>: Default {
    /// Hands over the token just matched. By default its payload is its slice of the source,
    /// taken only if the consumer asks.
    #[inline]
    fn deliver(&self, kind: u8, span: Range<usize>, source: &'s str, to: &mut impl Consumer) {
        to.token(kind, span.clone(), || Value::Text(&source.as_bytes()[span]));
    }

    /// How many errors the actions raised. They are counted; no message is built.
    fn errors(&self) -> usize {
        0
    }
}

impl Actions<'_> for () {}

/// The length of the rest of a nested comment whose opener has been read. Delimiters are
/// `open *` and `* close`. An unclosed comment takes all of `rest` and counts as an error.
pub fn nested_comment(rest: &[u8], [open, close]: [u8; 2], errors: &mut usize) -> usize {
    let (mut at, mut depth) = (0, 1_usize);
    while let Some(distance) = memchr::memchr(b'*', &rest[at..]) {
        at += distance + 1;
        if distance > 0 && rest[at - 2] == open {
            depth += 1;
        } else if rest.get(at) == Some(&close) {
            at += 1;
            depth -= 1;
            if depth == 0 {
                return at;
            }
        }
    }
    *errors += 1;
    rest.len()
}
