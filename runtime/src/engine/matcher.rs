//! Chooses between the engines, and hands out their matches in order.

use super::careful::Found;
use super::memo::Memo;
use super::{Automaton, Batch, CAREFUL, LOOKAHEAD, MAX_BACK_UP, Match, RESUME, SKIP, Storage, words};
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
/// The iterator has a short cut past [`next`](Self::next): with a batch it takes the entry that is
/// [`ready`](Self::ready), and without one it scans from [`direct`](Self::direct) itself.
#[derive(Clone)]
pub(crate) struct Matcher<S> {
    /// The next entry of the batch; `Batch::NEVER` while it is `held`.
    head: u8,
    held: u8,
    /// What comes after the batch: a match to hand out, or `RESUME` or `CAREFUL` at its start.
    stop: Match,
    /// The iterator may scan from before this offset, and take a match that ends by it.
    direct_until: usize,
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
            head: 0,
            held: 0,
            stop: Match { outcome: RESUME, span: Span::new(at, at) },
            direct_until: len,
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
        (self.always_careful, self.keeps_skips) = (true, true);
    }

    /// Forgets the matches found ahead, as a change of mode from outside requires.
    pub fn discard_lookahead(&mut self) {
        self.jump(self.position());
        self.hold();
    }

    /// The index of the next entry.
    #[inline]
    fn taken(&self) -> u8 {
        if self.head == Batch::NEVER { self.held } else { self.head }
    }

    /// The offset after the last match taken.
    #[inline]
    pub fn position(&self) -> usize {
        self.storage
            .batch()
            .zip(self.taken().checked_sub(1))
            .map_or(self.stop.span.start, |(batch, last)| batch.get(last).span.end)
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.memo.reach().max(self.position() + LOOKAHEAD)
    }

    /// The next entry of the batch. Its outcome is `RESUME` if something else is to come first.
    #[inline(always)]
    pub fn ready(&self) -> Option<Match> {
        self.storage.batch().map(|batch| batch.get(self.head))
    }

    #[inline(always)]
    pub fn take_ready(&mut self) {
        self.head = self.head.wrapping_add(1);
    }

    /// Where the iterator may scan from, and where a match that it takes must end by.
    #[inline(always)]
    pub fn direct(&self) -> Option<(usize, usize)> {
        (!S::IS_BATCHED && self.stop.span.start < self.direct_until)
            .then_some((self.stop.span.start, self.direct_until))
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

    /// Closes the short cut until the next call of `next`.
    #[inline]
    pub fn hold(&mut self) {
        (self.held, self.head, self.direct_until) = (self.taken(), Batch::NEVER, 0);
    }

    /// Empties the batch, and goes on at `at`.
    #[inline]
    fn jump(&mut self, at: usize) {
        if let Some(batch) = self.storage.batch_mut() {
            batch.truncate(0);
        }
        (self.head, self.stop) = (0, Match { outcome: RESUME, span: Span::new(at, at) });
    }

    /// Input that was scanned in vain belongs to the engine that remembers it.
    #[inline]
    fn needs_care(&self, at: usize) -> bool {
        self.always_careful || self.memo.reach() > at + MAX_BACK_UP
    }

    #[inline]
    pub fn next(&mut self, automaton: &Automaton, input: &[u8]) -> Option<Match> {
        self.head = self.taken();
        loop {
            if let Some(found) = self.ready().filter(|found| found.outcome != RESUME) {
                self.take_ready();
                return Some(found);
            }
            let stop = self.stop;
            let at = stop.span.start;
            if stop.outcome < RESUME {
                self.go_on(stop.span.end);
                return Some(stop);
            }
            self.jump(at);
            if self.end == End::Reached || at >= input.len() {
                self.direct_until = 0;
                let is_real = core::mem::replace(&mut self.end, End::Reached) == End::Ahead;
                let outcome = automaton.at_end(input).filter(|_| is_real)?;
                return Some(Match { outcome, span: Span::new(at, at) });
            }
            if stop.outcome != CAREFUL && !self.needs_care(at) {
                self.scan_ahead(automaton, input, at);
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
        let Some((words, batch)) = automaton.words.zip(self.storage.batch_mut()) else {
            return self.set_stop(automaton.next_match(input, at));
        };
        let stop =
            words::fill(words, automaton.scan, batch, input, at).unwrap_or_else(|| automaton.next_match(input, at));
        if stop.span.end > self.safe_end {
            let is_safe = |found: Match| found.outcome != RESUME && found.span.end <= self.safe_end;
            let len = (0..Batch::NEVER).find(|&index| !is_safe(batch.get(index))).unwrap_or(0);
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
