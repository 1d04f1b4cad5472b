//! The benchmark's lexers from re2c's Rust back end.

use std::process::ExitCode;

use harness::{Actions, Consumer, Input, Lexer, kinds};

/// A place in the input.
struct Cursor<'s> {
    text: &'s str,
    /// The text and a final NUL, at which every generated loop stops.
    padded: &'s [u8],
    start: usize,
    end: usize,
    errors: usize,
}

impl<'s> Cursor<'s> {
    #[inline]
    fn slice(&self, start: usize, end: usize) -> &'s str {
        &self.text[start..end]
    }

    #[inline]
    fn rest(&self, start: usize) -> &'s [u8] {
        &self.text.as_bytes()[start..]
    }
}

macro_rules! session {
    ($language:ident) => {{
        #[allow(unused, unsafe_code, clippy::all, clippy::pedantic, clippy::restriction)]
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), ".rs"));
        }
        struct Peer;
        impl Lexer for Peer {
            const ROLES: &'static kinds::Roles = kinds::$language::ROLES;

            #[inline]
            fn lex(input: &mut Input, consumer: &mut impl Consumer) {
                let Input { text, padded } = input;
                let mut cursor = Cursor { text, padded, start: 0, end: 0, errors: 0 };
                let mut actions = Default::default();
                while let Some(kind) = generated::next(&mut cursor, &mut actions) {
                    actions.deliver(kind as u8, cursor.start..cursor.end, text, consumer);
                }
                consumer.errors(cursor.errors + actions.errors());
            }
        }
        (stringify!($language), harness::run::<Peer>)
    }};
}

fn main() -> ExitCode {
    harness::serve(&[session!(c), session!(json), session!(oberon), session!(oz), session!(sql), session!(unicode)])
}
