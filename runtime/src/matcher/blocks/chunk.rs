//! Matches that have been found before they are asked for, and the room in which they are found.

use alloc::boxed::Box;
use core::ops::Range;

use super::back_off::BackOff;
use super::window::Window;
use crate::matcher::outcome::{Match, Outcome};
use crate::matcher::scene::AfterClasses;

/// The length of a chunk's lists. With a quarter as much, a loop over the tokens is 5% slower.
const ROOM: usize = 1024;
/// The most matches in a chunk.
pub(super) const CAPACITY: usize = ROOM - 1;

/// See the module's docs.
pub(crate) struct Chunk {
    pub(super) matches: Matches,
    pub(super) window: Window,
    pub back_off: BackOff,
}

/// Some of a chunk's matches, as lists of one length.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ahead<'a> {
    pub outcomes: &'a [Outcome],
    pub starts: &'a [u32],
    pub ends: &'a [u32],
}

impl Ahead<'_> {
    #[inline(always)]
    pub fn matches(self) -> impl Iterator<Item = Match> {
        let lists = self.outcomes.iter().zip(self.starts).zip(self.ends);
        lists.map(|((&outcome, &start), &end)| Match { outcome, start: start as usize, end: end as usize })
    }

    #[inline(always)]
    pub fn first(self, count: usize) -> Self {
        Self { outcomes: &self.outcomes[..count], starts: &self.starts[..count], ends: &self.ends[..count] }
    }
}

/// An offset in the input takes 32 bits here, so the chunk is not used past 4 GiB.
pub(super) struct Matches {
    pub outcomes: [Outcome; ROOM],
    pub starts: [u32; ROOM],
    pub ends: [u32; ROOM],
    pub len: usize,
}

impl Chunk {
    #[cold]
    pub fn new() -> Box<Self> {
        const MATCHES: Matches = Matches { outcomes: [0; ROOM], starts: [0; ROOM], ends: [0; ROOM], len: 0 };
        Box::new(const { Self { matches: MATCHES, window: Window::EMPTY, back_off: BackOff::NONE } })
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> Match {
        let (Matches { outcomes, starts, ends, .. }, index) = (&self.matches, index as usize % ROOM);
        Match { outcome: outcomes[index], start: starts[index] as usize, end: ends[index] as usize }
    }

    #[inline(always)]
    pub fn range(&self, range: Range<usize>) -> Option<Ahead<'_>> {
        let Matches { outcomes, starts, ends, .. } = &self.matches;
        Some(Ahead {
            outcomes: outcomes.get(range.clone())?,
            starts: starts.get(range.clone())?,
            ends: ends.get(range)?,
        })
    }
}

impl Matches {
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "offsets end before `LAST_OFFSET`")]
    pub fn push(&mut self, found: Match) {
        let index = self.len % ROOM;
        (self.outcomes[index], self.starts[index]) = (found.outcome, found.start as u32);
        (self.ends[index], self.len) = (found.end as u32, index + 1);
    }

    /// The after class that the matches from `first` on leave, if it was `before`.
    #[inline(always)]
    pub fn class_after(&self, first: usize, classes: AfterClasses<'_>, before: u8) -> u8 {
        let added = self.outcomes[first..self.len].iter();
        let mut left = added.map(|&outcome| classes.class_after(outcome, AfterClasses::SAME));
        if classes.0.is_empty() { before } else { left.rfind(|&class| class != AfterClasses::SAME).unwrap_or(before) }
    }
}
