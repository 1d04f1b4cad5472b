//! What the engines ask of a processor. Each back end implements these two traits.

use core::ops::{BitOr, Not};

/// The bytes in a [`Vector`].
pub const VECTOR_LEN: usize = 16;
/// The bytes in a block: one for each bit of a `u64`.
pub const BLOCK_LEN: usize = 64;

/// For each eight bits, the places of those that are set.
pub(super) static SET_BITS: [[u8; 8]; 256] = {
    let (mut table, mut bits) = ([[0; 8]; 256], 0);
    while bits < 256 {
        let (mut place, mut count) = (0, 0);
        while place < 8 {
            table[bits][count] = place;
            count += bits >> place & 1;
            place += 1;
        }
        bits += 1;
    }
    table
};

/// Sixteen bytes, with which direct code passes over a run. A test gives a vector of flags.
///
/// It uses only instructions that every processor of the target has.
pub trait Vector: Copy + BitOr<Output = Self> + Not<Output = Self> {
    /// The bytes as a vector.
    fn load(bytes: &[u8; VECTOR_LEN]) -> Self;

    /// Flags the bytes that equal `byte`.
    #[must_use]
    fn is(self, byte: u8) -> Self;

    /// Flags the bytes in `low..=high`.
    #[must_use]
    fn within(self, low: u8, high: u8) -> Self;

    /// The bytes with bit 5 set, which makes ASCII letters lower case.
    #[must_use]
    fn fold(self) -> Self;

    /// The distance from byte `from`, which is at most 16, to the first flag at or after it.
    fn first_flag(self, from: usize) -> Option<usize>;
}

/// The operations of the block scanner. A value of this type proves that the processor has them.
pub trait Simd: Copy {
    /// 64 bytes.
    type Block: Copy;

    fn load(self, bytes: &[u8; BLOCK_LEN]) -> Self::Block;

    /// `table[byte & 15]` for each ASCII byte, and zero for any other.
    fn look_up(self, table: &[u8; 16], block: Self::Block) -> Self::Block;

    /// `byte >> 4` for each byte.
    fn high_nibbles(self, block: Self::Block) -> Self::Block;

    fn and(self, left: Self::Block, right: Self::Block) -> Self::Block;

    fn or(self, left: Self::Block, right: Self::Block) -> Self::Block;

    /// A bit for each byte that is zero, the first byte lowest.
    fn zeros(self, block: Self::Block) -> u64;

    /// Writes `base` plus the place of each bit of `mask`, in order, and returns how many there are.
    /// What follows them in `out` may be overwritten.
    #[inline(always)]
    #[allow(clippy::trivially_copy_pass_by_ref, reason = "a byte is quicker to load than to shift out")]
    fn list(self, mask: &[u8; 8], mut base: u32, out: &mut [u32; BLOCK_LEN]) -> usize {
        let mut count = 0;
        for &bits in mask {
            for (offset, place) in out[count..count + 8].iter_mut().zip(SET_BITS[usize::from(bits)]) {
                *offset = base + u32::from(place);
            }
            (count, base) = (count + bits.count_ones() as usize, base + 8);
        }
        count
    }

    /// Asks for the first of some bytes to be brought into the cache. It is only a hint.
    #[inline(always)]
    fn prefetch(self, _bytes: &[u8]) {}

    /// A bit for each byte that is not ASCII.
    fn non_ascii(self, block: Self::Block) -> u64;
}

/// An algorithm that is written once, for any [`Simd`].
pub trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`, like all that it calls with `simd`, so that it is compiled
    /// for the instructions that its caller has detected.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}
