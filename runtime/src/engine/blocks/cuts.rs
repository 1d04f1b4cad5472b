//! Tokens whose ends are known, and whose outcomes mostly are not yet.

use core::array;

use super::masks::Masks;
use crate::arch::BLOCK_LEN;
use crate::engine::outcome::Outcome;

/// A block is cut only while there are fewer tokens than this. A power of two.
pub(super) const MOST_TOKENS: usize = 512;
const MOST_HARD: usize = 128;

/// For each byte, the positions of its bits that are set, and then zeros.
static BIT_POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < table.len() {
        let (mut bit, mut count) = (0, 0);
        while bit < 8 {
            if byte >> bit & 1 == 1 {
                table[byte][count] = bit;
                count += 1;
            }
            bit += 1;
        }
        byte += 1;
    }
    table
};

/// Offsets from a batch's base, with room for a whole block after the last.
type Offsets = [u16; ROOM];
const ROOM: usize = MOST_TOKENS + BLOCK_LEN + 8;

/// Writes the position of each bit of `mask`, plus `offset`, from `index` on. It has no branch: each
/// byte of the mask writes eight offsets, and the next byte overwrites those that were spare.
#[inline(always)]
fn flatten(offsets: &mut Offsets, index: usize, mask: u64, offset: u16) {
    let mut index = index % MOST_TOKENS;
    let mut bases = [offset; 8];
    for byte in mask.to_le_bytes() {
        let positions = &BIT_POSITIONS[usize::from(byte)];
        let row: [u16; 8] = array::from_fn(|lane| positions[lane].wrapping_add(bases[lane]));
        offsets[index..index + 8].copy_from_slice(&row);
        index += byte.count_ones() as usize;
        bases = bases.map(|base| base.wrapping_add(8));
    }
}

/// See the module's docs.
pub(super) struct Cuts {
    starts: Offsets,
    ends: Offsets,
    len: usize,
    /// The tokens that direct code took, each with its index.
    hard: [(u16, Outcome); MOST_HARD],
    hard_len: usize,
}

#[allow(clippy::cast_possible_truncation, reason = "a batch covers less than 64 kB")]
impl Cuts {
    #[inline(always)]
    pub fn new() -> Self {
        Self { starts: [0; ROOM], ends: [0; ROOM], len: 0, hard: [(0, 0); MOST_HARD], hard_len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is room for a block and two more tokens, in a batch that has `taken` already.
    #[inline(always)]
    pub fn has_room(&self, taken: usize) -> bool {
        self.len + taken < MOST_TOKENS && self.hard_len + 2 <= MOST_HARD
    }

    /// Adds the tokens of a block that starts at `offset`.
    #[inline(always)]
    pub fn extend(&mut self, masks: &Masks, offset: usize) {
        flatten(&mut self.starts, self.len, masks.starts, offset as u16);
        flatten(&mut self.ends, self.len, masks.ends, offset as u16);
        self.len += masks.starts.count_ones() as usize;
    }

    /// Adds a token that needs only its outcome looked up.
    #[inline(always)]
    pub fn push(&mut self, start: usize, end: usize) {
        (self.starts[self.len], self.ends[self.len]) = (start as u16, end as u16);
        self.len += 1;
    }

    /// Adds a token that direct code took.
    #[inline(always)]
    pub fn push_hard(&mut self, start: usize, end: usize, outcome: Outcome) {
        self.hard[self.hard_len % MOST_HARD] = (self.len as u16, outcome);
        self.hard_len += 1;
        self.push(start, end);
    }

    /// Empties it. Returns the starts, the ends, and the hard tokens.
    #[inline(always)]
    pub fn drain(&mut self) -> (&[u16], &[u16], &[(u16, Outcome)]) {
        let (len, hard_len) = (core::mem::take(&mut self.len), core::mem::take(&mut self.hard_len));
        (&self.starts[..len], &self.ends[..len], &self.hard[..hard_len])
    }
}
