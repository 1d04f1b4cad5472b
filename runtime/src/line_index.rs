//! Lines and columns, worked out on demand so that lexing never counts them.

use alloc::vec::Vec;

use crate::characters::{count_characters, is_line_start};
use crate::{Input, Span};

/// Bytes between two stored character counts. It bounds the work of a look-up on a long line.
const STRIDE: usize = 256;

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

/// What a column counts.
#[derive(Clone, Copy)]
enum Unit {
    Character,
    Utf16,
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
    bytes: &'s [u8],
    is_text: bool,
    line_starts: Vec<usize>,
    /// For each `Unit`, how many stand before each multiple of `STRIDE`.
    counts: Vec<[usize; 2]>,
}

impl<'s> LineIndex<'s> {
    /// Indexes text in one pass.
    #[must_use]
    pub fn new(source: &'s str) -> Self {
        Self::of(source)
    }

    /// Indexes the input of an `input bytes` lexer, where columns count bytes.
    #[must_use]
    pub fn from_bytes(source: &'s [u8]) -> Self {
        Self::of(source)
    }

    fn of<I: Input + ?Sized>(source: &'s I) -> Self {
        let bytes = source.as_ref();
        let line_starts = (0..=bytes.len()).filter(|&at| is_line_start(bytes, at)).collect();
        let mut index = Self { bytes, is_text: I::IS_TEXT, line_starts, counts: alloc::vec![[0; 2]] };
        let mut totals = [0; 2];
        for chunk in bytes.chunks(STRIDE) {
            totals = [Unit::Character, Unit::Utf16].map(|unit| totals[unit as usize] + index.count(chunk, unit));
            index.counts.push(totals);
        }
        index
    }

    /// The position of a byte offset. An offset past the end counts as the end.
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        self.position_in(offset, Unit::Character)
    }

    /// [`position`](Self::position), with columns that count UTF-16 code units, as editors and the
    /// Language Server Protocol do. That protocol counts from 0, so take 1 from line and column.
    #[must_use]
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.position_in(offset, Unit::Utf16)
    }

    /// The byte offset of a position. A column past the end of its line counts as that end, before
    /// the line break. `None` if there is no such line, or the column is 0.
    #[must_use]
    pub fn offset(&self, position: Position) -> Option<usize> {
        self.offset_in(position, Unit::Character)
    }

    /// [`offset`](Self::offset), for a column that counts UTF-16 code units. One in the middle of a
    /// character counts as its start.
    #[must_use]
    pub fn offset_utf16(&self, position: Position) -> Option<usize> {
        self.offset_in(position, Unit::Utf16)
    }

    /// The bytes of a line, counted from 1, with its line end.
    #[must_use]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).copied().unwrap_or(self.bytes.len())))
    }

    fn position_in(&self, offset: usize, unit: Unit) -> Position {
        let offset = offset.min(self.bytes.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let before = if offset - start <= STRIDE {
            self.count(&self.bytes[start..offset], unit)
        } else {
            self.count_before(offset, unit) - self.count_before(start, unit)
        };
        Position { line, column: before + 1 }
    }

    fn offset_in(&self, position: Position, unit: Unit) -> Option<usize> {
        let line = self.line_span(position.line)?;
        let breaks = self.bytes[line].iter().rev().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let wanted = self.count_before(line.start, unit).saturating_add(position.column.checked_sub(1)?);
        let block = self.counts.partition_point(|counts| counts[unit as usize] <= wanted) - 1;
        let (mut at, mut seen) = (block * STRIDE, self.counts[block][unit as usize]);
        // It stops at the first byte of the character that takes the count past `wanted`.
        while at < line.end - breaks {
            seen += self.count(&self.bytes[at..=at], unit);
            if seen > wanted {
                break;
            }
            at += 1;
        }
        Some(at.min(line.end - breaks))
    }

    fn count_before(&self, offset: usize, unit: Unit) -> usize {
        let block = offset / STRIDE;
        self.counts[block][unit as usize] + self.count(&self.bytes[block * STRIDE..offset], unit)
    }

    /// The units of the characters that start in `bytes`.
    fn count(&self, bytes: &[u8], unit: Unit) -> usize {
        let is_wide = matches!(unit, Unit::Utf16) && self.is_text;
        let surrogates = if is_wide { bytes.iter().filter(|&&byte| byte >= 0xF0).count() } else { 0 };
        count_characters(bytes, self.is_text) + surrogates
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
    fn columns_count_characters_on_a_long_line() {
        let text = "x\n".to_string() + &"é".repeat(1000);
        assert_eq!(LineIndex::new(&text).position(1402), Position { line: 2, column: 701 });
        assert_eq!(LineIndex::from_bytes(text.as_bytes()).position(1402).column, 1401);
    }
}
