//! What a run has counted.

use std::cmp::Reverse;
use std::time::Duration;

use crate::lexer::Kind;
use crate::terminal::counted;

#[derive(Default)]
pub struct Stats {
    pub files: usize,
    pub bytes: usize,
    pub lines: usize,
    /// By kind.
    pub tokens: Vec<usize>,
    pub errors: usize,
    pub warnings: usize,
}

impl Stats {
    /// The tokens of each kind, the commonest first, then the totals.
    pub fn render(&self, kinds: &[Kind], time: Duration) -> String {
        let mut rows: Vec<_> = self.tokens.iter().zip(kinds).filter(|&(&count, _)| count > 0).collect();
        rows.sort_by_key(|&(count, _)| Reverse(count));
        let mut lines: Vec<_> = rows.iter().map(|(count, kind)| format!("{count:>10}  {}", kind.name)).collect();
        let totals = [
            counted(self.files, "file"),
            counted(self.lines, "line"),
            counted(self.bytes, "byte"),
            counted(self.tokens.iter().sum(), "token"),
            counted(self.errors, "error"),
            counted(self.warnings, "warning"),
        ];
        let speed = self.bytes as u128 / time.as_micros().max(1);
        lines.push(totals.join(", "));
        lines.push(format!("{time:.1?} to read, lex and print, {speed} MB/s"));
        lines.join("\n")
    }
}
