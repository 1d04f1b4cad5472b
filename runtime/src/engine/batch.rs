//! Matches found ahead of the iterator.
//!
//! Matching depends only on the mode and the input, so it can run ahead of the actions. A batch
//! ends at any rule that may change the mode, so nothing scanned is thrown away.

use super::{Match, Outcome, RESUME};
use crate::Span;

/// Matches, with offsets from a base. An entry with the outcome `RESUME` follows the last.
#[derive(Clone)]
#[repr(C)]
pub struct Batch {
    outcomes: [Outcome; 256],
    starts: [u16; 256],
    ends: [u16; 256],
    pub(super) base: usize,
}

impl Batch {
    #[inline(always)]
    pub(super) fn get(&self, index: u8) -> Match {
        let index = usize::from(index);
        let span = Span::new(self.base + usize::from(self.starts[index]), self.base + usize::from(self.ends[index]));
        Match { outcome: self.outcomes[index], span }
    }

    /// Writes an entry, with offsets from the base.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the loop that fills a batch bounds the offsets")]
    #[cfg_attr(not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2")), allow(dead_code))]
    pub(super) fn set(&mut self, index: u8, outcome: Outcome, start: usize, end: usize) {
        let index = usize::from(index);
        (self.outcomes[index], self.starts[index], self.ends[index]) = (outcome, start as u16, end as u16);
    }

    /// Makes `len` the number of entries.
    #[inline]
    pub(super) fn truncate(&mut self, len: u8) {
        self.outcomes[usize::from(len)] = RESUME;
    }
}

/// Room for a [`Batch`], or none for a grammar that would not use it.
pub trait Storage: Clone {
    /// Whether there is room.
    const IS_BATCHED: bool;

    /// With no batch yet: a short input is not worth the time to clear one.
    fn new() -> Self;

    /// The batch, if one has been filled.
    fn batch(&self) -> Option<&Batch>;

    /// The batch, to fill.
    fn batch_mut(&mut self) -> Option<&mut Batch>;
}

impl Storage for Option<Batch> {
    const IS_BATCHED: bool = true;

    #[inline(always)]
    fn new() -> Self {
        None
    }

    #[inline(always)]
    fn batch(&self) -> Option<&Batch> {
        self.as_ref()
    }

    #[inline(always)]
    fn batch_mut(&mut self) -> Option<&mut Batch> {
        Some(self.get_or_insert_with(|| Batch { outcomes: [0; 256], starts: [0; 256], ends: [0; 256], base: 0 }))
    }
}

impl Storage for () {
    const IS_BATCHED: bool = false;

    #[inline(always)]
    fn new() {}

    #[inline(always)]
    fn batch(&self) -> Option<&Batch> {
        None
    }

    #[inline(always)]
    fn batch_mut(&mut self) -> Option<&mut Batch> {
        None
    }
}
