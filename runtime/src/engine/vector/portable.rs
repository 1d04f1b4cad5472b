//! Vectors as two 64-bit words, in safe code for any target.

use core::ops::{BitOr, Not};

/// The name of the implementation in use.
#[cfg_attr(test, allow(dead_code))]
pub const VECTORS: &str = "portable";

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector([u64; 2]);

/// A yes or no for each byte of a [`Vector`], in the byte's top bit.
#[derive(Clone, Copy)]
pub struct Mask([u64; 2]);

/// Sets the top bit of each byte that is `bound` or more. No borrow crosses a byte.
#[inline(always)]
fn at_least(word: u64, bound: u8) -> u64 {
    let low_bits = (word | TOPS) - ONES * u64::from(bound & 0x7F);
    if bound < 0x80 { word | low_bits } else { word & low_bits }
}

impl Vector {
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "it takes the low half")]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self([both as u64, (both >> 64) as u64])
    }

    /// The bytes from `at` on, if there are enough.
    #[inline(always)]
    pub(crate) fn load_at(input: &[u8], at: usize) -> Option<Self> {
        input.get(at..)?.first_chunk().map(Self::load)
    }

    /// Which bytes equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Mask {
        let [a, b] = self.0;
        let all = ONES * u64::from(byte);
        !Mask([at_least(a ^ all, 1), at_least(b ^ all, 1)])
    }

    /// Which bytes are in `low..=high`.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Mask {
        let [a, b] = self.0;
        let test = |word| at_least(word, low) & high.checked_add(1).map_or(TOPS, |above| !at_least(word, above));
        Mask([test(a), test(b)])
    }

    /// The bytes with bit 5 set, which makes ASCII letters lower case.
    #[inline(always)]
    pub fn fold(self) -> Self {
        Self([self.0[0] | (ONES * 0x20), self.0[1] | (ONES * 0x20)])
    }
}

impl Mask {
    /// One bit a byte, the first byte lowest.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        // The product gathers the eight top bits in its highest byte.
        let gather = |word: u64| ((word & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
        gather(self.0[0]) | gather(self.0[1]) << 8
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
