//! Lexing that keeps every byte, for formatters and syntax trees.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::lexer::step::{Reading, Unplaced};
use crate::matcher::outcome::{DEFER, Match, Outcome, SKIP, named_skip};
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
///
/// A formatter or a `rowan` tree needs this. A skip with a name comes as a token, and one without as
/// [`Piece::Skipped`].
///
/// ```
/// use lexgen_runtime::Piece;
///
/// lexgen_macros::lexgen!(inline = r#"lexer Words; skip " "+; skip Tab = "\t"; token Word(text) = [a-z]+;"#);
///
/// let pieces: Vec<_> = Words::new("one \t").lossless().map(|item| item.unwrap().token).collect();
/// assert_eq!(pieces, [Piece::Token(Token::Word("one")), Piece::Skipped, Piece::Token(Token::Tab)]);
/// ```
pub struct Lossless<'s, G: Grammar> {
    lexer: Lexer<'s, G>,
    /// The end of the last piece. `None` if the next match starts there, and nothing comes before it.
    covered: Option<usize>,
    /// The skips that a `peek` had passed over, the first one last.
    passed: Vec<Spanned<Piece<G::Token<'s>>>>,
    /// A token that waits for the skipped text before it.
    waiting: Option<Spanned<G::Token<'s>>>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Also yields the text that makes no token, so that the spans tile the input.
    #[must_use]
    pub fn lossless(mut self) -> Lossless<'s, G> {
        let mut covered = self.lex.pieces().map_or(self.offset(), |pieces| pieces.start.min(self.offset()));
        let mut passed = Vec::new();
        for skip in self.take_passed_skips() {
            let named = skip.token.map(|token| (Piece::Token(token), skip.span.end));
            let rest = named.as_ref().map_or(covered, |named| named.1) < skip.resume;
            for (token, end) in named.into_iter().chain(rest.then_some((Piece::Skipped, skip.resume))) {
                passed.push(Spanned { token, span: Span::new(core::mem::replace(&mut covered, end), end) });
            }
        }
        passed.reverse();
        self.start_keeping_skips();
        Lossless { lexer: self, covered: Some(covered), passed, waiting: None }
    }
}

impl<'s, G: Grammar> Lossless<'s, G> {
    /// The lexer underneath, for its warnings, mode and state.
    #[must_use]
    pub fn lexer(&self) -> &Lexer<'s, G> {
        &self.lexer
    }

    pub(crate) fn lexer_mut(&mut self) -> &mut Lexer<'s, G> {
        &mut self.lexer
    }

    /// The piece for a plain token or a skip without effect. The two alternate at random, so
    /// nothing here branches on which it is.
    #[inline(always)]
    fn plain_piece(&self, found: Match) -> Option<Piece<G::Token<'s>>> {
        // Only for a named skip does this not wrap around.
        let kind = found.outcome.min(found.outcome.wrapping_sub(named_skip(0)));
        let kind = select_unpredictable(found.outcome == SKIP, G::ANY_PLAIN, kind);
        let token = G::plain(kind, self.lexer.text_of(found))?;
        Some(select_unpredictable(found.outcome == SKIP, Piece::Skipped, Piece::Token(token)))
    }

    /// Takes steps until there is an item. The arguments are the match that was at hand, if nothing came before it.
    #[inline(never)]
    fn next_by_steps(&mut self, outcome: Outcome, start: usize) -> Unplaced<Piece<G::Token<'s>>> {
        if let Some(Spanned { token, span }) = self.passed.pop() {
            self.lexer.lex.matched = span;
            return Some(Ok(token));
        }
        let mut found = self.lexer.just_given(outcome, start).filter(|_| self.covered.is_none());
        let (covered, taken) = (self.covered.unwrap_or(start), self.lexer.lex.matched);
        let cover = |token, end: usize| Some(Ok(Spanned { token, span: Span::new(covered, end.max(covered)) }));
        let item: Option<Tile<'s, G>> = loop {
            match self.waiting.take().map(Ok).or_else(|| self.lexer.lex.dequeue()) {
                Some(Err(diagnostic)) => break Some(Err(diagnostic)),
                Some(Ok(token)) if token.span.start > covered => {
                    break cover(Piece::Skipped, self.waiting.insert(token).span.start);
                }
                Some(Ok(Spanned { token, span })) => {
                    self.lexer.note_token(G::outcome_of(&token));
                    break cover(Piece::Token(token), span.end);
                }
                None => {}
            }
            let position = self.lexer.position();
            if found.is_none() && position > covered && self.lexer.lex.pieces().is_none() {
                break cover(Piece::Skipped, position);
            }
            let Some(step) = self.lexer.step(found.take(), &mut Reading { keeps_skips: true, undecided: None }) else {
                break None;
            };
            match step.item.transpose() {
                Ok(token) => self.waiting = token,
                Err(error) => break Some(Err(error)),
            }
        };
        let piece = item.as_ref().and_then(|item| item.as_ref().ok());
        self.lexer.lex.matched = piece.map_or(taken, |piece| piece.span);
        self.lexer.settle();
        let covered = piece.map_or(covered, |piece| piece.span.end);
        let is_level = covered == self.lexer.position() && self.waiting.is_none() && self.lexer.is_settled();
        self.covered = (!is_level).then_some(covered);
        Some(item?.map(|piece| piece.token))
    }
}

impl<'s, G: Grammar> Iterator for Lossless<'s, G> {
    type Item = Tile<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (mut outcome, mut start) = (DEFER, 0);
        if self.covered.is_none() {
            let found = self.lexer.match_at_hand(true, false);
            if let Some(token) = self.plain_piece(found) {
                let span = Span::new(found.start, found.end);
                self.lexer.note_token(found.outcome);
                self.lexer.lex.matched = span;
                return Some(Ok(Spanned { token, span }));
            }
            (outcome, start) = (found.outcome, found.start);
        }
        cold();
        let item = self.next_by_steps(outcome, start);
        self.lexer.placed(item)
    }
}

impl<G: Grammar> FusedIterator for Lossless<'_, G> {}

impl<G: Grammar> Clone for Lossless<'_, G> {
    fn clone(&self) -> Self {
        // The lexer's clone may have a match pending, so it starts with a step.
        let covered = Some(self.covered.unwrap_or(self.lexer.position()));
        Self { lexer: self.lexer.clone(), covered, passed: self.passed.clone(), waiting: self.waiting.clone() }
    }
}
