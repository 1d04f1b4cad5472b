use core::array;

use super::portable::{self, Scalar};
use super::{BLOCK_LEN, Bytes, Kernel, NAME, Simd, VECTOR_LEN, Vector, can_dispatch, dispatch};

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

impl Everything {
    /// The same, with no back end.
    fn by_a_plain_loop(self) -> [[u64; 9]; 4] {
        let Self(left, right, table) = self;
        let results: [[u8; BLOCK_LEN]; 4] = [
            left.map(|byte| if byte < 128 { table[usize::from(byte % 16)] } else { 0 }),
            left.map(|byte| byte / 16),
            array::from_fn(|at| left[at] & right[at]),
            array::from_fn(|at| left[at] | right[at]),
        ];
        let is_set = |byte: u8, bit| if bit == 8 { byte >= 128 } else { byte >> bit & 1 == 0 };
        results
            .map(|block| array::from_fn(|bit| (0..BLOCK_LEN).map(|at| u64::from(is_set(block[at], bit)) << at).sum()))
    }
}

/// A processor without AVX2 can test only the twin. CI sets `LEXGEN_VECTORS`, and so fails on such a one.
#[test]
fn the_block_operations_and_their_portable_twin_agree_with_a_plain_loop() {
    let may_be_left_out = NAME == "x86_64" && std::env::var_os("LEXGEN_VECTORS").is_none();
    assert!(can_dispatch() || may_be_left_out, "the back end for {NAME} cannot be tested on this processor");
    let mut state = 1u32;
    let mut random = |_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state.to_be_bytes()[0]
    };
    for _ in 0..200 {
        let kernel = Everything(array::from_fn(&mut random), array::from_fn(&mut random), array::from_fn(&mut random));
        let expected = kernel.by_a_plain_loop();
        assert_eq!(kernel.run(Scalar), expected);
        assert_eq!(dispatch(kernel), can_dispatch().then_some(expected));
    }
}
