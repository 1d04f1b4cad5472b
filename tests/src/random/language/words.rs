//! Keywords, names and numbers.

use super::Language;
use crate::model::Pattern::{Capture, Choice, Sequence};
use crate::model::{Clause, Function, Head, Most, Part, Pattern, Primitive, Property, Trailing};
use crate::random::chance::{most, one_in, pick, severity};
use crate::random::texts::message;
use crate::random::word_lists::make_words;

impl Language<'_> {
    /// Adds keywords, and returns their patterns.
    pub(super) fn keywords(&mut self) -> Vec<Pattern> {
        let caseless_in_ten = pick(self.rng, &[0, 0, 10, 10, 5]);
        let letters: Vec<char> =
            pick(self.rng, &["abcez", "abcezAB", "ab", "abez_0", "ABZ", "abcezabcez-", "abcé"]).chars().collect();
        let letters: Vec<char> = letters.into_iter().filter(|c| c.is_ascii() || !self.is_bytes).collect();
        let has_clauses = one_in(self.rng, 4);
        let mut words: Vec<Vec<char>> = vec![Vec::new()];
        let (mut patterns, first) = (Vec::new(), self.rules.len());
        for _ in 0..pick(self.rng, &[0, 1, 3, 8, 8, 20, 40]) {
            let len = match self.rng.usize(..24) {
                0 => self.rng.usize(62..67),
                1..4 => self.rng.usize(14..20),
                4..12 => self.rng.usize(7..14),
                _ => self.rng.usize(1..7),
            };
            // Keywords that share a long start differ only past the bytes that are hashed, or in length.
            let mut word = if self.rng.bool() { pick(self.rng, &words) } else { Vec::new() };
            word.resize_with(len, || pick(self.rng, &letters));
            words.push(word.clone());
            let pattern = if self.rng.usize(..10) < caseless_in_ten { Pattern::Caseless } else { Pattern::Literal };
            let clause = Clause::Raise(severity(self.rng), message(self.rng, &[]));
            let (head, oddity) = (pick(self.rng, &[Head::Plain, Head::Plain, Head::Text]), self.rng.usize(..12));
            patterns.push(pattern(word.clone()));
            let rule = self.token(head, pattern(word));
            match oddity {
                0 => rule.head = Head::Plain(10),
                1 if has_clauses => rule.clauses.push(clause),
                2 if has_clauses => rule.trailing = Some(Trailing::FollowedBy(Pattern::literal("("))),
                3 if has_clauses => rule.head = Head::Skip,
                4 if has_clauses => rule.trailing = Some(Trailing::NotFollowedBy(Pattern::class("."))),
                5 if has_clauses => rule.clauses.push(Clause::Push(0)),
                6 if has_clauses => rule.trailing = Some(Trailing::NotFollowedBy(Pattern::literal(" ("))),
                7 if has_clauses => rule.clauses.push(Clause::Unclosed(vec![Part::Whole])),
                _ => {}
            }
        }
        if self.rng.bool() {
            make_words(self.rng, &mut self.rules[first..]);
        }
        patterns
    }

    pub(super) fn names(&mut self, keywords: &[Pattern]) {
        let (first, rest) = pick(
            self.rng,
            &[
                ("a-zA-Z_", "a-zA-Z0-9_"),
                ("a-zA-Z_", "a-zA-Z0-9_"),
                ("a-zA-Z", "a-zA-Z0-9"),
                ("a-z", "a-zA-Z0-9_"),
                ("a-zA-Y", "a-zA-Y0-9"),
                ("a-zA-Z$", "a-zA-Z0-9_-"),
                ("a-zA-Z0-9_", "a-zA-Z0-9_"),
                ("a-zA-Z_\u{80}-\u{FF}", "a-zA-Z0-9_\u{80}-\u{FF}"),
                ("@-\x7F", "\x10@-\x7F0-9"),
            ],
        );
        let property = one_in(self.rng, 8).then_some(Property::Alphabetic);
        let mut name = Sequence(vec![self.class(first, property), self.class(rest, property).star()]);
        if one_in(self.rng, 3) {
            // Unless they happen to be keywords, the two words at the end are no token at all.
            let is_exact = !keywords.is_empty() && !one_in(self.rng, 3);
            let mut reserved: Vec<_> = keywords.iter().filter(|_| is_exact || self.rng.bool()).cloned().collect();
            if !is_exact {
                reserved.extend([Pattern::literal("az"), Pattern::literal("ab")]);
            }
            name = Pattern::Difference(Box::new([name, Choice(reserved)]));
        }
        let assignment = Sequence(vec![Pattern::literal(" ").star(), Pattern::literal("=")]);
        let then = |more: Pattern| Sequence(vec![name.clone(), more]);
        match self.rng.usize(..12) {
            0 | 4 | 5 => {
                self.token(Head::Text, name.clone()).trailing = Some(Trailing::FollowedBy(Pattern::literal("(")));
            }
            1 => _ = self.token(Head::Text, then(Pattern::literal("."))),
            2 => _ = self.token(Head::Text, then(assignment)),
            3 => _ = self.token(Head::Text, Sequence(vec![Pattern::class("A-Z"), Pattern::class(rest).star()])),
            _ => {}
        }
        let limit = pick(self.rng, &[1, 4, 8, 16, 17, 40, 63, 64, 65]);
        let limit = Clause::Limit(None, most(self.rng, limit), severity(self.rng), message(self.rng, &[]));
        let fold = Part::Call(pick(self.rng, &[Function::Lower, Function::Upper]), Box::new(Part::Whole));
        let in_bytes =
            Clause::Limit(None, Most::Bytes(self.rng.usize(2..20)), severity(self.rng), message(self.rng, &[]));
        let oddity = self.rng.usize(..12);
        let rule = self.token(Head::Text, name);
        match oddity {
            0..3 => rule.clauses.push(limit),
            4 => rule.clauses.push(Clause::Text(vec![fold])),
            5..8 => rule.clauses.extend([Clause::Text(vec![fold]), in_bytes]),
            8 => rule.trailing = Some(Trailing::NotFollowedBy(Pattern::literal(" ="))),
            3 => rule.trailing = Some(Trailing::NotFollowedBy(Pattern::class("'"))),
            _ => {}
        }
        if !(4..8).contains(&oddity) && self.rng.bool() {
            self.add_action(Head::Value(8));
        }
    }

    pub(super) fn numbers(&mut self) {
        let digits = || Pattern::class("0-9").plus();
        let exponent = Sequence(vec![Pattern::Caseless(vec!['e']), Pattern::class("+-").optional(), digits()]);
        let forms = [
            digits(),
            Sequence(vec![digits(), Pattern::literal("."), digits(), exponent.optional()]),
            Sequence(vec![Pattern::literal("0z"), Capture(0, Box::new(Pattern::class("0-9a-f").plus()))]),
            Sequence(vec![digits(), Pattern::class("0-9A-F").star(), Pattern::literal("Z")]),
        ];
        let are_parsed = self.rng.bool();
        for (index, form) in forms.into_iter().enumerate() {
            if !one_in(self.rng, if index == 0 { 8 } else { 2 }) {
                let limit = Clause::Limit(
                    None,
                    Most::Characters(self.rng.usize(2..10)),
                    severity(self.rng),
                    message(self.rng, &[]),
                );
                let limit = one_in(self.rng, 5).then_some(limit);
                let integer = pick(self.rng, &[Primitive::U8, Primitive::I64, Primitive::I64]);
                let (primitive, clauses) = match index {
                    0 if integer == Primitive::U8 => (integer, vec![Clause::Radix(8)]),
                    0 => (integer, vec![]),
                    1 => (Primitive::F64, vec![]),
                    2 => (integer, vec![Clause::Text(vec![Part::Capture(0)]), Clause::Radix(16)]),
                    _ => (integer, vec![Clause::Radix(36)]),
                };
                let unclosed = one_in(self.rng, 8).then(|| Clause::Unclosed(vec![Part::Whole]));
                let rule = self.token(Head::Text, form);
                rule.clauses.extend(limit.into_iter().chain(unclosed));
                if are_parsed {
                    rule.head = Head::Parsed(primitive, 1 + index);
                    rule.clauses.extend(clauses);
                } else if self.rng.bool() {
                    self.add_action(Head::Value(9));
                }
            }
        }
    }
}
