//! An input's matches, as the page colours and lists them.

use lexgen::internal::{ModeId, Payload, Program, Token, Yields};
use lexgen_runtime::escape::escaped;
use lexgen_runtime::{LineIndex, Span};
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::text::lossless;
use lexgen_tools::trace::{Lexeme, Output};
use serde_json::{Value, json};

use crate::offsets::Offsets;

/// The page shows no more matches than this, so that it stays quick.
const MOST_MATCHES: usize = 20_000;
/// The most bytes of a text that a row of the list shows.
const LONGEST_TEXT: usize = 200;
/// The colours for tokens that carry something, which take them in turn.
const HUES: [&str; 6] = ["blue", "orange", "pink", "teal", "green", "yellow"];

pub fn run(interpreter: &Interpreter, input: &str) -> Value {
    let program = interpreter.program();
    let lister = Lister {
        program,
        input,
        colours: colours(program),
        offsets: Offsets::of_input(input),
        lines: LineIndex::new(input),
    };
    let mut lexemes = interpreter.trace(input.as_bytes(), ModeId::default());
    let (mut matches, mut rows) = (Vec::new(), Vec::new());
    for (index, lexeme) in lexemes.by_ref().take(MOST_MATCHES).enumerate() {
        matches.push(lister.offsets.range(&lexeme.span.range()));
        rows.extend(lister.rows(index, &lexeme));
    }
    json!({ "matches": matches, "rows": rows, "isCut": lexemes.next().is_some() })
}

/// A colour for each kind of token.
fn colours(program: &Program) -> Vec<&'static str> {
    let mut hues = HUES.iter().cycle();
    let is_word = |token: &Token| {
        let is_sign = |spelling: &String| !spelling.starts_with(char::is_alphabetic);
        !token.spelling.as_ref().is_some_and(is_sign)
    };
    let colour = |token: &Token| match token.payload {
        _ if token.is_skip => "skipped",
        Payload::None if is_word(token) => "purple",
        Payload::None => "grey",
        _ => hues.next().unwrap_or(&"grey"),
    };
    program.interface.tokens.iter().map(colour).collect()
}

/// The start of a text, on one line.
fn shown(bytes: &[u8]) -> String {
    let end = (LONGEST_TEXT..bytes.len()).find(|&at| at >= LONGEST_TEXT + 3 || bytes[at] & 0xC0 != 0x80);
    escaped(&lossless(&bytes[..end.unwrap_or(bytes.len())])).into_owned() + if end.is_some() { "…" } else { "" }
}

struct Lister<'a> {
    program: &'a Program,
    input: &'a str,
    colours: Vec<&'static str>,
    offsets: Offsets,
    lines: LineIndex<'a>,
}

impl Lister<'_> {
    /// A row for each thing that a match yields, and one for the match itself if its rule yields no token.
    fn rows(&self, index: usize, lexeme: &Lexeme) -> Vec<Value> {
        let rule = lexeme.cause.rank().map(|rank| self.program.rule(rank));
        let has_rust = rule.is_some_and(|rule| rule.snippets().next().is_some());
        let source = &self.input.as_bytes()[lexeme.joined.range()];
        let row = |span: Span, sort: &str, name: &str, text: &[u8], colour: &str| {
            json!({
                "match": index,
                "range": self.offsets.range(&span.range()),
                "position": self.lines.position(span.start).to_string(),
                "sort": sort,
                "name": name,
                "text": shown(text),
                "colour": colour,
                "hasRust": has_rust,
            })
        };
        let mut rows = Vec::new();
        for output in &lexeme.outputs {
            rows.push(match output {
                Output::Diagnostic(raised) => {
                    let severity = raised.severity().to_string();
                    row(raised.span(), &severity, &severity, raised.message().as_bytes(), &severity)
                }
                Output::Token { id, text, .. } => {
                    let token = &self.program.interface.tokens[id.index()];
                    let sort = if token.is_skip { "skip" } else { "token" };
                    let mut row = row(lexeme.joined, sort, &token.name, text, self.colours[id.index()]);
                    if !rows.is_empty() && text != source {
                        row["repairedFrom"] = shown(source).into();
                    }
                    row
                }
            });
        }
        match rule.map(|rule| (rule.yields, rule.action.is_some())) {
            Some((Yields::Piece, _)) => rows.push(row(lexeme.span, "piece", "more", source, "skipped")),
            Some((Yields::Skip(None), true)) => rows.push(row(lexeme.joined, "action", "on", source, "grey")),
            Some((Yields::Skip(None), false)) => rows.push(row(lexeme.joined, "skip", "skip", source, "skipped")),
            _ => {}
        }
        rows
    }
}
