//! The Rust in a spec, and in the files that it names, as snippets.

use super::ast::Snippet;
use super::grammar::Pair;
use super::reader::Reader;
use super::scan::rust::{Kind, Piece, bracketed_len, nested_pieces, pieces};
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
        self.rust_code(self.start(pair) + opener.len(), self.end(pair) - 1)
    }

    /// The code from `start` to `end`.
    pub(super) fn rust_code(&mut self, start: usize, end: usize) -> Snippet {
        let mut line_ends = Vec::new();
        for (piece, depth) in nested_pieces(&self.text[start..end]) {
            let depth = usize::try_from(depth).unwrap_or(0);
            if piece.kind == Kind::Blank {
                line_ends.extend(piece.text.match_indices('\n').map(|(at, _)| (piece.start + at, depth)));
            }
            if depth > limits::NESTING {
                let at = self.location(start + piece.start, start + piece.end());
                let message = format!("this Rust code nests more than {} deep", limits::NESTING);
                self.problems.push(Problem::error(at, message).help("move it to a function in your crate"));
                return self.snippet(start, start);
            }
        }
        Snippet { line_ends, ..self.snippet(start, end) }
    }

    /// All of the text, as Rust items.
    pub(super) fn rust_file(&mut self) -> Option<Snippet> {
        let (start, end) = (module_header_len(self.text), self.text.len());
        let pieces = || nested_pieces(&self.text[start..]);
        let stray = pieces().find(|&(_, depth)| depth < 0).map(|(piece, _)| start + piece.start);
        let Some(at) = stray.or_else(|| pieces().last().filter(|&(_, depth)| depth > 0).map(|_| end)) else {
            return Some(self.rust_code(start, end));
        };
        let problem = Problem::error(self.location(at, at), "the brackets in this Rust file do not match");
        self.problems.push(problem.help("a bracket or a quote is missing its partner"));
        None
    }
}

/// The length of the `//!` comments and `#![…]` attributes at the top of a file. They are left out,
/// since the file's items join a module that has already begun.
fn module_header_len(text: &str) -> usize {
    let (mut at, mut header) = (0, 0);
    loop {
        let rest = &text[at..];
        if let Some(gap) = pieces(rest).next().filter(Piece::is_gap) {
            at += gap.text.len();
        } else if rest.starts_with("#![")
            && let Ok(len) = bracketed_len(rest, 2)
        {
            at += len;
        } else {
            return header;
        }
        if ["//!", "/*!", "#!["].iter().any(|opener| rest.starts_with(opener)) {
            header = at;
        }
    }
}
