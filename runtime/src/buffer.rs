//! All of an input's tokens at once: as arrays for a parser to index, or as a plain list.

use alloc::vec::Vec;
use core::fmt;

use crate::cold::cold;
use crate::matcher::blocks::{GROUP, Group};
use crate::matcher::outcome::Match;
use crate::private::Matched;
use crate::{Diagnostic, Grammar, Input, Item, Lexer, Lossless, Piece, Span, Spanned};

/// All of an input's tokens, in arrays. See [`Lexer::into_buffer`].
///
/// A parser over it keeps an index. Looking ahead is then a read of [`kinds`](Self::kinds), and a
/// checkpoint is a copy of the index.
///
/// A token with no payload, or with its own text as its payload, takes eight bytes and a kind.
/// Any other is kept whole.
pub struct TokenBuffer<'s, G: Grammar> {
    source: &'s G::Input,
    kinds: Vec<G::Kind>,
    places: Vec<Place>,
    /// The tokens that their kind and their place cannot give back.
    whole: Vec<Spanned<G::Token<'s>>>,
    diagnostics: Vec<Diagnostic>,
}

/// A token's start in 48 bits and its length in 16. The greatest length stands for a token that is
/// kept whole, and the start is then its index among those.
#[derive(Clone, Copy)]
struct Place(u64);

impl Place {
    const WHOLE: usize = 0xFFFF;

    #[inline(always)]
    fn new(start: usize, len: usize) -> Self {
        debug_assert!(len <= Self::WHOLE && (start as u64) < 1 << 48, "no memory holds a longer input");
        Self((start as u64) << 16 | len as u64)
    }

    /// The span, or else the index.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "both were a `usize`")]
    fn get(self) -> Result<Span, usize> {
        let (start, len) = ((self.0 >> 16) as usize, self.0 as usize & Self::WHOLE);
        if len == Self::WHOLE { Err(start) } else { Ok(Span { start, end: start + len }) }
    }
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Lexes the rest of the input into a buffer. Each action runs once, in order, as in a `for` loop.
    #[must_use]
    pub fn into_buffer(mut self) -> TokenBuffer<'s, G> {
        let mut buffer = TokenBuffer::new(&mut self);
        loop {
            self.take_plain_groups(|group| buffer.push_group(group));
            match self.next_or_plain() {
                Ok(found) => buffer.push_plain(found),
                Err(Some(item)) => buffer.push_item(item),
                Err(None) => return buffer.finish(),
            }
        }
    }

    /// Lexes all of `source`.
    #[must_use]
    pub fn tokenize(source: &'s G::Input) -> Tokenized<G::Token<'s>> {
        let (mut tokens, mut diagnostics) = (Vec::new(), Vec::new());
        Self::new(source).with_warnings_in_band().for_each(|item| match item {
            Ok(token) => tokens.push(token),
            Err(diagnostic) => diagnostics.push(diagnostic),
        });
        Tokenized { tokens, diagnostics }
    }
}

impl<'s, G: Grammar> Lossless<'s, G> {
    /// As [`Lexer::into_buffer`], but with the named skips as tokens. What [`Piece::Skipped`] would
    /// cover is left as a gap between two spans.
    #[must_use]
    pub fn into_buffer(mut self) -> TokenBuffer<'s, G> {
        let mut buffer = TokenBuffer::new(self.lexer_mut());
        for item in self {
            match item {
                Ok(Spanned { token: Piece::Token(token), span }) => buffer.push_item(Ok(Spanned { token, span })),
                Ok(_) => {}
                Err(diagnostic) => buffer.diagnostics.push(diagnostic),
            }
        }
        buffer.finish()
    }
}

impl<'s, G: Grammar> TokenBuffer<'s, G> {
    /// An empty buffer, for all that is left of `lexer`.
    fn new(lexer: &mut Lexer<'s, G>) -> Self {
        lexer.prepare_to_drain();
        let (source, diagnostics) = (lexer.source(), lexer.take_warnings());
        Self { source, kinds: Vec::new(), places: Vec::new(), whole: Vec::new(), diagnostics }
    }

    /// Makes room for `count` more tokens, the first of which starts at `at`.
    #[inline(always)]
    fn make_room(&mut self, count: usize, at: usize) {
        if self.places.capacity() - self.places.len() < count {
            self.grow(count, at);
        }
    }

