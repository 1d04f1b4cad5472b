//! The text that `more` rules have gathered for the next token.

use alloc::borrow::Cow;

use crate::{Input, Span};

/// Offsets here are in the whole input, so that they hold when a stream drops the front of its buffer.
pub(crate) struct Pieces<I: Input + ?Sized> {
    /// Where the first piece starts.
    pub start: usize,
    /// Where the text stands, for as long as it is all side by side in the input.
    borrowed: Span,
    /// The text, once it is not.
    copied: Option<I::Owned>,
}

/// Where `part` starts in `whole`, if it is a part of it.
#[inline]
pub(crate) fn offset_in(whole: &[u8], part: &[u8]) -> Option<usize> {
    let offset = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr());
    (offset <= whole.len() && part.len() <= whole.len() - offset).then_some(offset)
}

impl<I: Input + ?Sized> Pieces<I> {
    #[inline]
    pub fn new(start: usize) -> Self {
        Self { start, borrowed: Span::new(start, start), copied: None }
    }

    /// Adds `text`. `source` is the input from `offset` on.
    #[inline]
    pub fn push(&mut self, source: &I, offset: usize, text: &I) {
        let len = text.as_ref().len();
        if len == 0 {
            return;
        }
        if let Some(copied) = &mut self.copied {
            return I::append(copied, text);
        }
        match offset_in(source.as_ref(), text.as_ref()).map(|at| offset + at) {
            // A stream keeps the input only from the first piece on.
            Some(at) if self.borrowed.is_empty() && at >= self.start => self.borrowed = Span::new(at, at + len),
            Some(at) if at == self.borrowed.end => self.borrowed.end += len,
            _ => {
                let mut copied = I::with_capacity(2 * (self.borrowed.len() + len) + 32);
                I::append(&mut copied, source.slice(self.borrowed.start - offset, self.borrowed.end - offset));
                I::append(&mut copied, text);
                self.copied = Some(copied);
            }
        }
    }

    #[inline]
    pub fn into_text(self, source: &I, offset: usize) -> Cow<'_, I> {
        match self.copied {
            Some(copied) => Cow::Owned(copied),
            None => Cow::Borrowed(source.slice(self.borrowed.start - offset, self.borrowed.end - offset)),
        }
    }
}

impl<I: Input + ?Sized> Clone for Pieces<I> {
    fn clone(&self) -> Self {
        Self { copied: self.copied.as_ref().map(|copied| I::view(copied).to_owned()), ..*self }
    }
}
