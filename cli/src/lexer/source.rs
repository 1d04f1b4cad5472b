//! The source that `rustc` gets, and the way back from it to the spec.
//!
//! The cache is keyed by this text, so it has no comments, and no trace of where they were: an edit
//! to a comment or a test leaves it as it is, though the spec's lines may move.

use std::ops::Range;

use lexgen::internal::scan::rust;
use lexgen::internal::{Compiled, Generated};
use lexgen_runtime::LineIndex;
use lexgen_tools::text::file_and_line;

use super::standalone::make_standalone;

/// The name of its file.
pub const FILE: &str = "lexer.rs";
/// The name of the program's root, which starts the lexer.
pub const MAIN: &str = "main.rs";

pub struct Source {
    pub text: String,
    pub compiled: Compiled,
    /// The same with its comments, and with the map to the spec.
    pub generated: Generated,
    /// Where each part of `text` that follows a gap starts: there, and in `generated`.
    starts: Vec<(usize, usize)>,
}

impl Source {
    pub fn new(mut compiled: Compiled) -> Self {
        make_standalone(&mut compiled.program);
        let generated = compiled.generate();
        let (mut text, mut starts, mut end) = (String::new(), vec![(0, 0)], 0);
        for piece in rust::pieces(&generated.text).filter(|piece| !piece.is_gap()) {
            if piece.start > end {
                text.push(if generated.text[end..piece.start].contains('\n') { '\n' } else { ' ' });
                starts.push((text.len(), piece.start));
            }
            text += piece.text;
            end = piece.end();
        }
        Self { text, compiled, generated, starts }
    }

    /// Where a range of `text` is in `generated`.
    pub fn in_generated(&self, range: Range<usize>) -> Range<usize> {
        let moved = |offset: usize| {
            let (here, there) = self.starts[self.starts.partition_point(|start| start.0 <= offset) - 1];
            there + (offset - here)
        };
        moved(range.start)..moved(range.end)
    }

    /// The spec's file and line for a line of `text`, if that holds the spec's own Rust.
    pub fn place_of_line(&self, line: usize) -> Option<String> {
        let start = LineIndex::new(&self.text).line_span(line)?.start;
        let at = self.generated.locate(self.in_generated(start..start))?;
        Some(file_and_line(self.compiled.sources(), at))
    }
}
