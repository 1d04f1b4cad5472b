//! Lexing that keeps every byte, for formatters and syntax trees.

use core::hint::select_unpredictable;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::iterate::{Unplaced, unplaced};
use crate::matcher::{BATCH_END, HELD, Match, Outcome, SKIP, named_skip};
use crate::{Diagnostic, Grammar, Lexer, Span, Spanned};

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
    /// The end of the last piece, while the cursor is held. Otherwise the next match starts there,
    /// and nothing is queued.
    covered: usize,
    /// A token that waits for the skipped text before it.
    waiting: Option<Spanned<G::Token<'s>>>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Also yields the text that makes no token, so that the spans tile the input.
    #[must_use]
    pub fn lossless(mut self) -> Lossless<'s, G> {
        let covered = self.lex.carried.pieces.as_ref().map_or(self.offset(), |pieces| pieces.start.min(self.offset()));
        if let Some(item) = self.peeked.take().filter(|_| self.cursor.is_held()) {
            self.lex.queue.get_mut().push_front(item);
        }
        self.lex.keeps_skips = true;
        self.cursor.drop_batch();
        self.cursor.hold();
        Lossless { lexer: self, covered, waiting: None }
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
        // Only for a named skip does this not wrap around.
        let kind = found.outcome.min(found.outcome.wrapping_sub(named_skip(0)));
        let kind = select_unpredictable(found.outcome == SKIP, G::ANY_PLAIN, kind);
        let token = G::plain(kind, self.lexer.text_of(found))?;
        self.lexer.note_last_token(found.outcome);
        self.lexer.progress.taken = Span::new(found.start, found.end);
        Some(select_unpredictable(found.outcome == SKIP, Piece::Skipped, Piece::Token(token)))
    }

    /// The next item, where what was at hand is no plain piece.
    #[inline(never)]
    fn next_slowly(&mut self, outcome: Outcome, start: usize, end: usize) -> Unplaced<Piece<G::Token<'s>>> {
        let mut found = Match { outcome, start, end };
        if outcome == BATCH_END {
            found = self.lexer.cursor.take_past_batch::<G>(self.lexer.scene(true, false));
            if let Some(piece) = self.plain_piece(found) {
                return Some(Ok(piece));
            }
        }
        let item = self.run_rules(found.outcome, found.start, found.end);
        if let Some(Ok(piece)) = &item {
            self.lexer.progress.taken = piece.span;
        }
        unplaced(item)
    }

    /// Runs rules, from what the cursor has just given on, until there is an item.
    #[inline(never)]
    fn run_rules(&mut self, outcome: Outcome, start: usize, end: usize) -> Option<Tile<'s, G>> {
        let mut found = (outcome != HELD).then_some(Match { outcome, start, end });
        let covered = found.map_or(self.covered, |found| found.start);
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
        if !is_level {
            self.covered = covered;
            self.lexer.cursor.hold();
        }
        self.lexer.progress.taken_match_end = position;
        item
    }
}

impl<'s, G: Grammar> Iterator for Lossless<'s, G> {
    type Item = Tile<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.lexer.cursor.take_at_hand::<G>(self.lexer.scene(true, false));
        if let Some(token) = self.plain_piece(found) {
            return Some(Ok(Spanned { token, span: Span::new(found.start, found.end) }));
        }
        cold();
        let item = self.next_slowly(found.outcome, found.start, found.end);
        self.lexer.progress.place(item)
    }

    /// The inner loop has no call, so the cursor stays in registers.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut step: F) -> B {
        loop {
            let mut found = self.lexer.cursor.take_at_hand::<G>(self.lexer.scene(true, false));
            while let Some(token) = self.plain_piece(found) {
                sum = step(sum, Ok(Spanned { token, span: Span::new(found.start, found.end) }));
                found = self.lexer.cursor.take_at_hand::<G>(self.lexer.scene(true, false));
            }
            let item = self.next_slowly(found.outcome, found.start, found.end);
            let Some(item) = self.lexer.progress.place(item) else { return sum };
            sum = step(sum, item);
        }
    }
}

impl<G: Grammar> FusedIterator for Lossless<'_, G> {}

impl<G: Grammar> Clone for Lossless<'_, G> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), covered: self.covered, waiting: self.waiting.clone() }
    }
}
