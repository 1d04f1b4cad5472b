//! From a match to an item.
//!
//! [`next`](Lexer::next) takes the match that the matcher has at hand. If that is a simple token,
//! the item is built then and there, in the caller's own code. All else is one call, which repeats
//! [`step`](Lexer::step) until a rule yields an item.

use alloc::borrow::Cow;
use core::iter::FusedIterator;
use core::mem;
use core::sync::atomic::Ordering::Relaxed;

use super::Lexer;
use super::pending::Pending;
use crate::cold::cold;
use crate::grammar::{Context, Grammar, Item, Yield};
use crate::matcher::outcome::{DEFER, Match, NO_MATCH, Outcome, SKIP, UNFINISHED};
use crate::matcher::scene::{Scene, Start};
use crate::matcher::{Next, Undecided};
use crate::private::Matched;
use crate::{Diagnostic, Span, Spanned};

/// How a step reads the input. The default is a whole input, without its skips.
#[derive(Default)]
pub(crate) struct Reading<'a> {
    /// Whether skips are steps too, and named ones yield their tokens.
    pub keeps_skips: bool,
    /// It is given by a stream that has more to come.
    pub undecided: Option<&'a mut Undecided>,
}

/// A match whose rule has run. What it has raised or emitted is in the queue.
pub(crate) struct Step<T> {
    pub found: Match,
    /// The rule's own token, unless that had to join the queue, or the error if no rule matches.
    pub item: Option<Result<Spanned<T>, Diagnostic>>,
    /// The token of a named skip, if skips are not kept.
    pub skipped: Option<T>,
    /// Whether the rule has raised or emitted anything.
    pub has_queued: bool,
}

/// An item without its span, which is in `Context::matched`. If a call returned a whole item, the
/// optimizer would pass the inlined path's items through memory too.
pub(crate) type Unplaced<T> = Option<Result<T, Diagnostic>>;

impl<'s, G: Grammar> Iterator for Lexer<'s, G> {
    type Item = Item<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, G>> {
        let (mut outcome, mut start) = (DEFER, 0);
        if self.is_settled() {
            let found = self.match_at_hand(false, false);
            let span = Span { start: found.start, end: found.end };
            // Unoptimized, each call that an item passes through copies it, so a plain one is made here.
            let matched = Matched { source: self.lex.source, start: found.start, end: found.end };
            if let Some(token) = G::plain(found.outcome, matched) {
                self.note_token(found.outcome);
                self.lex.matched = span;
                return Some(Ok(Spanned { token, span }));
            }
            if let Some(item) = self.computed_item(found, span) {
                self.lex.matched = span;
                return Some(item);
            }
            cold();
            if self.ends_quietly(found) {
                return None;
            }
            (outcome, start) = (found.outcome, found.start);
        } else if let Some(Spanned { token, span }) = self.take_pending_token() {
            self.note_token(G::outcome_of(&token));
            self.lex.matched = span;
            return Some(Ok(Spanned { token, span }));
        }
        cold();
        let item = self.next_by_steps(outcome, start);
        self.placed(item)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut each: F) -> B {
        self.skip_trial();
        loop {
            // No one can ask this lexer for a span, so the inner loop need not store anything.
            let mut count = 0;
            for found in self.matches_ahead().matches() {
                let Some(token) = G::plain(found.outcome, self.text_of(found)) else { break };
                sum = each(sum, Ok(Spanned { token, span: Span::new(found.start, found.end) }));
                count += 1;
            }
            self.take_plain(count);
            let Some(item) = self.next() else { return sum };
            sum = each(sum, item);
        }
    }
}

impl<G: Grammar> FusedIterator for Lexer<'_, G> {}

