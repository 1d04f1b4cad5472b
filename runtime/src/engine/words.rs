//! Cuts words and one-byte tokens out of 64 bytes at a time, with no branch on their kind.
//!
//! In source code the next token's kind cannot be predicted, and a DFA pays for that with a
//! mispredicted branch on each. But most tokens are a word or one byte, so two bit masks (blanks
//! and word bytes) propose their ends, and [`Starts`] confirms each from its first byte and the
//! byte after it. The rest go to the DFA.

use super::vector::{WIDTH, bytes_at, padded};
use super::{Batch, Mask, Outcome, SKIP, Scanner, Vector};

const BLOCK: usize = 64;
/// A block, and enough after it to load a keyword at its last byte.
const WINDOW: usize = BLOCK + WIDTH;

/// What a token's first byte settles, given the byte after the word or the one byte.
pub struct Starts {
    /// The outcome, by first byte. It is `SKIP` for blanks and for nothing else.
    pub outcomes: [Outcome; 256],
    /// By first byte, a bit that names a set of next bytes for which the outcome does not hold.
    pub unless: [u16; 256],
    /// By next byte, the bits of the sets that it is in.
    pub next: [u16; 256],
}

impl Starts {
    /// Whether any run of such bytes is skipped without effect.
    pub(super) fn is_blank(&self, byte: u8) -> bool {
        self.outcomes[usize::from(byte)] == SKIP
    }
}

/// The proposed tokens in 64 bytes, one bit a byte.
pub(super) struct Block {
    base: usize,
    /// The offset from which the masks say nothing.
    limit: usize,
    not_blank: u64,
    firsts: u64,
    lasts: u64,
    window: [u8; WINDOW],
}

#[inline(always)]
fn classify(window: &[u8; WINDOW], test: impl Fn(Vector) -> Mask) -> u64 {
    let (vectors, _) = window.as_chunks();
    let bits = |index: usize| u64::from(test(Vector::load(&vectors[index])).bits()) << (WIDTH * index);
    bits(0) | bits(1) | bits(2) | bits(3)
}

impl Block {
    pub const NONE: Self = Self { base: 0, limit: 0, not_blank: 0, firsts: 0, lasts: 0, window: [0; WINDOW] };

    #[inline(always)]
    fn load<S: Scanner>(&mut self, input: &[u8], at: usize) {
        let mut present = u64::MAX;
        if let Some(window) = bytes_at(input, at) {
            self.window = *window;
        } else {
            self.window = padded(&input[at..]);
            present >>= BLOCK.saturating_sub(input.len() - at);
        }
        let words = classify(&self.window, S::words) & present;
        let inner = words & (words << 1);
        self.base = at;
        self.limit = input.len().min(at + BLOCK - 1);
        self.not_blank = !classify(&self.window, S::blanks) & present;
        self.firsts = self.not_blank & !inner;
        // A token at the last byte may go on, so it is left for the next block.
        self.lasts = self.not_blank & !(inner >> 1) & (u64::MAX >> 1);
    }

    /// Takes the tokens that [`Starts`] settles. Returns whether it stopped at a match to scan,
    /// with room for it.
    #[inline(always)]
    pub fn take_simple<S: Scanner>(
        &mut self,
        batch: &mut Batch,
        len: &mut usize,
        input: &[u8],
        at: &mut usize,
    ) -> bool {
        let base = batch.base;
        loop {
            if *at >= self.limit {
                if *at >= input.len() || !Batch::has_room(base, *len, *at, BLOCK) {
                    return false;
                }
                self.load::<S>(input, *at);
            }
            // The DFA may have stopped inside a proposed word, whose rest is then a word too.
            let here = 1 << (*at - self.base);
            let mut firsts = (self.firsts | self.not_blank & here) & here.wrapping_neg();
            let mut lasts = self.lasts & here.wrapping_neg();
            let offset = self.base - base;
            while lasts != 0 {
                let start = (firsts | 1 << 63).trailing_zeros() as usize;
                let end = lasts.trailing_zeros() as usize + 1;
                let (first, next) = (usize::from(self.window[start]), usize::from(self.window[end]));
                if S::STARTS.unless[first] & S::STARTS.next[next] != 0
                    || (S::MAX_WORD < BLOCK && end - start > S::MAX_WORD)
                {
                    *at = self.base + start;
                    return true;
                }
                let mut outcome = S::STARTS.outcomes[first];
                if let (Some(keywords), Some(bytes)) = (S::KEYWORDS, self.window[start..].first_chunk()) {
                    outcome = keywords.find_short(bytes, end - start, outcome);
                }
                batch.set(*len, outcome, offset + start, offset + end);
                *len += 1;
                firsts &= firsts.wrapping_sub(1);
                lasts &= lasts - 1;
            }
            *at = input.len().min(self.base + firsts.trailing_zeros() as usize);
            self.limit = 0;
            if *at == self.base {
                return true; // One word fills the block.
            }
        }
    }
}
