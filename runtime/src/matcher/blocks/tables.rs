//! What the compiler works out for the block scanner, for each mode.

use crate::matcher::keywords::WordTable;
use crate::matcher::outcome::{DEFER, Outcome};
use crate::matcher::scene::AfterClasses;

/// A set of bytes that has either all bytes outside ASCII or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteClass {
    /// For each low nibble, a bit for each high nibble that makes a member with it.
    pub nibbles: [u8; 16],
    /// Whether it has the bytes outside ASCII.
    pub non_ascii: bool,
}

impl ByteClass {
    /// The set of these ASCII bytes, and perhaps of all others.
    pub const fn new(mut ascii: &[u8], non_ascii: bool) -> Self {
        let mut nibbles = [0; 16];
        while let [byte, rest @ ..] = ascii {
            nibbles[*byte as usize % 16] |= 1 << (*byte / 16);
            ascii = rest;
        }
        Self { nibbles, non_ascii }
    }

    #[inline(always)]
    pub(super) fn covers(&self, other: &Self) -> bool {
        u128::from_le_bytes(other.nibbles) & !u128::from_le_bytes(self.nibbles) == 0
            && self.non_ascii >= other.non_ascii
    }
}

/// Bytes that join into one token: the letters of names, the digits of numbers, or blanks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The bytes.
    pub bytes: ByteClass,
    /// Other bytes with which such a token may go on, as `1` does with `.`. It is hard before one.
    pub hard_before: ByteClass,
    /// A longer token is hard: it may pass a `limit`, for example.
    pub max_len: u32,
}

/// A set of pairs of ASCII bytes, as eight buckets. The tables are for the low and the high nibble
/// of the first byte, then of the second. A pair is in a bucket if all four give that bucket's bit.
pub type Buckets = [[u8; 16]; 4];

/// The most after classes that the block scanner tells apart.
pub const MAX_AFTER_CLASSES: usize = 16;

/// What a token is: its outcome, and in the upper half a bit for each after class in which it is hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(pub u32);

impl Tag {
    /// The token is always hard.
    pub const HARD: Self = Self::new(DEFER, 0);

    /// A token with this outcome, unless the last token is in one of the classes `hard_after`.
    pub const fn new(outcome: Outcome, hard_after: u16) -> Self {
        Self(outcome as u32 | (hard_after as u32) << 16)
    }

    /// The outcome, where the token is not hard.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "it takes the lower half")]
    pub fn outcome(self) -> Outcome {
        self.0 as Outcome
    }

    /// `after` is the last token's after class, in a spec that has `after` blocks.
    #[inline(always)]
    pub(super) fn is_hard(self, after: Option<u8>) -> bool {
        self == Self::HARD || after.is_some_and(|class| self.0.wrapping_shr(16 + u32::from(class)) & 1 == 1)
    }
}

/// The tables of one mode. Generated code has them in a constant, so that the tests for sets that
/// are empty are compiled away.
pub struct BlockTables {
    /// Names and keywords.
    pub words: Run,
    /// Numbers. These bytes are either all among the words' bytes, or none is.
    pub numbers: Run,
    /// Blanks.
    pub blanks: Run,
    /// The first bytes of skips without effect. No other token starts with one, unless it is hard.
    pub skipped: ByteClass,
    /// The bytes that start only hard tokens, as a quote does.
    pub hard_firsts: ByteClass,
    /// A sign joins the next byte if they are one of these pairs. It holds each pair at which a token
    /// of signs could go on, such as `<=` and `/*`, and may hold more. NUL is never the second byte.
    pub pairs: &'static [Buckets],
    /// The [`Tag`]s of keywords, and of the tokens of signs whose first may join another.
    pub table: WordTable,
    /// The outcome of any other token, by its first byte. It is that of [`Tag::HARD`] for such a sign,
    /// for a byte that starts only hard tokens, as a quote does, and for NUL.
    pub by_first: &'static [Outcome; 256],
    /// The spec's after classes, or none if no tag depends on them.
    pub after_classes: AfterClasses<'static>,
}
