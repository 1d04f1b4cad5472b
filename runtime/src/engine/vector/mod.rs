//! Testing 16 bytes at once, so that the length of a run costs no branch.

#[cfg(any(test, not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

#[cfg(not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2")))]
pub use portable::{Mask, VECTORS, Vector};
#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::{Mask, VECTORS, Vector};

/// The bytes in a [`Vector`].
pub(super) const WIDTH: usize = 16;

/// The first `N` bytes of `bytes`, padded with zeros.
#[inline]
pub(super) fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut padded = [0; N];
    let len = bytes.len().min(N);
    padded[..len].copy_from_slice(&bytes[..len]);
    padded
}

/// The end of the run of bytes from `at` on that pass `test`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(input: &[u8], at: usize, test: impl Fn(Vector) -> Mask) -> usize {
    if let Some(bytes) = Vector::load_at(input, at) {
        let stops = (!test(bytes)).bits();
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        return long_run(input, at + WIDTH, test);
    }
    long_run(input, at, test)
}

/// [`run`], past its first vector or near the end. Out of line, so that each run adds little code.
#[inline(never)]
fn long_run(input: &[u8], mut at: usize, test: impl Fn(Vector) -> Mask) -> usize {
    let mut rest = input.get(at..).unwrap_or_default();
    while let Some((bytes, after)) = rest.split_first_chunk() {
        let stops = (!test(Vector::load(bytes))).bits();
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        (at, rest) = (at + WIDTH, after);
    }
    let (vector, before) = match input.last_chunk() {
        Some(bytes) => (Vector::load(bytes), WIDTH - rest.len()),
        None => (Vector::load(&padded(rest)), 0),
    };
    at + rest.len().min((test(vector).bits() >> before).trailing_ones() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_twin_agrees_with_the_vectors_and_with_a_plain_loop() {
        for offset in (0..=255).step_by(8) {
            let bytes: [u8; WIDTH] = core::array::from_fn(|i| u8::try_from(i).unwrap().wrapping_add(offset));
            let (fast, safe) = (Vector::load(&bytes), portable::Vector::load(&bytes));
            let plain =
                |test: &dyn Fn(u8) -> bool| bytes.iter().rev().fold(0, |bits, &b| bits << 1 | u32::from(test(b)));
            for low in 0..=255 {
                let want = plain(&|byte| byte | 0x20 != low);
                assert_eq!(((!fast.fold().is(low)).bits(), (!safe.fold().is(low)).bits()), (want, want));
                for high in low..=255 {
                    let want = plain(&|byte| (low..=high).contains(&byte) || byte == 7);
                    let fast = (fast.within(low, high) | fast.is(7)).bits();
                    assert_eq!((fast, (safe.within(low, high) | safe.is(7)).bits()), (want, want));
                }
            }
        }
    }

    #[test]
    fn both_twins_load_only_where_a_whole_vector_is_left() {
        let input: std::vec::Vec<u8> = (0..40).collect();
        for len in 0..=input.len() {
            for at in (0..50).chain([usize::MAX]) {
                let want =
                    (at < len && len - at >= WIDTH).then(|| if (5..=20).contains(&at) { 1 << (20 - at) } else { 0 });
                assert_eq!(Vector::load_at(&input[..len], at).map(|bytes| bytes.is(20).bits()), want);
                assert_eq!(portable::Vector::load_at(&input[..len], at).map(|bytes| bytes.is(20).bits()), want);
            }
        }
    }

    #[test]
    fn a_run_ends_at_any_offset_and_at_the_end_of_input() {
        for len in 0..50 {
            for stop in 0..=len {
                let input: std::vec::Vec<u8> = (0..len).map(|at| u8::from(at == stop)).collect();
                for at in 0..=stop {
                    assert_eq!(run(&input, at, |bytes| bytes.is(0)), stop);
                }
            }
        }
    }
}
