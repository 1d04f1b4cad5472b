//! One match at a time: finding it, with `otherwise` and `eof`, and running its rule.
//!
//! This is the whole meaning of a lexer's step. `iterate` only adds a short cut for plain tokens.

use crate::cursor::Undecided;
use crate::grammar::{Grammar, Item};
use crate::lexer::Lexer;
use crate::matcher::{Match, NO_MATCH, Outcome, SKIP, Scene, Start, UNFINISHED};
use crate::private::Matched;
use crate::{Diagnostic, Span, Spanned};

impl<'s, G: Grammar> Lexer<'s, G> {
    #[inline(always)]
    pub(crate) fn scene(&self, keeps_skips: bool, is_partial: bool) -> Scene<'s> {
        Scene { input: self.lex.source.as_ref(), start: self.lex.carried.start(), keeps_skips, is_partial }
    }

    #[inline(always)]
    pub(crate) fn text_of(&self, found: Match) -> Matched<'s, G::Input> {
        Matched { source: self.lex.source, start: found.start, end: found.end }
    }

    /// The next match of a whole input. With [`run`](Self::run) and [`dequeue`](Self::dequeue), it
    /// is for code that must see each match, and it bypasses `peek`.
    #[doc(hidden)]
    #[inline]
    pub fn next_match(&mut self) -> Option<Match> {
        let found = self.cursor.take_by_call::<G>(self.scene(self.lex.keeps_skips, false));
        self.resolve(found, None)
    }

    /// Turns what the cursor gave into a match. In a stream that has more to come, `undecided` is
    /// given, and `None` also means that more input is needed.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, found: Match, undecided: Option<&mut Undecided>) -> Option<Match> {
        let scene = self.scene(self.lex.keeps_skips, undecided.is_some());
        let tables = G::tables(&self.lex.carried.store);
        let can_pop = !self.lex.carried.outer_modes.is_empty();
        match self.cursor.resolve::<G>(found, scene, tables, undecided.unwrap_or(&mut Undecided::default())) {
            Some(found) if found.outcome == NO_MATCH => {
                let Some(outcome) = tables.otherwise(scene.start, can_pop) else { return Some(found) };
                self.cursor.seek(found.start);
                Some(Match { outcome, start: found.start, end: found.start })
            }
            None if !scene.is_partial => {
                let at = scene.input.len();
                self.outcome_at_end(scene, can_pop).map(|outcome| Match { outcome, start: at, end: at })
            }
            found => found,
        }
    }

    /// `eof` fires once. Until a mode has such a rule, `otherwise` leads on to the next mode.
    #[inline(always)]
    fn outcome_at_end(&mut self, scene: Scene<'_>, can_pop: bool) -> Option<Outcome> {
        if !self.progress.is_finished {
            let tables = G::tables(&self.lex.carried.store);
            let eof = tables.eof(scene.start, scene.input);
            let otherwise = tables.otherwise(scene.start, can_pop).filter(|_| eof.is_none());
            self.progress.is_finished = otherwise.is_none();
            if let Some(outcome) = eof.or(otherwise) {
                return Some(outcome);
            }
        }
        self.lex.carried.pieces.is_some().then_some(UNFINISHED)
    }

    /// Whether the end of the input yields nothing in the current mode. If so, it has now been dealt with.
    #[inline(always)]
    pub(crate) fn ends_quietly(&mut self) -> bool {
        let carried = &self.lex.carried;
        let is_quiet = carried.pieces.is_none() && !G::tables(&carried.store).has_rule_at_end(carried.start());
        if is_quiet {
            self.progress.is_finished = true;
            self.progress.catch_up();
        }
        is_quiet
    }

    /// The item for a match whose rule needs nothing but the text. `offset` is that of a stream.
    #[inline(always)]
    pub(crate) fn simple_item(&mut self, found: Match, offset: usize) -> Option<Item<'s, G>> {
        let span = Span { start: offset + found.start, end: offset + found.end };
        if let Some(token) = G::plain(found.outcome, self.text_of(found)) {
            self.note_last_token(found.outcome);
            return Some(Ok(Spanned { token, span }));
        }
        self.computed_item(found, span)
    }

    /// The item for a match whose rule computes the payload from the text alone.
    #[inline(always)]
    pub(crate) fn computed_item(&mut self, found: Match, span: Span) -> Option<Item<'s, G>> {
        match G::computed(found.outcome, self.text_of(found)) {
            Some(Ok(token)) => {
                self.note_last_token(found.outcome);
                Some(Ok(Spanned { token, span }))
            }
            Some(Err(failure)) => {
                if G::HAS_AFTER {
                    self.cursor.drop_batch();
                }
                Some(Err(failure.at(span)))
            }
            None => None,
        }
    }

    #[inline(always)]
    pub(crate) fn note_last_token(&mut self, outcome: Outcome) {
        if G::HAS_AFTER {
            let carried = &mut self.lex.carried;
            carried.after = G::tables(&carried.store).class_after(outcome, carried.after);
        }
    }

    #[inline(always)]
    fn note_item(&mut self, item: Option<&Item<'s, G>>) {
        if let Some(Ok(found)) = item.filter(|_| G::HAS_AFTER) {
            self.note_last_token(G::outcome_of(&found.token));
        }
    }

    /// Runs a match's rule, while the queue is empty. Returns its item if that is all it yields;
    /// else all is in the queue.
    #[doc(hidden)]
    #[inline]
    pub fn run(&mut self, found: Match) -> Option<Item<'s, G>> {
        debug_assert!(self.lex.queue.is_empty());
        if let Some(item) = self.simple_item(found, self.lex.offset) {
            return Some(item);
        }
        self.lex.matched = Span::new(found.start, found.end);
        match found.outcome {
            NO_MATCH => Some(Err(Diagnostic::unmatched(&self.lex.source.as_ref()[self.lex.matched], self.lex.span()))),
            UNFINISHED => {
                self.lex.matched.start = self.lex.carried.pieces.take()?.start - self.lex.offset;
                self.lex.error("the input ends in the middle of a token");
                None
            }
            SKIP => None,
            named @ SKIP.. => self.lex.finish_skip(G::plain(named - SKIP - 1, self.text_of(Match::empty(SKIP, 0)))?),
            outcome => {
                self.progress.has_run_code = true;
                let before = self.lex.carried.start();
                let item = G::apply(outcome, &mut self.lex);
                self.note_item(item.as_ref());
                let expected = Start { after: G::AFTER_CLASSES.class_after(outcome, before.after), ..before };
                if self.lex.carried.start() != expected || G::HAS_AFTER && !self.lex.queue.is_empty() {
                    self.cursor.drop_batch();
                }
                item
            }
        }
    }

    /// The next item that the current match has yet to yield.
    #[doc(hidden)]
    #[inline]
    pub fn dequeue(&mut self) -> Option<Item<'s, G>> {
        loop {
            match self.lex.queue.pop_front()? {
                Err(warning) if !warning.is_error() && !self.warnings.in_band => {
                    self.warnings.collected.get_mut().push(warning);
                }
                item => {
                    self.note_item(Some(&item));
                    return Some(item);
                }
            }
        }
    }
}
