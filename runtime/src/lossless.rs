//! Lexing that keeps every byte, for formatters and syntax trees.

use core::hint::select_unpredictable;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::engine::{Match, SKIP};
use crate::{Diagnostic, Grammar, Input, Lexer, Span, Spanned};

/// A part of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece<T> {
    /// A token, or a match of a named `skip`.
    Token(T),
    /// Text that made no token: one match of a `skip` rule with no name, an unexpected character,
    /// or what `recover to` dropped.
    Skipped,
}

type Tile<'s, G> = Result<Spanned<Piece<<G as Grammar>::Token<'s>>>, Diagnostic>;

/// An iterator whose `Ok` spans tile the input. See [`Lexer::lossless`].
///
/// Where one match emits several tokens, the first takes the text and the rest are empty, unless
/// the action placed them with [`emit_at`](crate::Context::emit_at).
pub struct Lossless<'s, G: Grammar> {
    lexer: Lexer<'s, G>,
    /// The end of the last piece; `None` if the next match starts there and nothing is queued.
    covered: Option<usize>,
    /// A token that waits for the skipped text before it.
    waiting: Option<Spanned<G::Token<'s>>>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Also yields the text that makes no token, so that the spans tile the input.
    #[must_use]
    pub fn lossless(mut self) -> Lossless<'s, G> {
        let covered = self.lex.carried.pieces.as_ref().map_or(self.offset(), |pieces| pieces.start.min(self.offset()));
        if let Some(item) = self.peeked.take() {
            self.lex.queue.push_front(item);
        }
        self.lex.keeps_skips = true;
        self.cursor.drop_batch();
        Lossless { lexer: self, covered: Some(covered), waiting: None }
    }
}

impl<'s, G: Grammar> Lossless<'s, G> {
    /// The lexer underneath, for its warnings, mode and state.
    #[must_use]
    pub fn lexer(&self) -> &Lexer<'s, G> {
        &self.lexer
    }

    /// The piece for a plain token or a skip without effect. The two alternate at random, so
    /// nothing here branches on which it is.
    #[inline(always)]
    fn plain_piece(&mut self, found: Match) -> Option<Piece<G::Token<'s>>> {
        let kind = select_unpredictable(found.outcome >= SKIP, found.outcome.saturating_sub(SKIP + 1), found.outcome);
        let token = G::plain(kind, self.lexer.lex.source.slice(found.start, found.end))?;
        self.lexer.note_last_token(found.outcome);
        Some(select_unpredictable(found.outcome == SKIP, Piece::Skipped, Piece::Token(token)))
    }

    /// Runs rules, from `found` on if the cursor has given that, until there is an item.
    #[inline(never)]
    fn next_slowly(&mut self, mut found: Option<Match>) -> Option<Tile<'s, G>> {
        let covered = self.covered.or(found.map(|found| found.start)).unwrap_or_default();
        let cover = |token, end: usize| Some(Ok(Spanned { token, span: Span::new(covered, end.max(covered)) }));
        let item = loop {
            match self.waiting.take().map(Ok).or_else(|| self.lexer.dequeue()) {
                Some(Err(diagnostic)) => break Some(Err(diagnostic)),
                Some(Ok(token)) if token.span.start > covered => {
                    break cover(Piece::Skipped, self.waiting.insert(token).span.start);
                }
                Some(Ok(Spanned { token, span })) => break cover(Piece::Token(token), span.end),
                None => {}
            }
            let position = self.lexer.cursor.position();
            if found.is_none() && position > covered && self.lexer.lex.carried.pieces.is_none() {
                break cover(Piece::Skipped, position);
            }
            let matched = match found.take() {
                Some(found) => self.lexer.resolve(found, None),
                None => self.lexer.next_match(),
            };
            match matched.map(|matched| self.lexer.run(matched)) {
                Some(Some(Ok(token))) => self.waiting = Some(token),
                Some(Some(Err(diagnostic))) => break Some(Err(diagnostic)),
                Some(None) => {}
                None => break None,
            }
        };
        let covered = if let Some(Ok(piece)) = &item { piece.span.end } else { covered };
        let position = self.lexer.cursor.position();
        let is_level = covered == position && self.waiting.is_none() && self.lexer.lex.queue.is_empty();
        self.covered = (!is_level).then_some(covered);
        self.lexer.progress.taken_match_end = position;
        item
    }
}

impl<'s, G: Grammar> Iterator for Lossless<'s, G> {
    type Item = Tile<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut found = None;
        if self.covered.is_none() {
            let taken = self.lexer.cursor.take::<G>(self.lexer.scene(true, false));
            if let Some(token) = self.plain_piece(taken) {
                self.lexer.progress.taken = Span::new(taken.start, taken.end);
                return Some(Ok(Spanned { token, span: self.lexer.progress.taken }));
            }
            found = Some(taken);
        }
        cold();
        // Taken apart and rebuilt, or else every item would pass through the call's memory.
        match self.next_slowly(found)? {
            Ok(Spanned { token, span }) => {
                self.lexer.progress.taken = span;
                Some(Ok(Spanned { token, span: Span::new(span.start, span.end) }))
            }
            Err(diagnostic) => Some(Err(diagnostic)),
        }
    }
}

impl<G: Grammar> FusedIterator for Lossless<'_, G> {}

impl<G: Grammar> Clone for Lossless<'_, G> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), covered: self.covered, waiting: self.waiting.clone() }
    }
}
