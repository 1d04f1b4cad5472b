//! Lines and columns, worked out on demand so that lexing never counts them.

use alloc::vec::Vec;

use crate::engine::{is_continuation, is_line_start};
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

/// Turns byte offsets into lines and columns.
///
/// ```
/// use lexgen_runtime::{LineIndex, Position};
///
/// let index = LineIndex::new("a\r\nñb");
/// assert_eq!(index.position(5), Position { line: 2, column: 2 });
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    bytes: &'s [u8],
    is_text: bool,
    line_starts: Vec<usize>,
    /// The number of characters before each multiple of `STRIDE`.
    characters: Vec<usize>,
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
        let mut index = Self { bytes, is_text: I::IS_TEXT, line_starts, characters: alloc::vec![0] };
        let mut total = 0;
        for chunk in bytes.chunks(STRIDE) {
            total += index.count(chunk);
            index.characters.push(total);
        }
        index
    }

    /// The position of a byte offset. An offset past the end counts as the end.
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.bytes.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let start = self.line_starts[line - 1];
        let before = if offset - start <= STRIDE {
            self.count(&self.bytes[start..offset])
        } else {
            self.characters_before(offset) - self.characters_before(start)
        };
        Position { line, column: before + 1 }
    }

    /// The bytes of a line, counted from 1, with its line end.
    #[must_use]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).copied().unwrap_or(self.bytes.len())))
    }

    fn characters_before(&self, offset: usize) -> usize {
        let block = offset / STRIDE;
        self.characters[block] + self.count(&self.bytes[block * STRIDE..offset])
    }

    fn count(&self, bytes: &[u8]) -> usize {
        if self.is_text { bytes.iter().filter(|&&byte| !is_continuation(byte)).count() } else { bytes.len() }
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
    fn columns_count_characters_on_a_long_line() {
        let text = "x\n".to_string() + &"é".repeat(1000);
        assert_eq!(LineIndex::new(&text).position(1402), Position { line: 2, column: 701 });
        assert_eq!(LineIndex::from_bytes(text.as_bytes()).position(1402).column, 1401);
    }
}
