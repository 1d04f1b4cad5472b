//! The texts of a match: its token's, its captures', and those of its messages.

use std::fmt::Write;
use std::ops::Range;

use super::Lexer;
use super::choice::Winner;
use crate::model::{Clause, Part};

impl Winner<'_> {
    /// Whether the limit of a capture from `first` on cuts the character at `at`. A capture has a
    /// higher number than one around it, whose limit leaves it whole.
    fn is_cut(&self, at: usize, first: usize) -> bool {
        self.rule.clauses.iter().any(|clause| match *clause {
            Clause::Limit(Some(number), limit, ..) if number >= first => {
                let capture = self.capture(number);
                capture.contains(&at) && at - capture.start >= limit
            }
            _ => false,
        })
    }
}

impl Lexer<'_> {
    /// The match's own text, before `limit N`.
    pub(super) fn own_text(&self, winner: &Winner<'_>) -> Vec<char> {
        let part = |part: &Part| match part {
            Part::Literal(text) => text.chars().collect(),
            Part::Capture(number) => self.kept(winner, Some(*number)),
            Part::Whole => self.kept(winner, None),
        };
        let written = winner.rule.clauses.iter().find_map(|clause| match clause {
            Clause::Text(parts) => Some(&parts[..]),
            _ => None,
        });
        written.unwrap_or(&[Part::Whole]).iter().flat_map(part).collect()
    }

    /// What the captures' limits leave of a capture, or of the match.
    pub(super) fn kept(&self, winner: &Winner<'_>, capture: Option<usize>) -> Vec<char> {
        let range = capture.map_or(winner.range.clone(), |number| winner.capture(number));
        range.filter(|&at| !winner.is_cut(at, capture.unwrap_or(0))).map(|at| self.text.chars[at]).collect()
    }

    /// A message, in which `{text}` is the input at `whole`.
    pub(super) fn message(&self, parts: &[Part], winner: &Winner<'_>, whole: &Range<usize>) -> String {
        let part = |part: &Part| match part {
            Part::Literal(text) => (*text).to_string(),
            Part::Capture(number) => self.show(&self.text.chars[winner.capture(*number)]),
            Part::Whole => self.show(&self.text.chars[whole.clone()]),
        };
        parts.iter().map(part).collect()
    }

    /// Text as it prints: a byte that is not UTF-8 is `\xFF`.
    pub(super) fn show(&self, text: &[char]) -> String {
        let mut shown = String::new();
        for chunk in self.spec.encode(text).utf8_chunks() {
            shown += chunk.valid();
            for byte in chunk.invalid() {
                let _ = write!(shown, "\\x{byte:02X}");
            }
        }
        shown
    }
}
