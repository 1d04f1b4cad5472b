//! The part of an input that is still in memory, with lines and columns counted as it passes.

use lexgen_runtime::Position;

/// Bytes kept on either side of a diagnostic, for its snippet.
pub const CONTEXT: usize = 256;

pub struct Window {
    text: Vec<u8>,
    /// Where `text` starts in the input.
    offset: usize,
    /// The position of the first byte.
    first: Position,
    /// An index into `text`, and its position. Items come nearly in order, so it moves little.
    cursor: usize,
    position: Position,
    /// Whether columns count characters, and not bytes.
    pub is_text: bool,
}

impl Window {
    pub fn new(is_text: bool) -> Self {
        let first = Position { line: 1, column: 1 };
        Self { text: Vec::new(), offset: 0, first, cursor: 0, position: first, is_text }
    }

    pub fn extend(&mut self, bytes: &[u8]) {
        self.text.extend_from_slice(bytes);
    }

    /// The offset after the last byte read.
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// What is in memory of the bytes from `start` to `end`.
    pub fn slice(&self, start: usize, end: usize) -> &[u8] {
        &self.text[self.index(start)..self.index(end.max(start))]
    }

    /// How far the input may be lexed so that the rest of each line is there for a snippet, and
    /// the byte after each CR.
    pub fn safe_end(&self) -> usize {
        let from = self.text.len().saturating_sub(CONTEXT);
        self.offset
            + (from..self.text.len()).rfind(|&index| self.is_whole_line_end(index)).map_or(from, |index| index + 1)
    }

    /// Drops what no item from `offset` on can need.
    pub fn release(&mut self, offset: usize) {
        let mut keep = self.index(offset.saturating_sub(CONTEXT));
        while keep > 0 && self.text.get(keep).is_some_and(|&byte| !self.starts_character(byte)) {
            keep -= 1;
        }
        if keep > 0 {
            self.first = self.locate(self.offset + keep);
            self.text.drain(..keep);
            (self.offset, self.cursor) = (self.offset + keep, 0);
        }
    }

    #[inline]
    pub fn locate(&mut self, offset: usize) -> Position {
        let target = self.index(offset);
        if target < self.cursor {
            self.go_back(target);
        }
        let mut position = self.position;
        for index in self.cursor..target {
            let byte = self.text[index];
            position.column += usize::from(self.starts_character(byte));
            if byte <= b'\r' && self.is_line_end(index) {
                position = Position { line: position.line + 1, column: 1 };
            }
        }
        (self.cursor, self.position) = (target, position);
        position
    }

    /// Moves the cursor to `target` if that is on its line, and else to the start of the target's line.
    #[cold]
    fn go_back(&mut self, target: usize) {
        let lines = (target..self.cursor).filter(|&index| self.is_line_end(index)).count();
        if lines == 0 {
            self.position.column -=
                self.text[target..self.cursor].iter().filter(|&&byte| self.starts_character(byte)).count();
            self.cursor = target;
        } else if let Some(end) = (0..target).rfind(|&index| self.is_line_end(index)) {
            (self.cursor, self.position) = (end + 1, Position { line: self.position.line - lines, column: 1 });
        } else {
            (self.cursor, self.position) = (0, self.first);
        }
    }

    fn index(&self, offset: usize) -> usize {
        offset.saturating_sub(self.offset).min(self.text.len())
    }

    pub fn starts_character(&self, byte: u8) -> bool {
        !self.is_text || byte & 0xC0 != 0x80
    }

    fn is_line_end(&self, index: usize) -> bool {
        self.text[index] == b'\n' || (self.text[index] == b'\r' && self.text.get(index + 1) != Some(&b'\n'))
    }

    /// A line end that no further input can change.
    fn is_whole_line_end(&self, index: usize) -> bool {
        self.is_line_end(index) && (self.text[index] == b'\n' || index + 1 < self.text.len())
    }
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::LineIndex;

    use super::*;

    #[test]
    fn positions_are_those_of_a_line_index_in_any_order_and_after_a_release() {
        let text = ["é\r\nab\rc\n\n", &"xñ".repeat(200), "\r\n\ry€"].concat().repeat(2);
        let (index, mut window) = (LineIndex::new(&text), Window::new(true));
        window.extend(text.as_bytes());
        let offsets: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
        for (settled, later) in (0..offsets.len()).step_by(7).map(|from| (offsets[from], &offsets[from..])) {
            window.release(settled);
            for at in (0..20).map(|step| later[step * 131 % later.len()]) {
                assert_eq!(window.locate(at), index.position(at), "at {at}, released to {settled}");
            }
        }
        assert!(window.text.len() < 2 * CONTEXT);
    }

    #[test]
    fn a_last_cr_is_not_lexed_before_the_next_byte_is_known() {
        let mut window = Window::new(true);
        window.extend(b"a\rb\r");
        assert_eq!(window.safe_end(), 2);
        window.extend(b"\nc");
        assert_eq!(window.safe_end(), 5);
    }
}
