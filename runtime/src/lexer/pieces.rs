//! The text that `more` rules have gathered for the next token.

use alloc::borrow::Cow;

use crate::{Input, Span};

/// Offsets here are in the whole input, so that they hold when a stream drops the front of its buffer.
pub(crate) struct Pieces<I: Input + ?Sized> {
    /// Where the first piece starts.
    pub start: usize,
    text: Text<I>,
}

enum Text<I: Input + ?Sized> {
    /// Where it stands, for as long as it is all side by side in the input.
    Borrowed(Span),
    Copied(I::Owned),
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
        Self { start, text: Text::Borrowed(Span::new(start, start)) }
    }

    /// Adds `text`. `source` is the input from `offset` on.
    #[inline]
    pub fn push(&mut self, source: &I, offset: usize, text: &I) {
        let len = text.as_ref().len();
        if len == 0 {
            return;
        }
        let borrowed = match &mut self.text {
            Text::Borrowed(span) => span,
            Text::Copied(copied) => return I::append(copied, text),
        };
        match offset_in(source.as_ref(), text.as_ref()).map(|at| offset + at) {
            // A stream keeps the input only from the first piece on.
            Some(at) if borrowed.is_empty() && at >= self.start => *borrowed = Span::new(at, at + len),
            Some(at) if at == borrowed.end => borrowed.end += len,
            _ => {
                let mut copied = I::with_capacity(2 * (borrowed.len() + len) + 32);
                I::append(&mut copied, source.slice(borrowed.start - offset, borrowed.end - offset));
                I::append(&mut copied, text);
                self.text = Text::Copied(copied);
            }
        }
    }

    #[inline]
    pub fn into_text(self, source: &I, offset: usize) -> Cow<'_, I> {
        match self.text {
            Text::Copied(copied) => Cow::Owned(copied),
            Text::Borrowed(span) => Cow::Borrowed(source.slice(span.start - offset, span.end - offset)),
        }
    }
}

impl<I: Input + ?Sized> Clone for Pieces<I> {
    fn clone(&self) -> Self {
        let text = match &self.text {
            Text::Borrowed(span) => Text::Borrowed(*span),
            Text::Copied(copied) => Text::Copied(I::view(copied).to_owned()),
        };
        Self { start: self.start, text }
    }
}
