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

/// The matches that are handed over at once to a taker that copies them.
pub(crate) const GROUP: usize = 16;
/// The most matches in a chunk: whole groups, and few enough for a `u8` to count.
const CAPACITY: usize = 15 * GROUP;
/// The offsets that are copied at once. Most runs of easy tokens are shorter, so that loop is predictable.
const STRIDE: usize = 32;
/// The tokens that are looked up in one round of a loop. The last round may go past the wanted ones.
const UNROLLED: usize = 4;
/// How far past the window direct code may read on a guess. With no bound, a guess that is wrong
/// again and again could take quadratic time.
const HORIZON: usize = 1024;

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

/// Matches that a taker can copy with a few vector instructions. Only the first `len` are real.
pub(crate) struct Group<'a> {
    pub len: usize,
    pub outcomes: &'a [Outcome; GROUP],
    pub starts: &'a [u32; GROUP],
    pub ends: &'a [u32; GROUP],
}

/// An offset in the input takes 32 bits here, so the chunk is not used past 4 GiB.
struct Matches {
    outcomes: [Outcome; 256],
    starts: [u32; CAPACITY + STRIDE],
    ends: [u32; CAPACITY + STRIDE],
    len: usize,
}

impl Chunk {
    #[cold]
    pub(crate) fn new() -> Box<Self> {
        let matches =
            Matches { outcomes: [0; 256], starts: [0; CAPACITY + STRIDE], ends: [0; CAPACITY + STRIDE], len: 0 };
        Box::new(Self { matches, window: Window::EMPTY, back_off: BackOff::NONE })
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: u32) -> Match {
        let (Matches { outcomes, starts, ends, .. }, index) = (&self.matches, index as usize % 256);
        Match { outcome: outcomes[index], start: starts[index] as usize, end: ends[index] as usize }
    }

    #[inline(always)]
    pub(crate) fn matches(chunk: Option<&Self>, range: Range<usize>) -> impl Iterator<Item = Match> {
        let (outcomes, starts, ends) = chunk
            .and_then(|Self { matches, .. }| {
                Some((
                    matches.outcomes.get(range.clone())?,
                    matches.starts.get(range.clone())?,
                    matches.ends.get(range.clone())?,
                ))
            })
            .unwrap_or_default();
        let to_match = |((&outcome, &start), &end): ((&u16, &u32), &u32)| Match {
            outcome,
            start: start as usize,
            end: end as usize,
        };
        outcomes.iter().zip(starts).zip(ends).map(to_match)
    }

