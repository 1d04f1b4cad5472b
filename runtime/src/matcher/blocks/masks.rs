//! From 64 bytes to the starts and ends of their tokens, one bit a byte.

use super::tables::{BlockTables, Buckets, ByteClass};
use crate::arch::{BLOCK_LEN, Simd};

/// The tokens of a block.
#[derive(Clone, Copy)]
pub(super) struct Masks {
    /// The first bytes of all tokens and skips.
    pub cuts: u64,
    /// The first bytes of those that are to be handed out.
    pub starts: [u8; 8],
    /// The byte after each of those.
    pub ends: [u8; 8],
    /// Bytes that lie in a hard token.
    pub hard: u64,
}

/// What a block hands on to the next, for the token that lies in both.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    words: u64,
    digits: u64,
    blanks: u64,
    pairs: u64,
    names: u64,
    numbers: u64,
    /// One if the block ends inside a number, else zero.
    in_number: u64,
    /// The same for a token that is to be handed out.
    in_token: u64,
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
        match (u128::from_le_bytes(class.nibbles), class.non_ascii) {
            (0, false) => 0,
            (0, true) => self.simd.non_ascii(self.bytes),
            (_, false) => !self.simd.zeros(self.buckets(&class.nibbles, &ROWS)),
            // A byte outside ASCII is in no bucket, and so not in the complement.
            (ascii, true) => self.simd.zeros(self.buckets(&(!ascii).to_le_bytes(), &ROWS)),
        }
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

/// A bit for each byte that follows one of `bits`. `before` is the same mask for the last block.
#[inline(always)]
fn behind(bits: u64, before: u64) -> u64 {
    bits << 1 | before >> 63
}

/// A bit for each byte that ends a row of more than `max_len` of `bits`.
#[inline(always)]
fn longer_than(bits: u64, before: u64, max_len: u32) -> u64 {
    if max_len as usize >= BLOCK_LEN * 2 {
        return 0;
    }
    let (mut both, mut len) = (u128::from(bits) << 64 | u128::from(before), 1);
    let max_len = max_len.min(64);
    while len <= max_len {
        let shift = len.min(max_len + 1 - len);
        both &= both << shift;
        len += shift;
    }
    (both >> 64) as u64
}

/// Finds the tokens in the block at the front of `bytes`, which has one byte more.
#[inline(always)]
pub(super) fn classify<S: Simd>(
    simd: S,
    tables: &BlockTables,
    bytes: &[u8; BLOCK_LEN + 1],
    keeps_skips: bool,
    carry: &mut Carry,
) -> Masks {
    let (block, next) = (Nibbles::load(simd, bytes), Nibbles::load(simd, &bytes[1..]));
    let words = block.members(&tables.words.bytes);
    let digits = block.members(&tables.numbers.bytes);
    let blanks = block.members(&tables.blanks.bytes);
    let skipped = block.members(&tables.skipped);
    let pairs = block.pairs(next, tables.pairs) & !(words | digits | blanks | skipped);
    let are_digits_words = tables.words.bytes.covers(&tables.numbers.bytes);
    let joined = words & behind(words, carry.words)
        | if are_digits_words { 0 } else { digits & behind(digits, carry.digits) }
        | blanks & behind(blanks, carry.blanks)
        | behind(pairs, carry.pairs);
    let cuts = !joined;
    let starts = if keeps_skips { cuts } else { cuts & !skipped };

    // Adding one to a row of ones carries to the bit after it. That finds the ends of tokens and of numbers.
    let (ended, in_token) = joined.overflowing_add(starts << 1 | carry.in_token);
    let (carried, in_number) = digits.overflowing_add(digits & cuts | carry.in_number);
    let (numbers, after_numbers) = (digits & !carried, carried & !digits);
    let names = words & !numbers;

    let hard = block.members(&tables.hard_firsts) & cuts
        | after_numbers & joined
        | names & next.members(&tables.words.hard_before)
        | numbers & next.members(&tables.numbers.hard_before)
        | blanks & next.members(&tables.blanks.hard_before)
        | longer_than(names, carry.names, tables.words.max_len)
        | longer_than(numbers, carry.numbers, tables.numbers.max_len)
        | longer_than(blanks, carry.blanks, tables.blanks.max_len)
        // A token that fills a block is hard, so that any other has under 128 bytes.
        | u64::from(cuts == 0);

    let (in_number, in_token) = (in_number.into(), u64::from(in_token) | starts >> 63);
    *carry = Carry { words, digits, blanks, pairs, names, numbers, in_number, in_token };
    Masks { cuts, starts: starts.to_le_bytes(), ends: (ended & cuts).to_le_bytes(), hard }
}
