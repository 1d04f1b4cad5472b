//! A diagnostic with the line that it is about, cut to a size that a person can take in.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::escape::{escaped, escaped_except};
use crate::token_text::unambiguous;
use crate::{Diagnostic, LineIndex, Span};

/// The bytes that a snippet may read on either side of the start of its span.
pub const CONTEXT: usize = 256;
/// The most characters shown before, in and after the span, and of the message.
const BEFORE: usize = 60;
const INSIDE: usize = 60;
const AFTER: usize = 40;
const MESSAGE: usize = 400;
/// Wider than any line, even one of escapes, so that the renderer does not cut it again.
const WIDTH: usize = 16 * (BEFORE + INSIDE + AFTER);

impl Diagnostic {
    /// The diagnostic as `lexgen run` shows it: with its file, line and column, and that line with the span
    /// marked. It needs the feature `render`.
    ///
    /// `lines` is an index of the text that was lexed. A long line is cut, and control and invisible characters
    /// are escaped, so the result is safe to print. It has no colour, and no line end after its last line.
    ///
    /// ```
    /// use lexgen_runtime::LineIndex;
    ///
    /// lexgen_macros::lexgen!(inline = r#"lexer Words; skip [ \n]+; token Word = [a-z]+;"#);
    ///
    /// let source = "one\ntwo ? three";
    /// let error = &Words::tokenize(source).diagnostics[0];
    /// assert_eq!(error.render("list.txt", &LineIndex::new(source)), "\
    /// error: unexpected character '?'
    ///  --> list.txt:2:5
    ///   |
    /// 2 | two ? three
    ///   |     ^");
    /// ```
    #[must_use]
    pub fn render(&self, file: &str, lines: &LineIndex<'_>) -> String {
        render(self, file, lines, false)
    }
}

/// [`Diagnostic::render`], with a terminal's colours if they are wanted.
#[must_use]
pub fn render(diagnostic: &Diagnostic, file: &str, lines: &LineIndex<'_>, has_colour: bool) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let (message, at) = (head(diagnostic.message(), MESSAGE, false), lines.position(diagnostic.span().start));
    let [before, inside, after] = line_around(lines, diagnostic.span());
    let marked = AnnotationKind::Primary.span(before.len()..before.len() + inside.len());
    let snippet = Snippet::source([before, inside, after].concat()).path(escaped(file)).line_start(at.line);
    let group = Group::with_title(level.primary_title(escaped(&message))).element(snippet.annotation(marked));
    let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
    with_column(&renderer.term_width(WIDTH).render(&[group]), at.column)
}

/// The renderer counts the column in the line as it is shown, which is cut and escaped. This puts the
/// true one at the end of its second line, ` --> file:line:column`.
fn with_column(rendered: &str, column: usize) -> String {
    let lines = rendered.lines().enumerate().map(|(index, line)| match line.rsplit_once(':') {
        Some((place, _)) if index == 1 => format!("{place}:{column}"),
        _ => line.to_string(),
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// The span's first line, in three parts that are safe to show.
fn line_around(lines: &LineIndex<'_>, Span { start, end }: Span) -> [String; 3] {
    let (before, rest) = lines.bytes().split_at(start.min(lines.bytes().len()));
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let before = before[before.len().saturating_sub(CONTEXT)..].rsplit(is_break).next().unwrap_or_default();
    let before = text(lines, before);
    let shown = before.char_indices().nth_back(BEFORE - 1).map_or(0, |(index, _)| index);
    let before = format!("{}{}", if shown > 0 { "…" } else { "" }, &before[shown..]);

    let line = rest[..rest.len().min(CONTEXT)].split(is_break).next().unwrap_or_default();
    let (inside, after) = line.split_at(end.saturating_sub(start).min(line.len()));
    let (inside, goes_on) = (text(lines, inside), line.len() == CONTEXT);
    let after = if inside.chars().count() > INSIDE { String::new() } else { head(&text(lines, after), AFTER, goes_on) };
    [before, head(&inside, INSIDE, false), after].map(|part| escaped_except(&part, &['\t']).into_owned())
}

/// For text, bytes that are not UTF-8 are a character that has been cut.
fn text(lines: &LineIndex<'_>, bytes: &[u8]) -> String {
    if lines.is_text { bytes.utf8_chunks().map(|chunk| chunk.valid()).collect() } else { unambiguous(bytes) }
}

fn head(text: &str, characters: usize, goes_on: bool) -> String {
    match text.char_indices().nth(characters) {
        Some((index, _)) => format!("{}…", &text[..index]),
        None if goes_on => format!("{text}…"),
        None => text.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rendered(source: &str, start: usize, end: usize) -> Vec<String> {
        rendered_in(&LineIndex::new(source), start, end)
    }

    fn rendered_in(lines: &LineIndex<'_>, start: usize, end: usize) -> Vec<String> {
        let diagnostic = Diagnostic::new(crate::Severity::Error, "no \x1B".into(), Span { start, end });
        diagnostic.render("f", lines).split('\n').map(String::from).collect()
    }

    #[test]
    fn a_span_that_does_not_fit_the_text_still_gives_a_snippet() {
        for (start, end) in [(1, 3), (4, 1), (3, usize::MAX), (usize::MAX, usize::MAX)] {
            let lines = rendered("ééa", start, end);
            assert!(lines[1].starts_with(" --> f:1:") && lines[4].ends_with('^'), "{lines:?}");
        }
    }

    #[test]
    fn the_column_and_the_bytes_are_those_of_the_index() {
        let lines = rendered_in(&LineIndex::from_bytes(b"\t\xFF\\").with_tab_width(8), 1, 2);
        assert_eq!(lines[1..], [" --> f:1:9", "  |", r"1 |     \xFF\\", "  |     ^^^^"]);
    }

    #[test]
    fn carets_stand_under_the_span_after_tabs_wide_characters_and_escapes() {
        let lines = rendered("a\r\t漢\x07 bad c\r\n", 8, 11);
        assert_eq!(lines, [r"error: no \u{1b}", " --> f:2:5", "  |", r"2 |     漢\u{7} bad c", "  |             ^^^"]);
    }

    #[test]
    fn a_huge_line_is_cut_on_both_sides() {
        let source = "é".repeat(100_000);
        let line = |end| rendered(&source, 100_000, end).swap_remove(3);
        assert_eq!(rendered(&source, 100_000, 100_002)[1], " --> f:1:50001");
        assert_eq!(line(100_002), format!("1 | …{}…", "é".repeat(BEFORE + 1 + AFTER)));
        assert_eq!(line(190_000), format!("1 | …{}…", "é".repeat(BEFORE + INSIDE)));
    }

    #[test]
    fn an_empty_span_at_the_end_gets_one_caret() {
        assert_eq!(rendered("ab", 2, 2)[3..], ["1 | ab", "  |   ^"]);
        assert_eq!(rendered("ab\n", 3, 3)[1..], [" --> f:2:1", "  |", "2 |", "  | ^"]);
    }
}
