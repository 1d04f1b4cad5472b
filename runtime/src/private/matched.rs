//! The text of a match, for the tokens that need it.

use crate::{Input, Span};

/// A match's place in the input. Slicing tests both ends, so it is left to the tokens that have text.
pub struct Matched<'s, I: ?Sized> {
    pub(crate) source: &'s I,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<I: ?Sized> Clone for Matched<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Matched<'_, I> {}

impl<'s, I: Input + ?Sized> Matched<'s, I> {
    /// The text.
    #[inline(always)]
    pub fn text(self) -> &'s I {
        self.source.slice(self.start, self.end)
    }

    /// The source, and the match as a range of it.
    #[inline(always)]
    pub fn place(self) -> (&'s I, Span) {
        (self.source, Span::new(self.start, self.end))
    }
}
