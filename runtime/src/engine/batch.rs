//! The fast engine: finds many matches in one tight loop, for the iterator to hand out.
//!
//! Matching depends only on the mode and the input, so it can run ahead of the actions. A batch
//! ends at any rule that may change the mode, so nothing scanned is thrown away.

use super::words::Block;
use super::{CAREFUL, Keywords, LOOKAHEAD, MAX_BACK_UP, Mask, Match, Outcome, RESUME, SKIP, Starts, Vector, run};
use crate::Span;

const CAPACITY: usize = 128;
/// How far past its base a batch goes. It leaves room for one more block in a `u16`.
const MAX_EXTENT: usize = 65_000;

/// The direct code of one mode.
pub trait Scanner {
    /// Outcomes from this one up may change the mode.
    const FIRST_STOP: Outcome;
    /// What a token's first byte settles.
    const STARTS: &'static Starts;
    /// The keywords that were taken out of the DFA.
    const KEYWORDS: Option<&'static Keywords>;
    /// The longest word that [`Self::STARTS`] settles, in bytes; zero if the mode has no words.
    const MAX_WORD: usize;

    /// Tests for bytes of which any run is skipped without effect.
    fn blanks(bytes: Vector) -> Mask;

    /// Tests for the bytes that continue a word.
    fn words(bytes: Vector) -> Mask;

    /// The outcome and the end of the match at `start`, which is before the end of `input`.
    fn scan(input: &[u8], start: usize) -> (Outcome, usize);
}

/// The byte at `at`, unless that is the end.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> Option<u8> {
    if at < input.len() { Some(input[at]) } else { None }
}

/// The result of a scan that died at `at`, whose last accepting state gave `last`.
#[inline(always)]
pub fn backed_up(last: (Outcome, usize), at: usize) -> (Outcome, usize) {
    if at - last.1 > MAX_BACK_UP { (CAREFUL, at) } else { last }
}

/// Matches found ahead of the iterator.
#[derive(Clone)]
pub struct Batch {
    /// The offset that `starts` and `ends` count from.
    pub(super) base: usize,
    pub(super) len: usize,
    /// What comes after the entries: a match that could not be one, `RESUME` or `CAREFUL`.
    pub(super) stop: Match,
    outcomes: [Outcome; CAPACITY],
    starts: [u16; CAPACITY],
    ends: [u16; CAPACITY],
}

impl Batch {
    #[inline]
    pub(super) fn new(at: usize) -> Self {
        let stop = Match { outcome: RESUME, span: Span::new(at, at) };
        Self { base: at, len: 0, stop, outcomes: [0; CAPACITY], starts: [0; CAPACITY], ends: [0; CAPACITY] }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Match {
        let index = index % CAPACITY;
        let span = Span::new(self.base + usize::from(self.starts[index]), self.base + usize::from(self.ends[index]));
        Match { outcome: self.outcomes[index], span }
    }

    /// Writes an entry, with offsets from the base.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "MAX_EXTENT bounds the offsets")]
    pub(super) fn set(&mut self, index: usize, outcome: Outcome, start: usize, end: usize) {
        let index = index % CAPACITY;
        (self.outcomes[index], self.starts[index], self.ends[index]) = (outcome, start as u16, end as u16);
    }

    /// Whether a batch of `len` entries that has got to `at` has room for `more`.
    #[inline(always)]
    pub(super) fn has_room(base: usize, len: usize, at: usize, more: usize) -> bool {
        len + more <= CAPACITY && at - base <= MAX_EXTENT
    }

    /// The end of the first `count` entries.
    pub(super) fn end_of(&self, count: usize) -> usize {
        count.checked_sub(1).map_or(self.base, |last| self.get(last).span.end)
    }

    /// Keeps the first `len` entries, and has the engine named by `outcome` go on at `at`.
    #[inline]
    pub(super) fn end(&mut self, len: usize, outcome: Outcome, at: usize) {
        self.len = len;
        self.stop = Match { outcome, span: Span::new(at, at) };
    }

    /// Hands the matches that might depend on input after `end` over to the careful engine.
    /// Returns whether there were any.
    pub(super) fn keep_clear_of(&mut self, end: usize) -> bool {
        if self.stop.span.end + LOOKAHEAD <= end {
            return false;
        }
        let len = (0..self.len).take_while(|&index| self.get(index).span.end + LOOKAHEAD <= end).count();
        self.end(len, CAREFUL, self.end_of(len));
        true
    }

    /// Replaces the entries with the matches from `base` on.
    #[inline(never)]
    pub fn fill<S: Scanner>(&mut self, input: &[u8], base: usize) {
        self.base = base;
        let (mut at, mut len) = (base, 0);
        let mut block = Block::NONE;
        loop {
            let needs_scan = if S::MAX_WORD > 0 {
                block.take_simple::<S>(self, &mut len, input, &mut at)
            } else {
                self.take_single_bytes::<S>(&mut len, input, &mut at)
            };
            if !needs_scan {
                return self.end(len, RESUME, at);
            }
            let (outcome, end) = S::scan(input, at);
            if outcome < S::FIRST_STOP && end - base <= MAX_EXTENT {
                self.set(len, outcome, at - base, end - base);
                len += 1;
            } else if outcome == CAREFUL {
                return self.end(len, CAREFUL, at);
            } else if outcome != SKIP {
                (self.len, self.stop) = (len, Match { outcome, span: Span::new(at, end) });
                return;
            }
            at = end;
        }
    }

    /// Takes blanks and one-byte tokens. Returns whether it stopped at a match to scan, with room
    /// for it.
    #[inline(always)]
    fn take_single_bytes<S: Scanner>(&mut self, len: &mut usize, input: &[u8], at: &mut usize) -> bool {
        let base = self.base;
        while Self::has_room(base, *len, *at, 1) {
            let Some(&byte) = input.get(*at) else { break };
            let byte = usize::from(byte);
            if S::STARTS.unless[byte] != 0 {
                return true;
            }
            let outcome = S::STARTS.outcomes[byte];
            if outcome == SKIP {
                *at = run(input, *at + 1, S::blanks);
            } else {
                self.set(*len, outcome, *at - base, *at - base + 1);
                (*len, *at) = (*len + 1, *at + 1);
            }
        }
        false
    }
}
