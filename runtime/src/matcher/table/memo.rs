//! What keeps the table engine linear: the results of scans, by position and state.
//!
//! With the rules `"a"` and `"a"+ "b"`, each match in `aaaa…` scans to the end of the run, and then
//! backs up to one `a`. But a scan that reaches a position in the same state as an earlier one will
//! end the same way, so it can stop there (Reps, 1998).
//!
//! Results are kept only once scans have cost several times the input that they covered, so
//! ordinary input allocates nothing. And they are kept only at checkpoints, which lie close together
//! near a scan's start and far apart beyond. When the lexer has used up the close ones, one scan runs
//! on to the next far one, and leaves close ones behind for the scans after it.

use alloc::sync::Arc;
use core::num::NonZeroUsize;

use super::layers::Layers;
use crate::matcher::outcome::MAX_DELIMITER;

/// How good a scan's result is: an end offset, then a tie-break. The greatest wins.
pub(super) type Score = Option<(usize, TieBreak)>;

/// A number that is stored plus one, so that a `Score` fits two registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct TieBreak(NonZeroUsize);

impl TieBreak {
    pub const NONE: Self = Self(NonZeroUsize::MIN);

    #[inline]
    pub fn new(value: usize) -> Self {
        Self(NonZeroUsize::MIN.saturating_add(value))
    }

    #[inline]
    pub fn get(self) -> usize {
        self.0.get() - 1
    }
}

/// A position, and the scan that passed it.
pub(super) type Key = (usize, Scan);

/// What was going on at a checkpoint.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scan {
    /// This table was in this state.
    Dfa(u32, u32),
    /// The first match of this table was being looked for.
    FirstMatch(u32),
    /// This `nested` closer was being looked for. The result is where the depth first falls by one.
    NestedClose(u32),
    /// The same, but the result's offset is how far the depth falls in all the rest of the input.
    NestedFall(u32),
}

/// The distances between checkpoints. Each holds until a scan has gone as far as the next.
const SPACINGS: [usize; 3] = [16, 1 << 10, 1 << 16];
/// Steps that cost nothing: so many for each byte covered, and so many more.
const FREE_PASSES: u64 = 3;
const FREE_STEPS: u64 = 4096;
/// How many results there may be before the close checkpoints are swept. Each takes about 80 bytes.
const FIRST_SWEEP: usize = 1 << 16;

/// The first checkpoint after `at`, for a scan that began at `start`. A search that steps over
/// several bytes at a time takes the first position that it reaches from there on.
#[inline]
pub(super) fn checkpoint_after(start: usize, at: usize) -> usize {
    let level = usize::from(at - start >= SPACINGS[1]) + usize::from(at - start >= SPACINGS[2]);
    (at | (SPACINGS[level] - 1)) + 1
}

/// See the module's docs.
#[derive(Clone)]
pub(crate) struct Memo {
    /// Shared, so that a clone of a lexer does not copy it.
    results: Option<Arc<Layers<Key, Score>>>,
    /// The number of results that were left by the last sweep.
    swept: usize,
    /// Where the scans that overlap one another began.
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
        Self { results: None, swept: 0, origin: at, position: at, reach: at, steps: 0 }
    }

    #[inline]
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// Counts a scan from `start` that looked at the bytes before `reach`.
    #[inline]
    pub(super) fn count(&mut self, start: usize, reach: usize) {
        self.steps += (reach - start) as u64;
        self.reach = self.reach.max(reach);
    }

    /// The first checkpoint of a scan that begins at `start`; never, while scans have been cheap.
    #[inline]
    pub(super) fn first_checkpoint(&self, start: usize) -> usize {
        let free = FREE_STEPS + FREE_PASSES * (self.reach - self.origin) as u64;
        if self.results.is_some() || self.steps > free { checkpoint_after(start, start) } else { usize::MAX }
    }

    /// The lexer has been moved to `at`. What lies behind the current match has been dropped already.
    pub fn seek(&mut self, at: usize) {
        if at < self.position {
            *self = Self::new(at);
        }
    }

    /// Starts a match at `at`, and drops the results that no scan will reach again.
    #[inline]
    pub(super) fn advance(&mut self, at: usize) {
        let passed_checkpoint = at ^ core::mem::replace(&mut self.position, at) >= SPACINGS[0];
        if at >= self.reach {
            *self = Self::new(at);
        } else if passed_checkpoint && let Some(results) = self.results.as_mut().and_then(Arc::get_mut) {
            while let Some(first) = results.top.first_entry().filter(|first| first.key().0 < at) {
                first.remove();
            }
        }
    }

    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<Score> {
        self.results.as_ref()?.get(key)
    }

    pub(super) fn insert(&mut self, key: Key, score: Score) {
        let first = (self.position, Scan::Dfa(0, 0));
        let results = Layers::top_mut(self.results.get_or_insert_with(|| Layers::over(None)), first);
        results.insert(key, score);
        // One match can start a scan at every position, as `recover to` does. The close checkpoints
        // that those leave behind would add up to more than the input.
        if results.len() > FIRST_SWEEP + 2 * self.swept {
            let far = SPACINGS[2];
            results
                .retain(|&(at, _), _| at % far < MAX_DELIMITER || at.abs_diff(key.0).min(at.abs_diff(first.0)) < far);
            self.swept = results.len();
        }
    }
}
