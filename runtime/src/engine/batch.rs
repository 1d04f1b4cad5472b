//! Matches that have been found ahead, packed so that a lexer is cheap to move and to clone.

use super::outcome::{Match, Outcome};

/// The most matches in a batch. More would save little, and be copied with every clone.
pub(super) const CAPACITY: usize = 64;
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

/// A queue of matches. It is filled only when it is empty.
#[derive(Clone)]
pub(crate) struct Batch {
    entries: [Entry; CAPACITY],
    taken: u32,
    len: u32,
}

impl Batch {
    pub const EMPTY: Self = Self { entries: [Entry { outcome: 0, gap: 0, len: 0 }; CAPACITY], taken: 0, len: 0 };

    /// How many matches have been taken.
    #[inline(always)]
    pub fn taken(&self) -> u32 {
        self.taken
    }

    /// How many are left.
    #[inline(always)]
    pub fn left(&self) -> u32 {
        self.len - self.taken
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.taken >= self.len
    }

    /// The next match, of which there must be one. The one before it ended at `at`.
    #[inline(always)]
    pub fn take(&mut self, at: usize) -> Match {
        let entry = &self.entries[self.taken as usize % CAPACITY];
        self.taken += 1;
        let start = at + usize::from(entry.gap);
        Match { outcome: entry.outcome, start, end: start + usize::from(entry.len) }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.taken, self.len) = (0, 0);
    }

    /// Starts to fill it with the matches from `at` on. `after` is the last token's after class.
    #[inline(always)]
    pub fn filler(&mut self, at: usize, after: u8) -> Filler<'_> {
        self.clear();
        Filler { entries: &mut self.entries, len: &mut self.len, last_end: at, at, after }
    }
}

/// A batch that is being filled.
pub struct Filler<'a> {
    pub(super) entries: &'a mut [Entry; CAPACITY],
    pub(super) len: &'a mut u32,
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
        let packed = (u8::try_from(found.start - self.last_end), u8::try_from(found.end - found.start));
        let (Some(entry), (Ok(gap), Ok(len))) = (self.entries.get_mut(*self.len as usize), packed) else {
            return false;
        };
        *entry = Entry { outcome: found.outcome, gap, len };
        *self.len += 1;
        (self.last_end, self.at) = (found.end, found.end);
        true
    }
}
