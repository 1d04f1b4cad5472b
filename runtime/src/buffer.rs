//! All of an input's tokens at once: as arrays for a parser to index, or as a plain list.

use alloc::vec::Vec;
use core::fmt;

use crate::cold::cold;
use crate::matcher::blocks::Ahead;
use crate::matcher::outcome::Match;
use crate::private::Matched;
use crate::{Diagnostic, Grammar, Input, Item, Lexer, Lossless, Piece, Span, Spanned};

/// All of an input's tokens, in arrays. See [`Lexer::into_buffer`].
///
/// A parser over it keeps an index. Looking ahead is then a read of [`kinds`](Self::kinds), and a
/// checkpoint is a copy of the index.
///
/// A token with no payload, or with its own text as its payload, takes at most ten bytes.
/// So may one with a `text` clause, which then runs when [`token`](Self::token) is called. Any other is
/// kept whole, as is one that has 64 kB or more, or that starts past 4 GiB.
///
/// All is lexed before the parser starts, so one that calls `set_mode` or changes the state cannot use a buffer.
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"lexer Calls; skip " "+; token Name(text) = [a-z]+; token Open = "(";"#);
///
/// let tokens = Calls::new("print (x ?").into_buffer();
/// assert!(tokens.kinds().starts_with(&[Kind::Name, Kind::Open]));
/// assert_eq!((tokens.token(2), tokens.span(2).range()), (Token::Name("x"), 7..8));
/// assert_eq!(tokens.diagnostics()[0].message(), "unexpected character '?'");
/// ```
pub struct TokenBuffer<'s, G: Grammar> {
    source: &'s G::Input,
    kinds: Vec<G::Kind>,
    places: Vec<Place>,
    /// The tokens that their kind and their place cannot give back.
    whole: Vec<Spanned<G::Token<'s>>>,
    diagnostics: Vec<Diagnostic>,
}

/// A token's span. For one that is kept whole, the length is `WHOLE`, and the start is its index among those.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
struct Place {
    start: u32,
    len: u16,
}

const WHOLE: u16 = u16::MAX;
/// What a token may take of the two arrays, their spare room included.
const BYTES_PER_TOKEN: usize = 10;

/// How many outcomes at the front have a kind.
#[inline(always)]
fn known_run<K>(outcomes: &[u16], kind_of: impl Fn(u16) -> Option<K>) -> usize {
    let is_known = |&outcome: &u16| kind_of(outcome).is_some();
    // With no early exit, the test of a group is compiled to vector code.
    let groups = outcomes.as_chunks::<16>().0.iter();
    let sure = 16 * groups.take_while(|group| group.iter().fold(true, |all, it| all & is_known(it))).count();
    sure + outcomes[sure..].iter().take_while(|it| is_known(it)).count()
}

