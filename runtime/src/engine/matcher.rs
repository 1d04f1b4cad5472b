//! Chooses between the engines, and hands out their matches in order.

use super::careful::Found;
use super::memo::Memo;
use super::words::Payoff;
use super::{Automaton, CAREFUL, LOOKAHEAD, MAX_BACK_UP, Match, Outcome, RESUME, SKIP, Storage, Words, words};
use crate::Span;

/// What the matcher does about the end of the input that it is given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// It is the real end, where `eof` fires.
    Ahead,
    /// More input will follow, so a match that looks at the end must wait.
    Provisional,
    /// There is no further match.
    Reached,
}

/// The matches of one input, before any rule has run.
///
/// The iterator has two short cuts past [`next`](Self::next): it takes the entry of the batch that is
/// [`ready`](Self::ready), and where there is to be no batch it scans from [`direct`](Self::direct) itself.
#[derive(Clone)]
#[repr(C)] // With `storage` last, a move of a new lexer need not copy that.
pub(crate) struct Matcher<S> {
    /// Whether the batch is in use.
    is_filled: bool,
    /// The next entry of the batch.
    head: u8,
    /// Its outcome, or `RESUME` to close the short cut. It is loaded a token early, since a parser
    /// branches on it and a mispredicted branch waits for every load that it depends on.
    upcoming: Outcome,
    /// What comes after the batch: a match to hand out, or `RESUME` or `CAREFUL` at its start.
    stop: Match,
    /// The iterator may scan from before this offset, and take a match that ends by it.
    direct_until: usize,
    payoff: Payoff,
    /// A match of the fast engines that ends by this offset does not depend on input to come.
    safe_end: usize,
    memo: Memo,
    end: End,
    /// Leave everything to the careful engine.
    always_careful: bool,
    keeps_skips: bool,
    storage: S,
}

impl<S: Storage> Matcher<S> {
    #[inline(always)]
    pub fn new(at: usize, len: usize) -> Self {
        Self {
            is_filled: false,
            head: 0,
            upcoming: RESUME,
            stop: Match { outcome: RESUME, span: Span::new(at, at) },
            direct_until: len,
            payoff: Payoff::new(len),
            safe_end: len,
            memo: Memo::new(at),
            end: End::Ahead,
            always_careful: false,
            keeps_skips: false,
            storage: S::new(),
        }
    }

    /// Stops at the first match that could change if the input went on.
    pub fn expect_more_input(&mut self) {
        self.end = End::Provisional;
        self.safe_end = self.safe_end.saturating_sub(LOOKAHEAD);
        self.direct_until = self.safe_end;
    }

    /// Also returns the matches that are skipped without effect.
    pub fn keep_skips(&mut self) {
        self.discard_lookahead();
        self.keeps_skips = true;
    }

    /// Forgets the matches found ahead, as a change of mode from outside requires.
    pub fn discard_lookahead(&mut self) {
        self.jump(self.position());
        self.hold();
    }

    /// The offset after the last match taken.
    #[inline]
    pub fn position(&self) -> usize {
        self.storage
            .batch()
            .zip(self.head.checked_sub(1))
            .map_or(self.stop.span.start, |(batch, last)| batch.get(last).span.end)
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.memo.reach().max(self.position() + LOOKAHEAD)
    }

    /// The next entry of the batch, if its outcome is below `bound`.
    #[inline(always)]
    pub fn ready(&self, bound: Outcome) -> Option<Match> {
        let batch = self.storage.batch().filter(|_| self.upcoming < bound)?;
        Some(Match { outcome: self.upcoming, ..batch.get(self.head) })
    }

    #[inline(always)]
    pub fn take_ready(&mut self) {
        self.head = self.head.wrapping_add(1);
        self.load_upcoming();
    }

    #[inline(always)]
    fn load_upcoming(&mut self) {
        if let Some(batch) = self.storage.batch() {
            self.upcoming = batch.get(self.head).outcome;
        }
    }

    /// Where the iterator may scan from, and where a match that it takes must end by.
    #[inline(always)]
    pub fn direct(&self, automaton: &Automaton) -> Option<(usize, usize)> {
        let at = self.stop.span.start;
        (at < self.direct_until && self.words_at(automaton, at).is_none()).then_some((at, self.direct_until))
    }

