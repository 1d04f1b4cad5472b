//! The ways that parsers take tokens, written once for every side.
//!
//! Each way is a [`Session`](crate::Session) that answers these requests:
//!
//! | request | answer |
//! |---|---|
//! | `time` | nanoseconds of CPU time for one pass, and its checksum |
//! | `check` | the way's result, and a hash of every token's name, span and value |
//! | `dump` | every token's name, span and value |
//! | `faults` | for each input, `1` if it has a lexical error, or else `0` |

mod lex;
mod parser;
mod session;

use std::hint::black_box;
use std::io;
use std::marker::PhantomData;

pub use lex::{Lex, Token};
pub use parser::{Buffer, Cursor, Parse, Role};
use parser::{Cloning, Peeking, parse};
use session::{Sums, describe, describe_split, serve};

use crate::Input;

/// The least length of a record, in bytes.
const RECORD_SIZE: usize = 200;

/// Stands for interning a name or parsing a number. It is cheap, so that the lexer is what is timed.
#[inline]
#[must_use]
#[allow(clippy::cast_possible_truncation, reason = "it is a hash")]
pub fn symbol(text: &str) -> u32 {
    (text.len() as u32) << 8 | u32::from(*text.as_bytes().last().unwrap_or(&0))
}

/// A `for` loop over the tokens.
///
/// # Errors
/// As for every way: if a request is unknown, or the driver has gone.
pub fn iterate<L: Lex>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, step::<L>, describe::<L>)
}

/// As [`iterate`], by `Iterator::fold`, so that the lexer drives the loop.
///
/// # Errors
/// See [`iterate`].
pub fn fold<L: Lex>(inputs: &mut [Input]) -> io::Result<()> {
    let pass = |text: &str| {
        L::start(text).fold(Sums::default(), |mut sums, item| {
            if let Some(token) = L::token(&item) {
                sums.add(&token);
            }
            sums
        })
    };
    serve(inputs, pass, describe::<L>)
}

/// As [`iterate`], with a new lexer for each record of about 200 bytes.
///
/// # Errors
/// See [`iterate`].
pub fn records<L: Lex>(inputs: &mut [Input]) -> io::Result<()> {
    let records = inputs.iter().flat_map(|input| cut::<L>(&input.text));
    iterate::<L>(&mut records.map(|text| Input { text: text.into(), padded: Vec::new() }).collect::<Vec<_>>())
}

/// As [`iterate`], against a lexer that has other kinds and takes punctuation a character at a time.
///
/// # Errors
/// See [`iterate`].
pub fn boundaries<L: Lex>(inputs: &mut [Input]) -> io::Result<()> {
    let pass = |text: &str| {
        black_box(step::<L>(text));
        Sums::default()
    };
    serve(inputs, pass, describe_split::<L>)
}

/// A recursive-descent parser.
///
/// # Errors
/// See [`iterate`].
pub fn peek<L: Parse>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, |text| parse(Peeking::<L>(L::peekable(text))), describe::<L>)
}

/// The same parser, which peeks by `clone().next()`.
///
/// # Errors
/// See [`iterate`].
pub fn cloning<L: Parse>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, |text| parse(Cloning(L::cloneable(text), PhantomData::<L>)), describe::<L>)
}

/// The same parser over a buffer, whose filling is timed too.
///
/// # Errors
/// See [`iterate`].
pub fn buffer<L: Buffer>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, |text| parse(L::buffer(text)), describe::<L>)
}

/// All kinds and spans, stored. The sides must agree on how many there are.
///
/// # Errors
/// See [`iterate`].
pub fn fill<L: Parse>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, |text| Sums { shared: L::fill(text), kinds: 0 }, describe::<L>)
}

/// All tokens in a vector. The sides must agree on its length and on the size of a token.
///
/// # Errors
/// See [`iterate`].
pub fn tokenize<L: Parse>(inputs: &mut [Input]) -> io::Result<()> {
    let pass = |text: &str| {
        let tokens = black_box(L::collect(text));
        Sums { shared: size_of_val(tokens.as_slice()), kinds: 0 }
    };
    serve(inputs, pass, describe::<L>)
}

/// A checkpoint at each opening bracket, from which two tokens are read ahead.
///
/// # Errors
/// See [`iterate`].
pub fn clone<L: Parse>(inputs: &mut [Input]) -> io::Result<()> {
    serve(inputs, look_ahead::<L>, describe::<L>)
}

/// Cuts between tokens, at the first line end after each [`RECORD_SIZE`] bytes.
fn cut<L: Lex>(text: &str) -> Vec<&str> {
    let (mut records, mut start, mut end) = (Vec::new(), 0, 0);
    for Token { span, .. } in L::start(text).filter_map(|item| L::token(&item)) {
        if end - start >= RECORD_SIZE && text[end..span.start].contains(['\n', '\r']) {
            records.push(&text[start..end]);
            start = end;
        }
        end = span.end;
    }
    records.push(&text[start..]);
    records
}

fn step<L: Lex>(text: &str) -> Sums {
    let mut sums = Sums::default();
    for item in L::start(text) {
        if let Some(token) = L::token(&item) {
            sums.add(&token);
        }
    }
    sums
}

fn look_ahead<L: Parse>(text: &str) -> Sums {
    let (mut items, mut sums) = (L::cloneable(text), Sums::default());
    while let Some(item) = items.next() {
        let Some(token) = L::token(&item) else { continue };
        sums.add(&token);
        if L::role(&item) == Role::Open {
            let second = items.clone().filter_map(|item| L::token(&item)).nth(1);
            sums.shared ^= second.map_or(0, |token| token.span.end);
        }
    }
    sums
}
