//! The core of streaming, which does no I/O: bytes are pushed in, and items drained out.

use alloc::vec::Vec;
use core::{fmt, mem};

use crate::context::Carried;
use crate::engine::boundary_before;
use crate::lexer::Warnings;
use crate::{Diagnostic, Grammar, Input, Item, Lexer, Span};

/// An unfinished match is scanned again from its start. Once it is longer than this, that waits
/// until the buffer has doubled, so that the scans add up to linear time.
const RESCAN_AT_ONCE: usize = 256;

/// A stream for a text lexer held bytes that are not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidUtf8 {
    /// The offset of the first such byte.
    pub offset: usize,
}

impl fmt::Display for InvalidUtf8 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the input is not UTF-8 at byte {}; decode it first", self.offset)
    }
}

impl core::error::Error for InvalidUtf8 {}

/// The part of a stream that is in memory. It holds the span of the item that it comes with.
#[derive(Debug)]
#[non_exhaustive]
pub struct Window<'a, I: ?Sized> {
    /// Where `text` starts in the stream.
    pub offset: usize,
    /// The input.
    pub text: &'a I,
}

impl<'a, I: Input + ?Sized> Window<'a, I> {
    /// The input at a span of the stream; empty if that is no longer in memory.
    #[must_use]
    pub fn slice(&self, span: Span) -> &'a I {
        self.text.slice(span.start.wrapping_sub(self.offset), span.end.wrapping_sub(self.offset))
    }
}

/// A lexer that is handed its input in parts, which may be cut anywhere. It gives the same tokens
/// and spans as a [`Lexer`] does on the whole. See [`Lexer::feeder`].
pub struct Feeder<G: Grammar> {
    /// Input up to `filled`, then room for more.
    buffer: Vec<u8>,
    filled: usize,
    /// Where the next match starts. The character before it is kept for `line_start`.
    at: usize,
    /// Where the buffer starts in the stream.
    offset: usize,
    /// Lexing waits until this much is filled.
    wanted: usize,
    closed: bool,
    done: bool,
    carried: Carried<G>,
    warnings: Warnings,
}

impl<G: Grammar> Lexer<'_, G> {
    /// A lexer for input that arrives in parts.
    #[must_use]
    pub fn feeder() -> Feeder<G> {
        Feeder {
            buffer: Vec::new(),
            filled: 0,
            at: 0,
            offset: 0,
            wanted: 0,
            closed: false,
            done: false,
            carried: Carried::default(),
            warnings: Warnings::default(),
        }
    }
}

impl<G: Grammar> Feeder<G> {
    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(mut self) -> Self {
        self.warnings.in_band = true;
        self
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.warnings.collected)
    }

    /// Adds input.
    ///
    /// # Panics
    /// After [`close`](Self::close), or if the stream grows longer than a `usize` can count.
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.closed, "input was pushed after the feeder was closed");
        let room = self.room(bytes.len()).expect("the stream is too long for this target's offsets");
        room.copy_from_slice(bytes);
        self.commit(bytes.len());
    }

    /// Marks the end of the input, so that the next [`drain`](Self::drain) gives all that is left.
    pub fn close(&mut self) {
        self.closed = true;
    }

    /// Whether the input is closed and drained.
    #[must_use]
    pub fn is_done(&self) -> bool {
        self.done
    }

    /// The offset in the stream up to which items have been given. No later item starts before it.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset + self.at
    }

    /// Room for `len` more bytes, unless their offsets would overflow.
    pub(super) fn room(&mut self, len: usize) -> Option<&mut [u8]> {
        let end = self.filled.checked_add(len)?;
        self.offset.checked_add(end)?;
        if self.buffer.len() < end {
            self.buffer.resize(end, 0);
        }
        Some(&mut self.buffer[self.filled..end])
    }

    /// Counts `len` bytes of the room as input.
    pub(super) fn commit(&mut self, len: usize) {
        self.filled += len;
    }

    /// Makes the next drain look at the input even if the buffer has not doubled.
    #[cfg(feature = "std")]
    pub(super) fn stop_waiting(&mut self) {
        self.wanted = 0;
    }

    /// Calls `each` with the items that no further input could change. Tokens borrow from the
    /// feeder's buffer, so they cannot outlive the call.
    ///
    /// # Errors
    /// At bytes that are not UTF-8, for a text lexer, after the items before them. Lexing ends there.
    pub fn drain(&mut self, mut each: impl FnMut(Item<'_, G>, &Window<'_, G::Input>)) -> Result<(), InvalidUtf8> {
        if self.done || (self.filled < self.wanted && !self.closed) {
            return Ok(());
        }
        let (text, is_broken) = G::Input::valid_prefix(&self.buffer[..self.filled]);
        let valid = text.as_ref().len();
        let is_last = self.closed && valid == self.filled;

        let at = {
            let mut lexer = Lexer::<G>::resume(text, self.at, mem::take(&mut self.carried));
            lexer.lex.offset = self.offset;
            lexer.warnings = mem::take(&mut self.warnings);
            if !is_last {
                lexer.matcher.expect_more_input();
            }
            let window = Window { offset: self.offset, text };
            while let Some(item) = lexer.next_item::<true>() {
                each(item, &window);
            }
            let at = lexer.offset();
            (self.carried, self.warnings) = (lexer.lex.carried, lexer.warnings);
            at
        };
        let keep_from = boundary_before(text, at, 1);

        let invalid = InvalidUtf8 { offset: self.offset + valid };
        self.buffer.copy_within(keep_from..self.filled, 0);
        self.filled -= keep_from;
        self.offset += keep_from;
        self.at = at - keep_from;
        self.wanted = if self.filled > RESCAN_AT_ONCE { self.filled.saturating_mul(2) } else { 0 };
        self.done = self.closed || is_broken;
        if self.done && !is_last { Err(invalid) } else { Ok(()) }
    }
}