    /// Expects the rest of the input to be a little denser than the part before, so that the arrays seldom move.
    #[cold]
    fn grow(&mut self, count: usize, at: usize) {
        let (len, rest) = (self.places.len(), self.source.as_ref().len().saturating_sub(at));
        let expected = if len == 0 { (rest / 3).min(1024) } else { rest / (at / len).max(1) };
        let more = count + expected.clamp(len / 4, 64 * len + 1024);
        self.kinds.reserve_exact(more);
        self.places.reserve_exact(more);
    }

    #[inline(always)]
    fn push(&mut self, kind: G::Kind, place: Place, at: usize) {
        self.make_room(1, at);
        self.kinds.push(kind);
        self.places.push(place);
    }

    /// It copies all of the group, since that takes no branch, and then drops what is not real.
    #[inline(always)]
    fn push_group(&mut self, group: &Group<'_>) {
        let Some(any) = G::plain_kind(G::ANY_PLAIN) else { return };
        self.make_room(GROUP, group.starts[0] as usize);
        let len = self.places.len() + group.len;
        self.kinds.extend(group.outcomes.iter().map(|&outcome| G::plain_kind(outcome).unwrap_or(any)));
        self.places.extend(
            group
                .starts
                .iter()
                .zip(group.ends)
                .map(|(&start, &end)| Place::new(start as usize, end.wrapping_sub(start) as usize & Place::WHOLE)),
        );
        self.kinds.truncate(len);
        self.places.truncate(len);
    }

    #[inline(always)]
    fn push_plain(&mut self, Match { outcome, start, end }: Match) {
        if let Some(kind) = G::plain_kind(outcome).filter(|_| end - start < Place::WHOLE) {
            self.push(kind, Place::new(start, end - start), start);
        } else if let Some(token) = G::plain(outcome, Matched { source: self.source, start, end }) {
            cold();
            self.push_item(Ok(Spanned { token, span: Span::new(start, end) }));
        }
    }

    #[inline]
    fn push_item(&mut self, item: Item<'s, G>) {
        let found = match item {
            Ok(found) => found,
            Err(diagnostic) => return self.diagnostics.push(diagnostic),
        };
        let (kind, span) = (G::kind(&found.token), found.span);
        let text = self.source.slice(span.start, span.end);
        if span.len() < Place::WHOLE && G::is_made_of(&found.token, text) {
            self.push(kind, Place::new(span.start, span.len()), span.start);
        } else {
            self.push(kind, Place::new(self.whole.len(), Place::WHOLE), span.start);
            self.whole.push(found);
        }
    }

    fn finish(mut self) -> Self {
        self.kinds.shrink_to_fit();
        self.places.shrink_to_fit();
        self
    }

    /// The number of tokens.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are no tokens.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The tokens' kinds, in order.
    #[inline]
    #[must_use]
    pub fn kinds(&self) -> &[G::Kind] {
        &self.kinds
    }

    /// Where a token stands in the input.
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    #[inline]
    #[must_use]
    pub fn span(&self, index: usize) -> Span {
        self.places[index].get().unwrap_or_else(|whole| self.whole[whole].span)
    }

    /// A token, with its payload. One that an action computed is cloned.
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    #[inline]
    #[must_use]
    pub fn token(&self, index: usize) -> G::Token<'s> {
        match self.places[index].get() {
            Ok(Span { start, end }) => {
                let outcome = G::outcome_of_kind(self.kinds[index]);
                G::plain(outcome, Matched { source: self.source, start, end }).expect("any other token is kept whole")
            }
            Err(whole) => self.whole[whole].token.clone(),
        }
    }

    /// The errors and warnings, in order. Warnings that the lexer had collected before come first.
    #[must_use]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl<G: Grammar> Clone for TokenBuffer<'_, G> {
    fn clone(&self) -> Self {
        let (kinds, places, whole) = (self.kinds.clone(), self.places.clone(), self.whole.clone());
        Self { source: self.source, kinds, places, whole, diagnostics: self.diagnostics.clone() }
    }
}

impl<G: Grammar> fmt::Debug for TokenBuffer<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenBuffer")
            .field("kinds", &self.kinds)
            .field("diagnostics", &self.diagnostics)
            .finish_non_exhaustive()
    }
}

/// All of an input's tokens and diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tokenized<T> {
    /// The tokens, in order.
    pub tokens: Vec<Spanned<T>>,
    /// The errors and warnings, in order.
    pub diagnostics: Vec<Diagnostic>,
}
