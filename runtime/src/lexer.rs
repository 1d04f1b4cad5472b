//! The lexer that users hold: an iterator over tokens and errors.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::context::Carried;
use crate::engine::{Holds, Matcher, boundary_at_or_after};
use crate::{Context, Diagnostic, Grammar, Input, Lossless, Span, Spanned};

/// What a [`Lexer`] yields. An error comes just before the token that was repaired, if any.
pub type Item<'s, G> = Result<Spanned<<G as Grammar>::Token<'s>>, Diagnostic>;

/// All of an input's tokens and diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tokenized<T> {
    /// The tokens, in order.
    pub tokens: Vec<Spanned<T>>,
    /// The errors and warnings, in order.
    pub diagnostics: Vec<Diagnostic>,
}

/// An iterator over the tokens of one input. A spec's `lexer Calc;` makes `Calc` a name for it.
///
/// A clone is a checkpoint: it goes on from the same place, with the same modes and state.
#[repr(C)] // See `Matcher`.
pub struct Lexer<'s, G: Grammar> {
    pub(crate) lex: Context<'s, G>,
    pub(crate) warnings: Warnings,
    /// The position before the item that `peek` has put at the front of the queue.
    pub(crate) peeked_from: Option<usize>,
    pub(crate) matcher: Matcher<G::Storage>,
}

/// Where warnings go.
#[derive(Clone, Default)]
pub(crate) struct Warnings {
    pub in_band: bool,
    pub collected: Vec<Diagnostic>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// A lexer at the start of `source`.
    #[inline]
    #[must_use]
    pub fn new(source: &'s G::Input) -> Self {
        Self::resume(source, 0, Carried::default())
    }

    /// A lexer that starts at a byte offset, or at the next character if that is inside one.
    /// Spans still count from the start of `source`.
    #[must_use]
    pub fn at(source: &'s G::Input, offset: usize) -> Self {
        Self::resume(source, boundary_at_or_after(source, offset), Carried::default())
    }

    #[inline]
    pub(crate) fn resume(source: &'s G::Input, at: usize, carried: Carried<G>) -> Self {
        Self {
            matcher: Matcher::new(at, source.as_ref().len()),
            lex: Context { source, offset: 0, matched: Span::new(at, at), queue: VecDeque::new(), carried },
            warnings: Warnings::default(),
            peeked_from: None,
        }
    }

    /// Lexes all of `source`.
    #[must_use]
    pub fn tokenize(source: &'s G::Input) -> Tokenized<G::Token<'s>> {
        let mut all = Tokenized { tokens: Vec::new(), diagnostics: Vec::new() };
        for item in Self::new(source).with_warnings_in_band() {
            match item {
                Ok(token) => all.tokens.push(token),
                Err(diagnostic) => all.diagnostics.push(diagnostic),
            }
        }
        all
    }

    /// Goes on in `mode`, which replaces the current one.
    #[must_use]
    pub fn in_mode(mut self, mode: G::Mode) -> Self {
        self.matcher.discard_lookahead();
        self.lex.goto(mode);
        self
    }

    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(mut self) -> Self {
        self.warnings.in_band = true;
        self
    }

    /// Also yields the text that makes no token, so that the spans tile the input.
    #[must_use]
    pub fn lossless(self) -> Lossless<'s, G> {
        Lossless::new(self)
    }

    /// The next item, without taking it. Its rule has run, and may have changed mode and state.
    pub fn peek(&mut self) -> Option<&Item<'s, G>> {
        if self.peeked_from.is_none() {
            let from = self.offset();
            let item = self.next()?;
            self.lex.queue.push_front(item);
            self.peeked_from = Some(from);
            self.matcher.hold();
        }
        self.lex.queue.front()
    }

    /// The whole input.
    #[must_use]
    pub fn source(&self) -> &'s G::Input {
        self.lex.source
    }

    /// The offset after the match that gave the last item taken.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.peeked_from.unwrap_or_else(|| self.matcher.position())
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

    /// The spec's `state`.
    #[must_use]
    pub fn state<S>(&self) -> &S
    where
        G::Store: Holds<S>,
    {
        self.lex.carried.store.get()
    }

    /// The spec's `state`, to change.
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        G::Store: Holds<S>,
    {
        self.lex.carried.store.get_mut()
    }

    /// The warnings raised so far.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings.collected
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        core::mem::take(&mut self.warnings.collected)
    }
}

impl<'s, G: Grammar> Iterator for Lexer<'s, G> {
    type Item = Item<'s, G>;

    #[inline(always)]
    #[allow(clippy::inline_always, reason = "the item must be built in the caller's registers")]
    fn next(&mut self) -> Option<Item<'s, G>> {
        self.next_item::<false>()
    }
}

impl<G: Grammar> FusedIterator for Lexer<'_, G> {}

impl<G: Grammar> Clone for Lexer<'_, G> {
    fn clone(&self) -> Self {
        Self {
            matcher: self.matcher.clone(),
            lex: self.lex.clone(),
            warnings: self.warnings.clone(),
            peeked_from: self.peeked_from,
        }
    }
}

impl<G: Grammar> fmt::Debug for Lexer<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(G::NAME).field("offset", &self.offset()).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
