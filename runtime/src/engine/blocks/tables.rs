//! What the compiler works out for the block scanner, for each mode.

use crate::engine::keywords::WordTable;
use crate::engine::outcome::{DEFER, Outcome};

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
    pub(super) fn contains(&self, byte: u8) -> bool {
        if byte.is_ascii() { self.nibbles[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1 } else { self.non_ascii }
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
pub const MAX_AFTER_CLASSES: usize = 15;

/// What a table says of a token: its outcome, and in the upper half a bit for each after class in
/// which it is not that, so that direct code must be asked. The last bit is for a class not yet known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(pub u32);

impl Tag {
    /// Direct code must always be asked.
    pub const ASK: Self = Self::new(DEFER, u16::MAX);

    /// A token with this outcome, unless the last token is in one of the classes `wrong_after`.
    pub const fn new(outcome: Outcome, wrong_after: u16) -> Self {
        let unknown = if wrong_after == 0 { 0 } else { 1 << MAX_AFTER_CLASSES };
        Self(outcome as u32 | (wrong_after as u32 | unknown) << 16)
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "it takes the lower half")]
    pub(crate) fn outcome(self) -> Outcome {
        self.0 as Outcome
    }

    #[inline(always)]
    pub(super) fn is_wrong_after(self, class: u8) -> bool {
        self.0 >> 16 >> class.min(15) & 1 == 1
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
    /// The bytes of skips without effect. No other token has one, unless it is hard.
    pub skipped: ByteClass,
    /// A token that starts with one of these is hard, as a string is.
    pub hard_firsts: ByteClass,
    /// The pairs of signs that are one token.
    pub pairs: &'static [Buckets],
    /// A token is hard if its first or last byte starts one of these pairs, as `/*` is.
    pub hard_pairs: &'static [Buckets],
    /// The first bytes of tokens that depend on the last token.
    pub depend_on_after: ByteClass,
    /// The [`Tag`] of each keyword and pair.
    pub table: WordTable,
    /// By first byte, the [`Tag`] of any other token.
    pub firsts: &'static [u32; 128],
    /// Whether any tag may be wrong.
    pub has_doubts: bool,
    /// Outcomes from this one up to `SKIP` may change the mode.
    pub first_mode_change: Outcome,
}
