//! The part of an input that is still in memory, with lines and columns counted as it passes.

use lexgen_runtime::render::{CONTEXT, render};
use lexgen_runtime::{Diagnostic, LineIndex, Position, Severity, Span};

pub struct Window {
    text: LineIndex<'static>,
    /// Where `text` starts in the input.
    offset: usize,
}

impl Window {
    /// With `is_text`, columns count characters, and not bytes.
    pub fn new(is_text: bool) -> Self {
        Self { text: if is_text { LineIndex::new("") } else { LineIndex::from_bytes(&[]) }, offset: 0 }
    }

    pub fn extend(&mut self, bytes: &[u8]) {
        self.text.push(bytes);
    }

    /// The offset after the last byte read.
    pub fn end(&self) -> usize {
        self.offset + self.text.bytes().len()
    }

    /// What is in memory of the bytes from `start` to `end`.
    pub fn slice(&self, start: usize, end: usize) -> &[u8] {
        &self.text.bytes()[self.index(start)..self.index(end.max(start))]
    }

    /// How much of the input to give the lexer for now: up to the last line end, or on a long line all but
    /// [`CONTEXT`] bytes. A diagnostic then always has the rest of its line at hand, for its snippet.
    pub fn safe_end(&self) -> usize {
        let from = self.text.bytes().len().saturating_sub(CONTEXT);
        self.offset
            + (from..self.text.bytes().len())
                .rfind(|&index| self.is_whole_line_end(index))
                .map_or(from, |index| index + 1)
    }

    /// Drops the text before `offset`, but for what a snippet may show. No later item may start before `offset`.
    pub fn release(&mut self, offset: usize) {
        self.offset += self.text.forget(self.index(offset.saturating_sub(CONTEXT)));
    }

    #[inline]
    pub fn locate(&self, offset: usize) -> Position {
        self.text.position(offset.saturating_sub(self.offset))
    }

    /// A diagnostic about `span` of the input, with its snippet.
    pub fn render(&self, severity: Severity, message: &[u8], span: Span, file: &str, has_colour: bool) -> String {
        let span = Span::new(self.index(span.start), self.index(span.end));
        render(&Diagnostic::new(severity, String::from_utf8_lossy(message).into(), span), file, &self.text, has_colour)
    }

    fn index(&self, offset: usize) -> usize {
        offset.saturating_sub(self.offset).min(self.text.bytes().len())
    }

    /// An LF, or a CR whose next byte is known.
    fn is_whole_line_end(&self, index: usize) -> bool {
        matches!(self.text.bytes()[index..], [b'\n', ..] | [b'\r', _, ..])
    }
}

#[cfg(test)]
mod tests {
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
        assert!(window.text.bytes().len() < 2 * CONTEXT);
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
