//! Keywords in a perfect hash table, looked up once a name has matched.
//!
//! The key is a word's first eight bytes, padded with zeros. So a comparison and the length settle a
//! shorter word, and only a word that starts like a longer keyword needs more.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::vector::padded;
use super::{Outcome, Verdict};

/// Bit 5 of every byte, in which the two cases of an ASCII letter differ.
const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// A keyword, or the start of some long ones.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Slot {
    word: u64,
    /// The bits in which the input may differ from `word`, which has them set.
    ignored: u64,
    /// It allows no more than the word's length. For long keywords it confirms nothing, and its
    /// outcome is their index in `Keywords::long`.
    pub(super) verdict: Verdict,
    /// Not zero unless it is for long keywords.
    short: u32,
}

impl Slot {
    /// The slot for a keyword. For one longer than `MAX_SHORT`, it is for all that start alike.
    pub const fn new(keyword: &[u8], caseless: bool, verdict: Verdict) -> Self {
        let (mut word, mut ignored, mut index) = ([0; 8], [0; 8], 0);
        while index < keyword.len() && index < 8 {
            ignored[index] = if caseless && keyword[index].is_ascii_alphabetic() { 0x20 } else { 0 };
            word[index] = keyword[index] | ignored[index];
            index += 1;
        }
        let short = (keyword.len() <= Keywords::MAX_SHORT) as u32;
        Self { word: u64::from_le_bytes(word), ignored: u64::from_le_bytes(ignored), verdict, short }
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
    /// The long keywords of each slot, sorted by length, then by their lower-case bytes, which differ.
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

    /// The slot for a word's padded start, and the bits in which that differs from the slot's.
    /// `PLAIN` promises that nothing is caseless or displaced.
    #[inline(always)]
    pub(super) fn probe<const PLAIN: bool>(&self, word: u64) -> (u64, &Slot) {
        let caseless = !PLAIN && self.caseless;
        let key = word | if caseless { CASE_BITS } else { 0 };
        let (bucket, slot) = Self::place(key, self.seed, self.displacements.len(), self.slots.len());
        let slot = &self.slots[if PLAIN { slot } else { slot ^ usize::from(self.displacements[bucket]) }];
        ((word | if PLAIN { 0 } else { slot.ignored }) ^ slot.word, slot)
    }

    /// The outcome of the keyword at `start..end`, which is not empty, or `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Outcome) -> Outcome {
        let bytes =
            input[start..].first_chunk().map_or_else(|| last_bytes(input, start), |bytes| u64::from_le_bytes(*bytes));
        let len = end - start;
        let (difference, slot) = self.probe::<false>(bytes & (u64::MAX >> (64 - 8 * len.min(8))));
        // One test, since a branch on whether the word is a keyword would be mispredicted.
        if difference | u64::from(slot.short) == 0 {
            return self.find_long(slot, &input[start..end], otherwise);
        }
        select_unpredictable((difference == 0) & (len <= slot.verdict.max_len()), slot.verdict.outcome(), otherwise)
    }

    #[inline(never)]
    fn find_long(&self, slot: &Slot, word: &[u8], otherwise: Outcome) -> Outcome {
        let alike = self.long[usize::from(slot.verdict.outcome())];
        let lower = u8::to_ascii_lowercase;
        let (mut low, mut high) = (0, alike.len());
        while low < high {
            let middle = low.midpoint(high);
            let LongKeyword(bytes, caseless, outcome) = alike[middle];
            if bytes == word {
                return outcome;
            }
            match bytes.len().cmp(&word.len()).then_with(|| bytes.iter().map(lower).cmp(word.iter().map(lower))) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return if caseless { outcome } else { otherwise },
            }
        }
        otherwise
    }
}

/// The bytes from `start` on, which are fewer than eight but not none.
#[cold]
fn last_bytes(input: &[u8], start: usize) -> u64 {
    match input.last_chunk() {
        Some(bytes) => u64::from_le_bytes(*bytes) >> (8 * (8 + start - input.len())),
        None => u64::from_le_bytes(padded(&input[start..])),
    }
}
