//! The lexer that users hold: an iterator over tokens and errors.

use alloc::vec::Vec;
use core::fmt;

use crate::characters::boundary_at_or_after;
use crate::column::Columns;
use crate::cursor::Cursor;
use crate::grammar::{Carried, Context, Grammar, Item};
use crate::private::Holds;
use crate::rare::Rare;
use crate::{Diagnostic, Input, Span};

/// An iterator over the tokens of one input. A spec's `lexer Calc;` makes `Calc` a name for it.
///
/// A clone is a checkpoint: it goes on from the same place, with the same modes and state.
pub struct Lexer<'s, G: Grammar> {
    pub(crate) cursor: Cursor,
    pub(crate) lex: Context<'s, G>,
    /// While the cursor is held, the next item; it always is while `lex.queue` has more. Otherwise
    /// this is at most a plain token that `peek` has shown, which may have been taken since.
    pub(crate) peeked: Option<Item<'s, G>>,
    pub(crate) progress: Progress,
    pub(crate) warnings: Warnings,
}

/// How far the caller has come, which after a `peek` is less far than the cursor.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// The span of the last item taken.
    pub taken: Span,
    /// The end of that item's match, if this is greater than `taken.end`. It is not updated for a
    /// plain token, whose match is its span.
    pub taken_match_end: usize,
    /// The same for the last item made.
    pub made_match_end: usize,
    /// Whether a rule has run code, which cannot be taken back, for what has not been taken yet.
    pub has_run_code: bool,
    /// The after class before the peeked item.
    pub after: u8,
    /// Whether the end of the input has been dealt with: `eof` fires only once.
    pub is_finished: bool,
    /// The same, as of the last item taken.
    pub was_finished: bool,
}

impl Progress {
    #[inline(always)]
    fn at(at: usize) -> Self {
        let taken = Span::new(at, at);
        Self {
            taken,
            taken_match_end: 0,
            made_match_end: 0,
            has_run_code: false,
            after: 0,
            is_finished: false,
            was_finished: false,
        }
    }

    /// The caller has taken the last item made.
    #[inline(always)]
    pub fn catch_up(&mut self) {
        (self.taken_match_end, self.has_run_code, self.was_finished) = (self.made_match_end, false, self.is_finished);
    }
}

/// Where warnings go.
#[derive(Clone, Default)]
pub(crate) struct Warnings {
    pub in_band: bool,
    pub collected: Rare<Vec<Diagnostic>>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// A lexer at the start of `source`. The spec's `state`, if it has one, must be `Default`.
    #[inline]
    #[must_use]
    pub fn new(source: &'s G::Input) -> Self {
        Self::resume(source, 0, Carried::initial())
    }

