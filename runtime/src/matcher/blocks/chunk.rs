//! Matches that are found before they are asked for, by the block scanner and direct code in turn.
//!
//! No rule has run for them yet, so this guesses that each rule yields its token and that no action
//! changes the mode. Where that proves wrong, the matcher drops the rest. The window stays.

use alloc::boxed::Box;
use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::ops::Range;

use super::back_off::{BackOff, Work};
use super::tables::{BlockTables, Tag};
use super::window::{MOST_BYTES, Window};
use crate::arch::{BLOCK_LEN, Kernel, Simd, dispatch};
use crate::matcher::outcome::{Match, Outcome};
use crate::matcher::scanners::Scanners;
use crate::matcher::scene::{AfterClasses, Scene, Start};

/// The most matches in a chunk. A `u8` can count them.
const CAPACITY: usize = 255;
/// How far a fill may read on a guess. With no bound, a guess that is wrong
/// again and again could take quadratic time.
const HORIZON: usize = 4096;

/// The last offset from which a chunk can be filled.
pub(crate) const LAST_OFFSET: usize = u32::MAX as usize - 2 * (MOST_BYTES + HORIZON);

/// A spec's block scanners. Every `Grammar` has it.
pub trait BlockScanners: Scanners {
    /// Whether any mode has a block scanner.
    const HAS_BLOCKS: bool;

    /// Whether this mode has one.
    fn mode_has_blocks(mode: u8) -> bool;

    /// Calls [`Fill::with`] with the mode's tables.
    fn fill_by_mode(mode: u8, fill: Fill<'_>);
}

/// See the module's docs.
pub struct Chunk {
    matches: Matches,
    window: Window,
    back_off: BackOff,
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
struct Matches {
    outcomes: [Outcome; 256],
    starts: [u32; 256],
    ends: [u32; 256],
    len: usize,
}

impl Chunk {
    #[cold]
    pub(crate) fn new() -> Box<Self> {
        const MATCHES: Matches = Matches { outcomes: [0; 256], starts: [0; 256], ends: [0; 256], len: 0 };
        Box::new(const { Self { matches: MATCHES, window: Window::EMPTY, back_off: BackOff::NONE } })
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: u32) -> Match {
        let (Matches { outcomes, starts, ends, .. }, index) = (&self.matches, index as usize % 256);
        Match { outcome: outcomes[index], start: starts[index] as usize, end: ends[index] as usize }
    }

    #[inline(always)]
    pub(crate) fn range(&self, range: Range<usize>) -> Option<Ahead<'_>> {
        let Matches { outcomes, starts, ends, .. } = &self.matches;
        Some(Ahead {
            outcomes: outcomes.get(range.clone())?,
            starts: starts.get(range.clone())?,
            ends: ends.get(range)?,
        })
    }

    /// How many bytes from `at` on are better left to direct code.
    #[inline]
    pub(crate) fn pause(&mut self, at: usize) -> usize {
        self.back_off.pause(at)
    }

    /// Some of the matches will not be taken.
    #[inline]
    pub(crate) fn count_waste(&mut self, matches: u32) {
        self.back_off.count_waste(matches);
    }

    /// Finds matches from `at` on, in place of the old ones, and says how many.
    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "the capacity fits")]
    pub(crate) fn fill<G: BlockScanners>(&mut self, scene: &Scene<'_>, at: usize) -> u8 {
        self.matches.len = 0;
        G::fill_by_mode(scene.start.mode, Fill { chunk: self, scene, at });
        self.matches.len as u8
    }
}

/// A chunk that is to be filled, once the mode's tables are known.
pub struct Fill<'a> {
    chunk: &'a mut Chunk,
    scene: &'a Scene<'a>,
    at: usize,
}

impl Fill<'_> {
    /// Each mode passes a closure of its own, and so gets a copy of the code with its tables built in.
    #[inline(always)]
    pub fn with<G: Scanners>(self, tables: impl Copy + Fn() -> &'static BlockTables) {
        dispatch(Filler { fill: self, tables, grammar: PhantomData::<G> });
    }
}

struct Filler<'a, G, T> {
    fill: Fill<'a>,
    tables: T,
    grammar: PhantomData<G>,
}

