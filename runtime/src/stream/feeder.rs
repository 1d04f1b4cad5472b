//! The core of streaming, which does no I/O: bytes are pushed in, and items drained out.

use alloc::vec::Vec;
use core::{fmt, mem};

use super::buffer::Buffer;
use crate::characters::boundary_before;
use crate::lexer::carried::{Carried, default_store};
use crate::lexer::column::Columns;
use crate::lexer::warnings::Warnings;
use crate::matcher::Undecided;
use crate::matcher::table::{TableId, Watch};
use crate::private::Holds;
use crate::{Diagnostic, Grammar, Input, Item, Lexer, Span};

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
///
/// It does no I/O, so it suits async code and `no_std`. Here a REPL finds that a bracket is still open:
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Lists;
///     mode main, list { token Open = "(" push list; token Atom = [a-z]+; skip [ \n]; }
///     mode list { token Close = ")" pop; }
/// "#);
///
/// let (mut feeder, mut text) = (Lists::feeder(), String::new());
/// feeder.push(b"(a (b)\n");
/// feeder.drain(|item, window| text += window.slice(item.unwrap().span))?;
/// assert_eq!((text.as_str(), feeder.depth()), ("(a(b)", 1));
///
/// feeder.push(b")");
/// feeder.close();
/// feeder.drain(|item, window| text += window.slice(item.unwrap().span))?;
/// assert_eq!((text.as_str(), feeder.is_done()), ("(a(b))", true));
/// # Ok::<(), lexgen_runtime::InvalidUtf8>(())
/// ```
pub struct Feeder<G: Grammar> {
    buffer: Buffer<G::Input>,
    /// Where the next match starts in the buffer.
    at: usize,
    /// The scan that has kept that match undecided.
    watch: Option<Watch>,
    /// The `recover to` that is dropping input.
    recovery: Option<TableId>,
    is_closed: bool,
    is_done: bool,
    /// `None` only while a lexer has it, or if a panic has left it there.
    carried: Option<Carried<G>>,
    columns: Columns,
    yields_warnings: bool,
    warnings: Warnings,
}

const AFTER_PANIC: &str = "the feeder is used after a panic in `drain`";

impl<G: Grammar> Lexer<'_, G> {
    /// A lexer for input that arrives in parts.
    #[must_use]
    pub fn feeder() -> Feeder<G> {
        Feeder::new(Carried::new(default_store::<G>()))
    }

    /// For the interpreter, which keeps its program in the state.
    #[doc(hidden)]
    pub fn feeder_with_store(store: G::Store<'static>) -> Feeder<G> {
        Feeder::new(Carried::new(store))
    }
}

impl<G: Grammar> Feeder<G> {
    fn new(carried: Carried<G>) -> Self {
        Self {
            buffer: Buffer::new(),
            at: 0,
            watch: None,
            recovery: None,
            is_closed: false,
            is_done: false,
            carried: Some(carried),
            columns: Columns::new(1),
            yields_warnings: false,
            warnings: Warnings::default(),
        }
    }

    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(mut self) -> Self {
        self.yields_warnings = true;
        self
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings.take()
    }

