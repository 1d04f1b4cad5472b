//! Specs like a programming language's. The block scanner has masks for blanks, names, numbers and
//! signs, and a hash for keywords. These specs stand on both sides of the conditions for each.

mod quoted;
mod signs;
mod words;

use fastrand::Rng;

use super::chance::{one_in, pick};
use super::patterns::Patterns;
use super::rules::{Features, rule};
use super::{Draft, actions, context};
use crate::model::{Class, Clause, Head, Pattern, Property, Rule};

/// `\x10`, `\x7F` and `@` differ from `0`, `_` and a backquote only in the bit that holds case.
const ASCII: &str = "abcezABZ019__  \t\n\r.-+=<(*)/\"'\\$#@`\x10\x7F\0";

/// For rules that are as in a tangle.
pub const FEW_CHARACTERS: [char; 5] = ['a', 'b', '0', ' ', '-'];

struct Language<'a> {
    rng: &'a mut Rng,
    is_bytes: bool,
    has_rust: bool,
    /// The modes that have names: `main`, and perhaps one that shares most of its rules.
    code_modes: Vec<usize>,
    mode_count: usize,
    rules: Vec<Rule>,
    /// Token numbers start past those of the random rules.
    last_token: usize,
}

pub fn draft(rng: &mut Rng) -> Draft {
    let (is_bytes, has_rust, mode_count) = (one_in(rng, 8), one_in(rng, 3), pick(rng, &[1, 1, 1, 2]));
    let alphabet: Vec<char> = ASCII.chars().chain(if is_bytes { "é\u{FF}" } else { "éÉ\u{A0}中😀" }.chars()).collect();
    let code_modes = (0..mode_count).collect();
    let mut language = Language { rng, is_bytes, has_rust, code_modes, mode_count, rules: Vec::new(), last_token: 10 };
    language.blanks();
    let keywords = language.keywords();
    language.names(&keywords);
    language.numbers();
    language.operators();
    language.comments();
    language.strings();
    language.tell_modes_apart();
    language.depend_on_the_last_token(&keywords);

    let Language { rng, mut rules, mode_count, .. } = language;
    let features = Features { mode_count, has_rust, has_pieces: one_in(rng, 4) };
    if one_in(rng, 4) {
        let stray = rule(&mut Patterns { rng, alphabet: &FEW_CHARACTERS, is_bytes }, features);
        rules.insert(rng.usize(..=rules.len()), stray);
    }
    if one_in(rng, 10) {
        rng.shuffle(&mut rules);
    }
    if one_in(rng, 4) {
        rules.push(Rule::new(Head::Text(9), Pattern::Any));
    }
    Draft { is_bytes, alphabet, features, rules }
}

impl Language<'_> {
    /// Adds a rule to the modes that have names.
    fn token(&mut self, head: fn(usize) -> Head, pattern: Pattern) -> &mut Rule {
        self.last_token += 1;
        self.rules.push_mut(Rule { modes: self.code_modes.clone(), ..Rule::new(head(self.last_token), pattern) })
    }

    /// Adds a skip, with or without a name.
    fn skip(&mut self, pattern: Pattern) -> &mut Rule {
        let head = if self.rng.bool() { Head::NamedSkip } else { |_| Head::Skip };
        self.token(head, pattern)
    }

    /// Gives the last rule an action, if the spec is to hold Rust.
    fn add_action(&mut self, head: Head) {
        if let Some(rule) = self.rules.last_mut().filter(|_| self.has_rust) {
            rule.head = head;
            rule.action = Some(actions::action(self.rng, rule, self.mode_count, self.is_bytes));
        }
    }

    fn class(&mut self, members: &str, property: Option<Property>) -> Pattern {
        Pattern::Class(Class { property: property.filter(|_| !self.is_bytes), ..Class::of(members) })
    }

    /// Lets keywords and signs lead from one mode with names to the other, and gives each some of its own.
    fn tell_modes_apart(&mut self) {
        if self.code_modes.len() == 1 {
            return;
        }
        for rule in &mut self.rules {
            if rule.modes != self.code_modes
                || rule.clauses.iter().any(|clause| !matches!(clause, Clause::Code(_)))
                || !matches!(rule.pattern, Pattern::Literal(_) | Pattern::Caseless(_))
            {
                continue;
            }
            match self.rng.usize(..20) {
                0..4 => rule.modes = vec![self.rng.usize(..2)],
                4 | 5 => rule.clauses.push(Clause::Goto(self.rng.usize(..2))),
                _ => {}
            }
        }
        let [open, close] = pick(self.rng, &[["{", "}"], ["begin", "end"], ["implementation", "}}"]]);
        for (spelling, clause) in [(open, Clause::Push(1)), (close, Clause::Pop)] {
            self.token(Head::Plain, Pattern::literal(spelling)).clauses.push(clause);
            self.rules.rotate_right(1);
        }
    }

    /// Adds `after` blocks: around keywords, around any rules, or for semicolons and regexes.
    fn depend_on_the_last_token(&mut self, keywords: &[Pattern]) {
        if !one_in(self.rng, 3) {
            return;
        }
        if one_in(self.rng, 3) {
            context::add_after_blocks(self.rng, &mut self.rules, 6);
        }
        if self.rng.bool() {
            let after = context::after(self.rng, &self.rules, 2);
            for rule in &mut self.rules {
                if keywords.contains(&rule.pattern) && self.rng.bool() {
                    rule.after = Some(after.clone());
                }
            }
        }
        let slash = || Pattern::literal("/");
        let forms = [
            Pattern::Choice(vec![Pattern::literal("\n"), Pattern::Eof]),
            Pattern::Sequence(vec![slash(), Pattern::class("^/*\n").plus(), slash()]),
            Pattern::Sequence(vec![Pattern::literal("-"), Pattern::class("0-9").plus()]),
            Pattern::literal("<<"),
        ];
        for form in forms {
            if one_in(self.rng, 3) {
                let after = context::after(self.rng, &self.rules, 2);
                self.token(Head::Plain, form).after = Some(after);
                self.rules.rotate_right(1);
            }
        }
    }
}
