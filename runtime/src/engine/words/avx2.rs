//! The loop that fills a [`Batch`].

#![allow(unsafe_code, reason = "for loads, and to call code for a feature that is detected at run time")]

use core::arch::x86_64::{
    __m256i, _bzhi_u64, _mm_loadu_si128, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_srli_epi16,
};
use core::hint::select_unpredictable;

use super::{Nibbles, Verdict, WINDOW, Words};
use crate::Span;
use crate::engine::{Batch, Match, RESUME, SKIP, Scan};

const BLOCK: usize = 64;
/// What it costs to classify a block and to call the DFA, in units of the gain on one token.
const BLOCK_COST: i32 = 3;
const SCAN_COST: i32 = 3;
/// How far past its base a batch goes. It leaves room for one more block in a `u16`.
const MAX_EXTENT: usize = 65_000;
/// A block is started only while the batch has room for all that it may hold, and the end mark.
const MAX_LEN: usize = u8::MAX as usize - BLOCK - 1;

#[cfg(feature = "std")]
fn is_supported() -> bool {
    use std::is_x86_feature_detected as has;
    has!("avx2") && has!("bmi1") && has!("bmi2")
}

#[cfg(not(feature = "std"))]
fn is_supported() -> bool {
    cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"))
}

/// Fills the batch with the matches from `at` on, and returns what comes after them: a match that
/// could not be an entry, or `RESUME`. Its gain goes to `credit`. `None` if the processor cannot run it.
pub fn fill(words: &Words, scan: Scan, batch: &mut Batch, input: &[u8], at: usize, credit: &mut i32) -> Option<Match> {
    let is_plain = !words.keywords.caseless && words.keywords.displacements.len() == 1;
    // SAFETY: the processor has the features that `fill_with` is compiled for.
    is_supported().then(|| unsafe {
        if is_plain {
            fill_with::<true>(words, scan, batch, input, at, credit)
        } else {
            fill_with::<false>(words, scan, batch, input, at, credit)
        }
    })
}

/// A block's bytes as nibbles, ready to be looked up in sets.
#[derive(Clone, Copy)]
struct Bytes {
    bytes: [__m256i; 2],
    /// For each byte, the bit of its high nibble.
    high: [__m256i; 2],
}

#[target_feature(enable = "avx2")]
fn table(nibbles: &Nibbles) -> __m256i {
    // SAFETY: `nibbles` is 16 readable bytes, and the load needs no alignment.
    _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(nibbles.as_ptr().cast()) })
}

impl Bytes {
    #[target_feature(enable = "avx2")]
    fn load(window: &[u8; WINDOW]) -> Self {
        // SAFETY: both loads lie in the first 64 bytes of `window`, and need no alignment.
        let bytes =
            unsafe { [_mm256_loadu_si256(window.as_ptr().cast()), _mm256_loadu_si256(window[32..].as_ptr().cast())] };
        let bits = table(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1]);
        let high =
            |half| _mm256_shuffle_epi8(bits, _mm256_and_si256(_mm256_srli_epi16(half, 4), _mm256_set1_epi8(0x0F)));
        Self { bytes, high: [high(bytes[0]), high(bytes[1])] }
    }

    /// A bit for each byte that is in the set. A shuffle gives zero for a byte outside ASCII.
    #[target_feature(enable = "avx2")]
    fn members(self, set: &Nibbles) -> u64 {
        let set = table(set);
        let half = |index: usize| {
            let found = _mm256_and_si256(_mm256_shuffle_epi8(set, self.bytes[index]), self.high[index]);
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, self.high[index])).cast_unsigned())
        };
        half(0) | half(1) << 32
    }
}

/// The starts and the ends of the proposed tokens, one bit a byte.
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn propose(words: &Words, window: &[u8; WINDOW]) -> (u64, u64) {
    let bytes = Bytes::load(window);
    let (letters, digits) = (bytes.members(&words.letters), bytes.members(&words.digits));
    let in_word = letters & (letters << 1);
    // The carry from a number's first digit runs to the byte after its last.
    let after_number = digits.wrapping_add(digits & !in_word) & !digits;
    let in_operator = (bytes.members(&words.operators[0]) << 1) & bytes.members(&words.operators[1]);
    let joined = (in_word & !after_number) | in_operator;
    let solid = !bytes.members(&words.blanks);
    // A token at the last byte may go on, so it is left for the next block.
    (solid & !joined, (solid << 1) & !joined)
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "they take a word's first byte, and a length within a block")]
fn fill_with<const PLAIN: bool>(
    words: &Words,
    scan: Scan,
    batch: &mut Batch,
    input: &[u8],
    base: usize,
    credit: &mut i32,
) -> Match {
    let keywords = *words.keywords;
    let (mut at, mut len) = (base, 0u8);
    batch.base = base;
    let stop = 'blocks: loop {
        let goes_on = usize::from(len) <= MAX_LEN && at - base <= MAX_EXTENT && *credit + i32::from(len) >= 0;
        let Some(window) = input[at..].first_chunk().filter(|_| goes_on) else {
            break Match { outcome: RESUME, span: Span::new(at, at) };
        };
        let (mut starts, mut ends) = propose(words, window);
        let offset = at - base;
        *credit -= BLOCK_COST;
        loop {
            while ends != 0 {
                let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                let text = u64::from_le_bytes(*window[start..].first_chunk().unwrap_or(&[0; 8]));
                // The count of bits wraps at 32 bytes, which is more than any verdict allows.
                let (difference, slot) = keywords.probe::<PLAIN>(_bzhi_u64(text, 8 * (end - start) as u32));
                let verdict = Verdict(select_unpredictable(
                    difference == 0,
                    slot.verdict.0,
                    words.firsts[usize::from(text as u8)],
                ));
                if verdict.0 & words.nexts[usize::from(window[end])] != 0 || end - start > verdict.max_len() {
                    break;
                }
                batch.set(len, verdict.outcome(), offset + start, offset + end);
                len = len.wrapping_add(1);
                (starts, ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
            }
            let start = at + starts.trailing_zeros() as usize;
            // With no proposal left, the DFA is needed only for one that fills the block.
            if ends == 0 && start > at {
                at = start;
                continue 'blocks;
            }
            let (outcome, end) = scan(input, start);
            *credit -= SCAN_COST;
            if outcome < words.first_stop && end - base <= MAX_EXTENT {
                batch.set(len, outcome, start - base, end - base);
                len += 1;
            } else if outcome != SKIP {
                break 'blocks Match { outcome, span: Span::new(start, end) };
            }
            // The other proposals still stand if the match ended where one of them does.
            let taken = end - at;
            if taken >= BLOCK || ends >> taken & 1 == 0 {
                at = end;
                continue 'blocks;
            }
            (starts, ends) = (starts & (!0 << taken), ends & (!1 << taken));
        }
    };
    batch.truncate(len);
    *credit += i32::from(len);
    stop
}
