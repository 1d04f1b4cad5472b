//! Lines and columns for every token of a stream.
//!
//! Each 64 bytes have a bit mask of their line ends, so a position takes a few bit counts and no loop.
//! The runtime's `LineIndex` suits a few look-ups in a whole text. With one for each part of the
//! stream, locating the tokens of `sqlite3.c` takes 69 ms, against 9 ms here (best of 15 runs).
//! A test in `window.rs` checks that the two agree.

use lexgen_runtime::Position;

/// Bytes to a block: one for each bit of a mask.
pub const BLOCK: usize = 64;

/// What it takes to locate any byte of a block.
#[derive(Clone, Copy)]
pub struct Block {
    /// The position of its first byte.
    pub first: Position,
    /// A bit for each LF, and for each CR that no LF follows.
    line_ends: u64,
    /// A bit for each byte of a character but its first, since columns do not count those.
    continuations: u64,
}

impl Block {
    /// The block that `text` starts with. One byte after it tells a CR from a CRLF.
    pub fn new(text: &[u8], first: Position, is_text: bool) -> Self {
        let bytes = text
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn::<_, BLOCK, _>(|index| text.get(index).copied().unwrap_or(0)));
        let mut line_ends = mask(&bytes, |byte| byte == b'\n');
        let mut continuations = 0;
        // Most blocks have no CR and only ASCII. A fold, unlike `any`, is turned into vector code.
        if bytes.iter().fold(0, |found, &byte| found | u8::from(byte == b'\r') | byte >> 7) != 0 {
            let before_lf = line_ends >> 1 | u64::from(text.get(BLOCK) == Some(&b'\n')) << (BLOCK - 1);
            line_ends |= mask(&bytes, |byte| byte == b'\r') & !before_lf;
            continuations = if is_text { mask(&bytes, |byte| byte & 0xC0 == 0x80) } else { 0 };
        }
        Self { first, line_ends, continuations }
    }

    /// The position of the byte at `index`, which may be [`BLOCK`].
    #[inline]
    pub fn position(&self, index: usize) -> Position {
        let below = |index: usize| if index < BLOCK { (1 << index) - 1 } else { u64::MAX };
        let ends = self.line_ends & below(index);
        let line_start = BLOCK - ends.leading_zeros() as usize;
        let mut column = std::hint::select_unpredictable(ends == 0, self.first.column, 1) + index - line_start;
        if self.continuations != 0 {
            column -= (self.continuations & below(index) & !below(line_start)).count_ones() as usize;
        }
        Position { line: self.first.line + ends.count_ones() as usize, column }
    }
}

/// A bit for each byte that passes `test`.
#[inline]
fn mask(bytes: &[u8; BLOCK], test: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; BLOCK] = std::array::from_fn(|index| test(bytes[index]).into());
    // The product gathers the lowest bit of each byte in its top byte.
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |mask, eight| mask << 8 | gather(eight))
}
