//! A stretch of input that has been classified, with its tokens as lists of offsets.

use core::hint::select_unpredictable;

use super::masks::{Carry, Masks, classify};
use super::tables::BlockTables;
use crate::arch::{BLOCK_LEN, Simd};
use crate::matcher::keywords::WordTable;
use crate::matcher::scene::Scene;

/// The blocks in a window. It starts small, and doubles for as long as direct code takes little of it.
const FEWEST_BLOCKS: usize = 4;
const MOST_BLOCKS: usize = 32;
pub(super) const MOST_BYTES: usize = MOST_BLOCKS * BLOCK_LEN;

/// The offsets of a mask's bits.
#[cfg_attr(test, derive(Debug, PartialEq))]
pub(super) struct Offsets {
    /// It is written and read several at a time, and so has room for some more.
    pub list: [u32; MOST_BYTES + BLOCK_LEN],
    /// How many stand before each block.
    before: [u16; MOST_BLOCKS + 1],
}

impl Offsets {
    const EMPTY: Self = Self { list: [0; MOST_BYTES + BLOCK_LEN], before: [0; MOST_BLOCKS + 1] };

    /// Adds the offsets in a block's mask to the `count` before it, and returns how many there then are.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "offsets in a window fit")]
    fn add<S: Simd>(&mut self, simd: S, (base, block): (usize, usize), mask: &[u8; 8], mut count: usize) -> usize {
        if let Some(room) = self.list[count % MOST_BYTES..].first_chunk_mut() {
            count += simd.list(mask, (base + block * BLOCK_LEN) as u32, room);
        }
        self.before[block + 1] = count as u16;
        count
    }

    /// How many stand before `at`. `mask` is that of its block.
    #[inline(always)]
    fn count_before(&self, at: usize, mask: [u8; 8]) -> usize {
        let mask = u64::from_le_bytes(mask);
        usize::from(self.before[at / BLOCK_LEN]) + (mask & !(u64::MAX << (at % BLOCK_LEN))).count_ones() as usize
    }
}

/// See the module's docs. All offsets but `base` count from `base`.
#[cfg_attr(test, derive(Debug, PartialEq))]
pub(super) struct Window {
    /// Where it starts in the input.
    pub base: usize,
    /// A whole number of blocks, after which the input has at least a key's bytes more.
    pub len: usize,
    /// How many bytes direct code has taken since it was classified.
    pub passed: usize,
    /// The mode that it was classified for, and whether skips are listed.
    made_for: (u8, bool),
    /// One more, so that the window's end has a block too.
    masks: [Masks; MOST_BLOCKS + 1],
    /// A bit for each block that has a hard byte.
    hard_blocks: u64,
    /// The token with an index starts and ends at that index of these.
    pub starts: Offsets,
    pub ends: Offsets,
}

impl Window {
    pub const EMPTY: Self = Self {
        base: 0,
        len: 0,
        passed: 0,
        hard_blocks: 0,
        made_for: (0, false),
        masks: [Masks { cuts: 0, starts: [0; 8], ends: [0; 8], hard: 0 }; MOST_BLOCKS + 1],
        starts: Offsets::EMPTY,
        ends: Offsets::EMPTY,
    };

    /// Whether it holds the tokens from `at` on, which is an offset in the input.
    #[inline(always)]
    pub fn serves(&self, scene: &Scene<'_>, at: usize) -> bool {
        self.made_for == (scene.start.mode, scene.keeps_skips) && at.wrapping_sub(self.base) < self.len
    }

    /// All of its tokens have been taken, so the next one starts a new window.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.base = usize::MAX - MOST_BYTES;
    }

    /// Moves it to `at`, where a match starts. Near the end of the input it is empty.
    #[inline(always)]
    pub fn classify<S: Simd>(&mut self, simd: S, tables: &BlockTables, scene: &Scene<'_>, at: usize) {
        let (rest, made_for) = (&scene.input[at..], (scene.start.mode, scene.keeps_skips));
        // Comments need no masks, and a short window ends sooner after one has begun.
        let wanted = match self.len / BLOCK_LEN {
            _ if self.made_for != made_for => 0,
            blocks if 2 * core::mem::take(&mut self.passed) > self.len => blocks / 2,
            blocks => blocks * 2,
        };
        let blocks =
            wanted.clamp(FEWEST_BLOCKS, MOST_BLOCKS).min(rest.len().saturating_sub(WordTable::KEY_LEN) / BLOCK_LEN);
        (self.base, self.len, self.made_for) = (at, blocks * BLOCK_LEN, made_for);

        let mut carry = Carry::default();
        for (index, masks) in self.masks[..blocks].iter_mut().enumerate() {
            let Some(bytes) = rest[index * BLOCK_LEN..].first_chunk::<{ BLOCK_LEN + WordTable::KEY_LEN }>() else {
                break;
            };
            if let Some(ahead) = rest.get(index * BLOCK_LEN + 2 * MOST_BYTES) {
                simd.prefetch(ahead);
            }
            *masks = classify(simd, tables, bytes, scene.keeps_skips, &mut carry);
        }
        let (mut starts, mut ends, mut hard_blocks) = (0, 0, 0);
        for (index, masks) in self.masks[..blocks].iter().enumerate() {
            starts = self.starts.add(simd, (at, index), &masks.starts, starts);
            ends = self.ends.add(simd, (at, index), &masks.ends, ends);
            hard_blocks |= u64::from(masks.hard != 0) << index;
        }
        self.hard_blocks = hard_blocks;
    }

    /// Whether the masks agree that a match starts at `at`.
    #[inline(always)]
    pub fn is_cut(&self, at: usize) -> bool {
        self.masks[at / BLOCK_LEN].cuts >> (at % BLOCK_LEN) & 1 == 1
    }

    /// The index of the first token that starts at or after `at`.
    #[inline(always)]
    pub fn first_from(&self, at: usize) -> usize {
        self.starts.count_before(at, self.masks[at / BLOCK_LEN].starts)
    }

    /// How many tokens have all their bytes, and the one after, before `at`.
    #[inline(always)]
    pub fn ended_before(&self, at: usize) -> usize {
        self.ends.count_before(at, self.masks[at / BLOCK_LEN].ends)
    }

    /// The offset after the first hard byte from `at` on, or else the window's end.
    #[inline(always)]
    pub fn after_hard(&self, at: usize) -> usize {
        let here = self.masks[at / BLOCK_LEN % MOST_BLOCKS].hard & u64::MAX << (at % BLOCK_LEN);
        let later = self.hard_blocks & u64::MAX << 1 << (at / BLOCK_LEN % MOST_BLOCKS);
        let block = select_unpredictable(here != 0, at / BLOCK_LEN, later.trailing_zeros() as usize).min(MOST_BLOCKS);
        let bits = select_unpredictable(here != 0, here, self.masks[block].hard);
        (block * BLOCK_LEN + bits.trailing_zeros() as usize + 1).min(self.len)
    }
}
