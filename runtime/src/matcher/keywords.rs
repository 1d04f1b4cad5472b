//! Perfect hash tables of words, looked up once a token's ends are known.
//!
//! A word's key is its first eight bytes, padded with zeros, so one comparison decides a word of up
//! to eight bytes. A longer word has its first byte zeroed as well: `continue` is found by its key
//! alone, while `instanceof` finds a slot that only says which long keywords to compare.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::outcome::Outcome;

/// Bit 5 of every byte, in which the two cases of an ASCII letter differ.
const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// By a word's length, which of the eight bytes from its start make its key.
static KEY_MASKS: [u64; 128] = {
    let mut masks = [!0xFF; 128];
    let mut len = 1;
    while len <= WordTable::KEY_LEN {
        masks[len] = u64::MAX >> (64 - 8 * len);
        len += 1;
    }
    masks
};

/// A table built by hash and displace: a key's hash picks a bucket and a place, and the bucket's
/// displacement moves its keys to places of their own. Most places are spare, so they only number the slots.
#[derive(Clone, Copy)]
pub struct WordTable {
    /// The multiplier.
    pub seed: u64,
    /// A power of two of them; just a zero, if no key needs to move.
    pub displacements: &'static [u16],
    /// Each place's slot. A power of two of them, and at least two. A spare one names a word that never hashes to it.
    pub places: &'static [u8],
    /// The high bytes of those numbers. Empty unless there are over 256 slots.
    pub high_places: &'static [u8],
    /// For each slot, its word's [`key`](Self::key).
    pub keys: &'static [u64],
    /// For each slot, what the table gives.
    pub values: &'static [u32],
    /// For each slot, the bits in which a key may differ from it. Empty unless some word ignores case.
    pub ignored: &'static [u64],
}

impl WordTable {
    /// The longest word that its key decides.
    pub const KEY_LEN: usize = 8;

    /// The key of a word, which is not empty, with the bits set that it has in [`ignored`](Self::ignored).
    pub const fn key(word: &[u8], ignored: u64) -> u64 {
        let (mut bytes, mut index) = ([0; 8], 0);
        while index < word.len() && index < bytes.len() {
            bytes[index] = word[index];
            index += 1;
        }
        u64::from_le_bytes(bytes) & KEY_MASKS[Self::key_len(word.len())] | ignored
    }

    /// A word's length, which tells it from the same word with NULs after it. Zero if it is longer than its key.
    #[inline(always)]
    pub const fn key_len(len: usize) -> usize {
        if len > Self::KEY_LEN { 0 } else { len }
    }

    /// What a table hashes of a key. Two words for which it is the same cannot share a table.
    #[inline(always)]
    pub fn hashed(key: u64, is_caseless: bool) -> u64 {
        if is_caseless { key | CASE_BITS } else { key }
    }

    /// The bucket for what is hashed of a key, and its place before displacement.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the shifts leave at most 32 bits")]
    pub fn place(hashed: u64, seed: u64, buckets: usize, places: usize) -> (usize, usize) {
        // Only the top bits of a product depend on the whole key.
        let hash = hashed.wrapping_mul(seed);
        let shift = 64 - places.trailing_zeros();
        let bucket = hash.wrapping_shr(shift - buckets.trailing_zeros()) as usize & (buckets - 1);
        (bucket, hash.wrapping_shr(shift) as usize)
    }

    /// The value in the one slot that a word may have, and whether the keys agree. `bytes` are the eight from
    /// the word's start. A word of 128 bytes or more must have its `len` capped.
    #[inline(always)]
    pub(super) fn probe(&self, bytes: u64, len: usize) -> (u32, bool) {
        let is_caseless = !self.ignored.is_empty();
        let key = bytes & KEY_MASKS[len % KEY_MASKS.len()];
        let buckets = self.displacements.len();
        let (bucket, mut place) = Self::place(Self::hashed(key, is_caseless), self.seed, buckets, self.places.len());
        if buckets > 1 {
            place ^= self.displacements[bucket] as usize;
        }
        let index = self.places[place] as usize | self.high_places.get(place).map_or(0, |&high| usize::from(high) << 8);
        (self.values[index], self.keys[index] == if is_caseless { key | self.ignored[index] } else { key })
    }
}

/// A keyword that is longer than its key: its bytes, whether case is ignored, and its outcome.
pub struct LongKeyword(pub &'static [u8], pub bool, pub Outcome);

/// The keywords that were taken out of a DFA, since a rule for names matches them too.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// A value's lower half is an outcome, or for long keywords an index into `long`. Its upper half is the
    /// [`key_len`](WordTable::key_len).
    pub table: WordTable,
    /// The long keywords with one key, sorted by length, then by their lower-case bytes, which differ.
    pub long: &'static [&'static [LongKeyword]],
}

impl Keywords {
    /// The outcome of the keyword at `start..end`, which is not empty, or else `otherwise`.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the values here are outcomes")]
    #[allow(clippy::needless_bitwise_bool, reason = "`&&` would be a branch")]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Outcome) -> Outcome {
        let bytes = match input[start..].first_chunk() {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => last_bytes(input, start),
        };
        let len = end - start;
        let (value, agrees) = self.table.probe(bytes, WordTable::key_len(len));
        // One test, since a branch on whether the word is a keyword would be mispredicted.
        if !self.long.is_empty() && u32::from(!agrees) | value >> 16 == 0 {
            return self.find_long(value as usize, &input[start..end], otherwise);
        }
        select_unpredictable(agrees & ((value >> 16) as usize == len), value as Outcome, otherwise)
    }

    #[inline(never)]
    fn find_long(&self, index: usize, word: &[u8], otherwise: Outcome) -> Outcome {
        let alike = self.long[index];
        let lower = u8::to_ascii_lowercase;
        let (mut low, mut high) = (0, alike.len());
        while low < high {
            let middle = low.midpoint(high);
            let LongKeyword(bytes, is_caseless, outcome) = alike[middle];
            if bytes == word {
                return outcome;
            }
            match bytes.len().cmp(&word.len()).then_with(|| bytes.iter().map(lower).cmp(word.iter().map(lower))) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return if is_caseless { outcome } else { otherwise },
            }
        }
        otherwise
    }
}

/// The bytes from `start` on, which are fewer than eight but not none.
#[inline]
fn last_bytes(input: &[u8], start: usize) -> u64 {
    match input.last_chunk() {
        Some(bytes) => u64::from_le_bytes(*bytes) >> (8 * (8 + start - input.len())),
        None => input[start..].iter().rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
    }
}