/// A span as the arrays hold it, if it fits.
#[inline(always)]
fn narrow(start: usize, end: usize) -> Option<Place> {
    Some(Place { start: start.try_into().ok()?, len: (end - start).try_into().ok().filter(|&len| len != WHOLE)? })
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Lexes the rest of the input into a buffer. Each action runs once, in order, as in a `for` loop.
    ///
    /// # Panics
    /// If more than `u32::MAX` tokens have to be [kept whole](TokenBuffer), which takes over 100 GB.
    #[must_use]
    pub fn into_buffer(mut self) -> TokenBuffer<'s, G> {
        let mut buffer = TokenBuffer::new(&mut self);
        loop {
            let count = buffer.push_run(self.matches_ahead());
            self.take_plain(count);
            match self.next_or_match(G::buffered_kind) {
                Ok(found) => buffer.push_match(found),
                Err(Some(item)) => buffer.push_item(item),
                Err(None) => return buffer.finish(),
            }
        }
    }

    /// Lexes all of `source`.
    ///
    /// ```
    /// lexgen_macros::lexgen!(inline = r#"lexer Words; skip " "+; token Word(text) = [a-z]+;"#);
    ///
    /// let all = Words::tokenize("one 2 three");
    /// assert_eq!((all.tokens.len(), all.diagnostics.len()), (2, 1));
    /// assert_eq!(all.tokens[1].token, Token::Word("three"));
    /// ```
    #[must_use]
    #[allow(clippy::missing_panics_doc, reason = "no input can cause it")]
    pub fn tokenize(source: &'s G::Input) -> Tokenized<G::Token<'s>> {
        let (mut tokens, mut diagnostics) = (Vec::new(), Vec::new());
        let mut lexer = Self::new(source);
        lexer.prepare_to_drain();
        let make = |Match { outcome, start, end }| Spanned {
            token: G::plain(outcome, Matched { source, start, end }).expect("the outcome is a plain token's"),
            span: Span::new(start, end),
        };
        loop {
            // `extend` makes room first, so a token is built where it stays.
            let ahead = lexer.matches_ahead();
            let count = known_run(ahead.outcomes, G::plain_kind);
            if count > 0 {
                tokens.extend(ahead.first(count).matches().map(make));
                lexer.take_plain(count);
            }
            match lexer.next_or_match(G::plain_kind) {
                Ok(found) => tokens.extend(core::iter::once(found).map(make)),
                Err(Some(Ok(token))) => tokens.push(token),
                Err(Some(Err(diagnostic))) => diagnostics.push(diagnostic),
                Err(None) => break,
            }
        }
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
        // Source code has a token for every three bytes at most, so the arrays seldom have to grow.
        let room = (lexer.remaining().as_ref().len() / 3).min(1 << 22);
        let (kinds, places) = (Vec::with_capacity(room), Vec::with_capacity(room));
        Self { source, kinds, places, whole: Vec::new(), diagnostics }
    }

    #[inline(always)]
    fn make_room(&mut self, count: usize) {
        if self.places.capacity() - self.places.len() < count {
            // By a quarter, so that the spare room stays within `BYTES_PER_TOKEN`.
            self.places.reserve_exact(count + self.places.len() / 4);
        }
    }

    #[inline(always)]
    fn push(&mut self, kind: G::Kind, place: Place) {
        self.make_room(1);
        self.kinds.push(kind);
        self.places.push(place);
    }

    /// Adds the matches up to the first that its kind and its place cannot give back, and says how many.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "no match in a chunk is that long")]
    fn push_run(&mut self, ahead: Ahead<'_>) -> usize {
        let Some(any) = ahead.outcomes.first().and_then(|&outcome| G::buffered_kind(outcome)) else { return 0 };
        let run = ahead.first(known_run(ahead.outcomes, G::buffered_kind));
        self.make_room(run.starts.len());
        self.kinds.extend(run.outcomes.iter().map(|&outcome| G::buffered_kind(outcome).unwrap_or(any)));
        self.places
            .extend(run.starts.iter().zip(run.ends).map(|(&start, end)| Place { start, len: (end - start) as u16 }));
        run.starts.len()
    }

    #[inline(always)]
    fn push_match(&mut self, Match { outcome, start, end }: Match) {
        if let Some((kind, place)) = G::buffered_kind(outcome).zip(narrow(start, end)) {
            self.push(kind, place);
        } else {
            cold();
            let span = Span::new(start, end);
            self.push_item(Ok(Spanned { token: self.make(outcome, span), span }));
        }
    }

    /// The token for an outcome that has a `buffered_kind`.
    #[inline(always)]
    fn make(&self, outcome: u16, Span { start, end }: Span) -> G::Token<'s> {
        let matched = Matched { source: self.source, start, end };
        G::plain(outcome, matched).or_else(|| G::computed(outcome, matched)?.ok()).expect("its rule cannot fail")
    }

    #[inline]
    fn push_item(&mut self, item: Item<'s, G>) {
        let found = match item {
            Ok(found) => found,
            Err(diagnostic) => return self.diagnostics.push(diagnostic),
        };
        let (kind, Span { start, end }) = (G::kind(&found.token), found.span);
        if let Some(place) = narrow(start, end).filter(|_| G::is_made_of(&found.token, self.source.slice(start, end))) {
            return self.push(kind, place);
        }
        let index = u32::try_from(self.whole.len()).expect("the input has too many tokens for one buffer");
        self.push(kind, Place { start: index, len: WHOLE });
        self.whole.push(found);
    }

    fn finish(mut self) -> Self {
        self.kinds.shrink_to_fit();
        if size_of_val(&*self.kinds) + self.places.capacity() * size_of::<Place>() > self.len() * BYTES_PER_TOKEN {
            // If they shrank in place, glibc would map fresh pages for each next buffer, which takes a third longer.
            self.places = self.places.clone();
        }
        self
    }

    /// A token's span, or else the token that is kept whole.
    #[inline(always)]
    fn place(&self, index: usize) -> Result<Span, &Spanned<G::Token<'s>>> {
        let Place { start, len } = self.places[index];
        let start = start as usize;
        if len == WHOLE { Err(&self.whole[start]) } else { Ok(Span { start, end: start + usize::from(len) }) }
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
        self.place(index).unwrap_or_else(|whole| whole.span)
    }

    /// A token, with its payload. One that an action computed is cloned.
    ///
    /// # Panics
    /// If `index` is not less than [`len`](Self::len).
    #[inline]
    #[must_use]
    pub fn token(&self, index: usize) -> G::Token<'s> {
        match self.place(index) {
            Ok(span) => self.make(G::buffered_outcome(self.kinds[index]), span),
            Err(whole) => whole.token.clone(),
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
        let (kinds, places) = (self.kinds.clone(), self.places.clone());
        Self { source: self.source, kinds, places, whole: self.whole.clone(), diagnostics: self.diagnostics.clone() }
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
