//! The back end for 64-bit ARM: NEON, which the target guarantees.

#![allow(unsafe_code, reason = "intrinsics need it; `portable` is the safe twin")]

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vceqzq_u8, vcgeq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vgetq_lane_u64, vld1q_u8,
    vmvnq_u8, vorrq_u8, vpaddq_u8, vqtbl1q_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vreinterpretq_u64_u8,
    vshrn_n_u16, vshrq_n_u8, vsubq_u8,
};
use core::array;
use core::ops::{BitOr, Not};

use super::vector::{BLOCK_LEN, Kernel, Simd, VECTOR_LEN, Vector};

/// The name of the back end.
pub const NAME: &str = "aarch64";

/// Whether `dispatch` may ever run a kernel.
pub const HAS_SIMD: bool = true;

/// Calls intrinsics that take no pointer.
macro_rules! neon {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets that have NEON.
        unsafe { $call }
    };
}

/// A [`Vector`] in one register. A flag is a byte of ones.
#[derive(Clone, Copy)]
pub struct Bytes(uint8x16_t);

impl Vector for Bytes {
    #[inline(always)]
    fn load(bytes: &[u8; VECTOR_LEN]) -> Self {
        // SAFETY: the target has NEON, `bytes` is 16 readable bytes, and the load needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(neon!(vceqq_u8(self.0, vdupq_n_u8(byte))))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(neon!(vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low))))
    }

    #[inline(always)]
    fn fold(self) -> Self {
        self | Self(neon!(vdupq_n_u8(0x20)))
    }

    #[inline(always)]
    fn first_flag(self, from: usize) -> Option<usize> {
        // No instruction gathers a bit from each byte, but a narrowing shift gathers four.
        let nibbles = neon!(vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(self.0), 4)), 0));
        let flags = nibbles >> (2 * from) >> (2 * from);
        if flags == 0 { None } else { Some(flags.trailing_zeros() as usize / 4) }
    }
}

impl BitOr for Bytes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(neon!(vorrq_u8(self.0, other.0)))
    }
}

impl Not for Bytes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(neon!(vmvnq_u8(self.0)))
    }
}

/// Whether `dispatch` runs its kernel, which here it always does.
#[inline]
pub fn can_dispatch() -> bool {
    true
}

/// Runs the kernel.
#[inline]
#[allow(clippy::unnecessary_wraps, reason = "other back ends may be unable to")]
pub fn dispatch<K: Kernel>(kernel: K) -> Option<K::Output> {
    Some(kernel.run(Neon))
}

#[derive(Clone, Copy)]
struct Neon;

/// A bit for each flag. Each flag is cut down to its own bit, and neighbours are added three times.
#[inline(always)]
fn flag_bits(flags: [uint8x16_t; 4]) -> u64 {
    let weights = Bytes::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]).0;
    let bits = Neon.and(flags, [weights; 4]);
    let quarters = neon!(vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3])));
    neon!(vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(quarters, quarters)), 0))
}

impl Simd for Neon {
    type Block = [uint8x16_t; 4];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK_LEN]) -> Self::Block {
        array::from_fn(|index| Bytes::load(&bytes.as_chunks().0[index]).0)
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], block: Self::Block) -> Self::Block {
        // An index past the table gives zero, so keeping the top bit leaves out all but ASCII.
        let table = Bytes::load(table).0;
        array::from_fn(|index| neon!(vqtbl1q_u8(table, vandq_u8(block[index], vdupq_n_u8(0x8F)))))
    }

    #[inline(always)]
    fn high_nibbles(self, block: Self::Block) -> Self::Block {
        array::from_fn(|index| neon!(vshrq_n_u8(block[index], 4)))
    }

    #[inline(always)]
    fn and(self, left: Self::Block, right: Self::Block) -> Self::Block {
        array::from_fn(|index| neon!(vandq_u8(left[index], right[index])))
    }

    #[inline(always)]
    fn or(self, left: Self::Block, right: Self::Block) -> Self::Block {
        array::from_fn(|index| neon!(vorrq_u8(left[index], right[index])))
    }

    #[inline(always)]
    fn zeros(self, block: Self::Block) -> u64 {
        flag_bits(array::from_fn(|index| neon!(vceqzq_u8(block[index]))))
    }

    #[inline(always)]
    fn non_ascii(self, block: Self::Block) -> u64 {
        flag_bits(array::from_fn(|index| neon!(vcgeq_u8(block[index], vdupq_n_u8(0x80)))))
    }
}
