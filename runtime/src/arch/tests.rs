use core::array;

use super::portable::{self, Scalar};
use super::{BLOCK_LEN, Bytes, Kernel, NAME, Simd, VECTOR_LEN, Vector, dispatch};

/// The first flag from each byte on, for each test of a vector.
fn flags<V: Vector>(bytes: &[u8; VECTOR_LEN], low: u8, high: u8) -> [[Option<usize>; VECTOR_LEN]; 2] {
    let vector = V::load(bytes);
    let tests = [!vector.fold().is(low), vector.within(low, high) | vector.is(7)];
    tests.map(|flags| array::from_fn(|from| flags.first_flag(from)))
}

#[test]
fn each_vector_agrees_with_a_plain_loop() {
    for offset in (0..=255).step_by(16) {
        let bytes: [u8; VECTOR_LEN] = array::from_fn(|index| u8::try_from(index * 7 % 16).unwrap() + offset);
        let plain = |test: &dyn Fn(u8) -> bool| array::from_fn(|from| bytes[from..].iter().position(|&b| test(b)));
        for low in 0..=255u8 {
            for high in [0, 1, 5, 127, 128, 255].map(|width| low.saturating_add(width)) {
                let want = [plain(&|b| b | 0x20 != low), plain(&|b| (low..=high).contains(&b) || b == 7)];
                assert_eq!(flags::<Bytes>(&bytes, low, high), want);
                assert_eq!(flags::<portable::Bytes>(&bytes, low, high), want);
            }
        }
    }
}

/// Every operation on two blocks and a table, with each bit of each resulting block read back.
#[derive(Clone, Copy)]
struct Everything([u8; BLOCK_LEN], [u8; BLOCK_LEN], [u8; 16]);

impl Kernel for Everything {
    type Output = [[u64; 9]; 4];

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let (left, right) = (simd.load(&self.0), simd.load(&self.1));
        let results =
            [simd.look_up(&self.2, left), simd.high_nibbles(left), simd.and(left, right), simd.or(left, right)];
        results.map(|block| {
            array::from_fn(|bit| match bit {
                8 => simd.non_ascii(block),
                _ => simd.zeros(simd.and(block, simd.load(&[1 << bit; BLOCK_LEN]))),
            })
        })
    }
}

#[test]
fn the_block_operations_agree_with_their_portable_twin() {
    let mut state = 1u32;
    let mut random = |_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    };
    for _ in 0..200 {
        let kernel = Everything(array::from_fn(&mut random), array::from_fn(&mut random), array::from_fn(&mut random));
        match dispatch(kernel) {
            Some(native) => assert_eq!(native, kernel.run(Scalar)),
            None => assert_ne!(NAME, "aarch64", "only NEON is sure to be there"),
        }
    }
}
