//! Any lexer behind one interface: requests in, records out.
//!
//! This file is also compiled with each spec, so it uses nothing but `std` and the runtime.

use std::fmt::{self, Write};
use std::io;

use lexgen_runtime::escape::escaped_byte;
use lexgen_runtime::{Diagnostic, Feeder, Grammar, Span, Spanned, TokenKind};

/// Records are handed over when they fill this many bytes.
const BATCH: usize = 64 * 1024;
/// A record's tag, start, end and length of text.
const HEADER: usize = 4 * WORD;
const WORD: usize = size_of::<usize>();

/// Begins a batch of records in a child's output. All else there is what actions have printed.
pub const MARK: &[u8] = b"\xFF\0lexgen records\xFE";

/// What a record is. Any smaller tag is a token, and is the index of a token's kind.
pub mod tag {
    pub const ERROR: usize = usize::MAX;
    pub const WARNING: usize = usize::MAX - 1;
    /// No later record starts before `start`.
    pub const FLUSHED: usize = usize::MAX - 2;
    /// An action has panicked on line `start` of the generated source, or on line 0 if elsewhere.
    /// This record is a batch of its own.
    pub const PANIC: usize = usize::MAX - 3;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Begins a new input. After a panic, it gives the records that were made before it and not yet sent.
    Start,
    /// Lexes more of it.
    Feed,
    /// Lexes the last of it.
    Finish,
}

/// Takes batches of whole records.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]);

pub trait Engine {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()>;
}

impl<F: FnMut(Request, &[u8], Sink<'_>) -> io::Result<()>> Engine for F {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        self(request, input, sink)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record<'a> {
    pub tag: usize,
    pub start: usize,
    pub end: usize,
    /// UTF-8, except that the token of a lexer with `input bytes` may hold any bytes.
    pub text: &'a [u8],
}

impl<'a> Record<'a> {
    pub fn write(self, batch: &mut Vec<u8>) {
        compose(batch, self.tag, Span::new(self.start, self.end), |text| {
            text.0.extend_from_slice(self.text);
            Ok(())
        });
    }

    /// Takes the first record off a batch.
    #[inline]
    pub fn read(batch: &mut &'a [u8]) -> Option<Self> {
        let (header, rest) = batch.split_first_chunk::<HEADER>()?;
        let word = |index: usize| usize::from_ne_bytes(header.as_chunks().0[index]);
        let (text, rest) = rest.split_at_checked(word(3))?;
        *batch = rest;
        Some(Self { tag: word(0), start: word(1), end: word(2), text })
    }
}

/// The text of the last record of a batch.
pub struct Text<'a>(&'a mut Vec<u8>);

impl Write for Text<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // Most tokens are one byte, which is not worth a call.
        match text.as_bytes() {
            &[byte] => self.0.push(byte),
            bytes => match escaped_byte(text) {
                Some(byte) => self.0.push(byte),
                None => self.0.extend_from_slice(bytes),
            },
        }
        Ok(())
    }
}

/// Adds a record whose text comes from `write`. The length is filled in last, so if `write` panics it
/// stays too large, and [`Record::read`] takes the half-written record for the end of the batch.
#[inline]
fn compose(batch: &mut Vec<u8>, tag: usize, span: Span, write: impl FnOnce(&mut Text<'_>) -> fmt::Result) {
    batch.extend_from_slice([tag, span.start, span.end, usize::MAX].map(usize::to_ne_bytes).as_flattened());
    let start = batch.len();
    if write(&mut Text(batch)).is_err() {
        batch.extend_from_slice(b"<its Display failed>");
    }
    let len = batch.len() - start;
    batch[start - WORD..start].copy_from_slice(&len.to_ne_bytes());
}

/// The records that have not been handed over yet.
pub struct Batch {
    bytes: Vec<u8>,
    /// Each kind's number with its index, sorted. They differ where a spec numbers its kinds itself.
    kinds: Vec<(usize, usize)>,
}

impl Batch {
    /// `numbers` has each kind's number, in the order of `Kind`'s variants.
    pub fn new(numbers: impl Iterator<Item = usize>) -> Self {
        let mut kinds: Vec<_> = numbers.zip(0..).collect();
        kinds.sort_unstable();
        Self { bytes: Vec::new(), kinds }
    }

    #[inline]
    fn index(&self, number: usize) -> usize {
        match self.kinds.get(number) {
            Some(&(found, index)) if found == number => index,
            _ => self.kinds[self.kinds.partition_point(|kind| kind.0 < number)].1,
        }
    }

    /// Adds a token, with its kind's `number` and the text that `write` gives, or a diagnostic.
    #[inline]
    pub fn add<T>(
        &mut self,
        item: &Result<Spanned<T>, Diagnostic>,
        sink: Sink<'_>,
        number: impl FnOnce(&T) -> usize,
        write: impl FnOnce(&Spanned<T>, &mut Text<'_>) -> fmt::Result,
    ) {
        match item {
            Ok(found) => {
                let index = self.index(number(&found.token));
                compose(&mut self.bytes, index, found.span, |text| write(found, text));
            }
            Err(diagnostic) => {
                let tag = if diagnostic.is_error() { tag::ERROR } else { tag::WARNING };
                compose(&mut self.bytes, tag, diagnostic.span(), |text| text.write_str(diagnostic.message()));
            }
        }
        if self.bytes.len() >= BATCH {
            self.flush(sink);
        }
    }

    pub fn flush(&mut self, sink: Sink<'_>) {
        if !self.bytes.is_empty() {
            sink(&self.bytes);
            self.bytes.clear();
        }
    }
}

/// An engine that lexes as the input comes. `number` gives the number of a token's kind, and `write` gets a token and its match.
pub fn streaming<G: Grammar>(
    mut batch: Batch,
    new_feeder: impl Fn() -> Feeder<G>,
    number: impl Fn(&G::Token<'_>) -> usize,
    write: impl Fn(&G::Token<'_>, &G::Input, &mut Text<'_>) -> fmt::Result,
) -> impl Engine {
    let mut feeder = new_feeder();
    move |request: Request, input: &[u8], sink: Sink<'_>| {
        if request == Request::Start {
            feeder = new_feeder().with_warnings_in_band();
        } else {
            feeder.push(input);
            if request == Request::Finish {
                feeder.close();
            }
            let drained = feeder.drain(|item, window| {
                batch.add(&item, sink, &number, |found, text| write(&found.token, window.slice(found.span), text));
            });
            drained.map_err(io::Error::other)?;
            Record { tag: tag::FLUSHED, start: feeder.offset(), end: 0, text: b"" }.write(&mut batch.bytes);
        }
        batch.flush(sink);
        Ok(())
    }
}

/// Generated code in this process. `number` gives a kind's number.
pub fn linked<G: Grammar>(new_feeder: fn() -> Feeder<G>, number: impl Fn(G::Kind) -> usize) -> impl Engine {
    let batch = Batch::new(G::Kind::all().iter().copied().map(&number));
    streaming(
        batch,
        new_feeder,
        move |token| number(G::kind(token)),
        |token, matched, text| G::write_text(token, matched, text),
    )
}
