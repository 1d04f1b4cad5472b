//! Blanks and operators.

use super::Language;
use crate::model::Pattern::Sequence;
use crate::model::{Clause, Head, Most, Pattern, Property, Trailing};
use crate::random::chance::{one_in, pick, severity};
use crate::random::patterns::Patterns;
use crate::random::texts::message;

impl Language<'_> {
    pub(super) fn blanks(&mut self) {
        let members = pick(self.rng, &[" \t\r\n", " \t\r\n", " \t", " ", "\0- "]);
        let property = one_in(self.rng, 8).then_some(Property::WhiteSpace);
        let blank = self.class(members, property);
        match self.rng.usize(..12) {
            0 => _ = self.token(Head::Text, Sequence(vec![Pattern::LineStart, Pattern::literal(" ").plus()])),
            1 => _ = self.token(Head::Plain, Pattern::literal(" .")),
            2 => _ = self.token(Head::Plain, Pattern::literal("\n")),
            3 => _ = self.token(Head::Plain, Pattern::Eof),
            _ => {}
        }
        let pattern = if one_in(self.rng, 5) { blank } else { blank.plus() };
        let limit = Clause::Limit(None, Most::Characters(3), severity(self.rng), message(self.rng, &[]));
        match self.rng.usize(..12) {
            0 => _ = self.token(Head::Plain, pattern),
            1 => self.token(Head::Text, pattern).clauses.push(limit),
            _ => _ = self.skip(pattern),
        }
    }

    pub(super) fn operators(&mut self) {
        let signs: Vec<char> = ".-+=<(*)/#".chars().collect();
        let looks_ahead = one_in(self.rng, 3);
        for _ in 0..self.rng.usize(..24) {
            let operator = (0..pick(self.rng, &[1, 1, 1, 2, 2, 3])).map(|_| pick(self.rng, &signs)).collect();
            if one_in(self.rng, 30) {
                self.skip(Pattern::Literal(operator));
            } else {
                let next = (looks_ahead && one_in(self.rng, 3)).then(|| {
                    Patterns { rng: self.rng, alphabet: &['.', '-', '=', '0', 'a', ' '], is_bytes: self.is_bytes }
                        .short()
                });
                self.token(Head::Plain, Pattern::Literal(operator)).trailing = next.map(Trailing::NotFollowedBy);
            }
        }
        // With a token for every sign, little of the input is an error.
        if self.rng.bool() {
            self.token(Head::Text, Pattern::class(".+=<(*)/#-"));
        }
    }
}
