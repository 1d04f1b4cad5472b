//! The columns that actions ask for, worked out on demand so that lexing never counts them.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use crate::characters::{count_characters, is_line_start};

/// Remembers the last answer, so that asking for each token of a long line takes linear time.
///
/// The cells are atomic only so that `lex.column()` can take `&self`, as `lex.emit(A(lex.column()))`
/// needs, and leave the lexer `Sync`.
pub(crate) struct Columns {
    /// The column of the first byte in memory. Not 1 only in a stream.
    first: usize,
    last_offset: AtomicUsize,
    /// Zero until a column has been asked for.
    last_column: AtomicUsize,
}

impl Columns {
    #[inline(always)]
    pub fn new(first: usize) -> Self {
        Self { first, last_offset: AtomicUsize::new(0), last_column: AtomicUsize::new(0) }
    }

    #[inline]
    pub fn was_asked(&self) -> bool {
        self.last_column.load(Relaxed) != 0
    }

    /// The column at an offset, from 1.
    pub fn at(&self, input: &[u8], offset: usize, is_text: bool) -> usize {
        let mut known = (self.last_offset.load(Relaxed), self.last_column.load(Relaxed));
        if !self.was_asked() || last_line_start(input, offset, known.0).is_some() {
            known = (0, self.first);
        }
        let column = if offset < known.0 {
            known.1 - count_characters(&input[offset..known.0], is_text)
        } else {
            let (from, column) = last_line_start(input, known.0, offset).map_or(known, |line| (line, 1));
            column + count_characters(&input[from..offset], is_text)
        };
        self.last_offset.store(offset, Relaxed);
        self.last_column.store(column, Relaxed);
        column
    }
}

/// The last offset in `after + 1..=up_to` at which a line starts.
fn last_line_start(input: &[u8], after: usize, mut up_to: usize) -> Option<usize> {
    // A line may be as long as a stream. With no early exit, this test is compiled to vector code.
    let has_no_line_end =
        |bytes: &[u8; 64]| bytes.iter().fold(0, |ends, byte| ends | u8::from(matches!(byte, b'\n' | b'\r'))) == 0;
    while input.get(after..up_to).and_then(<[u8]>::last_chunk).is_some_and(has_no_line_end) {
        up_to -= 64;
    }
    (after + 1..=up_to).rfind(|&at| is_line_start(input, at))
}

impl Clone for Columns {
    #[inline]
    fn clone(&self) -> Self {
        let [last_offset, last_column] = [&self.last_offset, &self.last_column].map(|cell| cell.load(Relaxed).into());
        Self { first: self.first, last_offset, last_column }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::LineIndex;

    #[test]
    fn a_column_is_the_same_in_any_order_of_asking() {
        let text = &std::format!("aé b\r\nc{}\rd€e\n\nf{}", "é".repeat(140), "x".repeat(70));
        let offsets = || (0..=text.len()).filter(|&at| text.is_char_boundary(at));
        for (first, second) in offsets().flat_map(|first| offsets().map(move |second| (first, second))) {
            let columns = Columns::new(1);
            for offset in [first, second] {
                assert_eq!(columns.at(text.as_bytes(), offset, true), LineIndex::new(text).position(offset).column);
            }
        }
    }
}
