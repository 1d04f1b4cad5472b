//! Vectors in SSE2, which every x86-64 processor has.
//!
//! Rust asks for `unsafe` around an intrinsic even when the target guarantees it. The twin in
//! `portable` has none, and the tests compare the two.

#![allow(unsafe_code, reason = "see the module's docs")]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_xor_si128,
};
use core::ops::{BitOr, Not};

/// The name of the implementation in use.
pub const VECTORS: &str = "sse2";

/// Calls intrinsics that take no pointer.
macro_rules! sse2 {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets that have SSE2.
        unsafe { $call }
    };
}

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Vector(__m128i);

/// A yes or no for each byte of a [`Vector`].
#[derive(Clone, Copy)]
pub struct Mask(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    sse2!(_mm_set1_epi8(byte.cast_signed()))
}

impl Vector {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the target has SSE2, `bytes` is 16 readable bytes, and the load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    /// The bytes from `at` on, if there are enough. A loop over one input tests just one bound.
    #[inline(always)]
    pub(crate) fn load_at(input: &[u8], at: usize) -> Option<Self> {
        // SAFETY: the target has SSE2, `at + 16 <= input.len()`, and the load needs no alignment.
        (at < input.len().saturating_sub(15)).then(|| Self(unsafe { _mm_loadu_si128(input.as_ptr().add(at).cast()) }))
    }

    /// Which bytes equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Mask {
        Mask(sse2!(_mm_cmpeq_epi8(self.0, splat(byte))))
    }

    /// Which bytes are in `low..=high`.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Mask {
        // The comparison is signed, so move `low` to -128.
        let moved = sse2!(_mm_add_epi8(self.0, splat(0x80u8.wrapping_sub(low))));
        !Mask(sse2!(_mm_cmpgt_epi8(moved, splat((high - low) ^ 0x80))))
    }

    /// The bytes with bit 5 set, which makes ASCII letters lower case.
    #[inline(always)]
    pub fn fold(self) -> Self {
        Self(sse2!(_mm_or_si128(self.0, splat(0x20))))
    }
}

impl Mask {
    /// One bit a byte, the first byte lowest.
    #[inline(always)]
    pub(crate) fn bits(self) -> u32 {
        sse2!(_mm_movemask_epi8(self.0)).cast_unsigned()
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(sse2!(_mm_or_si128(self.0, other.0)))
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(sse2!(_mm_xor_si128(self.0, splat(0xFF))))
    }
}