impl<'s, G: Grammar> Lexer<'s, G> {
    #[inline(always)]
    fn take_pending_token(&mut self) -> Option<Spanned<G::Token<'s>>> {
        if let Some(token) = self.lex.pending.take_token() {
            return Some(token);
        }
        let Pending::Match(found) = self.lex.pending else { return None };
        let token = G::plain(found.outcome, self.text_of(found))?;
        mem::forget(mem::replace(&mut self.lex.pending, Pending::Nothing));
        self.matcher.pass(found);
        Some(Spanned { token, span: Span::new(found.start, found.end) })
    }

    /// Stands in for the steps, where all that they could give is the error for an unmatched character:
    /// the one that the matcher has stopped at, or one that was peeked.
    #[inline(always)]
    fn next_error(&mut self) -> Option<Diagnostic> {
        let start = self.matcher.position();
        if self.is_settled() && start < self.lex.source.as_ref().len() {
            self.lex.matched = Span::new(start, self.matcher.pass_unmatched::<G>(self.lex.source.as_ref()));
            return Some(self.lex.unmatched());
        }
        let error = self.lex.dequeue().and_then(Result::err);
        self.lex.matched = error.as_ref().map_or(Span::new(start, start), Diagnostic::span);
        self.lex.pending = Pending::Nothing;
        error
    }

    /// Takes steps until there is an item. If nothing is pending, the matcher has just given the
    /// match with this outcome and start, which come apart so as to stay in registers.
    #[inline(never)]
    pub(crate) fn next_by_steps(&mut self, outcome: Outcome, start: usize) -> Unplaced<G::Token<'s>> {
        if const { Context::<G>::IS_BARE } {
            self.next_error().map(Err)
        } else {
            self.steps_to_item(outcome, start, None)
        }
    }

    /// The same for a stream too. It is inlined, so that other lexers link nothing that only streams need.
    #[inline(always)]
    pub(super) fn steps_to_item(
        &mut self,
        outcome: Outcome,
        start: usize,
        undecided: Option<&mut Undecided>,
    ) -> Unplaced<G::Token<'s>> {
        let mut found = self.just_given(outcome, start);
        let mut reading = Reading { keeps_skips: false, undecided };
        let item = loop {
            if let Some(item) = self.lex.dequeue() {
                break Some(item);
            }
            match self.step(found.take(), &mut reading) {
                Some(Step { item: Some(item), .. }) => break Some(item),
                Some(_) => {}
                None => break None,
            }
        };
        match &item {
            Some(item) => self.note_taken(item),
            None => self.lex.matched = Span::new(self.matcher.position(), self.matcher.position()),
        }
        self.settle();
        Some(item?.map(|found| found.token))
    }

    /// Finds one match, unless the matcher has just given it, and runs its rule. `None` at the end
    /// of the input, or of what a stream has. The queue must be empty.
    #[inline(always)]
    pub(crate) fn step(&mut self, found: Option<Match>, reading: &mut Reading<'_>) -> Option<Step<G::Token<'s>>> {
        debug_assert!(!self.lex.has_queue() && !matches!(self.lex.pending, Pending::Item(_)));
        let found = self.find(found, reading)?;
        self.lex.matched = Span::new(found.start, found.end);
        if found.outcome == NO_MATCH {
            return Some(Step { found, item: Some(Err(self.lex.unmatched())), skipped: None, has_queued: false });
        }
        let before = self.lex.start();
        let (mut token, skipped) = match self.run(found) {
            Some(Yield::Skip(token)) if !reading.keeps_skips => (None, Some(token)),
            Some(Yield::Token(token) | Yield::Skip(token)) => (Some(token), None),
            None => (None, None),
        };
        let has_queued = self.lex.has_queue();
        if G::NEEDS.rule_code && has_queued {
            token = self.lex.finish_queue(token);
        }
        if G::NEEDS.rule_code && self.lex.wants_columns.load(Relaxed) {
            self.lex.rare_mut();
        }
        // The matches that were found ahead hold only if the rule did what its outcome led to expect.
        let expected = Start { after: G::AFTER_CLASSES.class_after(found.outcome, before.after), ..before };
        if G::HAS_BLOCKS && self.start_after_items(token.as_ref()) != expected {
            self.matcher.drop_ahead();
        }
        let item = token.map(|token| Ok(Spanned { token, span: self.lex.span() }));
        Some(Step { found, item, skipped, has_queued })
    }

    /// The next match, with those of `otherwise` and `eof`.
    #[inline(always)]
    pub(super) fn find(&mut self, found: Option<Match>, reading: &mut Reading<'_>) -> Option<Match> {
        // A skip ends pieces, so while they are held it must not be passed over.
        let is_joining = self.lex.pieces().is_some();
        let scene = Scene { is_joining, ..self.scene(reading.keeps_skips || is_joining, reading.undecided.is_some()) };
        let found = found.unwrap_or_else(|| {
            // Only pieces come here often enough to pay for another copy of direct code.
            if G::NEEDS.pieces { self.matcher.at_hand::<G>(scene) } else { self.matcher.at_hand_again::<G>(scene) }
        });
        if found.start < found.end {
            return Some(found);
        }
        let (tables, can_pop) = (G::tables(&self.lex.store), self.lex.can_pop());
        let mut decided = Undecided::default();
        let undecided = reading.undecided.as_deref_mut().unwrap_or(&mut decided);
        match self.matcher.search::<G>(found, scene, tables, undecided) {
            Next::Match(found) if found.outcome == NO_MATCH => {
                let Some(outcome) = tables.otherwise(scene.start, can_pop) else { return Some(found) };
                self.matcher.seek(found.start);
                Some(Match::empty(outcome, found.start))
            }
            Next::Match(found) => Some(found),
            Next::NeedMore => None,
            // `eof` fires once. Until a mode has such a rule, `otherwise` leads on to the next mode.
            Next::End => {
                let mut outcome = None;
                if !self.matcher.notes.has_met_end() {
                    let eof = tables.eof(scene.start, scene.input);
                    let otherwise = tables.otherwise(scene.start, can_pop).filter(|_| eof.is_none());
                    outcome = eof.or(otherwise);
                    self.matcher.notes.set_met_end(otherwise.is_none());
                }
                Some(Match::empty(outcome.or(is_joining.then_some(UNFINISHED))?, scene.input.len()))
            }
        }
    }

    /// Runs the rule of the match, which is also in `lex.matched`.
    #[inline(always)]
    fn run(&mut self, found: Match) -> Option<Yield<G::Token<'s>>> {
        let is_joining = self.lex.pieces().is_some();
        let outcome = if is_joining { G::outcome_with_pieces(found.outcome) } else { found.outcome };
        let matched = self.text_of(found);
        match outcome {
            UNFINISHED if G::NEEDS.pieces => {
                self.lex.end_pieces();
                self.lex.error("the input ends in the middle of a token");
                None
            }
            SKIP.. => {
                self.lex.end_pieces();
                G::plain(outcome.checked_sub(SKIP + 1)?, matched).map(Yield::Skip)
            }
            _ => match G::plain(outcome, matched) {
                Some(token) if is_joining => {
                    Some(Yield::Token(G::with_joined_text(token, self.lex.join_pieces(Cow::Borrowed(matched.text())))))
                }
                Some(token) => Some(Yield::Token(token)),
                None => match (!is_joining).then(|| G::computed(outcome, matched)).flatten() {
                    Some(result) => self.lex.action_value(result).map(Yield::Token),
                    None => G::apply(outcome, &mut self.lex),
                },
            },
        }
    }

    /// The start condition once the step's own token, or all of the queue, has been taken.
    #[inline(always)]
    fn start_after_items(&self, token: Option<&G::Token<'s>>) -> Start {
        let mut start = self.lex.start();
        if G::HAS_AFTER {
            let queue = self.lex.rare.iter().flat_map(|rare| &rare.queue);
            for token in queue.flatten().map(|found| &found.token).chain(token) {
                start.after = G::AFTER_CLASSES.class_after(G::outcome_of(token), start.after);
            }
        }
        start
    }

    /// Puts the lexer in order after the caller has taken what a step yielded.
    #[inline(always)]
    pub(crate) fn settle(&mut self) {
        let position = self.matcher.position();
        if position != self.lex.matched.end {
            self.lex.rare_mut().resume = position;
        }
        if let Some(rare) = &mut self.lex.rare {
            rare.forget_skips();
            rare.note_idleness(self.lex.matched.end);
        }
        if self.lex.pieces().is_none() {
            self.lex.pending = if self.lex.has_queue() { Pending::Queue } else { Pending::Nothing };
        }
        self.matcher.notes.set_fixed(true);
    }

    /// Whether `found` is the end of an input that has no rule for its end. If so, that is now dealt with.
    #[inline(always)]
    pub(crate) fn ends_quietly(&mut self, found: Match) -> bool {
        let is_quiet = found.start == self.lex.source.as_ref().len()
            && !G::tables(&self.lex.store).has_rule_at_end(self.lex.start());
        if is_quiet {
            self.lex.matched = Span::new(found.start, found.start);
            self.matcher.notes.set_met_end(true);
        }
        is_quiet
    }

    #[inline(always)]
    pub(crate) fn just_given(&self, outcome: Outcome, start: usize) -> Option<Match> {
        matches!(self.lex.pending, Pending::Nothing).then_some(Match { outcome, start, end: self.matcher.position() })
    }

    /// Nothing may be pending.
    #[inline(always)]
    pub(crate) fn match_at_hand(&mut self, keeps_skips: bool, is_partial: bool) -> Match {
        if let Some(found) = self.matcher.in_chunk::<G>() {
            self.matcher.take_from_chunk(found);
            return found;
        }
        self.matcher.by_credit::<G>(self.scene(keeps_skips, is_partial))
    }

    #[inline(always)]
    pub(super) fn scene(&self, keeps_skips: bool, is_partial: bool) -> Scene<'s> {
        Scene { input: self.lex.source.as_ref(), start: self.lex.start(), keeps_skips, is_joining: false, is_partial }
    }

    #[inline(always)]
    pub(crate) fn text_of(&self, found: Match) -> Matched<'s, G::Input> {
        Matched { source: self.lex.source, start: found.start, end: found.end }
    }

    /// The item for a match whose rule computes the payload from the text alone.
    #[inline(always)]
    pub(crate) fn computed_item(&mut self, found: Match, span: Span) -> Option<Item<'s, G>> {
        match G::computed(found.outcome, self.text_of(found)) {
            Some(Ok(token)) => {
                self.note_token(found.outcome);
                Some(Ok(Spanned { token, span }))
            }
            Some(Err(failure)) => {
                if G::HAS_AFTER {
                    self.matcher.drop_ahead();
                }
                Some(Err(failure.at(span)))
            }
            None => None,
        }
    }

    /// The whole of the last item taken.
    #[inline(always)]
    pub(crate) fn placed<T>(&self, item: Unplaced<T>) -> Option<Result<Spanned<T>, Diagnostic>> {
        match item? {
            Ok(token) => Some(Ok(Spanned { token, span: Span::new(self.lex.matched.start, self.lex.matched.end) })),
            Err(diagnostic) => Some(Err(diagnostic)),
        }
    }

    /// The caller takes a token with this outcome.
    #[inline(always)]
    pub(crate) fn note_token(&mut self, outcome: Outcome) {
        if G::HAS_AFTER {
            self.lex.after = G::tables(&self.lex.store).class_after(outcome, self.lex.after);
        }
    }

    /// The caller takes this item.
    #[inline(always)]
    pub(crate) fn note_taken(&mut self, item: &Item<'s, G>) {
        self.lex.matched = match item {
            Ok(found) => {
                self.note_token(G::outcome_of(&found.token));
                found.span
            }
            Err(diagnostic) => diagnostic.span(),
        };
    }
}
