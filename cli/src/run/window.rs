//! The part of an input that is still in memory, with lines and columns counted as it passes.

use lexgen_runtime::Position;

use super::lines::{BLOCK, Block};

/// Bytes kept on either side of a diagnostic, for its snippet.
pub const CONTEXT: usize = 256;

pub struct Window {
    text: Vec<u8>,
    /// Where `text` starts in the input.
    offset: usize,
    /// One for each whole block of `text`, and one for the rest.
    blocks: Vec<Block>,
    /// Whether columns count characters, and not bytes.
    pub is_text: bool,
}

impl Window {
    pub fn new(is_text: bool) -> Self {
        let blocks = vec![Block::new(&[], Position { line: 1, column: 1 }, is_text)];
        Self { text: Vec::new(), offset: 0, blocks, is_text }
    }

    pub fn extend(&mut self, bytes: &[u8]) {
        // The last byte so far may be a CR that now turns out to have an LF.
        let changed = self.text.len().saturating_sub(1) / BLOCK;
        let mut first = self.blocks[changed].first;
        self.text.extend_from_slice(bytes);
        self.blocks.truncate(changed);
        self.blocks.extend((changed..=self.text.len() / BLOCK).map(|index| {
            let block = Block::new(&self.text[index * BLOCK..], first, self.is_text);
            first = block.position(BLOCK);
            block
        }));
    }

    /// The offset after the last byte read.
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// What is in memory of the bytes from `start` to `end`.
    pub fn slice(&self, start: usize, end: usize) -> &[u8] {
        &self.text[self.index(start)..self.index(end.max(start))]
    }

    /// How much of the input to give the lexer for now: up to the last line end, or on a long line all but
    /// [`CONTEXT`] bytes. A diagnostic then always has the rest of its line at hand, for its snippet.
    pub fn safe_end(&self) -> usize {
        let from = self.text.len().saturating_sub(CONTEXT);
        self.offset
            + (from..self.text.len()).rfind(|&index| self.is_whole_line_end(index)).map_or(from, |index| index + 1)
    }

    /// Drops the text before `offset`, but for what a snippet may show. No later item may start before `offset`.
    pub fn release(&mut self, offset: usize) {
        let blocks = self.index(offset.saturating_sub(CONTEXT)) / BLOCK;
        self.blocks.drain(..blocks);
        self.text.drain(..blocks * BLOCK);
        self.offset += blocks * BLOCK;
    }

    #[inline]
    pub fn locate(&self, offset: usize) -> Position {
        let index = self.index(offset);
        self.blocks[index / BLOCK].position(index % BLOCK)
    }

    fn index(&self, offset: usize) -> usize {
        offset.saturating_sub(self.offset).min(self.text.len())
    }

    /// An LF, or a CR whose next byte is known.
    fn is_whole_line_end(&self, index: usize) -> bool {
        matches!(self.text[index..], [b'\n', ..] | [b'\r', _, ..])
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
        for (released, later) in (0..offsets.len()).step_by(7).map(|from| (offsets[from], &offsets[from..])) {
            window.release(released);
            for at in (0..20).map(|step| later[step * 131 % later.len()]) {
                assert_eq!(window.locate(at), index.position(at), "at {at}, released to {released}");
            }
        }
        assert!(window.text.len() < 2 * CONTEXT);
    }

    #[test]
    fn a_crlf_is_one_line_end_wherever_blocks_and_parts_cut_it() {
        for len in 0..=2 * BLOCK {
            let mut window = Window::new(true);
            for part in ["x".repeat(len).as_bytes(), b"\r", b"\n", "é".as_bytes()] {
                window.extend(part);
            }
            assert_eq!(window.locate(len + 1), Position { line: 1, column: len + 2 });
            assert_eq!(window.locate(len + 4), Position { line: 2, column: 2 });
        }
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
