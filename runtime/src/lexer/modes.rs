//! The mode stack, as far as it fits in a word.

/// The numbers of the modes that `pop` can return to, of `bits` bits each, under a leading one.
/// A word that is full goes to the heap, so that a shallow stack allocates nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Modes(pub u32);

impl Modes {
    pub const EMPTY: Self = Self(1);

    /// How many a full word holds.
    pub const fn capacity(bits: u32) -> usize {
        ((u32::BITS - 1) / bits) as usize
    }

    #[inline]
    pub fn len(self, bits: u32) -> usize {
        (self.0.ilog2() / bits) as usize
    }

    #[inline]
    pub fn is_full(self, bits: u32) -> bool {
        self.0.leading_zeros() < bits
    }

    #[inline]
    pub fn push(&mut self, mode: u8, bits: u32) {
        debug_assert!(!self.is_full(bits) && u32::from(mode) >> bits == 0);
        self.0 = self.0 << bits | u32::from(mode);
    }

    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "a mode has at most eight bits")]
    pub fn pop(&mut self, bits: u32) -> Option<u8> {
        let mode = (*self != Self::EMPTY).then_some((self.0 & !(u32::MAX << bits)) as u8)?;
        self.0 >>= bits;
        Some(mode)
    }
}
