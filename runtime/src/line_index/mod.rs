//! Lines and columns, worked out on demand so that lexing never counts them.
//!
//! Each 64 bytes have a bit mask of their line ends, so a position takes a few bit counts and no loop.

mod tabs;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::Span;
use tabs::Tabs;

/// Bytes to a block: one for each bit of a mask.
const BLOCK: usize = 64;

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl core::fmt::Display for Position {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What it takes to locate any byte of a block.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// The position of its first byte.
    first: Position,
    /// The characters before that byte on its line that take two UTF-16 units.
    wide_before: usize,
    /// A bit for each LF, and for each CR that no LF follows.
    line_ends: u64,
    /// A bit for each byte of a character but its first, since columns do not count those.
    continuations: u64,
    /// A bit for the first byte of each character that takes two UTF-16 units.
    wide: u64,
}

impl Block {
    /// The block that `text` starts with. One byte after it tells a CR from a CRLF.
    fn new(text: &[u8], first: Position, wide_before: usize, is_text: bool) -> Self {
        let padded = || core::array::from_fn(|index| text.get(index).copied().unwrap_or(0));
        let bytes: [u8; BLOCK] = text.first_chunk().copied().unwrap_or_else(padded);
        let line_ends = mask(&bytes, |byte| byte == b'\n');
        let mut block = Self { first, wide_before, line_ends, continuations: 0, wide: 0 };
        // Most blocks have no CR and only ASCII. A fold, unlike `any`, is turned into vector code.
        if bytes.iter().fold(0, |found, &byte| found | u8::from(byte == b'\r') | byte >> 7) != 0 {
            let before_lf = line_ends >> 1 | u64::from(text.get(BLOCK) == Some(&b'\n')) << (BLOCK - 1);
            block.line_ends |= mask(&bytes, |byte| byte == b'\r') & !before_lf;
            if is_text {
                block.continuations = mask(&bytes, |byte| byte & 0xC0 == 0x80);
                block.wide = mask(&bytes, |byte| byte >= 0xF0);
            }
        }
        block
    }

    /// The position of the byte at `index`, which may be [`BLOCK`], and the wide characters before it on its line.
    #[inline]
    fn locate(&self, index: usize) -> (Position, usize) {
        let below = |index: usize| if index < BLOCK { (1 << index) - 1 } else { u64::MAX };
        let ends = self.line_ends & below(index);
        let line_start = BLOCK - ends.leading_zeros() as usize;
        let (column, mut wide) =
            core::hint::select_unpredictable(ends == 0, (self.first.column, self.wide_before), (1, 0));
        let mut column = column + index - line_start;
        if self.continuations | self.wide != 0 {
            let on_line = below(index) & !below(line_start);
            column -= (self.continuations & on_line).count_ones() as usize;
            wide += (self.wide & on_line).count_ones() as usize;
        }
        (Position { line: self.first.line + ends.count_ones() as usize, column }, wide)
    }
}

/// A bit for each byte that passes `test`.
#[inline]
fn mask(bytes: &[u8; BLOCK], test: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; BLOCK] = core::array::from_fn(|index| test(bytes[index]).into());
    // The product gathers the lowest bit of each byte in its top byte.
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |mask, eight| mask << 8 | gather(eight))
}

/// Turns byte offsets into lines and columns, and back.
///
/// ```
/// use lexgen_runtime::{LineIndex, Position};
///
/// let index = LineIndex::new("a\r\n😀b");
/// assert_eq!(index.position(7), Position { line: 2, column: 2 });
/// assert_eq!(index.position_utf16(7), Position { line: 2, column: 3 });
/// assert_eq!(index.offset_utf16(Position { line: 2, column: 3 }), Some(7));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    bytes: Cow<'s, [u8]>,
    pub(crate) is_text: bool,
    tabs: Option<Tabs>,
    /// One for each whole block of `bytes`, and one for the rest.
    blocks: Vec<Block>,
}

impl<'s> LineIndex<'s> {
    /// Indexes text in one pass.
    #[must_use]
    pub fn new(source: &'s str) -> Self {
        Self::of(source.as_bytes(), true)
    }

    /// Indexes the input of an `input bytes` lexer, where columns count bytes.
    #[must_use]
    pub fn from_bytes(source: &'s [u8]) -> Self {
        Self::of(source, false)
    }

    /// Makes a tab move on to the next tab stop, with one at every `width` columns. Otherwise, and for a width
    /// of 0, a tab is one column. Columns in UTF-16 units stay as they are.
    ///
    /// ```
    /// let index = lexgen_runtime::LineIndex::new("a\tb").with_tab_width(8);
    /// assert_eq!(index.position(2).column, 9);
    /// ```
    #[must_use]
    pub fn with_tab_width(mut self, width: usize) -> Self {
        self.tabs = (width > 1).then(|| Tabs::new(&self.bytes, width, self.is_text));
        self
    }

    fn of(bytes: &'s [u8], is_text: bool) -> Self {
        let first = Block::new(&[], Position { line: 1, column: 1 }, 0, is_text);
        let mut index = Self { bytes: bytes.into(), is_text, tabs: None, blocks: alloc::vec![first] };
        index.index_from(0);
        index
    }

    fn index_from(&mut self, block: usize) {
        let mut start = self.blocks[block].locate(0);
        self.blocks.truncate(block);
        self.blocks.extend((block..=self.bytes.len() / BLOCK).map(|index| {
            let block = Block::new(&self.bytes[index * BLOCK..], start.0, start.1, self.is_text);
            start = block.locate(BLOCK);
            block
        }));
    }

