//! A match in its input.

use lexgen::internal::{Condition, ModeId, Program, Spec};
use lexgen_runtime::private::boundary_after;

use crate::text::abridged;
use crate::trace::Lexeme;

/// All that the parts of an explanation look at.
pub struct Situation<'a> {
    pub spec: &'a Spec,
    pub program: &'a Program,
    pub input: &'a [u8],
    pub lexeme: &'a Lexeme,
}

impl Situation<'_> {
    /// The rules that were active.
    pub fn condition(&self) -> &Condition {
        let before = self.lexeme.before;
        let class = before.last.map_or(0, |token| self.program.after_classes[token.index()]);
        &self.program.conditions[before.mode.index()][usize::from(class)]
    }

    /// A part of the input, in quotes.
    pub fn text(&self, start: usize, end: usize) -> String {
        abridged(&self.input[start..end], self.program.is_text())
    }

    /// The character at an offset, in quotes, or "the end of the input".
    pub fn character(&self, at: usize) -> String {
        if at == self.input.len() {
            return "the end of the input".into();
        }
        self.text(at, boundary_after(self.input, at, 1, self.program.is_text()))
    }

    pub fn mode_name(&self, mode: ModeId) -> &str {
        &self.spec.interface.modes[mode.index()].name.text
    }
}
