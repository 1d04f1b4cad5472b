//! Strings and numbers.

use super::ast::{Literal, Name, Unit};
use super::grammar::Pair;
use super::habits::octal_escape;
use super::reader::Reader;
use crate::report::Problem;

/// What the escape after a backslash stands for, and its length.
fn escape(rest: &str) -> Option<(Option<Unit>, usize)> {
    let hex =
        |digits: &str| digits.bytes().all(|b| b.is_ascii_hexdigit()).then(|| u32::from_str_radix(digits, 16).ok())?;
    let character = match rest.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        quoted @ ('\\' | '"' | '\'') => quoted,
        '\n' => return Some((None, rest.len() - rest.trim_ascii_start().len())),
        'x' => return Some((Some(Unit::Byte(hex(rest.get(1..3)?)?.try_into().ok()?)), 3)),
        'u' => {
            let body = rest.strip_prefix("u{")?;
            let len = body.bytes().take(12).position(|byte| byte == b'}')?;
            return Some((Some(Unit::Character(char::from_u32(hex(&body[..len].replace('_', ""))?)?)), len + 3));
        }
        _ => return None,
    };
    Some((Some(Unit::Character(character)), 1))
}

fn help_for_escape(letter: char) -> String {
    match letter {
        'x' => r"write two hex digits, as in `\x1B`".to_owned(),
        'u' => r"write a Unicode scalar value in braces, as in `\u{2192}`".to_owned(),
        'a' | 'b' | 'e' | 'f' | 'v' => {
            let code = [('a', 7), ('b', 8), ('e', 0x1B), ('f', 0xC)]
                .iter()
                .find(|known| known.0 == letter)
                .map_or(0xB, |known| known.1);
            format!(r"literals have Rust's escapes; write `\x{code:02X}`")
        }
        'd' | 's' | 'w' | 'p' => {
            format!(r"a literal is plain text; for the class write `[\{letter}]`, outside the quotes")
        }
        _ => format!(r"a literal is plain text: write `{letter}` alone, or `\\` for a backslash"),
    }
}

impl Reader<'_, '_> {
    pub(super) fn literal(&mut self, string: &Pair<'_>) -> Literal {
        Literal { units: self.units(string).into_iter().map(|(unit, _)| unit).collect(), at: self.at(string) }
    }

    /// What a string holds, with the offset at which each unit is written.
    pub(super) fn units(&mut self, string: &Pair<'_>) -> Vec<(Unit, usize)> {
        let written = &self.text[self.start(string)..self.end(string)];
        if written.starts_with('r') {
            let opener = written.find('"').unwrap_or(0) + 1;
            let unit = |(index, character)| (Unit::Character(character), self.start(string) + opener + index);
            return written[opener..written.len() + 1 - opener].char_indices().map(unit).collect();
        }
        let mut rest = &written[1..written.len() - 1];
        let mut units = Vec::new();
        while let Some(character) = rest.chars().next() {
            let start = self.end(string) - 1 - rest.len();
            rest = &rest[character.len_utf8()..];
            if character != '\\' {
                units.push((Unit::Character(character), start));
            } else if let Some((unit, len)) = escape(rest) {
                units.extend(unit.map(|unit| (unit, start)));
                rest = &rest[len..];
            } else {
                self.problems.push(self.bad_escape(start, rest));
            }
        }
        units
    }

    /// `rest` is what follows the backslash at `start`.
    fn bad_escape(&self, start: usize, rest: &str) -> Problem {
        if let Some((len, hex)) = octal_escape(rest) {
            let problem = Problem::error(self.location(start, start + 1 + len), "a literal has no octal escapes");
            return problem.help(format!("write `{hex}`")).replace_with(hex);
        }
        let letter = rest.chars().next().unwrap_or('\\');
        let here = self.location(start, start + 1 + letter.len_utf8());
        Problem::error(here, format!(r"`\{letter}` is not an escape here")).help(help_for_escape(letter))
    }

    pub(super) fn text_of(&mut self, string: &Pair<'_>) -> Name {
        Name { text: self.literal(string).text(), at: self.at(string) }
    }

    pub(super) fn number(&mut self, number: &Pair<'_>) -> u32 {
        let digits = number.as_str().replace('_', "");
        let value = digits.strip_prefix("0x").map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16));
        let too_large =
            Problem::error(self.at(number), "this number is too large").help(format!("the most is {}", u32::MAX));
        self.problems.take(value.map_err(|_| too_large)).unwrap_or(1)
    }
}