    /// Adds input.
    ///
    /// # Panics
    /// After [`close`](Self::close), or if the stream grows longer than a `usize` can count.
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.is_closed, "input was pushed after the feeder was closed");
        assert!(self.has_room(bytes.len()), "the stream is too long for this target's offsets");
        self.buffer.push(bytes);
    }

    /// Whether the offsets of `len` more bytes would fit.
    pub(super) fn has_room(&self, len: usize) -> bool {
        self.buffer.end().checked_add(len).is_some_and(|end| end < usize::MAX - 4)
    }

    /// Marks the end of the input, so that the next [`drain`](Self::drain) gives all that is left.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    /// Whether the input is closed and drained.
    #[must_use]
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// The offset in the stream up to which items have been given. No later item starts before it.
    #[must_use]
    pub fn offset(&self) -> usize {
        let pieces = self.carried.as_ref().and_then(|carried| carried.pieces.as_ref());
        pieces.map_or(self.buffer.offset() + self.at, |pieces| pieces.start)
    }

    fn carried(&self) -> &Carried<G> {
        self.carried.as_ref().expect(AFTER_PANIC)
    }

    /// The mode after the last [`drain`](Self::drain). With [`depth`](Self::depth), it tells a REPL
    /// whether a string or a bracket is still open.
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.carried().mode
    }

    /// How many modes have been pushed and not yet popped.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.carried().depth()
    }

    /// The spec's `state`.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    #[must_use]
    pub fn state<S>(&self) -> &S
    where
        G::Store<'static>: Holds<S>,
    {
        self.carried().store.get()
    }

    /// The spec's `state`, to change.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    ///
    /// # Panics
    /// After a panic in [`drain`](Self::drain), which has lost the state.
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        G::Store<'static>: Holds<S>,
    {
        self.carried.as_mut().expect(AFTER_PANIC).store.get_mut()
    }

    /// Calls `each` with the items that no further input could change. Tokens borrow from the
    /// feeder's buffer, so they cannot outlive the call.
    ///
    /// # Errors
    /// At bytes that are not UTF-8, for a text lexer, after the items before them. Lexing ends there.
    pub fn drain(&mut self, each: impl FnMut(Item<'_, G>, &Window<'_, G::Input>)) -> Result<(), InvalidUtf8> {
        let Some(carried) = self.carried.as_ref().filter(|_| !self.is_done) else {
            self.is_done = true;
            return Ok(());
        };
        let is_last = self.is_closed && self.buffer.is_whole();
        let (tables, input) = (G::tables(&carried.store), self.buffer.text().as_ref());
        self.watch = self.watch.take().filter(|_| !is_last).and_then(|watch| watch.advance(tables, input));
        if self.watch.is_none() {
            self.lex(is_last, each);
            self.drop_used_input();
        }
        self.is_done = self.is_closed || self.buffer.is_broken();
        if self.is_done && !is_last { Err(InvalidUtf8 { offset: self.buffer.end() }) } else { Ok(()) }
    }

    fn lex(&mut self, is_last: bool, mut each: impl FnMut(Item<'_, G>, &Window<'_, G::Input>)) {
        let Some(carried) = self.carried.take() else { return };
        let window = Window { offset: self.buffer.offset(), text: self.buffer.text() };
        let mut lex = carried.into_context(window.text, self.at);
        lex.yields_warnings = self.yields_warnings;
        let rare = lex.rare_mut();
        (rare.offset, rare.columns, *rare.warnings) =
            (window.offset, self.columns.clone(), mem::take(&mut self.warnings));
        let mut lexer = Lexer::resume(lex);
        lexer.skip_trial();

        let mut undecided = Undecided::default();
        if let Some(table) = self.recovery {
            lexer.recover(table, !is_last, &mut undecided);
        }
        while let Some(item) = lexer.next_in_stream((!is_last).then_some(&mut undecided), window.offset) {
            each(item, &window);
        }

        let tables = G::tables(&lexer.lex.store);
        self.watch = undecided.scan.and_then(|scan| Watch::new(scan, tables, window.text.as_ref()));
        (self.at, self.recovery) = (lexer.position(), undecided.recovery);
        let rare = lexer.lex.rare_mut();
        (self.columns, self.warnings) = (rare.columns.clone(), mem::take(&mut *rare.warnings));
        self.carried = Some(lexer.lex.into());
    }

    /// Keeps one character before the next item, for `line_start`. It waits until half of the buffer
    /// can go, so that moving the rest takes linear time in all.
    fn drop_used_input(&mut self) {
        let input = self.buffer.text().as_ref();
        let used = boundary_before(input, self.offset() - self.buffer.offset(), 1, G::Input::IS_TEXT);
        if used > input.len() / 2 {
            self.columns = Columns::new(self.columns.at(input, used, G::Input::IS_TEXT));
            self.buffer.drop_front(used);
            self.at -= used;
            if let Some(watch) = &mut self.watch {
                watch.shift(used);
            }
        }
    }
}
