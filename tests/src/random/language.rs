//! Specs like a programming language's. The fast engine has its own paths for blanks, words,
//! keywords and one-byte tokens, and these specs stand on both sides of the conditions for each.

use fastrand::Rng;

use super::patterns::Patterns;
use super::rules::{message, rule, severity};
use super::{one_in, pick};
use crate::model::Pattern::{Choice, Sequence};
use crate::model::{Class, Clause, Head, Pattern, Property, Rule, Spec, Trailing};

/// `\x10`, `\x7F` and `@` differ from `0`, `_` and a backquote only in the bit that holds case.
const ASCII: &str = "abcezABZ019__  \t\n\r.-+=<(*)/\"'\\$#@`\x10\x7F\0";

struct Language<'a> {
    rng: &'a mut Rng,
    is_bytes: bool,
    rules: Vec<Rule>,
    /// Token numbers start past those of the random rules.
    last_token: usize,
}

pub fn spec(rng: &mut Rng) -> Spec {
    let is_bytes = one_in(rng, 8);
    let alphabet: Vec<char> = ASCII.chars().chain(if is_bytes { "é\u{FF}" } else { "éÉ\u{A0}中😀" }.chars()).collect();
    let mut language = Language { rng, is_bytes, rules: Vec::new(), last_token: 10 };
    language.blanks();
    let keywords = language.keywords();
    language.names(&keywords);
    language.numbers();
    language.operators();
    language.comments();
    let inner_mode = language.strings();
    let Language { rng, mut rules, .. } = language;
    let mode_count = 1 + usize::from(inner_mode.is_some());
    if one_in(rng, 3) {
        let stray = rule(&mut Patterns { rng, alphabet: &['a', 'b', '0', ' ', '-'], is_bytes }, mode_count);
        rules.insert(rng.usize(..=rules.len()), stray);
    }
    if one_in(rng, 8) {
        rng.shuffle(&mut rules);
    }
    if one_in(rng, 4) {
        rules.push(Rule::new(Head::Text(9), Pattern::Any));
    }
    Spec { is_bytes, modes: [rules].into_iter().chain(inner_mode).collect(), alphabet }
}

