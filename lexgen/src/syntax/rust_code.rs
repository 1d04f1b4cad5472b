//! The Rust in a spec, and in the files that it names, as snippets.

use pest::error::InputLocation;

use super::ast::Snippet;
use super::grammar::{Pair, Production, parse_as};
use super::reader::Reader;
use super::rust_tokens::blank_len;
use crate::limits;
use crate::report::Problem;

impl Reader<'_, '_> {
    fn snippet(&self, start: usize, end: usize) -> Snippet {
        let (text, at) = (self.text[start..end].to_owned(), self.location(start, end));
        Snippet { text, at, line_ends: Vec::new(), crlfs: self.crlfs.within(start, end) }
    }

    /// A type or a path.
    pub(super) fn rust_type(&self, pair: &Pair<'_>) -> Snippet {
        let start = self.start(pair);
        self.snippet(start, start + pair.as_str().trim_end().len())
    }

    /// What stands between the brackets of a block or an attribute.
    pub(super) fn rust_inside(&mut self, pair: &Pair<'_>) -> Snippet {
        let opener = if pair.as_str().starts_with('#') { "#[" } else { "{" };
        self.rust_code(pair, self.start(pair) + opener.len(), self.end(pair) - 1)
    }

    /// The code from `start` to `end`, whose brackets and line ends are the children of `pair`.
    pub(super) fn rust_code(&mut self, pair: &Pair<'_>, start: usize, end: usize) -> Snippet {
        let (mut line_ends, mut depth) = (Vec::new(), 0);
        for child in pair.clone().into_inner() {
            match child.as_rule() {
                Production::rust_open => depth += 1,
                Production::rust_close => depth -= 1,
                Production::rust_newline => line_ends.push((self.start(&child) - start, depth)),
                _ => {}
            }
            if depth > limits::NESTING {
                let message = format!("this Rust code nests more than {} deep", limits::NESTING);
                self.problems
                    .push(Problem::error(self.at(&child), message).help("move it to a function in your crate"));
                return self.snippet(start, start);
            }
        }
        Snippet { line_ends, ..self.snippet(start, end) }
    }

    /// All of the text, as Rust items.
    pub(super) fn rust_file(&mut self) -> Option<Snippet> {
        self.offset = module_header_len(self.text);
        match parse_as(Production::rust_file, &self.text[self.offset..]) {
            Ok(items) => Some(self.rust_code(&items, self.offset, self.text.len())),
            Err(failure) => {
                let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
                let at = self.location(self.offset + at, self.offset + at);
                let problem = Problem::error(at, "the brackets in this Rust file do not match");
                self.problems.push(problem.help("a bracket or a quote is missing its partner"));
                None
            }
        }
    }
}

/// The length of the `//!` comments and `#![…]` attributes at the top of a file. They are left out,
/// since the file's items join a module that has already begun.
fn module_header_len(text: &str) -> usize {
    let (mut at, mut header) = (0, 0);
    loop {
        let rest = &text[at..];
        if let Some(len) = blank_len(rest) {
            at += len;
        } else if rest.starts_with("#![")
            && let Ok(attribute) = parse_as(Production::inner_attribute, rest)
        {
            at += attribute.as_str().len();
        } else {
            return header;
        }
        if ["//!", "/*!", "#!["].iter().any(|opener| rest.starts_with(opener)) {
            header = at;
        }
    }
}
