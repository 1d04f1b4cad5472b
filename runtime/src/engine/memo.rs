//! What keeps the careful engine linear: the results of scans, by position and state.
//!
//! Longest match rescans input that an earlier match looked at and gave back. A scan that reaches
//! a position in the same state as an earlier one will end the same way, so it can stop there
//! (Reps, 1998). Results are kept only at checkpoints, and only once scans have cost several times
//! the input that they covered, so ordinary input allocates nothing.

use alloc::sync::Arc;
use core::num::NonZeroUsize;

use super::layers::Layers;

/// How good a scan's result is: an end offset, then a tie-break. The greatest wins.
pub(super) type Score = Option<(usize, Rank)>;

/// A tie-break. It is kept plus one, so that a `Score` fits two registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(NonZeroUsize);

impl Rank {
    #[inline]
    pub fn new(rank: usize) -> Self {
        Self(NonZeroUsize::MIN.saturating_add(rank))
    }

    #[inline]
    pub fn get(self) -> usize {
        self.0.get() - 1
    }
}

/// A position, the address of the automaton, and its state.
pub(super) type Key = (usize, usize, u32);

const FIRST_SPACING: usize = 16;
/// Steps that cost nothing: so many for each byte covered, and so many more.
const FREE_PASSES: u64 = 3;
const FREE_STEPS: u64 = 4096;
/// Results kept for each byte ahead, inverted. Past it the checkpoints move apart.
const BYTES_PER_RESULT: usize = 4;

/// See the module's docs.
#[derive(Clone)]
pub(super) struct Memo {
    /// Shared, so that a clone of a lexer does not copy it.
    results: Option<Arc<Layers<Key, Score>>>,
    /// The distance between checkpoints, a power of two.
    spacing: usize,
    origin: usize,
    /// The start of the current match.
    position: usize,
    /// The offset after the furthest byte that any scan looked at. The end counts as a byte.
    reach: usize,
    steps: u64,
}

impl Memo {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { results: None, spacing: FIRST_SPACING, origin: at, position: at, reach: at, steps: 0 }
    }

    #[inline]
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// Counts a scan from `start` that looked at the bytes before `reach`.
    #[inline]
    pub fn count(&mut self, start: usize, reach: usize) {
        self.steps += (reach - start) as u64;
        self.reach = self.reach.max(reach);
    }

    /// The distance between checkpoints, if a scan that starts now is to use them.
    #[inline]
    pub fn spacing(&self) -> Option<usize> {
        let free = FREE_STEPS + FREE_PASSES * (self.reach - self.origin) as u64;
        (self.results.is_some() || self.steps > free).then_some(self.spacing)
    }

    /// Starts a match at `at`, and drops the results that no scan will reach again.
    #[inline]
    pub fn advance(&mut self, at: usize) {
        let passed_checkpoint = at ^ core::mem::replace(&mut self.position, at) >= self.spacing;
        if at >= self.reach {
            *self = Self::new(at);
        } else if passed_checkpoint && let Some(results) = self.results.as_mut().and_then(Arc::get_mut) {
            while let Some(first) = results.top.first_entry().filter(|first| first.key().0 < at) {
                first.remove();
            }
        }
    }

    #[inline]
    pub fn get(&self, key: Key) -> Option<Score> {
        self.results.as_ref()?.get(key)
    }

    pub fn insert(&mut self, key: Key, score: Score) {
        let results = Layers::top_mut(self.results.get_or_insert_with(|| Layers::over(None)), (self.position, 0, 0));
        if key.0 % self.spacing < FIRST_SPACING {
            results.insert(key, score);
        }
        // A checkpoint holds at most one result a state, so the spacing stops growing.
        if results.len() > 1024 + (self.reach - self.position) / BYTES_PER_RESULT {
            self.spacing *= 2;
            results.retain(|key, _| key.0 % self.spacing < FIRST_SPACING);
        }
    }
}