    /// A lexer at the start of `source`, with this as the spec's `state`.
    #[inline]
    #[must_use]
    pub fn with_state<S>(source: &'s G::Input, state: S) -> Self
    where
        G::Store<'s>: Holds<S>,
    {
        Self::resume(source, 0, Carried::new(Holds::wrap(state)))
    }

    /// A lexer that starts at a byte offset, or at the next character if that is inside one.
    /// Spans still count from the start of `source`.
    #[must_use]
    pub fn at(source: &'s G::Input, offset: usize) -> Self {
        Self::resume(source, boundary_at_or_after(source.as_ref(), offset, G::Input::IS_TEXT), Carried::initial())
    }

    #[inline(always)]
    pub(crate) fn resume(source: &'s G::Input, at: usize, carried: Carried<'s, G>) -> Self {
        let (matched, queue, columns) = (Span::new(at, at), Rare::default(), Columns::new(1));
        Self {
            cursor: Cursor::new(at, source.as_ref().len()),
            lex: Context { source, offset: 0, matched, queue, keeps_skips: false, columns, carried },
            peeked: None,
            progress: Progress::at(at),
            warnings: Warnings::default(),
        }
    }

    /// Goes on in `mode`, which replaces the current one. An item that was peeked still comes first.
    #[must_use]
    pub fn in_mode(mut self, mode: G::Mode) -> Self {
        let is_shown = matches!(&self.peeked, Some(Ok(token)) if token.span.start >= self.cursor.position());
        if is_shown && !self.cursor.is_held() {
            let found = self.cursor.take_by_call::<G>(self.scene(false, false));
            self.hold_item(found.outcome, found.start, found.end);
        }
        self.replace_mode(mode);
        self
    }

    /// Goes on in `mode`, which replaces the current one.
    ///
    /// An item that was peeked is lexed again in the new mode, if its rule has no clause and no action.
    /// Else the item may still come first. It always does if the rule has raised a diagnostic, changed
    /// the mode or run an action that uses `lex`, since those cannot be taken back.
    pub fn set_mode(&mut self, mode: G::Mode) {
        if mode != self.mode() && !self.progress.has_run_code {
            let (offset, Progress { taken, was_finished, .. }) = (self.offset(), self.progress);
            self.seek(offset);
            self.progress =
                Progress { taken, taken_match_end: offset, is_finished: was_finished, was_finished, ..self.progress };
        }
        self.replace_mode(mode);
    }

    fn replace_mode(&mut self, mode: G::Mode) {
        if mode != self.mode() {
            let is_held = self.cursor.is_held();
            self.cursor.drop_batch();
            if is_held {
                self.cursor.hold();
            }
            // The new mode's rules may not be able to end them.
            self.lex.carried.pieces = None;
            self.lex.goto(mode);
        }
    }

    /// Goes on at a byte offset, or at the next character if that is inside one. The modes, the
    /// state and the last token stay as they are. An item that was peeked is dropped.
    pub fn seek(&mut self, offset: usize) {
        let at = boundary_at_or_after(self.lex.source.as_ref(), offset, G::Input::IS_TEXT);
        if self.cursor.is_held() {
            self.lex.carried.after = self.progress.after;
        }
        self.peeked = None;
        self.lex.queue = Rare::default();
        self.lex.carried.pieces = None;
        self.cursor.seek(at);
        self.progress = Progress::at(at);
    }

    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(mut self) -> Self {
        self.warnings.in_band = true;
        self
    }

    /// The whole input.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'s G::Input {
        self.lex.source
    }

    /// The span of the last item taken; `peek` does not change it. Before the first item, and after
    /// [`seek`](Self::seek), it is empty and at [`offset`](Self::offset). At the end it is empty too.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.progress.taken
    }

    /// The input at [`span`](Self::span).
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s G::Input {
        self.lex.source.slice(self.progress.taken.start, self.progress.taken.end)
    }

    /// The offset after the match that gave the last item taken.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.progress.taken.end.max(self.progress.taken_match_end)
    }

    /// The input from [`offset`](Self::offset) on.
    #[must_use]
    pub fn remaining(&self) -> &'s G::Input {
        self.lex.source.slice(self.offset(), self.lex.source.as_ref().len())
    }

    /// The current mode.
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.lex.mode()
    }

    /// How many modes have been pushed and not yet popped.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.lex.depth()
    }

    /// The spec's `state`.
    #[must_use]
    pub fn state<S>(&self) -> &S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.carried.store.get()
    }

    /// The spec's `state`, to change.
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.carried.store.get_mut()
    }

    /// Gives the spec's `state` back.
    #[must_use]
    pub fn into_state<S>(self) -> S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.carried.store.into_inner()
    }

    /// The warnings raised so far.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        self.warnings.collected.get().map_or(&[], Vec::as_slice)
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings.collected.take()
    }
}

impl<G: Grammar> Clone for Lexer<'_, G> {
    #[inline]
    fn clone(&self) -> Self {
        let (lex, peeked, warnings) = (self.lex.clone(), self.peeked.clone(), self.warnings.clone());
        // The cursor is large. Cloned after all that may panic, it is copied just once.
        Self { cursor: self.cursor.clone(), lex, peeked, progress: self.progress, warnings }
    }
}

impl<G: Grammar> fmt::Debug for Lexer<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(G::NAME).field("offset", &self.offset()).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
