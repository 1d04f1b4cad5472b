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
//!
//! That still costs a pass over the input for each state in which scans fail: fifty, with
//! `("a"{50})+ "b"`. So one pass backwards finds the [`Prospects`] of all states at once, and a scan
//! stops as soon as it has none. That pass may give up; the results alone keep the time linear.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::num::NonZeroUsize;
use core::ops::Range;

use super::dfa::{Accept, Accepts, DEAD, Table, TableId};
use super::layers::Layers;
use crate::lazy_drop::LazyDrop;
use crate::matcher::outcome::MAX_DELIMITER;
use crate::shared::Shared;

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
/// How many results a layer may have before its close checkpoints are swept. Each takes 40 bytes.
const MOST_CLOSE: usize = 1 << 16;
/// The most bytes that the sets of states may take while [`Prospects`] are found.
const MOST_SET_BYTES: usize = 8 << 20;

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
    record: LazyDrop<Option<Box<Record>>>,
    /// Where the scans that overlap one another began.
    origin: usize,
    /// The start of the current match.
    position: usize,
    /// The offset after the furthest byte that any scan looked at. The end counts as a byte.
    reach: usize,
    steps: u64,
}

/// What is kept once scans have been costly. It holds for the input, wherever the lexer stands.
/// A clone shares all but a few entries.
#[derive(Clone, Default)]
struct Record {
    results: Layers<Key, Score>,
    prospects: Vec<(TableId, Shared<Prospects>)>,
    /// The count of steps at which scans will have paid for the last pass backwards.
    paid_at: u64,
}

impl Memo {
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { record: LazyDrop::default(), origin: at, position: at, reach: at, steps: 0 }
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
        if self.is_costly() { checkpoint_after(start, start) } else { usize::MAX }
    }

    /// Whether scans have cost several times the input that they covered.
    #[inline]
    pub fn is_costly(&self) -> bool {
        self.record.is_some() || self.steps > FREE_STEPS + FREE_PASSES * (self.reach - self.origin) as u64
    }

    /// The lexer has been moved to `at`.
    pub fn seek(&mut self, at: usize) {
        // A few cheap scans far ahead must not make all the input before them count as scanned.
        if self.record.is_none() && self.origin.saturating_sub(at) as u64 > self.steps {
            *self = Self::new(at);
        }
        self.origin = self.origin.min(at);
    }

    /// Starts a match at `at`.
    #[inline]
    pub(super) fn advance(&mut self, at: usize) {
        self.position = at;
        if at >= self.reach {
            *self = Self::new(at);
        }
    }

    #[inline(never)]
    pub(super) fn get(&self, key: Key) -> Option<Score> {
        self.record.as_ref()?.results.get(key)
    }

    #[inline(never)]
    pub(super) fn insert(&mut self, key: Key, score: Score) {
        let (position, far) = (self.position, SPACINGS[2]);
        // One match can start a scan at every position, as `recover to` does. The close checkpoints
        // that those leave behind would add up to more than the input.
        let is_wanted = |at: usize| at % far < MAX_DELIMITER || at.abs_diff(key.0).min(at - position) < far;
        let keeps = |(at, _): Key, len: usize| at >= position && (len <= MOST_CLOSE || is_wanted(at));
        self.record_mut().results.insert(key, score, keeps);
    }

    fn record_mut(&mut self) -> &mut Record {
        self.record.get_or_insert_default()
    }

    #[inline]
    pub(super) fn prospects(&self, id: TableId) -> Option<&Prospects> {
        self.record.as_ref()?.prospects.iter().find(|known| known.0 == id).map(|known| &*known.1)
    }

    /// A scan has read in vain up to `reach`. Finds its table's prospects, unless they are known
    /// that far or scans have not paid for it yet. No match ends after `limit`.
    #[inline(never)]
    pub(super) fn find_prospects(&mut self, id: TableId, table: &Table, input: &[u8], limit: usize, reach: usize) {
        let is_known = self.prospects(id).is_some_and(|known| known.start <= self.position && reach <= known.reach);
        if is_known || self.record.as_ref().is_some_and(|record| self.steps < record.paid_at) {
            return;
        }
        // Later scans may go further, as with `"a"{1000} "b"`. So that passes are few, this one looks
        // ahead as far as scans have come, or as far as their steps would have lexed with its help.
        let ahead = usize::try_from(self.steps).unwrap_or(usize::MAX) / SPACINGS[0];
        let reach = reach.max(self.reach.saturating_add(ahead.max(self.reach - self.origin)).min(limit));
        let mut cost = 0;
        if let Some(found) = Prospects::find(table, input, self.position..reach, limit, self.steps, &mut cost) {
            let prospects = &mut self.record_mut().prospects;
            prospects.retain(|known| known.0 != id);
            prospects.push((id, Shared::new(found)));
            // A scan that is stopped early depends on all that the pass has read.
            self.reach = self.reach.max(reach);
        } else {
            cost = self.steps;
        }
        self.record_mut().paid_at = self.steps + cost;
    }
}

