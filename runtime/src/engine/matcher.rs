//! Chooses between the two engines, and hands out their matches in order.

use super::careful::Found;
use super::memo::Memo;
use super::{Batch, CAREFUL, LOOKAHEAD, MAX_BACK_UP, Match, RESUME, SKIP};
use crate::{Grammar, Span};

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
#[derive(Clone)]
pub(crate) struct Matcher {
    batch: Batch,
    /// The next entry of the batch.
    head: usize,
    /// The entries before this one may be taken by `take_ready`.
    ready: usize,
    memo: Memo,
    end: End,
    /// Leave everything to the careful engine.
    always_careful: bool,
    keeps_skips: bool,
}

impl Matcher {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self {
            batch: Batch::new(at),
            head: 0,
            ready: 0,
            memo: Memo::new(at),
            end: End::Ahead,
            always_careful: false,
            keeps_skips: false,
        }
    }

    /// Stops at the first match that could change if the input went on.
    pub fn expect_more_input(&mut self) {
        self.end = End::Provisional;
    }

    /// Also returns the matches that are skipped without effect.
    pub fn keep_skips(&mut self) {
        self.discard_lookahead();
        (self.always_careful, self.keeps_skips) = (true, true);
    }

    /// Forgets the matches found ahead, as a change of mode from outside requires.
    pub fn discard_lookahead(&mut self) {
        self.jump(self.position());
    }

    /// The offset after the last match taken.
    pub fn position(&self) -> usize {
        self.batch.end_of(self.head)
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.memo.reach().max(self.position() + LOOKAHEAD)
    }

    /// The next match, if the batch holds it and nothing is to come first.
    #[inline(always)]
    pub fn ready(&self) -> Option<Match> {
        (self.head < self.ready).then(|| self.batch.get(self.head))
    }

    #[inline(always)]
    pub fn take_ready(&mut self) {
        self.head += 1;
    }

    /// Makes `ready` say no until the next call of `next`.
    #[inline]
    pub fn hold(&mut self) {
        self.ready = 0;
    }

    /// Empties the batch, and goes on at `at`.
    #[inline]
    fn jump(&mut self, at: usize) {
        self.batch.base = at;
        self.batch.end(0, RESUME, at);
        (self.head, self.ready) = (0, 0);
    }

    #[inline]
    pub fn next<G: Grammar>(&mut self, mode: G::Mode, input: &[u8]) -> Option<Match> {
        loop {
            if self.head < self.batch.len {
                self.ready = self.batch.len;
                self.head += 1;
                return Some(self.batch.get(self.head - 1));
            }
            if self.end == End::Reached {
                return None;
            }
            let stop = self.batch.stop;
            let at = stop.span.end;
            self.jump(at);
            if stop.outcome < RESUME {
                return Some(stop);
            }
            if at >= input.len() {
                let is_real = core::mem::replace(&mut self.end, End::Reached) == End::Ahead;
                let outcome = G::automaton(mode).at_end(input).filter(|_| is_real)?;
                return Some(Match { outcome, span: Span::new(at, at) });
            }
            // Input that was scanned in vain belongs to the engine that remembers it.
            if stop.outcome == CAREFUL || self.always_careful || self.memo.reach() > at + MAX_BACK_UP {
                if let Some(found) = self.next_carefully::<G>(mode, input, at) {
                    return Some(found);
                }
            } else {
                G::fill(mode, &mut self.batch, input, at);
                if self.end == End::Provisional {
                    self.always_careful = self.batch.keep_clear_of(input.len());
                }
            }
        }
    }

    #[inline(never)]
    fn next_carefully<G: Grammar>(&mut self, mode: G::Mode, input: &[u8], at: usize) -> Option<Match> {
        let automaton = G::automaton(mode);
        let Found { found, resume } = automaton.find(input, at, &mut self.memo);
        if self.end == End::Provisional && self.memo.reach() > input.len() {
            // A run of blanks can be cut anywhere, so a long one need not be kept.
            self.jump(at + input[at..].iter().take_while(|&&byte| automaton.starts.is_blank(byte)).count());
            self.end = End::Reached;
            return None;
        }
        self.jump(resume);
        (found.outcome != SKIP || self.keeps_skips).then_some(found)
    }
}
