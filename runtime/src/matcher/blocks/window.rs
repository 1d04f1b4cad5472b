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
const MOST_BYTES: usize = MOST_BLOCKS * BLOCK_LEN;

/// The offsets in the input of a mask's bits.
struct Offsets {
    /// It is written several at a time, and so has room for some more.
    list: [u32; MOST_BYTES + BLOCK_LEN],
    /// How many stand before each block.
    before: [u16; MOST_BLOCKS + 1],
}

impl Offsets {
    const EMPTY: Self = Self { list: [0; MOST_BYTES + BLOCK_LEN], before: [0; MOST_BLOCKS + 1] };

    /// Adds the offsets in a block's mask to the `count` before it, and returns how many there then are.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "offsets end before `LAST_OFFSET`")]
    #[allow(clippy::trivially_copy_pass_by_ref, reason = "a byte is quicker to load than to shift out")]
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

/// Tokens that are easy unless their tag says otherwise.
pub(super) struct Listed<'a> {
    pub starts: &'a [u32],
    pub ends: &'a [u32],
    /// Whether it is the window's end that comes after them, and no hard token.
    pub ends_window: bool,
}

/// See the module's docs.
pub(super) struct Window {
    /// Where it starts in the input.
    base: usize,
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
    starts: Offsets,
    ends: Offsets,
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
            let Some(bytes) = rest[index * BLOCK_LEN..].first_chunk() else { break };
            if let Some(ahead) = rest.get(index * BLOCK_LEN + 2 * MOST_BYTES..) {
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

    /// The tokens from `at` on, up to the first hard byte. `None` if the masks have no match start at `at`.
    #[inline(always)]
    pub fn easy_from(&self, at: usize) -> Option<Listed<'_>> {
        let at = at - self.base;
        let masks =
            self.masks.get(at / BLOCK_LEN).filter(|masks| at < self.len && masks.cuts >> (at % BLOCK_LEN) & 1 == 1)?;
        let stop = self.after_hard(at);
        let first = self.starts.count_before(at, masks.starts);
        let last = self.ends.count_before(stop, self.masks[stop / BLOCK_LEN].ends).max(first);
        Some(Listed {
            starts: &self.starts.list[first..last],
            ends: &self.ends.list[first..last],
            ends_window: stop == self.len,
        })
    }

    /// The offset after the first hard byte from `at` on, or else the window's end. Both count from `base`.
    #[inline(always)]
    fn after_hard(&self, at: usize) -> usize {
        let here = self.masks[at / BLOCK_LEN % MOST_BLOCKS].hard & u64::MAX << (at % BLOCK_LEN);
        let later = self.hard_blocks & u64::MAX << 1 << (at / BLOCK_LEN % MOST_BLOCKS);
        let block = select_unpredictable(here != 0, at / BLOCK_LEN, later.trailing_zeros() as usize).min(MOST_BLOCKS);
        let bits = select_unpredictable(here != 0, here, self.masks[block].hard);
        (block * BLOCK_LEN + bits.trailing_zeros() as usize + 1).min(self.len)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::super::tables::{ByteClass, Run};
    use super::*;
    use crate::arch::{Kernel, Scalar, can_dispatch, dispatch};
    use crate::matcher::scene::{AfterClasses, Start};

    const NONE: ByteClass = ByteClass::new(b"", false);
    const TABLES: BlockTables = BlockTables {
        words: Run { bytes: ByteClass::new(b"ab", false), hard_before: NONE, max_len: 128 },
        numbers: Run { bytes: ByteClass::new(b"1", false), hard_before: NONE, max_len: 128 },
        blanks: Run { bytes: ByteClass::new(b" ", false), hard_before: NONE, max_len: 128 },
        skipped: ByteClass::new(b" ", false),
        hard_firsts: NONE,
        pairs: &[],
        table: WordTable {
            seed: 1,
            displacements: &[0],
            places: &[0; 2],
            high_places: &[],
            keys: &[WordTable::key(b"a", 0)],
            values: &[0],
            ignored: &[],
        },
        by_first: &[0; 256],
        after_classes: AfterClasses(&[]),
    };

    /// The tokens of a first window.
    #[derive(Clone, Copy)]
    struct Tokens<'a>(&'a [u8]);

    impl Kernel for Tokens<'_> {
        type Output = Vec<(u32, u32)>;

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> Self::Output {
            let scene = Scene {
                input: self.0,
                start: Start::default(),
                keeps_skips: false,
                is_joining: false,
                is_partial: false,
            };
            let mut window = Window::EMPTY;
            window.classify(simd, &TABLES, &scene, 0);
            let listed = window.easy_from(0).unwrap();
            listed.starts.iter().copied().zip(listed.ends.iter().copied()).collect()
        }
    }

    #[test]
    fn each_back_end_lists_the_tokens_that_a_plain_loop_finds() {
        let mut state = 1u32;
        for _ in 0..200 {
            let mut random = |_| {
                state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                b"aab 1+ +"[state as usize >> 29]
            };
            let input: Vec<u8> = (0..300).map(&mut random).collect();
            let (mut expected, mut at) = (Vec::new(), 0);
            for run in input.chunk_by(|&one, &other| one == other && one != b'+' || one >= b'a' && other >= b'a') {
                let end = at + u32::try_from(run.len()).unwrap();
                expected.extend((run[0] != b' ' && (end as usize) < FEWEST_BLOCKS * BLOCK_LEN).then_some((at, end)));
                at = end;
            }
            assert_eq!(Tokens(&input).run(Scalar), expected);
            // The tests of `arch` make sure that CI runs on a processor that can.
            assert_eq!(dispatch(Tokens(&input)), can_dispatch().then_some(expected));
        }
    }
}