/// For each close checkpoint in a part of the input, the states from which a table may still accept.
pub(super) struct Prospects {
    start: usize,
    /// As [`Memo::reach`]. A scan that gets so far may accept, for all that is known.
    reach: usize,
    /// Whether they hold only if no more input comes.
    pub needs_end: bool,
    /// For each checkpoint from `start` on, an index into `sets`.
    set_at: Vec<u16>,
    /// The distinct sets, with a bit for each state.
    sets: Vec<Vec<u8>>,
}

fn contains(set: &[u8], state: u32) -> bool {
    set[state as usize / 8] >> (state % 8) & 1 == 1
}

impl Prospects {
    /// Whether a scan that is in `state` at the checkpoint `at` will accept nothing more.
    #[inline]
    pub fn rule_out(&self, at: usize, state: u32) -> bool {
        let set = at.checked_sub(self.start).and_then(|offset| self.set_at.get(offset / SPACINGS[0]));
        set.is_some_and(|&set| !contains(&self.sets[usize::from(set)], state))
    }

    /// The set at an offset follows from the byte there and the set after it. Each such pair is worked
    /// out once, so most bytes cost one look-up. `None` if the pairs `cost` more steps than `budget`.
    fn find(
        table: &Table,
        input: &[u8],
        part: Range<usize>,
        limit: usize,
        budget: u64,
        cost: &mut u64,
    ) -> Option<Self> {
        const UNKNOWN: u16 = u16::MAX;
        let states = table.state_count();
        let set_of = |has: &dyn Fn(u32) -> bool| {
            let mut set = vec![0; states.div_ceil(8)];
            for state in (DEAD + 1..).take(states - 1).filter(|&state| has(state)) {
                set[state as usize / 8] |= 1 << (state % 8);
            }
            set
        };
        let may_accept = |state, at: usize| {
            // Outside ASCII, a guard asks about more than the one byte.
            let is_unsure =
                |accept: &Accept| !accept.openers.is_empty() || input.get(at).is_some_and(|it| !it.is_ascii());
            matches!(table.accepts(state), Accepts::Depends(accept) if is_unsure(accept))
                || table.rule(state, input, at).is_some()
        };

        let (start, end, needs_end) = (part.start - part.start % SPACINGS[0], part.end.min(limit), part.end > limit);
        let mut sets = vec![set_of(&|state| !needs_end || may_accept(state, end))];
        // `sorted` has the indexes of the sets, in the order of their bytes.
        let (mut sorted, mut before) = (Vec::<u16>::new(), vec![[UNKNOWN; 256]]);
        let (mut set_at, mut current) = (vec![0; (end - start).div_ceil(SPACINGS[0])], 0);
        for at in (start..end).rev() {
            let byte = input[at];
            if before[current][usize::from(byte)] == UNKNOWN {
                *cost += states as u64;
                if *cost > budget || sets.len() * (states / 8 + size_of_val(&before[0])) > MOST_SET_BYTES {
                    return None;
                }
                let set = set_of(&|state| contains(&sets[current], table.step(state, byte)) || may_accept(state, at));
                let place = sorted.binary_search_by(|&index| sets[usize::from(index)].cmp(&set));
                if let Err(place) = place {
                    sorted.insert(place, sets.len().try_into().ok()?);
                    sets.push(set);
                    before.push([UNKNOWN; 256]);
                }
                before[current][usize::from(byte)] = sorted[place.unwrap_or_else(|place| place)];
            }
            let index = before[current][usize::from(byte)];
            set_at[(at - start) / SPACINGS[0]] = index;
            current = index.into();
        }
        *cost += (end - start) as u64;
        Some(Self { start, reach: part.end, needs_end, set_at, sets })
    }
}

#[cfg(test)]
mod tests {
    use super::{Memo, Scan};

    #[test]
    fn a_seek_back_keeps_the_results_and_the_count_of_steps() {
        let (mut memo, key) = (Memo::new(100), (128, Scan::Dfa(0, 1)));
        for _ in 0..4 {
            memo.count(100, 100_000);
            memo.seek(90);
            memo.advance(90);
        }
        assert_eq!(memo.first_checkpoint(90), 96);
        memo.insert(key, None);
        memo.seek(0);
        assert!(memo.get(key).is_some());
    }

    #[test]
    fn a_seek_far_back_from_cheap_scans_leaves_the_input_unscanned() {
        let mut memo = Memo::new(100_000);
        memo.count(100_000, 100_100);
        memo.seek(0);
        assert_eq!(memo.reach(), 0);
    }
}