    /// The tables with which to fill a batch at `at`.
    #[inline(always)]
    fn words_at(&self, automaton: &Automaton, at: usize) -> Option<&'static Words> {
        automaton.words.filter(|_| S::IS_BATCHED && self.payoff.allows(at))
    }

    /// The iterator has taken a match that ends at `end`.
    #[inline(always)]
    pub fn take_direct(&mut self, end: usize) {
        self.stop.span.start = end;
    }

    /// Keeps what the fast engine found after the batch for `next`, unless input to come may change it.
    #[inline]
    pub fn set_stop(&mut self, found: Match) {
        if found.span.end <= self.safe_end {
            self.stop = found;
        } else {
            self.always_careful = true;
        }
    }

    /// The match just taken has a rule to run.
    #[inline]
    pub fn count_rule(&mut self) {
        if S::IS_BATCHED && self.is_filled {
            self.payoff.count_rule();
        }
    }

    /// Closes the short cuts until the next call of `next`.
    #[inline]
    pub fn hold(&mut self) {
        (self.upcoming, self.direct_until) = (RESUME, 0);
    }

    /// Empties the batch, and goes on at `at`.
    #[inline]
    fn jump(&mut self, at: usize) {
        (self.head, self.is_filled, self.stop) = (0, false, Match { outcome: RESUME, span: Span::new(at, at) });
    }

    /// Input that was scanned in vain belongs to the engine that remembers it.
    #[inline]
    fn needs_care(&self, at: usize) -> bool {
        self.always_careful || self.memo.reach() > at + MAX_BACK_UP
    }

    /// Whether `next` has no more to give.
    #[inline(always)]
    pub fn is_finished(&self) -> bool {
        self.end == End::Reached
    }

    #[inline(always)]
    pub fn next(&mut self, automaton: &Automaton, input: &[u8]) -> Option<Match> {
        self.take_found().or_else(|| self.find_next(automaton, input))
    }

    /// The next match, if it has been found already.
    #[inline(always)]
    fn take_found(&mut self) -> Option<Match> {
        if self.is_filled {
            self.load_upcoming();
            if let Some(found) = self.ready(RESUME) {
                self.take_ready();
                return Some(found);
            }
        }
        let Match { outcome, span: Span { start, end } } = self.stop;
        (outcome < RESUME).then(|| {
            self.go_on(end);
            Match { outcome, span: Span::new(start, end) }
        })
    }

    #[inline(never)]
    fn find_next(&mut self, automaton: &Automaton, input: &[u8]) -> Option<Match> {
        loop {
            let stop = self.stop;
            let at = stop.span.start;
            self.jump(at);
            if self.end == End::Reached || at >= input.len() {
                self.direct_until = 0;
                let is_real = core::mem::replace(&mut self.end, End::Reached) == End::Ahead;
                let outcome = automaton.at_end(input).filter(|_| is_real)?;
                return Some(Match { outcome, span: Span::new(at, at) });
            }
            if stop.outcome != CAREFUL && !self.needs_care(at) {
                self.scan_ahead(automaton, input, at);
                if let Some(found) = self.take_found() {
                    return Some(found);
                }
            } else if let Some(found) = self.next_carefully(automaton, input, at) {
                return Some(found);
            }
        }
    }

    /// Goes on at `at`, by the short cut if that is safe.
    #[inline]
    fn go_on(&mut self, at: usize) {
        self.jump(at);
        self.direct_until = if self.needs_care(at) { 0 } else { self.safe_end };
    }

    #[inline]
    fn scan_ahead(&mut self, automaton: &Automaton, input: &[u8], at: usize) {
        if self.keeps_skips {
            return self.set_stop(automaton.match_at(input, at));
        }
        let Some(words) = self.words_at(automaton, at) else { return self.set_stop(automaton.next_match(input, at)) };
        let filled = self.storage.batch_mut().and_then(|batch| {
            Some((words::fill(words, automaton.scan, batch, input, at, &mut self.payoff.credit)?, batch))
        });
        let Some((stop, batch)) = filled else {
            // This processor cannot fill one.
            return self.payoff.close();
        };
        self.payoff.settle(stop.span.end);
        (self.is_filled, self.direct_until) = (true, 0);
        if stop.span.end > self.safe_end {
            let is_safe = |found: Match| found.outcome != RESUME && found.span.end <= self.safe_end;
            let len = (0..u8::MAX).find(|&index| !is_safe(batch.get(index))).unwrap_or(0);
            batch.truncate(len);
            self.stop.span.start = len.checked_sub(1).map_or(at, |last| batch.get(last).span.end);
        }
        self.set_stop(stop);
    }

    #[inline(never)]
    fn next_carefully(&mut self, automaton: &Automaton, input: &[u8], at: usize) -> Option<Match> {
        let Found { found, resume } = automaton.find(input, at, &mut self.memo);
        if self.end == End::Provisional && self.memo.reach() > input.len() {
            // A run of blanks can be cut anywhere, so a long one need not be kept.
            self.jump(automaton.skip_blanks(input, at));
            self.end = End::Reached;
            return None;
        }
        self.go_on(resume);
        (found.outcome != SKIP || self.keeps_skips).then_some(found)
    }
}
