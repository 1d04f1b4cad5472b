//! Keywords in a perfect hash table, looked up once a name has matched.
//!
//! The key is a word's first eight bytes, padded with 0xFF, which UTF-8 never has. So one comparison
//! settles a shorter word, and only a word that starts like a longer keyword needs more.

use core::hint::select_unpredictable;

use super::vector::padded;
use super::{Outcome, Verdict};

/// Bit 5 of every byte, in which the two cases of an ASCII letter differ.
const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// By the index of a word's last byte, the bits after it.
const PADDING: [u64; 64] = {
    let mut padding = [0; 64];
    let mut last = 0;
    while last < Keywords::MAX_SHORT {
        padding[last] = u64::MAX << (8 * (last + 1));
        last += 1;
    }
    padding
};

/// A keyword, or the start of some long ones.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Slot {
    word: u64,
    /// The bits in which the input may differ from `word`, which has them set.
    ignored: u64,
    /// For long keywords it confirms nothing, and its outcome is their index in `Keywords::long`.
    pub(super) verdict: Verdict,
    is_long: bool,
}

impl Slot {
    /// The slot for a keyword. For one longer than `MAX_SHORT`, it is for all that start alike.
    pub const fn new(keyword: &[u8], caseless: bool, verdict: Verdict) -> Self {
        let (mut word, mut ignored, mut index) = ([0xFF; 8], [0; 8], 0);
        while index < keyword.len() && index < 8 {
            ignored[index] = if caseless && keyword[index].is_ascii_alphabetic() { 0x20 } else { 0 };
            word[index] = keyword[index] | ignored[index];
            index += 1;
        }
        let is_long = keyword.len() > Keywords::MAX_SHORT;
        Self { word: u64::from_le_bytes(word), ignored: u64::from_le_bytes(ignored), verdict, is_long }
    }

    /// What a table hashes of this keyword. Two slots with one key cannot share a table.
    pub fn key(&self, caseless: bool) -> u64 {
        if caseless { self.word | CASE_BITS } else { self.word }
    }
}

/// A keyword that is too long for a [`Slot`]: its bytes, whether case is ignored, and its outcome.
pub struct LongKeyword(pub &'static [u8], pub bool, pub Outcome);

/// A table built by hash and displace: a key's hash picks a bucket and a slot, and the bucket's
/// displacement moves its keys to slots of their own.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// The multiplier.
    pub seed: u64,
    /// Whether any keyword ignores case.
    pub caseless: bool,
    /// A power of two of them; just a zero, if no key needs to move.
    pub displacements: &'static [u16],
    /// A power of two of them, and at least two. A spare one repeats another.
    pub slots: &'static [Slot],
    /// The long keywords of each slot, sorted by their lower-case bytes, which differ.
    pub long: &'static [&'static [LongKeyword]],
}

impl Keywords {
    /// The longest keyword that a [`Slot`] settles.
    pub const MAX_SHORT: usize = 7;

    /// A key's bucket, and its slot before displacement.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the shifts leave at most 32 bits")]
    pub fn place(key: u64, seed: u64, buckets: usize, slots: usize) -> (usize, usize) {
        // Only the top bits of a product depend on the whole key.
        let hash = key.wrapping_mul(seed);
        let shift = 64 - slots.trailing_zeros();
        (
            hash.wrapping_shr(shift - buckets.trailing_zeros()) as usize & (buckets - 1),
            hash.wrapping_shr(shift) as usize,
        )
    }

    /// The slot for the word that ends at `bytes[last]` or later, and whether it is that word's.
    /// `PLAIN` promises that nothing is caseless or displaced.
    #[inline(always)]
    pub(super) fn probe<const PLAIN: bool>(&self, bytes: &[u8; 8], last: usize) -> (bool, &Slot) {
        let word = u64::from_le_bytes(*bytes) | PADDING[last];
        let caseless = !PLAIN && self.caseless;
        let key = word | if caseless { CASE_BITS } else { 0 };
        let (bucket, slot) = Self::place(key, self.seed, self.displacements.len(), self.slots.len());
        let slot = &self.slots[if PLAIN { slot } else { slot ^ usize::from(self.displacements[bucket]) }];
        (word | if PLAIN { 0 } else { slot.ignored } == slot.word, slot)
    }

    /// The outcome of the keyword at `start..end`, which is not empty, or `otherwise`.
    #[inline]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Outcome) -> Outcome {
        let bytes = input[start..].first_chunk().copied().unwrap_or_else(|| padded(&input[start..]));
        let (is_keyword, slot) = self.probe::<false>(&bytes, (end - start - 1).min(8));
        if is_keyword & slot.is_long {
            return self.find_long(slot, &input[start..end], otherwise);
        }
        select_unpredictable(is_keyword, slot.verdict.outcome(), otherwise)
    }

    fn find_long(&self, slot: &Slot, word: &[u8], otherwise: Outcome) -> Outcome {
        let alike = self.long[usize::from(slot.verdict.outcome())];
        let lower = u8::to_ascii_lowercase;
        let candidate = match alike {
            [only] => only,
            _ => {
                &alike[alike
                    .partition_point(|long| long.0.iter().map(lower).le(word.iter().map(lower)))
                    .saturating_sub(1)]
            }
        };
        let &LongKeyword(bytes, caseless, outcome) = candidate;
        if bytes == word || (caseless && bytes.eq_ignore_ascii_case(word)) { outcome } else { otherwise }
    }
}
