//! What an action sees as `lex`.

use alloc::collections::VecDeque;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::{Deref, DerefMut};

use crate::engine::{Failure, Holds};
use crate::{Diagnostic, Grammar, Item, Severity, Span, Spanned};

/// All that one match hands on to the next: the mode stack and the spec's `state`.
pub(crate) struct Carried<G: Grammar> {
    pub mode: G::Mode,
    pub outer_modes: Vec<G::Mode>,
    pub store: G::Store,
}

impl<G: Grammar> Carried<G> {
    pub fn same_as<S: PartialEq>(&self, other: &Self) -> bool
    where
        G::Store: Holds<S>,
    {
        self.mode == other.mode && self.outer_modes == other.outer_modes && self.store.get() == other.store.get()
    }
}

impl<G: Grammar> Default for Carried<G> {
    #[inline]
    fn default() -> Self {
        Self { mode: G::Mode::default(), outer_modes: Vec::new(), store: G::Store::default() }
    }
}

impl<G: Grammar> Clone for Carried<G> {
    fn clone(&self) -> Self {
        Self { mode: self.mode, outer_modes: self.outer_modes.clone(), store: self.store.clone() }
    }
}

/// The `lex` of an action. In a spec with a `state` item it also has the field `lex.state`.
pub struct Context<'s, G: Grammar> {
    pub(crate) source: &'s G::Input,
    /// Where `source` starts in the whole input. Not zero only in a stream.
    pub(crate) offset: usize,
    /// The current match, as a range of `source`.
    pub(crate) matched: Span,
    /// What the current match has yet to yield.
    pub(crate) queue: VecDeque<Item<'s, G>>,
    pub(crate) carried: Carried<G>,
}

impl<'s, G: Grammar> Context<'s, G> {
    /// Where the match stands in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        Span::new(self.offset + self.matched.start, self.offset + self.matched.end)
    }

    /// Yields a token with the span of the match.
    pub fn emit(&mut self, token: G::Token<'s>) {
        self.emit_at(token, self.span());
    }

    /// Yields a token for a part of the match. A span that leaves the match is cut to it.
    pub fn emit_at(&mut self, token: G::Token<'s>, span: impl Into<Span>) {
        let (span, whole) = (span.into(), self.span());
        let start = span.start.clamp(whole.start, whole.end);
        let span = Span::new(start, span.end.clamp(start, whole.end));
        self.queue.push_back(Ok(Spanned { token, span }));
    }

    /// Raises an error at the match.
    pub fn error(&mut self, message: impl Display) {
        self.raise(Severity::Error, &message);
    }

    /// Raises a warning at the match.
    pub fn warning(&mut self, message: impl Display) {
        self.raise(Severity::Warning, &message);
    }

    #[cold]
    fn raise(&mut self, severity: Severity, message: &dyn Display) {
        self.queue.push_back(Err(Diagnostic::new(severity, message.to_string(), self.span())));
    }

    /// The current mode.
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.carried.mode
    }

    /// How many modes [`pop`](Self::pop) could return to.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.carried.outer_modes.len()
    }

    /// Enters a mode, and remembers the current one.
    pub fn push(&mut self, mode: G::Mode) {
        self.carried.outer_modes.push(self.carried.mode);
        self.carried.mode = mode;
    }

    /// Returns to the mode before the last `push`, or raises an error if there is none.
    pub fn pop(&mut self) {
        match self.carried.outer_modes.pop() {
            Some(mode) => self.carried.mode = mode,
            None => self.error("nothing is open for this to close"),
        }
    }

    /// Replaces the current mode.
    pub fn goto(&mut self, mode: G::Mode) {
        self.carried.mode = mode;
    }

    /// An action's value, or else one error in place of the tokens that it had emitted.
    #[doc(hidden)]
    #[inline]
    pub fn settle<T>(&mut self, result: Result<T, Failure>) -> Option<T> {
        result.map_err(|failure| self.fail(failure)).ok()
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        self.queue.retain(Result::is_err);
        self.error(failure.into_message());
    }
}

impl<G: Grammar> Clone for Context<'_, G> {
    fn clone(&self) -> Self {
        Self { queue: self.queue.clone(), carried: self.carried.clone(), ..*self }
    }
}

#[doc(hidden)]
impl<G: Grammar> Deref for Context<'_, G> {
    type Target = G::Store;

    fn deref(&self) -> &G::Store {
        &self.carried.store
    }
}

#[doc(hidden)]
impl<G: Grammar> DerefMut for Context<'_, G> {
    fn deref_mut(&mut self) -> &mut G::Store {
        &mut self.carried.store
    }
}