    /// The position of a byte offset. An offset past the end counts as the end.
    #[inline]
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        let position = self.locate(offset).0;
        let Some(tabs) = &self.tabs else { return position };
        Position { column: tabs.column(&self.bytes, offset.min(self.bytes.len())), ..position }
    }

    /// [`position`](Self::position), with columns that count UTF-16 code units, as editors and the
    /// Language Server Protocol do. That protocol counts from 0, so take 1 from line and column.
    #[must_use]
    pub fn position_utf16(&self, offset: usize) -> Position {
        let (position, wide) = self.locate(offset);
        Position { column: position.column + wide, ..position }
    }

    /// The byte offset of a position. A column past the end of its line counts as that end, before
    /// the line break. `None` if there is no such line, or the column is 0.
    #[must_use]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(position, Self::position)
    }

    /// [`offset`](Self::offset), for a column that counts UTF-16 code units. One in the middle of a
    /// character counts as its start.
    #[must_use]
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.offset_in(position, Self::position_utf16)
    }

    /// The bytes of a line, counted from 1, with its line end.
    #[must_use]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start_of = |line: usize| self.first_offset(|at| self.locate(at).0.line >= line);
        let start = start_of(line).filter(|_| line > 0)?;
        Some(Span::new(start, start_of(line + 1).unwrap_or(self.bytes.len())))
    }

    #[inline]
    fn locate(&self, offset: usize) -> (Position, usize) {
        let offset = offset.min(self.bytes.len());
        self.blocks[offset / BLOCK].locate(offset % BLOCK)
    }

    fn offset_in(&self, wanted: Position, position: fn(&Self, usize) -> Position) -> Option<usize> {
        let line = self.line_span(wanted.line).filter(|_| wanted.column > 0)?;
        let breaks = self.bytes[line].iter().rev().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        // The position passes `wanted` just after the first byte of the character there.
        let past = self.first_offset(|at| position(self, at) > wanted);
        Some(past.map_or(usize::MAX, |past| past - 1).min(line.end - breaks))
    }

    /// The first offset that passes `test`, which all later ones must pass too.
    fn first_offset(&self, test: impl Fn(usize) -> bool) -> Option<usize> {
        let (mut low, mut high) = (0, self.bytes.len() + 1);
        while low < high {
            let middle = low.midpoint(high);
            if test(middle) { high = middle } else { low = middle + 1 }
        }
        (low <= self.bytes.len()).then_some(low)
    }
}

/// For lexgen's own packages: an index that owns its text, and can follow a stream. It must have no tab width.
#[doc(hidden)]
impl LineIndex<'_> {
    #[inline]
    #[must_use]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Adds to the end of the text.
    pub fn push(&mut self, bytes: &[u8]) {
        // The last byte so far may be a CR that now turns out to have an LF.
        let changed = self.bytes.len().saturating_sub(1) / BLOCK;
        self.bytes.to_mut().extend_from_slice(bytes);
        self.index_from(changed);
    }

    /// Drops up to `len` bytes from the start, and returns how many. Offsets then count from what is
    /// left, and positions stay as they were.
    pub fn forget(&mut self, len: usize) -> usize {
        let blocks = len.min(self.bytes.len()) / BLOCK;
        self.blocks.drain(..blocks);
        self.bytes.to_mut().drain(..blocks * BLOCK);
        blocks * BLOCK
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    #[test]
    fn every_line_end_ends_one_line() {
        let index = LineIndex::new("a\nb\r\nc\rd");
        let seen: Vec<_> = (0..=9).map(|at| index.position(at).to_string()).collect();
        assert_eq!(seen, ["1:1", "1:2", "2:1", "2:2", "2:3", "3:1", "3:2", "4:1", "4:2", "4:2"]);
        assert_eq!(index.line_span(2), Some(Span::new(2, 5)));
        assert_eq!((index.line_span(0), index.line_span(5)), (None, None));
    }

    #[test]
    fn positions_lead_back_to_their_offsets_in_both_units() {
        let text = "a😀\r\n".to_string() + &"é😀x".repeat(200) + "\r\rz";
        let index = LineIndex::new(&text);
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at) && at != 6) {
            let line = index.line_span(index.position(at).line).unwrap();
            assert_eq!(index.position_utf16(at).column, text[line.start..at].encode_utf16().count() + 1);
            assert_eq!(index.offset(index.position(at)), Some(at));
            assert_eq!(index.offset_utf16(index.position_utf16(at)), Some(at));
        }
        let utf16 = |line, column| index.offset_utf16(Position { line, column });
        assert_eq!([utf16(1, 3), utf16(1, usize::MAX), utf16(1, 0), utf16(5, 1)], [Some(1), Some(5), None, None]);
    }

    #[test]
    fn a_crlf_is_one_line_end_wherever_blocks_and_parts_cut_it() {
        for len in 0..=2 * BLOCK {
            let mut index = LineIndex::new("");
            for part in ["x".repeat(len).as_bytes(), b"\r", b"\n", "é".as_bytes()] {
                index.push(part);
            }
            assert_eq!(index.position(len + 1), Position { line: 1, column: len + 2 });
            assert_eq!(index.position(len + 4), Position { line: 2, column: 2 });
        }
    }

    #[test]
    fn columns_count_characters_on_a_long_line() {
        let text = "x\n".to_string() + &"é".repeat(1000);
        assert_eq!(LineIndex::new(&text).position(1402), Position { line: 2, column: 701 });
        assert_eq!(LineIndex::from_bytes(text.as_bytes()).position(1402).column, 1401);
    }
}
