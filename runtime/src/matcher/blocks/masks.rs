//! From 64 bytes to the starts and ends of their tokens, one bit a byte.

use super::tables::{BlockTables, Buckets, ByteClass};
use crate::arch::{BLOCK_LEN, Simd};

/// The bytes that must be there from a block's start: enough to load a key at any offset in it.
pub(super) const WINDOW: usize = BLOCK_LEN + 8;

/// The tokens of a block.
pub(super) struct Masks {
    /// The first bytes of the tokens to hand out, which all lie before `len`.
    pub starts: u64,
    /// The last bytes of all tokens and skips.
    pub lasts: u64,
    /// Where the first token starts that is hard, or that may go on past the block.
    pub len: u32,
    /// Whether it is hard.
    pub stops_at_hard: bool,
}

/// A block, ready for its bytes to be looked up.
#[derive(Clone, Copy)]
struct Nibbles<S: Simd> {
    simd: S,
    bytes: S::Block,
    high: S::Block,
}

impl<S: Simd> Nibbles<S> {
    #[inline(always)]
    fn load(simd: S, bytes: &[u8]) -> Self {
        let bytes = simd.load(bytes.first_chunk().unwrap_or(&[0; BLOCK_LEN]));
        Self { simd, bytes, high: simd.high_nibbles(bytes) }
    }

    /// The buckets that both nibbles of each byte are in.
    #[inline(always)]
    fn buckets(self, low: &[u8; 16], high: &[u8; 16]) -> S::Block {
        self.simd.and(self.simd.look_up(low, self.bytes), self.simd.look_up(high, self.high))
    }

    /// A bit for each byte that is in the class.
    #[inline(always)]
    fn members(self, class: &ByteClass) -> u64 {
        const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        let is_empty = u128::from_le_bytes(class.nibbles) == 0;
        let ascii = if is_empty { 0 } else { !self.simd.zeros(self.buckets(&class.nibbles, &ROWS)) };
        ascii | if class.non_ascii { self.simd.non_ascii(self.bytes) } else { 0 }
    }

    /// A bit for each byte that makes one of the pairs with the same byte of `next`.
    #[inline(always)]
    fn pairs(self, next: Self, pairs: &[Buckets]) -> u64 {
        let simd = self.simd;
        let mut found = simd.load(&[0; BLOCK_LEN]);
        for [first_low, first_high, second_low, second_high] in pairs {
            found =
                simd.or(found, simd.and(self.buckets(first_low, first_high), next.buckets(second_low, second_high)));
        }
        !simd.zeros(found)
    }
}

/// A bit for each byte that has more than `max_len` of `bits` in a row from it on.
#[inline(always)]
fn longer_than(mut bits: u64, max_len: u32) -> u64 {
    if max_len as usize >= BLOCK_LEN - 1 {
        return 0;
    }
    let mut len = 1;
    while len <= max_len {
        let shift = len.min(max_len + 1 - len);
        bits &= bits >> shift;
        len += shift;
    }
    bits
}

/// Finds the tokens in the block at the front of `window`, whose first byte starts one.
#[inline(always)]
pub(super) fn classify<S: Simd>(simd: S, tables: &BlockTables, window: &[u8; WINDOW], keeps_skips: bool) -> Masks {
    let (block, next) = (Nibbles::load(simd, window), Nibbles::load(simd, &window[1..]));
    let words = block.members(&tables.words.bytes);
    let digits = block.members(&tables.numbers.bytes);
    let blanks = block.members(&tables.blanks.bytes);
    let skipped = block.members(&tables.skipped);
    let pairs = block.pairs(next, tables.pairs) & !(words | digits | blanks | skipped);
    let joined = words & words << 1 | digits & digits << 1 | blanks & blanks << 1 | pairs << 1;
    let starts = !joined;

    // The carry from a number's first digit runs to the byte after its last.
    let carried = digits.wrapping_add(digits & starts);
    let (numbers, after_numbers) = (digits & !carried, carried & !digits);
    let names = words & !numbers;

    // Each bit here lies in a hard token.
    let hard = block.members(&tables.hard_skips) & starts
        | after_numbers & joined
        | names & block.members(&tables.words.hard_before) >> 1
        | numbers & block.members(&tables.numbers.hard_before) >> 1
        | blanks & block.members(&tables.blanks.hard_before) >> 1
        | longer_than(names, tables.words.max_len)
        | longer_than(numbers, tables.numbers.max_len)
        | longer_than(blanks, tables.blanks.max_len);

    // The last start that is not after the first hard bit. With no such bit, the last of all.
    let len = (starts & (hard ^ hard.wrapping_sub(1)) | 1).ilog2();
    let starts = if keeps_skips { starts } else { starts & !skipped } & ((1 << len) - 1);
    Masks { starts, lasts: !joined >> 1, len, stops_at_hard: hard != 0 || len == 0 }
}
