//! An input's matches, as the page colours and lists them.

use std::collections::HashMap;

use lexgen::internal::{Payload, Program, Token, Yields};
use lexgen_runtime::escape::escaped;
use lexgen_runtime::{LineIndex, Span};
use lexgen_tools::text::lossless;
use lexgen_tools::trace::Output;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::input;
use crate::offsets::Offsets;
use crate::runner::{Match, Runner};

/// The most bytes of a text that a row of the list shows.
const LONGEST_TEXT: usize = 200;
/// The colours for tokens that carry something, which take them in turn.
const HUES: [&str; 6] = ["blue", "orange", "pink", "teal", "green", "yellow"];

/// The protocol's `PackedRun`. An input may have millions of rows, which would be too slow as JSON.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Run {
    /// The start and the end of each match.
    pub matches: Vec<u32>,
    /// Eight numbers for each row, which `src/run.ts` names.
    pub rows: Vec<u32>,
    /// The `kinds` and `texts` that the rows refer to, as JSON.
    pub tables: String,
}

pub fn run(runner: &Runner, text: &str) -> Run {
    let program = runner.program();
    let input = input::bytes(text, program.is_text());
    let mut lister = Lister {
        runner,
        input: &input,
        colours: colours(program),
        offsets: Offsets::of_input(text, program.is_text()),
        lines: if program.is_text() { LineIndex::new(text) } else { LineIndex::from_bytes(&input) },
        kinds: HashMap::new(),
        texts: HashMap::new(),
        run: Run::default(),
    };
    for found in runner.matches(&input) {
        lister.add(&found);
    }
    lister.finish()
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

fn narrow(number: usize) -> u32 {
    u32::try_from(number).expect("WebAssembly's memory holds nothing larger")
}

/// The keys of a map, in the order of their numbers.
fn in_order<T>(numbered: HashMap<T, usize>) -> impl Iterator<Item = T> {
    let mut entries: Vec<_> = numbered.into_iter().collect();
    entries.sort_unstable_by_key(|entry| entry.1);
    entries.into_iter().map(|entry| entry.0)
}

/// What many rows have in common.
#[derive(PartialEq, Eq, Hash)]
struct Kind<'a> {
    sort: &'a str,
    name: &'a str,
    colour: &'a str,
    has_rust: bool,
}

struct Lister<'a> {
    runner: &'a Runner,
    input: &'a [u8],
    colours: Vec<&'static str>,
    offsets: Offsets,
    lines: LineIndex<'a>,
    kinds: HashMap<Kind<'a>, usize>,
    texts: HashMap<Vec<u8>, usize>,
    run: Run,
}

impl<'a> Lister<'a> {
    /// Adds a row for each thing that a match yields, and one for the match itself if its rule yields no token.
    fn add(&mut self, Match { lexeme, spans }: &Match) {
        let (program, input, runs_rust) = (self.runner.program(), self.input, self.runner.runs_rust());
        let rule = lexeme.cause.rank().map(|rank| program.rule(rank));
        let has_rust = !runs_rust && rule.is_some_and(|rule| rule.snippets().next().is_some());
        let kind = |sort, name, colour| Kind { sort, name, colour, has_rust };
        let (mut has_diagnostic, mut has_token) = (false, false);
        for (output, &span) in lexeme.outputs.iter().zip(spans) {
            match output {
                Output::Diagnostic(raised) => {
                    let severity = if raised.is_error() { "error" } else { "warning" };
                    self.row(kind(severity, severity, severity), span, raised.message().as_bytes(), None);
                    has_diagnostic = true;
                }
                Output::Token { id, text, .. } => {
                    let (token, source) = (&program.interface.tokens[id.index()], &input[span.range()]);
                    let sort = if token.is_skip { "skip" } else { "token" };
                    let repaired_from = (has_diagnostic && text != source).then_some(source);
                    self.row(kind(sort, &token.name, self.colours[id.index()]), span, text, repaired_from);
                    has_token = true;
                }
            }
        }
        let own = match rule.map(|rule| (rule.yields, rule.action.is_some() && !runs_rust)) {
            Some((Yields::Piece, _)) => Some((kind("piece", "more", "skipped"), lexeme.span)),
            Some((Yields::Skip(None), true)) => Some((kind("action", "on", "grey"), lexeme.joined)),
            Some((Yields::Skip(None), false)) if !has_token => Some((kind("skip", "skip", "skipped"), lexeme.joined)),
            _ => None,
        };
        if let Some((kind, span)) = own {
            self.row(kind, span, &input[span.range()], None);
        }
        self.run.matches.extend([lexeme.span.start, lexeme.span.end].map(|byte| narrow(self.offsets.unit(byte))));
    }

    fn row(&mut self, kind: Kind<'a>, span: Span, text: &[u8], repaired_from: Option<&[u8]>) {
        let (position, count) = (self.lines.position(span.start), self.kinds.len());
        let numbers = [
            self.run.matches.len() / 2,
            self.offsets.unit(span.start),
            self.offsets.unit(span.end),
            position.line,
            position.column,
            *self.kinds.entry(kind).or_insert(count),
            self.text(text),
            repaired_from.map_or(0, |source| self.text(source) + 1),
        ];
        self.run.rows.extend(numbers.map(narrow));
    }

    /// The number of a text. It keeps enough for `shown` to find the end of a character, and to see that more follows.
    fn text(&mut self, text: &[u8]) -> usize {
        let (start, count) = (&text[..text.len().min(LONGEST_TEXT + 4)], self.texts.len());
        self.texts.get(start).copied().unwrap_or_else(|| *self.texts.entry(start.to_vec()).or_insert(count))
    }

    fn finish(self) -> Run {
        let kind = |it: Kind| json!({ "sort": it.sort, "name": it.name, "colour": it.colour, "hasRust": it.has_rust });
        let kinds: Value = in_order(self.kinds).map(kind).collect();
        let texts: Value = in_order(self.texts).map(|text| shown(&text)).collect();
        Run { tables: format!(r#"{{"kinds":{kinds},"texts":{texts}}}"#), ..self.run }
    }
}
