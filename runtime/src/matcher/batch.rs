//! Matches that have been found ahead, packed so that a lexer is cheap to move and to clone.

use super::outcome::{BATCH_END, Match, Outcome};

/// More slots would save little, and be copied with every clone.
const SLOTS: usize = 64;
/// The most matches that are added to a batch. One slot marks their end.
pub(super) const CAPACITY: usize = SLOTS - 1;
/// The longest match in a batch, and the most bytes that may be skipped before one.
pub(super) const MAX_LEN: usize = u8::MAX as usize;

/// A match, placed by its distance from the one before.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Entry {
    pub outcome: Outcome,
    /// The bytes that are skipped before it.
    pub gap: u8,
    pub len: u8,
}

impl Entry {
    const END: Self = Self { outcome: BATCH_END, gap: 0, len: 0 };

    /// `None` if the match is too long, or too far from `last_end`.
    #[inline(always)]
    fn pack(found: Match, last_end: usize) -> Option<Self> {
        let (gap, len) = (u8::try_from(found.start - last_end).ok()?, u8::try_from(found.end - found.start).ok()?);
        Some(Self { outcome: found.outcome, gap, len })
    }
}

/// A queue of matches, in a ring. It always ends with an empty match of `BATCH_END`, so that one test
/// of the outcome tells the taker both that there is a match and that it is a plain token.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    entries: [Entry; SLOTS],
    front: usize,
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        Self { entries: [Entry::END; SLOTS], front: 0 }
    }

    /// How many matches have been taken since it was filled.
    #[inline(always)]
    pub fn taken(&self) -> usize {
        self.front
    }

    /// The next match. The one before it ended at `last_end`.
    #[inline(always)]
    pub fn front(&self, last_end: usize) -> Match {
        let entry = &self.entries[self.front % SLOTS];
        let start = last_end + entry.gap as usize;
        Match { outcome: entry.outcome, start, end: start + entry.len as usize }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.entries[self.front % SLOTS].outcome == BATCH_END
    }

    /// Whoever pops `BATCH_END` must then call `clear`.
    #[inline(always)]
    pub fn pop_front(&mut self) {
        self.front = self.front.wrapping_add(1);
    }

    /// Puts a match first, if it fits. One must have been popped, or the batch be empty.
    #[inline(always)]
    pub fn push_front(&mut self, found: Match, last_end: usize) -> bool {
        let Some(entry) = Entry::pack(found, last_end) else { return false };
        self.front = self.front.wrapping_sub(1);
        self.entries[self.front % SLOTS] = entry;
        true
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.entries[0], self.front) = (Entry::END, 0);
    }

    /// Starts to fill it with the matches from `at` on. `after` is the last token's after class.
    #[inline(always)]
    pub fn filler(&mut self, at: usize, after: u8) -> Filler<'_> {
        self.front = 0;
        Filler { entries: &mut self.entries, len: 0, last_end: at, at, after }
    }
}

/// A batch that is being filled.
pub struct Filler<'a> {
    pub(super) entries: &'a mut [Entry; SLOTS],
    pub(super) len: usize,
    /// The end of its last match.
    pub(super) last_end: usize,
    /// Where matching goes on. All between `last_end` and here is skipped.
    pub(crate) at: usize,
    /// The after class that its last match is expected to leave.
    pub(crate) after: u8,
}

impl Filler<'_> {
    /// Adds a match, if it fits.
    #[inline(always)]
    pub(crate) fn push(&mut self, found: Match) -> bool {
        let Some(entry) = Entry::pack(found, self.last_end).filter(|_| self.len < CAPACITY) else { return false };
        self.entries[self.len] = entry;
        (self.len, self.last_end, self.at) = (self.len + 1, found.end, found.end);
        true
    }

    /// Marks the end of the batch, and returns its length.
    #[inline(always)]
    pub(crate) fn finish(self) -> usize {
        self.entries[self.len % SLOTS] = Entry::END;
        self.len
    }
}
