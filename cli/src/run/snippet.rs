//! A diagnostic with the line that it is about, cut to a size that a person can take in.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_runtime::escape::{escaped, escaped_except};
use lexgen_runtime::{Position, Severity};

use super::window::{CONTEXT, Window};
use crate::lexer::wire::Record;
use crate::terminal;

/// The most characters shown before, in and after the span, and of the message.
const BEFORE: usize = 60;
const INSIDE: usize = 60;
const AFTER: usize = 40;
const MESSAGE: usize = 400;
/// Wider than any line, even one of escapes, so that the renderer does not cut it again.
const WIDTH: usize = 16 * (BEFORE + INSIDE + AFTER);

pub fn render(
    window: &Window,
    file: &str,
    severity: Severity,
    record: Record<'_>,
    at: Position,
    colour: bool,
) -> String {
    let level = if severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let message = head(&String::from_utf8_lossy(record.text), MESSAGE, false);
    let [before, inside, after] = line_around(window, record.start, record.end, at);
    let marked = AnnotationKind::Primary.span(before.len()..before.len() + inside.len());
    let snippet = Snippet::source([before, inside, after].concat()).path(escaped(file)).line_start(at.line);
    let group = Group::with_title(level.primary_title(escaped(&message))).element(snippet.annotation(marked));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    with_column(&renderer.term_width(WIDTH).render(&[group]), at.column)
}

/// The renderer counts the column in the line as it is shown, which is cut and escaped. This puts the
/// true one at the end of its second line, ` --> file:line:column`.
fn with_column(rendered: &str, column: usize) -> String {
    let lines = rendered.lines().enumerate().map(|(index, line)| match line.rsplit_once(':') {
        Some((place, _)) if index == 1 => format!("{place}:{column}\n"),
        _ => format!("{line}\n"),
    });
    lines.collect()
}

/// The span's first line, in three parts that are safe to show.
fn line_around(window: &Window, start: usize, end: usize, at: Position) -> [String; 3] {
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let before = window.slice(start.saturating_sub(CONTEXT), start).rsplit(is_break).next().unwrap_or_default();
    let before = text(window, before);
    let shown = before.char_indices().nth_back(BEFORE - 1).map_or(0, |(index, _)| index);
    let before = format!("{}{}", if at.column > BEFORE + 1 { "…" } else { "" }, &before[shown..]);

    let rest = window.slice(start, start.saturating_add(CONTEXT));
    let line = rest.split(is_break).next().unwrap_or_default();
    let (inside, after) = line.split_at(end.saturating_sub(start).min(line.len()));
    let (inside, goes_on) = (text(window, inside), line.len() == CONTEXT);
    let after =
        if inside.chars().count() > INSIDE { String::new() } else { head(&text(window, after), AFTER, goes_on) };
    [before, head(&inside, INSIDE, false), after].map(|part| escaped_except(&part, &['\t']).into_owned())
}

/// For text, bytes that are not UTF-8 are a character that the window has cut.
fn text(window: &Window, bytes: &[u8]) -> String {
    if window.is_text { bytes.utf8_chunks().map(|chunk| chunk.valid()).collect() } else { terminal::unambiguous(bytes) }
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
        let mut window = Window::new(true);
        window.extend(source.as_bytes());
        let (record, at) = (Record { tag: 0, start, end, text: b"no \x1B" }, window.locate(start));
        render(&window, "f", Severity::Error, record, at, false).lines().map(String::from).collect()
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
