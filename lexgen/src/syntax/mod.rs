//! Spec text in, syntax tree out. The grammar of an item is in `spec.pest`.

pub mod ast;
mod errors;
mod habits;
mod items;
mod literal;
mod pattern;
mod rust_tokens;
mod snippet;

use pest::Parser;

use crate::report::{Problem, Problems};
use crate::source::{FileId, Location};
use ast::{Name, Preamble};
use grammar::{Rule, SpecParser};
pub use habits::{LAZY, word_at};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "syntax/spec.pest"]
    pub struct SpecParser;
}

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// The words that start an item.
pub const ITEM_WORDS: [&str; 13] =
    ["lexer", "input", "let", "token", "tokens", "skip", "on", "mode", "state", "rust", "remove", "derive", "test"];
/// The words that start a clause.
pub const CLAUSE_WORDS: [&str; 12] =
    ["followed", "not", "limit", "text", "error", "warning", "unclosed", "recover", "code", "push", "pop", "goto"];

/// An open `mode` or `tokens` block.
struct Block {
    name: Name,
    allowed: Vec<Name>,
}

/// The parser's state between two items.
struct Reader<'t, 'p> {
    id: FileId,
    text: &'t str,
    /// Where the current item starts. The spans that pest gives count from here.
    offset: usize,
    file: ast::File,
    has_header: bool,
    preamble: Preamble,
    mode: Option<Block>,
    group: Option<Block>,
    problems: &'p mut Problems,
}

/// Parses as much as it can. `None` if too little is left to check.
pub(crate) fn parse(id: FileId, text: &str, problems: &mut Problems) -> Option<ast::File> {
    let (file, preamble) = Default::default();
    let mut reader =
        Reader { id, text, offset: 0, file, has_header: false, preamble, mode: None, group: None, problems };
    while reader.skip_to_item() {
        match SpecParser::parse(reader.item_rule(), &text[reader.offset..]) {
            Ok(pairs) => pairs.for_each(|pair| reader.take(&pair)),
            Err(error) => reader.recover(&error)?,
        }
        if reader.problems.is_full() {
            return None;
        }
    }
    reader.finish()
}

impl Reader<'_, '_> {
    fn item_rule(&self) -> Rule {
        if self.group.is_some() { Rule::member } else { Rule::item }
    }

    /// Passes blanks and comments, and keeps doc comments. Returns whether an item follows.
    fn skip_to_item(&mut self) -> bool {
        loop {
            let rest = self.text[self.offset..].trim_start();
            self.offset = self.text.len() - rest.len();
            if !rest.starts_with("//") {
                return !rest.is_empty();
            }
            let line = rest.lines().next().unwrap_or(rest);
            self.preamble.docs.extend(line.strip_prefix("///").filter(|doc| !doc.starts_with('/')).map(str::to_owned));
            self.offset += line.len();
        }
    }

    fn take(&mut self, item: &Pair<'_>) {
        self.item(item);
        self.offset += item.as_span().end();
    }

    fn location(&self, start: usize, end: usize) -> Location {
        Location { file: self.id, start, end }
    }

    fn at(&self, pair: &Pair<'_>) -> Location {
        self.location(self.offset + pair.as_span().start(), self.offset + pair.as_span().end())
    }

    fn name(&self, pair: &Pair<'_>) -> Name {
        Name { text: pair.as_str().to_owned(), at: self.at(pair) }
    }

    fn finish(self) -> Option<ast::File> {
        for block in self.group.iter().chain(&self.mode) {
            let message = format!("the block `{}` is never closed", block.name.text);
            self.problems.push(Problem::error(block.name.at, message).help("add a `}` after its last rule"));
        }
        if !self.has_header && !self.file.unparsed_names.iter().any(|name| name == "lexer") {
            let problem = Problem::error(self.location(0, 0), "the spec does not name its lexer");
            self.problems.push(problem.help("start it with a line like `lexer Calc;`"));
        }
        self.has_header.then_some(self.file)
    }
}
