//! Any lexer behind one interface: requests in, records out.
//!
//! This file is also compiled with each spec, so it uses nothing but `std` and the runtime.

use std::fmt::{self, Write};
use std::io;

use lexgen_runtime::escape::escaped_byte;
use lexgen_runtime::{Feeder, Grammar, InputKind, Lexer, Span, TokenKind};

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
    pub const SETTLED: usize = usize::MAX - 2;
    /// An action has panicked on line `start` of the generated source, or on line 0 if elsewhere.
    pub const PANIC: usize = usize::MAX - 3;
    /// The next kind's name. If `end` is 1, `start` is its code.
    pub const KIND: usize = usize::MAX - 4;
    /// `start` is an index into [`INPUTS`](super::INPUTS).
    pub const INPUT: usize = usize::MAX - 5;
}

pub const INPUTS: [InputKind; 3] = [InputKind::Utf8, InputKind::Latin1, InputKind::Bytes];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Gives the input kind and the token kinds.
    Describe,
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
struct Text<'a>(&'a mut Vec<u8>);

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

/// A lexer in this process. `I` numbers its kinds.
pub struct Linked<G: Grammar, I> {
    feeder: Feeder<G>,
    index: I,
    batch: Vec<u8>,
}

impl<G: Grammar, I: Fn(G::Kind) -> usize> Linked<G, I> {
    /// Takes a feeder so that a caller needs only the lexer's name, and not its grammar's.
    pub fn new(feeder: Feeder<G>, index: I) -> Self {
        Self { feeder, index, batch: Vec::new() }
    }

    fn describe(&mut self) {
        let input = INPUTS.iter().position(|&input| input == G::INPUT).unwrap_or(0);
        Record { tag: tag::INPUT, start: input, end: 0, text: b"" }.write(&mut self.batch);
        for kind in G::Kind::all() {
            let (start, end) = kind.code().map_or((0, 0), |code| (code as usize, 1));
            Record { tag: tag::KIND, start, end, text: kind.name().as_bytes() }.write(&mut self.batch);
        }
    }

    fn drain(&mut self, sink: Sink<'_>) -> io::Result<()> {
        let Self { feeder, index, batch } = self;
        let drained = feeder.drain(|item, window| {
            match &item {
                Ok(found) => compose(batch, index(G::kind(&found.token)), found.span, |text| {
                    G::write_text(&found.token, window.slice(found.span), text)
                }),
                Err(diagnostic) => {
                    let tag = if diagnostic.is_error() { tag::ERROR } else { tag::WARNING };
                    compose(batch, tag, diagnostic.span(), |text| text.write_str(diagnostic.message()));
                }
            }
            if batch.len() >= BATCH {
                sink(batch);
                batch.clear();
            }
        });
        Record { tag: tag::SETTLED, start: feeder.offset(), end: 0, text: b"" }.write(batch);
        drained.map_err(io::Error::other)
    }
}

impl<G: Grammar, I: Fn(G::Kind) -> usize> Engine for Linked<G, I> {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        match request {
            Request::Describe => self.describe(),
            Request::Start => self.feeder = Lexer::<G>::feeder().with_warnings_in_band(),
            Request::Feed | Request::Finish => {
                self.feeder.push(input);
                if request == Request::Finish {
                    self.feeder.close();
                }
                self.drain(sink)?;
            }
        }
        if !self.batch.is_empty() {
            sink(&self.batch);
            self.batch.clear();
        }
        Ok(())
    }
}
