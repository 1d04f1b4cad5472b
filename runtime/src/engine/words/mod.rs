//! Cuts words, numbers and operators out of 64 bytes at a time, with no branch on their kind.
//!
//! In source code the next token's kind cannot be predicted, and a DFA pays for that with a
//! mispredicted branch on each. Here bit masks propose where tokens end, and tables confirm each
//! proposal from its text and the byte after it. What they do not confirm goes to the DFA, so the
//! proposals decide speed and never the result.
//!
//! It needs AVX2. Without that, the DFA finds every match; the tests compare the two.

#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod payoff;

use super::{Keywords, Outcome};
pub(super) use payoff::Payoff;

#[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use avx2::fill;

/// The `Storage` of a grammar with words.
#[cfg(all(
    feature = "simd",
    target_arch = "x86_64",
    target_feature = "sse2",
    any(feature = "std", target_feature = "avx2")
))]
pub type WordStorage = Option<super::Batch>;
/// The `Storage` of a grammar with words.
#[cfg(not(all(
    feature = "simd",
    target_arch = "x86_64",
    target_feature = "sse2",
    any(feature = "std", target_feature = "avx2")
)))]
pub type WordStorage = ();

#[cfg(not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2")))]
pub(super) fn fill(
    _: &Words,
    _: super::Scan,
    _: &mut super::Batch,
    _: &[u8],
    _: usize,
    _: &mut i32,
) -> Option<super::Match> {
    None
}

/// The bytes that are read at once: a block, and enough after it to load a keyword at any offset.
const WINDOW: usize = 64 + 8;

/// A set of ASCII bytes: for each low nibble, a bit for each high nibble.
pub type Nibbles = [u8; 16];

/// What a proposed token is, and when. From the low bits up: its outcome (16), the sets of next
/// bytes that rule it out (11), and the most bytes that it may have (5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Verdict(pub u32);

impl Verdict {
    /// How many sets of next bytes there can be.
    pub const SETS: usize = 11;
    /// The longest token that is ever confirmed.
    pub const MAX_LEN: usize = 31;
    /// Confirms nothing.
    pub const NONE: Self = Self(0);

    /// `unless` has a bit for each set.
    #[allow(clippy::cast_possible_truncation, reason = "the length is capped")]
    pub const fn new(outcome: Outcome, unless: u16, max_len: usize) -> Self {
        let max_len = if max_len < Self::MAX_LEN { max_len } else { Self::MAX_LEN };
        Self(outcome as u32 | (unless as u32) << 16 | (max_len as u32) << 27)
    }

    /// The outcome.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "it takes the low bits")]
    pub const fn outcome(self) -> Outcome {
        self.0 as Outcome
    }

    /// The most bytes that the token may have.
    #[inline(always)]
    pub const fn max_len(self) -> usize {
        (self.0 >> 27) as usize
    }
}

/// The tables of one mode.
#[repr(C)]
pub struct Words {
    /// By first byte, the verdict on a token that is not in `keywords`.
    pub firsts: [u32; 256],
    /// By next byte, the sets that it is in, as they stand in a [`Verdict`].
    pub nexts: [u32; 256],
    /// Bytes that are passed over.
    pub blanks: Nibbles,
    /// Bytes that join into one proposal.
    pub letters: Nibbles,
    /// Letters that, at the start of a proposal, join only with each other.
    pub digits: Nibbles,
    /// A byte of the first set joins with a byte of the second after it.
    pub operators: [Nibbles; 2],
    /// The keywords, and the operators of several bytes.
    pub keywords: &'static Keywords,
    /// Outcomes from this one up may change the mode.
    pub first_stop: Outcome,
}