impl<G: Scanners, T: Copy + Fn() -> &'static BlockTables> Kernel for Filler<'_, G, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Fill { chunk: Chunk { matches, window, back_off }, scene, at: start } = self.fill;
        let near = scene.up_to(start + HORIZON, G::READS_TEXT);
        let (mut at, mut after, mut work) = (start, scene.start.after, Work::default());
        // The tables take no account of `input_start`, so direct code takes the first match.
        let mut stays_direct = u8::from(at == 0);
        while matches.len < CAPACITY && at < start + HORIZON / 2 {
            if stays_direct == 0 {
                if !window.serves(scene, at) {
                    window.classify(simd, (self.tables)(), scene, at);
                    work.blocks += window.len / BLOCK_LEN;
                }
                let offset = at - window.base;
                if offset < window.len && window.is_cut(offset) {
                    let after_hard = window.after_hard(offset);
                    let first = window.first_from(offset);
                    let count = window.ended_before(after_hard).saturating_sub(first).min(CAPACITY - matches.len);
                    let listed = [&window.starts, &window.ends].map(|offsets| &offsets.list[first..][..count]);
                    let easy = look_up(self.tables, scene.input, listed[0], listed[1], matches, after);
                    (work.easy_tokens, work.stops) = (work.easy_tokens + easy, work.stops + 1);
                    if easy > 0 {
                        at = matches.ends[matches.len + easy - 1] as usize;
                        after = matches.add_listed::<G>(easy, after);
                        if matches.len == CAPACITY {
                            break;
                        }
                        if easy == count && after_hard == window.len {
                            window.leave();
                            continue;
                        }
                    }
                }
            }
            let found = G::next_match(Start { after, ..scene.start }, near.input, at, scene.keeps_skips);
            if found.start == found.end || near.is_open_at(found.end) {
                break;
            }
            matches.push(found);
            if G::stops_reading_ahead(found.outcome) {
                break;
            }
            window.passed += found.end - at;
            (at, after) = (found.end, G::AFTER_CLASSES.class_after(found.outcome, after));
            // Comments come line after line, and the lists would be left again at once.
            let ends_line = found.end - found.start > 2 && matches!(near.input.get(at), Some(b'\n' | b'\r'));
            stays_direct = if ends_line { 1 + u8::from(scene.keeps_skips) } else { stays_direct.saturating_sub(1) };
        }
        back_off.count(&work);
    }
}

impl Matches {
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "offsets end before `LAST_OFFSET`")]
    fn push(&mut self, found: Match) {
        let index = self.len % 256;
        (self.outcomes[index], self.starts[index]) = (found.outcome, found.start as u32);
        (self.ends[index], self.len) = (found.end as u32, index + 1);
    }

    /// Adds so many of the tokens that `look_up` has written. Returns the after class that they leave.
    #[inline(always)]
    fn add_listed<G: Scanners>(&mut self, count: usize, after: u8) -> u8 {
        self.len += count;
        let added = self.outcomes[self.len - count..self.len].iter();
        let mut classes = added.map(|&outcome| G::AFTER_CLASSES.class_after(outcome, AfterClasses::SAME));
        if G::AFTER_CLASSES.0.is_empty() {
            after
        } else {
            classes.rfind(|&it| it != AfterClasses::SAME).unwrap_or(after)
        }
    }
}

/// Writes `count` listed tokens from `first` on after the matches, or up to one that is hard, and says how many.
/// Nothing here branches on what sort a token is. It is a call so that the loop has the registers to itself.
#[inline(never)]
fn look_up(
    tables: impl Fn() -> &'static BlockTables,
    input: &[u8],
    starts: &[u32],
    ends: &[u32],
    matches: &mut Matches,
    mut after: u8,
) -> usize {
    let (tables, count, len) = (tables(), starts.len(), matches.len);
    let (ends, outcomes) = (&ends[..count], &mut matches.outcomes[len..][..count]);
    let (new_starts, new_ends) = (&mut matches.starts[len..][..count], &mut matches.ends[len..][..count]);
    let Some(last) = input.len().checked_sub(8) else { return 0 };
    for index in 0..count {
        let (start, end) = (starts[index], ends[index]);
        (new_starts[index], new_ends[index]) = (start, end);
        if start as usize > last {
            return index;
        }
        let key = u64::from_le_bytes(*input[start as usize..].first_chunk().unwrap_or(&[0; 8]));
        let (slot, agrees) = tables.table.probe(key, end.wrapping_sub(start) as usize);
        let tag = Tag(select_unpredictable(agrees, slot.value, tables.by_first[key as usize % 256].into()));
        if tag.is_hard((!tables.after_classes.0.is_empty()).then_some(after)) {
            return index;
        }
        (outcomes[index], after) = (tag.outcome(), tables.after_classes.class_after(tag.outcome(), after));
    }
    count
}