impl Language<'_> {
    fn token(&mut self, head: fn(usize) -> Head, pattern: Pattern) -> &mut Rule {
        self.last_token += 1;
        self.rules.push_mut(Rule::new(head(self.last_token), pattern))
    }

    fn class(&mut self, members: &str, property: Option<Property>) -> Pattern {
        Pattern::Class(Class { property: property.filter(|_| !self.is_bytes), ..Class::of(members) })
    }

    fn blanks(&mut self) {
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
        let head = if one_in(self.rng, 10) { Head::Plain } else { |_| Head::Skip };
        let pattern = if one_in(self.rng, 4) { blank } else { blank.plus() };
        self.token(head, pattern);
    }

    /// Adds keywords, and returns their spellings.
    fn keywords(&mut self) -> Vec<Vec<char>> {
        let caseless_in_ten = pick(self.rng, &[0, 0, 10, 10, 5]);
        let letters: Vec<char> =
            pick(self.rng, &["abcez", "abcezAB", "ab", "abez_0", "ABZ", "abcezabcez-", "abcé"]).chars().collect();
        let letters: Vec<char> = letters.into_iter().filter(|c| c.is_ascii() || !self.is_bytes).collect();
        let has_clauses = one_in(self.rng, 4);
        let mut words: Vec<Vec<char>> = vec![Vec::new()];
        for _ in 0..pick(self.rng, &[0, 1, 3, 8, 8, 20, 40]) {
            let len = match self.rng.usize(..24) {
                0 => self.rng.usize(62..67),
                1..6 => self.rng.usize(14..20),
                _ => self.rng.usize(1..14),
            };
            // Keywords that share a long start differ only in the hash's second word, or in length.
            let mut word = if self.rng.bool() { pick(self.rng, &words) } else { Vec::new() };
            word.resize_with(len, || pick(self.rng, &letters));
            words.push(word.clone());
            let pattern = if self.rng.usize(..10) < caseless_in_ten { Pattern::Caseless } else { Pattern::Literal };
            let clause = Clause::Raise(severity(self.rng), message(self.rng, &[]));
            let (head, oddity) = (pick(self.rng, &[Head::Plain, Head::Plain, Head::Text]), self.rng.usize(..12));
            let rule = self.token(head, pattern(word));
            match oddity {
                0 => rule.head = Head::Plain(10),
                1 if has_clauses => rule.clauses.push(clause),
                2 if has_clauses => rule.trailing = Some(Trailing::FollowedBy(Pattern::literal("("))),
                3 if has_clauses => rule.head = Head::Skip,
                4 if has_clauses => rule.trailing = Some(Trailing::NotFollowedBy(Class::of("."))),
                5 if has_clauses => rule.clauses.push(Clause::Push(0)),
                _ => {}
            }
        }
        words.split_off(1)
    }

    fn names(&mut self, keywords: &[Vec<char>]) {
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
            // These words cannot be hashed, and the last is no token at all.
            let reserved = keywords.iter().filter(|_| self.rng.bool()).cloned().map(Pattern::Literal);
            let reserved = Choice(reserved.chain([Pattern::literal("az"), Pattern::literal("ab")]).collect());
            name = Pattern::Difference(Box::new([name, reserved]));
        }
        let assignment = Sequence(vec![Pattern::literal(" ").star(), Pattern::literal("=")]);
        let then = |more: Pattern| Sequence(vec![name.clone(), more]);
        match self.rng.usize(..12) {
            0 => self.token(Head::Text, name.clone()).trailing = Some(Trailing::FollowedBy(Pattern::literal("("))),
            1 => _ = self.token(Head::Text, then(Pattern::literal("."))),
            2 => _ = self.token(Head::Text, then(assignment)),
            3 => _ = self.token(Head::Text, Sequence(vec![Pattern::class("A-Z"), Pattern::class(rest).star()])),
            _ => {}
        }
        let limit = pick(self.rng, &[1, 4, 8, 16, 17, 40, 63, 64, 65]);
        let limit = Clause::Limit(None, limit, severity(self.rng), message(self.rng, &[]));
        let oddity = self.rng.usize(..12);
        let rule = self.token(Head::Text, name);
        match oddity {
            0..3 => rule.clauses.push(limit),
            3 => rule.head = Head::Value(9),
            4 => rule.trailing = Some(Trailing::NotFollowedBy(Class::of("'"))),
            _ => {}
        }
    }

    fn numbers(&mut self) {
        let digits = || Pattern::class("0-9").plus();
        let exponent = Sequence(vec![Pattern::Caseless(vec!['e']), Pattern::class("+-").optional(), digits()]);
        let forms = [
            digits(),
            Sequence(vec![digits(), Pattern::literal("."), digits(), exponent.optional()]),
            Sequence(vec![Pattern::literal("0z"), Pattern::class("0-9a-f").plus()]),
            Sequence(vec![digits(), Pattern::class("0-9A-F").star(), Pattern::literal("Z")]),
        ];
        for (index, form) in forms.into_iter().enumerate() {
            if !one_in(self.rng, if index == 0 { 8 } else { 2 }) {
                self.token(Head::Text, form);
            }
        }
    }

    fn operators(&mut self) {
        let signs: Vec<char> = ".-+=<(*)/#".chars().collect();
        for _ in 0..self.rng.usize(..24) {
            let operator = (0..pick(self.rng, &[1, 1, 1, 2, 2, 3])).map(|_| pick(self.rng, &signs)).collect();
            self.token(Head::Plain, Pattern::Literal(operator));
        }
    }

    fn comments(&mut self) {
        let forms = [
            Sequence(vec![Pattern::literal("//"), Pattern::class("^\n").star()]),
            Sequence(vec![Pattern::literal("/*"), Pattern::Until(Box::new(Pattern::literal("*/")))]),
            Pattern::Nested(vec!['(', '*'], vec!['*', ')']),
        ];
        for form in forms {
            let unclosed = form.unclosed().filter(|_| self.rng.bool()).map(|_| message(self.rng, &[]));
            if self.rng.bool() {
                self.token(|_| Head::Skip, form).clauses.extend(unclosed.map(Clause::Unclosed));
            }
        }
    }

    /// Adds strings. Returns the rules of their mode, if they have one.
    fn strings(&mut self) -> Option<Vec<Rule>> {
        let quote = || Pattern::literal("\"");
        let escape = Sequence(vec![Pattern::literal("\\"), Pattern::Any]);
        let part = Choice(vec![Pattern::class("^\"\\\n"), escape.clone()]);
        let string = Sequence(vec![quote(), part.star(), quote()]);
        match self.rng.usize(..5) {
            0 | 1 => _ = self.token(Head::Text, string),
            2 => _ = self.token(Head::Text, Sequence(vec![Pattern::class("bB").optional(), string])),
            3 => {
                self.token(Head::Plain, quote()).clauses.push(Clause::Push(1));
                self.token(Head::Plain, Pattern::literal("`")).clauses.push(Clause::Pop);
                return Some(vec![
                    Rule::new(Head::Text(1), Pattern::class("^\"\\`").plus()),
                    Rule::new(Head::Text(2), escape),
                    Rule::new(Head::Plain(1), Pattern::literal("`")).with(Clause::Push(0)),
                    Rule::new(Head::Plain(2), quote()).with(Clause::Pop),
                ]);
            }
            _ => {}
        }
        None
    }
}
