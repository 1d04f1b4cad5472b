//! What the code for a rule's clauses and action calls. Spans here are ranges of the source.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::boundary_after;
use crate::{Context, Grammar, Input, Item, Span, Spanned};

/// The error that `?` raises in an action. It is not `Display`, so that it can take all that is.
pub struct Failure(String);

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl Failure {
    pub(crate) fn into_message(self) -> String {
        self.0
    }
}

/// Reaches the spec's `state` inside a grammar's `Store`.
pub trait Holds<S> {
    /// The state.
    fn get(&self) -> &S;

    /// The state, to change.
    fn get_mut(&mut self) -> &mut S;
}

impl Holds<()> for () {
    fn get(&self) -> &() {
        self
    }

    fn get_mut(&mut self) -> &mut () {
        self
    }
}

#[doc(hidden)]
impl<'s, G: Grammar> Context<'s, G> {
    /// The source and the match.
    #[inline]
    pub fn matched(&self) -> (&'s G::Input, Span) {
        (self.source, self.matched)
    }

    /// A rule's token as an item, unless it has to wait in the queue behind others.
    #[inline(always)]
    pub fn finish(&mut self, token: G::Token<'s>) -> Option<Item<'s, G>> {
        if self.queue.is_empty() {
            return Some(Ok(Spanned { token, span: self.span() }));
        }
        core::hint::cold_path();
        self.emit(token);
        None
    }
}

/// The text at `span`.
#[inline]
pub fn slice<I: Input + ?Sized>(source: &I, span: Span) -> &I {
    source.slice(span.start, span.end)
}

/// The part of `span` past its first `limit` characters.
#[inline]
pub fn excess<I: Input + ?Sized>(source: &I, span: Span, limit: usize) -> Span {
    let start = if span.len() <= limit { span.end } else { boundary_after(source, span.start, limit).min(span.end) };
    Span::new(start, span.end)
}

/// Whether `text` has more than `limit` characters.
#[inline]
pub fn exceeds<I: Input + ?Sized>(text: &I, limit: usize) -> bool {
    !excess(text, Span::new(0, text.as_ref().len()), limit).is_empty()
}

/// The first `limit` characters of `text`.
#[inline]
pub fn cut<I: Input + ?Sized>(text: &I, limit: usize) -> &I {
    if text.as_ref().len() <= limit { text } else { text.slice(0, boundary_after(text, 0, limit)) }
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
