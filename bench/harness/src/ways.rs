//! The ways that parsers take tokens, written once for every side.

use std::hint::black_box;
use std::marker::PhantomData;

use crate::lex::{Lex, Sums, Token};
use crate::parser::{Buffer, Cloning, Parse, Peeking, Role, parse};

/// The least length of a record, in bytes.
const RECORD_SIZE: usize = 200;

/// One lexer, run in one way.
pub struct Way {
    /// Makes a file's text into inputs, before any timing. Each gets a new lexer.
    pub(crate) inputs: fn(&str) -> Vec<String>,
    /// What is timed.
    pub(crate) pass: fn(&str) -> Sums,
    /// Calls back with the description of each token of an input, and returns whether there was an error.
    pub(crate) describe: fn(&str, &mut dyn FnMut(String)) -> bool,
}

impl Way {
    const fn new<L: Lex>(pass: fn(&str) -> Sums) -> Self {
        Self { inputs: |text| vec![text.into()], pass, describe: describe::<L> }
    }

    /// The same way, on the inputs that a function makes of the file.
    #[must_use]
    pub const fn on(self, inputs: fn(&str) -> Vec<String>) -> Self {
        Self { inputs, ..self }
    }
}

/// Stands for interning a name or parsing a number. It is cheap, so that the lexer is what is timed.
#[inline]
#[must_use]
#[allow(clippy::cast_possible_truncation, reason = "it is a hash")]
pub fn symbol(text: &str) -> u32 {
    (text.len() as u32) << 8 | u32::from(*text.as_bytes().last().unwrap_or(&0))
}

/// A `for` loop over the tokens.
#[must_use]
pub const fn iterate<L: Lex>() -> Way {
    Way::new::<L>(step::<L>)
}

/// As [`iterate`], by `Iterator::fold`, so that the lexer drives the loop.
#[must_use]
pub const fn fold<L: Lex>() -> Way {
    Way::new::<L>(|text| {
        L::start(text).fold(Sums::default(), |mut sums, item| {
            if let Some(token) = L::token(&item) {
                sums.add(&token);
            }
            sums
        })
    })
}

/// As [`iterate`], with a new lexer for each line.
#[must_use]
pub const fn lines<L: Lex>() -> Way {
    iterate::<L>().on(|text| text.lines().map(String::from).collect())
}

/// As [`iterate`], with a new lexer for each record of about 200 bytes.
#[must_use]
pub const fn records<L: Lex>() -> Way {
    iterate::<L>().on(cut::<L>)
}

/// A recursive-descent parser.
#[must_use]
pub const fn peek<L: Parse>() -> Way {
    Way::new::<L>(|text| parse(Peeking::<L>(L::peekable(text))))
}

/// The same parser, which peeks by `clone().next()`.
#[must_use]
pub const fn cloning<L: Parse>() -> Way {
    Way::new::<L>(|text| parse(Cloning(L::cloneable(text), PhantomData::<L>)))
}

/// The same parser over a buffer, whose filling is timed too.
#[must_use]
pub const fn buffer<L: Buffer>() -> Way {
    Way::new::<L>(|text| parse(L::buffer(text)))
}

/// All kinds and spans, stored. The sides must agree on how many there are.
#[must_use]
pub const fn fill<L: Parse>() -> Way {
    Way::new::<L>(|text| Sums { shared: L::fill(text), kinds: 0 })
}

/// All tokens in a vector. The sides must agree on its length and on the size of a token.
#[must_use]
pub const fn tokenize<L: Parse>() -> Way {
    Way::new::<L>(|text| {
        let tokens = black_box(L::collect(text));
        Sums { shared: size_of_val(tokens.as_slice()), kinds: 0 }
    })
}

/// A checkpoint at each opening bracket, from which two tokens are read ahead.
#[must_use]
pub const fn clone<L: Parse>() -> Way {
    Way::new::<L>(look_ahead::<L>)
}

/// Cuts between tokens, at the first line end after each [`RECORD_SIZE`] bytes.
fn cut<L: Lex>(text: &str) -> Vec<String> {
    let (mut records, mut start, mut end) = (Vec::new(), 0, 0);
    for Token { span, .. } in L::start(text).filter_map(|item| L::token(&item)) {
        if end - start >= RECORD_SIZE && text[end..span.start].contains(['\n', '\r']) {
            records.push(text[start..end].into());
            start = end;
        }
        end = span.end;
    }
    records.push(text[start..].into());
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

fn describe<L: Lex>(text: &str, each: &mut dyn FnMut(String)) -> bool {
    let mut has_error = false;
    for item in L::start(text) {
        match L::token(&item) {
            Some(Token { span, value, .. }) => each(format!("{} at {span:?}, value {value}", L::name(&item))),
            None => has_error = true,
        }
    }
    has_error
}
