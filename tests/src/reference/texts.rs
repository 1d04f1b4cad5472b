//! The texts of a match: its token's, its captures', and those of its messages.

use std::fmt::Write;
use std::ops::Range;

use super::Lexer;
use super::choice::Winner;
use crate::model::{Clause, Function, Most, Part, Primitive, Rule};

impl Lexer<'_> {
    /// The match's own text, before `limit N`, and whether a `char` in it has found no character.
    pub(super) fn own_text(&self, winner: &Winner<'_>) -> (Vec<char>, bool) {
        let written = winner.rule.clauses.iter().find_map(|clause| match clause {
            Clause::Text(parts) => Some(&parts[..]),
            _ => None,
        });
        let mut lacks_character = false;
        let parts = written.unwrap_or(&[Part::Whole]).iter();
        (parts.flat_map(|part| self.part(part, winner, &mut lacks_character)).collect(), lacks_character)
    }

    fn part(&self, part: &Part, winner: &Winner<'_>, lacks_character: &mut bool) -> Vec<char> {
        let (function, text) = match part {
            Part::Literal(text) => return text.chars().collect(),
            Part::Capture(number) => return self.kept(winner, Some(*number)),
            Part::Whole => return self.kept(winner, None),
            Part::Call(function, inner) => (function, String::from_iter(self.part(inner, winner, lacks_character))),
        };
        let result = match function {
            Function::Lower => text.to_ascii_lowercase(),
            Function::Upper => text.to_ascii_uppercase(),
            Function::Replace(from, to) => text.replace(&String::from_iter(from), &String::from_iter(to)),
            Function::Character(radix) => {
                let code = u32::from_str_radix(&text, *radix).ok().filter(|_| !text.starts_with('+'));
                let character = code.filter(|&code| code < 256 || !self.spec.is_bytes).and_then(char::from_u32);
                *lacks_character |= character.is_none();
                let replacement = if self.spec.is_bytes { "\u{EF}\u{BF}\u{BD}" } else { "\u{FFFD}" };
                character.map_or(replacement.to_string(), String::from)
            }
        };
        result.chars().collect()
    }

    /// How many characters of `text` are within a limit.
    pub(super) fn fitting(&self, text: &[char], most: Most) -> usize {
        match most {
            Most::Characters(count) => count.min(text.len()),
            Most::Bytes(count) => {
                (0..=text.len()).take_while(|&len| self.spec.encode(&text[..len]).len() <= count).count() - 1
            }
        }
    }

    /// What a limit cuts from a capture.
    pub(super) fn excess(&self, capture: Range<usize>, most: Most) -> Range<usize> {
        capture.start + self.fitting(&self.text.chars[capture.clone()], most)..capture.end
    }

    /// What the captures' limits leave of a capture, or of the match. A capture has a higher number
    /// than one around it, whose limit leaves it whole.
    pub(super) fn kept(&self, winner: &Winner<'_>, capture: Option<usize>) -> Vec<char> {
        let cut = |clause: &Clause| match *clause {
            Clause::Limit(Some(number), most, ..) if Some(number) >= capture => {
                Some(self.excess(winner.capture(number), most))
            }
            _ => None,
        };
        let cuts: Vec<_> = winner.rule.clauses.iter().filter_map(cut).collect();
        let range = capture.map_or(winner.range.clone(), |number| winner.capture(number));
        range.filter(|at| !cuts.iter().any(|cut| cut.contains(at))).map(|at| self.text.chars[at]).collect()
    }

    /// A token's text as a value of its type, shown again.
    pub(super) fn parse(&self, text: &[char], primitive: Primitive, rule: &Rule) -> Option<String> {
        let text = String::from_utf8(self.spec.encode(text)).ok()?;
        let radix =
            rule.clauses.iter().find_map(|clause| if let Clause::Radix(it) = clause { Some(*it) } else { None });
        Some(match primitive {
            Primitive::U8 => u8::from_str_radix(&text, radix.unwrap_or(10)).ok()?.to_string(),
            Primitive::I64 => i64::from_str_radix(&text, radix.unwrap_or(10)).ok()?.to_string(),
            Primitive::F64 => text.parse::<f64>().ok()?.to_string(),
            Primitive::Char => text.parse::<char>().ok()?.to_string(),
        })
    }

    /// A message, in which `{text}` is the input at `whole`.
    pub(super) fn message(&self, parts: &[Part], winner: &Winner<'_>, whole: &Range<usize>) -> String {
        let part = |part: &Part| match part {
            Part::Literal(text) => (*text).to_string(),
            Part::Capture(number) => self.show(&self.text.chars[winner.capture(*number)]),
            Part::Whole => self.show(&self.text.chars[whole.clone()]),
            Part::Call(..) => unreachable!("a message has no functions"),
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
