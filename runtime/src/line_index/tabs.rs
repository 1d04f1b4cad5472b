//! Columns where a tab moves on to the next tab stop.

use alloc::vec::Vec;

use crate::characters::is_continuation;

/// The most bytes that are read to find a column.
const BLOCK: usize = 64;

/// A tab's width depends on the column that it stands in, so bits cannot count it. This has the column
/// at the start of each block, and reads on from there.
#[derive(Clone, Debug)]
pub(super) struct Tabs {
    width: usize,
    is_text: bool,
    columns: Vec<usize>,
}

impl Tabs {
    pub fn new(bytes: &[u8], width: usize, is_text: bool) -> Self {
        let mut tabs = Self { width, is_text, columns: alloc::vec![1] };
        for block in 0..bytes.len() / BLOCK {
            tabs.columns.push(tabs.read_on(bytes, block, (block + 1) * BLOCK));
        }
        tabs
    }

    /// The column at an offset that is not past the end.
    pub fn column(&self, bytes: &[u8], offset: usize) -> usize {
        self.read_on(bytes, offset / BLOCK, offset)
    }

    fn read_on(&self, bytes: &[u8], block: usize, end: usize) -> usize {
        (block * BLOCK..end).fold(self.columns[block], |column, at| match bytes[at..] {
            [b'\r', b'\n', ..] => column.saturating_add(1),
            [b'\r' | b'\n', ..] => 1,
            [b'\t', ..] => column.saturating_add(self.width - (column - 1) % self.width),
            _ => column.saturating_add((!self.is_text || !is_continuation(bytes[at])).into()),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::{LineIndex, Position};

    #[test]
    fn a_tab_moves_on_to_the_next_stop_in_any_block() {
        let text = "\ta\tabcd\té😀\t\t\r\nb\rabc\t".repeat(3) + &"é\tx".repeat(100);
        for width in [0, 1, 2, 4, 8, 100] {
            let (plain, index) = (LineIndex::new(&text), LineIndex::new(&text).with_tab_width(width));
            for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                let line = plain.position(at).line;
                let before = &text[plain.line_span(line).unwrap().start..at];
                let step =
                    |cells: usize, c| if c == '\t' { (cells + 1).next_multiple_of(width.max(1)) } else { cells + 1 };
                assert_eq!(index.position(at), Position { line, column: before.chars().fold(0, step) + 1 });
                assert_eq!(index.position_utf16(at), plain.position_utf16(at));
                assert_eq!(index.offset(index.position(at)), plain.offset(plain.position(at)));
            }
        }
    }

    #[test]
    fn a_column_inside_a_tab_leads_to_the_tab() {
        let index = LineIndex::from_bytes(b"\x80\tb").with_tab_width(4);
        assert_eq!([1, 2, 4, 5].map(|column| index.offset(Position { line: 1, column })), [0, 1, 1, 2].map(Some));
    }

    #[test]
    fn a_huge_width_does_not_overflow() {
        assert_eq!(LineIndex::new("a\t\tb").with_tab_width(usize::MAX).position(4).column, usize::MAX);
    }
}
