//! What `fold`, the buffer, `lossless`, streams, the relexer and the tools need of a lexer, so that none of
//! them drives the matcher itself.

use super::Lexer;
use super::pending::Pending;
use super::step::{Reading, Unplaced};
use crate::cold::cold;
use crate::grammar::{Grammar, Item};
use crate::matcher::Undecided;
use crate::matcher::blocks::Ahead;
use crate::matcher::outcome::{DEFER, Match, Outcome};
use crate::matcher::table::TableId;
use crate::{Span, Spanned};

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Takes one step, and calls `each` with its items. It is for code that must see each match.
    #[doc(hidden)]
    #[inline]
    pub fn next_match(&mut self, mut each: impl FnMut(Item<'s, G>)) -> Option<Match> {
        let step = self.step(None, &mut Reading::default())?;
        let mut own = step.item;
        while let Some(item) = own.take().or_else(|| self.lex.dequeue()) {
            self.note_taken(&item);
            each(item);
        }
        Some(step.found)
    }

    /// The next match, whose rule is not run.
    #[doc(hidden)]
    pub fn match_only(&mut self) -> Option<Match> {
        self.find(None, &mut Reading::default())
    }

    /// The next item of a stream. `undecided` is given if more is to come.
    #[inline(always)]
    pub(crate) fn next_in_stream(&mut self, undecided: Option<&mut Undecided>, offset: usize) -> Option<Item<'s, G>> {
        let (mut outcome, mut start) = (DEFER, 0);
        if let Pending::Nothing = self.lex.pending {
            let found = self.match_at_hand(false, undecided.is_some());
            let span = Span::new(offset + found.start, offset + found.end);
            if let Some(token) = G::plain(found.outcome, self.text_of(found)) {
                self.note_token(found.outcome);
                return Some(Ok(Spanned { token, span }));
            }
            if let Some(item) = self.computed_item(found, span) {
                return Some(item);
            }
            (outcome, start) = (found.outcome, found.start);
        }
        cold();
        let item = self.next_in_stream_by_steps(outcome, start, undecided);
        self.placed(item)
    }

    #[inline(never)]
    fn next_in_stream_by_steps(
        &mut self,
        outcome: Outcome,
        start: usize,
        undecided: Option<&mut Undecided>,
    ) -> Unplaced<G::Token<'s>> {
        self.steps_to_item(outcome, start, undecided)
    }

    /// Goes on with a `recover to` that a stream's last part left open.
    pub(crate) fn recover(&mut self, table: TableId, is_partial: bool, undecided: &mut Undecided) {
        self.matcher.recover::<G>(table, self.scene(false, is_partial), G::tables(&self.lex.store), undecided);
    }

    /// All of the rest will be taken, with the warnings among it.
    #[inline]
    pub(crate) fn prepare_to_drain(&mut self) {
        self.lex.yields_warnings = true;
        self.skip_trial();
    }

    /// The matches that come next, as far as they are in the chunk.
    #[inline(always)]
    pub(crate) fn matches_ahead(&self) -> Ahead<'_> {
        if self.is_settled() { self.matcher.all_in_chunk::<G>() } else { Ahead::default() }
    }

    /// Takes so many of those, which are tokens that need no step. `span` is not kept.
    #[inline(always)]
    pub(crate) fn take_plain(&mut self, count: usize) {
        if let Some(last) = self.matcher.take_many(count) {
            self.note_token(last.outcome);
        }
    }

    /// All of the input will be taken, so the lexer need not earn its chunk.
    #[inline(always)]
    pub(crate) fn skip_trial(&mut self) {
        self.matcher.skip_trial(self.lex.source.as_ref().len());
    }

    /// As `next`, but a token at hand that `kind_of` knows is left as its match, and `span` is not kept.
    #[inline(always)]
    pub(crate) fn next_or_match(
        &mut self,
        kind_of: impl Fn(Outcome) -> Option<G::Kind>,
    ) -> Result<Match, Option<Item<'s, G>>> {
        if !self.is_settled() {
            return Err(self.next_pending());
        }
        let found = self.match_at_hand(false, false);
        if kind_of(found.outcome).is_some() {
            self.note_token(found.outcome);
            return Ok(found);
        }
        Err(self.computed_item(found, Span::new(found.start, found.end)).or_else(|| {
            let item = self.next_by_steps(found.outcome, found.start);
            self.placed(item)
        }))
    }

    #[cold]
    fn next_pending(&mut self) -> Option<Item<'s, G>> {
        self.next()
    }

    /// From now on all steps keep skips. An item that was peeked joins the queue.
    pub(crate) fn start_keeping_skips(&mut self) {
        self.matcher.drop_ahead();
        if let Some(token) = self.lex.pending.take_token() {
            self.lex.rare_mut().queue.push_front(Ok(token));
            self.lex.pending = Pending::Queue;
        }
        if let Some(rare) = &mut self.lex.rare {
            rare.queue.extend(rare.skip_after_queue.take().map(Ok));
        }
    }

    /// Whether nothing is pending.
    #[inline(always)]
    pub(crate) fn is_settled(&self) -> bool {
        matches!(self.lex.pending, Pending::Nothing)
    }

    /// Where the next match starts, which after a `peek` is past `offset`.
    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.matcher.position()
    }

    /// No match so far depends on the input from this offset on.
    pub(crate) fn reach(&self) -> usize {
        self.matcher.reach()
    }
}
