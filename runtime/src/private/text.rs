//! Cutting and joining a token's text. Spans here are ranges of the source.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::characters::boundary_after;
use crate::{Input, Span};

/// The text at `span`.
#[inline]
pub fn slice<I: Input + ?Sized>(source: &I, span: Span) -> &I {
    source.slice(span.start, span.end)
}

/// The part of `span` past its first `limit` characters.
#[inline]
pub fn excess<I: Input + ?Sized>(source: &I, span: Span, limit: usize) -> Span {
    if span.len() <= limit {
        return Span::new(span.end, span.end);
    }
    Span::new(boundary_after(source.as_ref(), span.start, limit, I::IS_TEXT).min(span.end), span.end)
}

/// Whether `text` has more than `limit` characters.
#[inline]
pub fn exceeds<I: Input + ?Sized>(text: &I, limit: usize) -> bool {
    !excess(text, Span::new(0, text.as_ref().len()), limit).is_empty()
}

/// The first `limit` characters of `text`.
#[inline]
pub fn cut<I: Input + ?Sized>(text: &I, limit: usize) -> &I {
    let bytes = text.as_ref();
    if bytes.len() <= limit { text } else { text.slice(0, boundary_after(bytes, 0, limit, I::IS_TEXT)) }
}

/// [`cut`], for text that may have been joined.
#[inline]
pub fn cut_joined<I: Input + ?Sized>(text: Cow<'_, I>, limit: usize) -> Cow<'_, I> {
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
