//! The text that `more` rules have gathered for the next token.

use crate::Span;

/// Offsets here are in the whole input, so that they hold when a stream drops the front of its buffer.
#[derive(Clone, Copy)]
pub(crate) struct Pieces {
    /// Where the first piece starts.
    pub start: usize,
    /// Where the text stands, for as long as it is all side by side in the input. Once it is not, it
    /// is in `Rare::joined`.
    pub borrowed: Span,
}

/// Where `part` starts in `whole`, if it is a part of it.
#[inline]
pub(crate) fn offset_in(whole: &[u8], part: &[u8]) -> Option<usize> {
    let offset = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr());
    (offset <= whole.len() && part.len() <= whole.len() - offset).then_some(offset)
}

impl Pieces {
    #[inline]
    pub fn new(start: usize) -> Self {
        Self { start, borrowed: Span::new(start, start) }
    }

    /// Adds `text`, if all the text then still stands side by side. `source` is the input from `offset` on.
    #[inline]
    pub fn borrow(&mut self, source: &[u8], offset: usize, text: &[u8]) -> bool {
        match offset_in(source, text).map(|at| offset + at) {
            // A stream keeps the input only from the first piece on.
            Some(at) if self.borrowed.is_empty() && at >= self.start => self.borrowed = Span::new(at, at + text.len()),
            Some(at) if at == self.borrowed.end => self.borrowed.end += text.len(),
            _ => return text.is_empty(),
        }
        true
    }
}
