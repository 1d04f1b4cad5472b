//! The back end for any target, in safe code.

#![allow(dead_code, reason = "where another back end runs, only the tests use this one")]

use core::array;
use core::ops::{BitOr, Not};

use super::vector::{BLOCK_LEN, Kernel, Simd, VECTOR_LEN, Vector};

/// The name of the back end.
pub const NAME: &str = "portable";

/// Whether the block scanner is worth trying. Without shuffle instructions, direct code is faster.
pub const HAS_SIMD: bool = false;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

/// A [`Vector`] as two 64-bit words. A flag is its byte's top bit.
#[derive(Clone, Copy)]
pub struct Bytes([u64; 2]);

/// Sets the top bit of each byte that is `bound` or more. No borrow crosses a byte.
#[inline(always)]
fn at_least(word: u64, bound: u8) -> u64 {
    let low_bits = (word | TOPS) - ONES * u64::from(bound & 0x7F);
    if bound < 0x80 { word | low_bits } else { word & low_bits }
}

impl Vector for Bytes {
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "it takes the low half")]
    fn load(bytes: &[u8; VECTOR_LEN]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self([both as u64, (both >> 64) as u64])
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        let all = ONES * u64::from(byte);
        !Self([at_least(self.0[0] ^ all, 1), at_least(self.0[1] ^ all, 1)])
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let test = |word| at_least(word, low) & high.checked_add(1).map_or(TOPS, |above| !at_least(word, above));
        Self([test(self.0[0]), test(self.0[1])])
    }

    #[inline(always)]
    fn fold(self) -> Self {
        self | Self([ONES * 0x20; 2])
    }

    #[inline(always)]
    fn first_flag(self, from: usize) -> Option<usize> {
        let flags = (u128::from(self.0[0] & TOPS) | u128::from(self.0[1] & TOPS) << 64) >> (4 * from) >> (4 * from);
        (flags != 0).then(|| flags.trailing_zeros() as usize / 8)
    }
}

impl BitOr for Bytes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl Not for Bytes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

/// Whether `dispatch` runs its kernel, which here it always does.
#[inline]
pub fn can_dispatch() -> bool {
    true
}

/// Runs the kernel a byte at a time.
#[inline(always)]
#[allow(clippy::unnecessary_wraps, reason = "another back end may find that the processor cannot run it")]
pub fn dispatch<K: Kernel>(kernel: K) -> Option<K::Output> {
    Some(kernel.run(Scalar))
}

/// [`Simd`] a byte at a time: the plain statement of what each operation means.
#[derive(Clone, Copy)]
pub struct Scalar;

impl Simd for Scalar {
    type Block = [u8; BLOCK_LEN];

    fn load(self, bytes: &[u8; BLOCK_LEN]) -> Self::Block {
        *bytes
    }

    fn look_up(self, table: &[u8; 16], block: Self::Block) -> Self::Block {
        block.map(|byte| if byte.is_ascii() { table[usize::from(byte & 15)] } else { 0 })
    }

    fn high_nibbles(self, block: Self::Block) -> Self::Block {
        block.map(|byte| byte >> 4)
    }

    fn and(self, left: Self::Block, right: Self::Block) -> Self::Block {
        array::from_fn(|index| left[index] & right[index])
    }

    fn or(self, left: Self::Block, right: Self::Block) -> Self::Block {
        array::from_fn(|index| left[index] | right[index])
    }

    fn zeros(self, block: Self::Block) -> u64 {
        block.iter().rev().fold(0, |bits, &byte| bits << 1 | u64::from(byte == 0))
    }

    fn non_ascii(self, block: Self::Block) -> u64 {
        !self.zeros(block.map(|byte| byte & 0x80))
    }
}
