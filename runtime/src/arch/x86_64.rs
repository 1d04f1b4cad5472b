//! The back end for x86-64: SSE2, which every such processor has, and AVX2 where it is detected.

#![allow(unsafe_code, reason = "intrinsics need it; `portable` is the safe twin")]

use core::arch::x86_64::{
    __m128i, __m256i, _MM_HINT_T0, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadl_epi64, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_prefetch, _mm_set1_epi8, _mm_xor_si128, _mm256_add_epi32, _mm256_and_si256,
    _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_cvtepu8_epi32, _mm256_loadu_si256, _mm256_movemask_epi8,
    _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi32, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
    _mm256_storeu_si256,
};
use core::ops::{BitOr, Not};

use super::vector::{BLOCK_LEN, Kernel, SET_BITS, Simd, VECTOR_LEN, Vector};

/// The name of the back end.
pub const NAME: &str = "x86_64";

/// Whether `dispatch` may ever run a kernel.
pub const HAS_SIMD: bool = cfg!(any(feature = "std", target_feature = "avx2"));

/// Calls SSE2 intrinsics that take no pointer.
macro_rules! sse2 {
    ($call:expr) => {
        // SAFETY: this module is compiled only for targets that have SSE2.
        unsafe { $call }
    };
}

/// Calls AVX2 intrinsics that take no pointer, in a method of `Avx2`.
macro_rules! avx2 {
    ($call:expr) => {
        // SAFETY: an `Avx2` exists only on a processor that has AVX2.
        unsafe { $call }
    };
}

/// A [`Vector`] in one register. A flag is a byte of ones.
#[derive(Clone, Copy)]
pub struct Bytes(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    sse2!(_mm_set1_epi8(byte.cast_signed()))
}

impl Vector for Bytes {
    #[inline(always)]
    fn load(bytes: &[u8; VECTOR_LEN]) -> Self {
        // SAFETY: the target has SSE2, `bytes` is 16 readable bytes, and the load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(sse2!(_mm_cmpeq_epi8(self.0, splat(byte))))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // The comparison is signed, so move `low` to -128.
        let moved = sse2!(_mm_add_epi8(self.0, splat(0x80u8.wrapping_sub(low))));
        !Self(sse2!(_mm_cmpgt_epi8(moved, splat((high - low) ^ 0x80))))
    }

    #[inline(always)]
    fn fold(self) -> Self {
        self | Self(splat(0x20))
    }

    #[inline(always)]
    fn first_flag(self, from: usize) -> Option<usize> {
        let flags = sse2!(_mm_movemask_epi8(self.0)) >> from;
        if flags == 0 { None } else { Some(flags.trailing_zeros() as usize) }
    }
}

impl BitOr for Bytes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(sse2!(_mm_or_si128(self.0, other.0)))
    }
}

impl Not for Bytes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(sse2!(_mm_xor_si128(self.0, splat(0xFF))))
    }
}

/// Whether the processor has AVX2 and the bit instructions that came with it.
#[inline(never)]
pub fn can_dispatch() -> bool {
    #[cfg(feature = "std")]
    use std::is_x86_feature_detected as has;
    #[cfg(not(feature = "std"))]
    macro_rules! has {
        ($feature:tt) => {
            cfg!(target_feature = $feature)
        };
    }
    ![has!("avx2"), has!("bmi1"), has!("bmi2"), has!("lzcnt"), has!("popcnt")].contains(&false)
}

/// Runs the kernel, if the processor can.
#[inline(always)]
pub fn dispatch<K: Kernel>(kernel: K) -> Option<K::Output> {
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
    fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run(Avx2(()))
    }
    // SAFETY: the processor has the features that `run` is compiled for.
    can_dispatch().then(|| unsafe { run(kernel) })
}

/// Only `dispatch` makes one.
#[derive(Clone, Copy)]
struct Avx2(());

impl Avx2 {
    /// The top bit of each byte.
    #[inline(always)]
    #[allow(clippy::unused_self, reason = "it is the proof that the instruction exists")]
    fn top_bits(self, [low, high]: [__m256i; 2]) -> u64 {
        let (low, high) = avx2!((_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)));
        u64::from(low.cast_unsigned()) | u64::from(high.cast_unsigned()) << 32
    }
}

impl Simd for Avx2 {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK_LEN]) -> Self::Block {
        // SAFETY: the processor has AVX2, and both loads lie in `bytes` and need no alignment.
        unsafe { [_mm256_loadu_si256(bytes.as_ptr().cast()), _mm256_loadu_si256(bytes.as_ptr().add(32).cast())] }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], [low, high]: Self::Block) -> Self::Block {
        let table = avx2!(_mm256_broadcastsi128_si256(Bytes::load(table).0));
        avx2!([_mm256_shuffle_epi8(table, low), _mm256_shuffle_epi8(table, high)])
    }

    #[inline(always)]
    fn high_nibbles(self, [low, high]: Self::Block) -> Self::Block {
        // There is no shift of single bytes, so the bits from each neighbour are masked off.
        let shifted = avx2!([_mm256_srli_epi16(low, 4), _mm256_srli_epi16(high, 4)]);
        self.and(shifted, [avx2!(_mm256_set1_epi8(15)); 2])
    }

    #[inline(always)]
    fn and(self, left: Self::Block, right: Self::Block) -> Self::Block {
        avx2!([_mm256_and_si256(left[0], right[0]), _mm256_and_si256(left[1], right[1])])
    }

    #[inline(always)]
    fn or(self, left: Self::Block, right: Self::Block) -> Self::Block {
        avx2!([_mm256_or_si256(left[0], right[0]), _mm256_or_si256(left[1], right[1])])
    }

    #[inline(always)]
    fn zeros(self, [low, high]: Self::Block) -> u64 {
        let zero = avx2!(_mm256_setzero_si256());
        self.top_bits(avx2!([_mm256_cmpeq_epi8(low, zero), _mm256_cmpeq_epi8(high, zero)]))
    }

    /// The safe form is compiled to twice the instructions, and a loop over the tokens is then 5% slower.
    #[inline(always)]
    fn list(self, mask: &[u8; 8], base: u32, out: &mut [u32; BLOCK_LEN]) -> usize {
        let (mut count, mut base) = (0, avx2!(_mm256_set1_epi32(base.cast_signed())));
        for &bits in mask {
            // SAFETY: the processor has AVX2, and neither access needs alignment. A row of the table is 8 bytes.
            // Each of at most seven earlier rounds has counted at most 8, so 8 more offsets fit in `out`.
            unsafe {
                let places = _mm256_cvtepu8_epi32(_mm_loadl_epi64(SET_BITS[usize::from(bits)].as_ptr().cast()));
                _mm256_storeu_si256(out.as_mut_ptr().add(count).cast(), _mm256_add_epi32(base, places));
            }
            (count, base) = (count + bits.count_ones() as usize, avx2!(_mm256_add_epi32(base, _mm256_set1_epi32(8))));
        }
        count
    }

    /// It gains 3% on real programs, and 10% on sparse ones.
    #[inline(always)]
    fn prefetch(self, bytes: &[u8]) {
        // SAFETY: the target has SSE, and a prefetch of any address is harmless.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn non_ascii(self, block: Self::Block) -> u64 {
        self.top_bits(block)
    }
}
