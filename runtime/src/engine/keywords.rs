//! Keywords in a perfect hash table, looked up once the DFA has matched a name.

use core::hint::select_unpredictable;

use super::Outcome;
use super::vector::{WIDTH, bytes_at, padded};

/// Bit 5 of every byte, in which the two cases of an ASCII letter differ.
const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// By length, the bits of two words that belong to a keyword of that length.
const PREFIXES: [[u64; 2]; 65] = {
    let mut prefixes = [[u64::MAX; 2]; 65];
    let mut len = 0;
    while len < WIDTH {
        prefixes[len] = halves((1 << (8 * len)) - 1);
        len += 1;
    }
    prefixes
};

#[inline(always)]
#[allow(clippy::cast_possible_truncation, reason = "it takes the low half")]
const fn halves(both: u128) -> [u64; 2] {
    [both as u64, (both >> 64) as u64]
}

/// A keyword of up to 16 bytes.
#[derive(Clone, Copy)]
pub struct Slot {
    word: [u64; 2],
    /// The bits in which the input may differ from `word`, which has them set.
    ignored: [u64; 2],
    len: u32,
    outcome: Outcome,
}

impl Slot {
    /// A slot that nothing matches.
    pub const EMPTY: Self = Self::new(b"", false, 0);

    /// The slot for a keyword.
    pub const fn new(keyword: &[u8], caseless: bool, outcome: Outcome) -> Self {
        let (mut word, mut ignored, mut len) = (0u128, 0u128, 0u32);
        while (len as usize) < keyword.len() {
            let byte = keyword[len as usize];
            word |= (byte as u128) << (8 * len);
            if caseless && byte.is_ascii_alphabetic() {
                ignored |= 0x20 << (8 * len);
            }
            len += 1;
        }
        Self { word: halves(word | ignored), ignored: halves(ignored), len, outcome }
    }

    /// What a table hashes of this keyword. Two keywords with one key cannot share a table.
    pub fn key(&self, caseless: bool) -> [u64; 2] {
        key(self.word, caseless)
    }
}

#[inline(always)]
fn key(word: [u64; 2], caseless: bool) -> [u64; 2] {
    if caseless { [word[0] | CASE_BITS, word[1] | CASE_BITS] } else { word }
}

/// A keyword that is too long for a [`Slot`]: its bytes, whether case is ignored, and its outcome.
pub struct LongKeyword(pub &'static [u8], pub bool, pub Outcome);

/// A table built by hash and displace: a key's hash picks a bucket and a slot, and the bucket's
/// displacement moves its keys to slots of their own.
pub struct Keywords {
    /// The multipliers of a key's two words. The second is zero where the first word is enough.
    pub seeds: [u64; 2],
    /// Whether any keyword ignores case.
    pub caseless: bool,
    /// A power of two of them; just a zero, if no key needs to move.
    pub displacements: &'static [u16],
    /// A power of two of them.
    pub slots: &'static [Slot],
    /// Sorted by their lower-case bytes, which differ.
    pub long: &'static [LongKeyword],
}

impl Keywords {
    /// The longest keyword in a [`Slot`].
    pub const MAX_SHORT: usize = WIDTH;

    /// A key's bucket, and its slot before displacement.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the shifts leave at most 32 bits")]
    pub fn place(key: [u64; 2], seeds: [u64; 2], buckets: usize, slots: usize) -> (usize, usize) {
        let hash = key[0].wrapping_mul(seeds[0]).wrapping_add(key[1].wrapping_mul(seeds[1]));
        // Only the top bits of a product depend on the whole key.
        let shift = 64 - slots.ilog2();
        ((hash >> (shift - buckets.ilog2())) as usize % buckets, (hash >> shift) as usize)
    }

    /// The outcome of the keyword that is the first `len` of `bytes`, or `otherwise`.
    #[inline(always)]
    pub(super) fn find_short(&self, bytes: &[u8; WIDTH], len: usize, otherwise: Outcome) -> Outcome {
        let [low, high] = halves(u128::from_le_bytes(*bytes));
        let prefix = PREFIXES[len % 64];
        let word = [low & prefix[0], high & prefix[1]];
        let (bucket, slot) =
            Self::place(key(word, self.caseless), self.seeds, self.displacements.len(), self.slots.len());
        let slot = &self.slots[(slot ^ usize::from(self.displacements[bucket])) % self.slots.len()];
        let ignored = if self.caseless { slot.ignored } else { [0; 2] };
        let difference = ((word[0] | ignored[0]) ^ slot.word[0])
            | ((word[1] | ignored[1]) ^ slot.word[1])
            | (len as u64 ^ u64::from(slot.len));
        select_unpredictable(difference == 0, slot.outcome, otherwise)
    }

    /// The outcome of the keyword at `start..end`, which is not empty, or `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: Outcome) -> Outcome {
        match bytes_at(input, start) {
            Some(bytes) if self.long.is_empty() || end - start <= WIDTH => {
                self.find_short(bytes, end - start, otherwise)
            }
            _ => self.find_anywhere(&input[start..end], otherwise),
        }
    }

    #[inline(never)]
    fn find_anywhere(&self, word: &[u8], otherwise: Outcome) -> Outcome {
        if word.len() <= WIDTH {
            return self.find_short(&padded(word), word.len(), otherwise);
        }
        let lower = u8::to_ascii_lowercase;
        match self
            .long
            .binary_search_by(|long| long.0.iter().map(lower).cmp(word.iter().map(lower)))
            .map(|at| &self.long[at])
        {
            Ok(&LongKeyword(bytes, caseless, outcome)) if caseless || bytes == word => outcome,
            _ => otherwise,
        }
    }
}

/// [`Keywords::find`], in a mode that may have none.
#[inline(always)]
pub fn keyword(keywords: Option<&Keywords>, input: &[u8], start: usize, end: usize, otherwise: Outcome) -> Outcome {
    keywords.map_or(otherwise, |keywords| keywords.find(input, start, end, otherwise))
}
