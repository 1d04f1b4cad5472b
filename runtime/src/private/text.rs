//! Cutting and joining a token's text. Spans here are ranges of the source.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::characters::{boundary_after, boundary_before};
use crate::{Input, Span};

/// The text at `span`.
#[inline]
pub fn slice<I: Input + ?Sized>(source: &I, span: Span) -> &I {
    source.slice(span.start, span.end)
}

/// The most that a text may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limit {
    /// Characters.
    pub characters: Option<usize>,
    /// Bytes.
    pub bytes: Option<usize>,
}

impl Limit {
    /// `limit N`.
    #[inline(always)]
    pub fn characters(count: usize) -> Self {
        Self { characters: Some(count), bytes: None }
    }

    /// `limit N bytes`.
    #[inline(always)]
    pub fn bytes(count: usize) -> Self {
        Self { characters: None, bytes: Some(count) }
    }

    /// Both limits.
    #[inline(always)]
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        let least = |one: Option<usize>, other| one.into_iter().chain(other).min();
        Self { characters: least(self.characters, other.characters), bytes: least(self.bytes, other.bytes) }
    }

    /// No text of up to so many bytes passes it.
    #[inline(always)]
    pub fn least(self) -> usize {
        self.characters.unwrap_or(usize::MAX).min(self.bytes.unwrap_or(usize::MAX))
    }

    /// No text of up to so many characters passes it.
    pub fn safe_characters(self) -> usize {
        Self { bytes: self.bytes.map(|bytes| bytes / 4), ..self }.least()
    }
}

/// The part of `span` that is past `limit`. It starts with a whole character.
#[inline]
pub fn excess<I: Input + ?Sized>(source: &I, span: Span, limit: Limit) -> Span {
    let (bytes, mut start) = (source.as_ref(), span.end);
    if let Some(count) = limit.characters.filter(|&count| count < span.len()) {
        start = start.min(boundary_after(bytes, span.start, count, I::IS_TEXT));
    }
    if let Some(count) = limit.bytes.filter(|&count| count < span.len()) {
        start = start.min(boundary_before(bytes, span.start + count + 1, 1, I::IS_TEXT));
    }
    Span::new(start, span.end)
}

/// Whether `text` passes `limit`.
#[inline]
pub fn exceeds<I: Input + ?Sized>(text: &I, limit: Limit) -> bool {
    !excess(text, Span::new(0, text.as_ref().len()), limit).is_empty()
}

/// As much of `text` as is within `limit`.
#[inline]
pub fn cut<I: Input + ?Sized>(text: &I, limit: Limit) -> &I {
    let len = text.as_ref().len();
    if len <= limit.least() { text } else { text.slice(0, excess(text, Span::new(0, len), limit).start) }
}

/// What stands between an opener and a closer of so many bytes. A capture that took no part stays empty.
#[inline]
pub fn trim(span: Span, opener: usize, closer: usize) -> Span {
    if span.len() < opener + closer {
        Span::new(span.start, span.start)
    } else {
        Span::new(span.start + opener, span.end - closer)
    }
}

/// [`cut`], for text that may have been joined.
#[inline]
pub fn cut_joined<I: Input + ?Sized>(text: Cow<'_, I>, limit: Limit) -> Cow<'_, I> {
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(cut(text, limit)),
        Cow::Owned(_) if exceeds(&*text, limit) => Cow::Owned(cut(&*text, limit).to_owned()),
        Cow::Owned(_) => text,
    }
}

/// The pieces end to end: borrowed if the source has them so, from where the first stands in it.
#[inline]
pub fn join<'s, I: Input + ?Sized>(source: &'s I, pieces: &[&I]) -> Cow<'s, I> {
    let bytes = source.as_ref();
    let offset = |piece: &[u8]| piece.as_ptr().addr().wrapping_sub(bytes.as_ptr().addr());
    let mut filled = pieces.iter().map(|piece| (*piece).as_ref()).filter(|piece| !piece.is_empty()).peekable();
    let start = filled.peek().map_or(0, |first| offset(first));
    let end = filled.try_fold(start, |at, piece| {
        let rest = bytes.get(at..).filter(|rest| !rest.is_empty())?;
        (offset(piece) == at || rest.starts_with(piece)).then_some(at + piece.len())
    });
    end.map_or_else(|| Cow::Owned(I::concat(pieces)), |end| Cow::Borrowed(source.slice(start, end)))
}

/// The text at `span` without the `holes` that lie in it. They do not overlap.
#[inline]
pub fn without<'s, I: Input + ?Sized>(source: &'s I, span: Span, holes: &mut [Span]) -> Cow<'s, I> {
    if holes.iter().all(|hole| hole.is_empty()) {
        return Cow::Borrowed(slice(source, span));
    }
    holes.sort_unstable();
    let mut pieces = Vec::new();
    let mut at = span.start;
    for hole in holes.iter().filter(|hole| !hole.is_empty() && span.start <= hole.start && hole.end <= span.end) {
        pieces.push(source.slice(at, hole.start));
        at = hole.end;
    }
    pieces.push(source.slice(at, span.end));
    join(source, &pieces)
}