    /// So many matches from `first` on, or as many as make a group.
    #[inline(always)]
    pub(crate) fn group(&self, first: u32, count: u32) -> Option<Group<'_>> {
        let (Matches { outcomes, starts, ends, .. }, at) = (&self.matches, first as usize % 256);
        Some(Group {
            len: GROUP.min(count as usize),
            outcomes: outcomes[at..].first_chunk()?,
            starts: starts[at..].first_chunk()?,
            ends: ends[at..].first_chunk()?,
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
        let (Fill { chunk: Chunk { matches, window, back_off }, scene, at }, tables) = (self.fill, (self.tables)());
        let mut work = Work::default();
        if !window.serves(scene, at) {
            window.classify(simd, tables, scene, at);
            work.blocks = window.len / BLOCK_LEN;
        }
        matches.find::<G>(self.tables, window, scene, at - window.base, &mut work);
        back_off.count(&work);
    }
}

impl Matches {
    /// Adds the matches from `at` on, up to the end of the window at most.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the window and the horizon fit")]
    fn find<G: Scanners>(
        &mut self,
        tables: impl Copy + Fn() -> &'static BlockTables,
        window: &Window,
        scene: &Scene<'_>,
        mut at: usize,
        work: &mut Work,
    ) {
        let (base, near) = (window.base, scene.up_to(window.base + window.len + HORIZON, G::READS_TEXT));
        let bytes = &scene.input[base..];
        // The tables take no account of `input_start`.
        let (mut after, mut after_hard, mut stays_direct) = (scene.start.after, 0, u8::from(base + at == 0));
        while at < window.len {
            if stays_direct == 0 && window.is_cut(at) {
                if after_hard <= at {
                    after_hard = window.after_hard(at);
                }
                let first = window.first_from(at);
                let count = window.ended_before(after_hard).saturating_sub(first).min(CAPACITY - self.len);
                let easy = look_up(
                    tables,
                    window,
                    first,
                    &mut self.outcomes[self.len..][..count.next_multiple_of(UNROLLED)],
                    after,
                )
                .min(count);
                if easy > 0 {
                    at = window.ends.list[first + easy - 1].into();
                    after = self.add_listed::<G>(window, first, easy, after);
                }
                (work.easy_tokens, work.stops) = (work.easy_tokens + easy, work.stops + 1);
            }
            if self.len >= CAPACITY {
                return;
            }
            let found = G::next_match(Start { after, ..scene.start }, near.input, base + at, scene.keeps_skips);
            if found.start == found.end || near.is_open_at(found.end) {
                return;
            }
            (at, after) = (found.end - base, G::AFTER_CLASSES.class_after(found.outcome, after));
            (self.outcomes[self.len], self.starts[self.len]) = (found.outcome, found.start as u32);
            (self.ends[self.len], self.len) = (found.end as u32, self.len + 1);
            if G::stops_reading_ahead(found.outcome) {
                return;
            }
            // Comments come line after line, and the lists would be left again at once.
            let ends_line = found.end - found.start > 2 && matches!(bytes.get(at), Some(b'\n' | b'\r'));
            stays_direct = if ends_line { 1 + u8::from(scene.keeps_skips) } else { stays_direct.saturating_sub(1) };
        }
    }

    /// Adds `count` listed tokens from `first` on, which have their outcomes. Returns the after class that they leave.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "offsets end before `LAST_OFFSET`")]
    fn add_listed<G: Scanners>(&mut self, window: &Window, first: usize, count: usize, after: u8) -> u8 {
        let (base, len) = (window.base as u32, self.len);
        let mut done = 0;
        while done < count {
            let (from, to) = (first + done, len + done);
            for (list, offsets) in [(&window.starts.list, &mut self.starts), (&window.ends.list, &mut self.ends)] {
                let (Some(&list), Some(offsets)) =
                    (list[from..].first_chunk::<STRIDE>(), offsets[to..].first_chunk_mut::<STRIDE>())
                else {
                    break;
                };
                for index in 0..STRIDE {
                    offsets[index] = base.wrapping_add(list[index].into());
                }
            }
            done += STRIDE;
        }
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

/// Writes the outcomes of the listed tokens from `first` on, up to one that is hard, and says how many.
/// Nothing here branches on what sort a token is. It is a call so that the loop has the registers to itself.
#[inline(never)]
fn look_up(
    tables: impl Fn() -> &'static BlockTables,
    window: &Window,
    first: usize,
    outcomes: &mut [Outcome],
    mut after: u8,
) -> usize {
    let (tables, outcomes) = (tables(), outcomes.as_chunks_mut::<UNROLLED>().0);
    let [starts, ends] = [&window.starts, &window.ends]
        .map(|offsets| &offsets.list[first..].as_chunks::<UNROLLED>().0[..outcomes.len()]);
    for (round, ((outcomes, starts), ends)) in outcomes.iter_mut().zip(starts).zip(ends).enumerate() {
        for index in 0..UNROLLED {
            let (start, len) = (usize::from(starts[index]) % MOST_BYTES, ends[index].wrapping_sub(starts[index]));
            let key = u64::from_le_bytes(*window.bytes[start..].first_chunk().unwrap_or(&[0; 8]));
            let (slot, agrees) = tables.table.probe(key, len.into());
            let tag = Tag(select_unpredictable(agrees, slot.value, tables.by_first[key as usize % 256].into()));
            if tag.is_hard((!tables.after_classes.0.is_empty()).then_some(after)) {
                return round * UNROLLED + index;
            }
            (outcomes[index], after) = (tag.outcome(), tables.after_classes.class_after(tag.outcome(), after));
        }
    }
    outcomes.len() * UNROLLED
}
