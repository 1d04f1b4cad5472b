//! Comments and strings, which the block scanner leaves to direct code.

use super::Language;
use crate::model::Pattern::{Capture, Choice, Sequence};
use crate::model::{BODY, Clause, Function, Head, Part, Pattern, Rule};
use crate::random::chance::{one_in, pick, severity};
use crate::random::texts::message;

fn quote() -> Pattern {
    Pattern::literal("\"")
}

fn escape() -> Pattern {
    Sequence(vec![Pattern::literal("\\"), Capture(0, Box::new(Pattern::Any))])
}

impl Language<'_> {
    pub(super) fn comments(&mut self) {
        let rest_of_line = || Pattern::class("^\n").star();
        let forms = [
            (2, Sequence(vec![Pattern::literal("//"), rest_of_line()])),
            (2, Sequence(vec![Pattern::literal("/*"), Pattern::Until(Box::new(Pattern::literal("*/")))])),
            (3, Pattern::Nested(vec!['(', '*'], vec!['*', ')'])),
            (8, Sequence(vec![Pattern::InputStart, Pattern::literal("#"), rest_of_line()])),
            (8, Sequence(vec![Pattern::literal("--"), Pattern::UntilBefore(Box::new(Pattern::class("\r\n")))])),
        ];
        for (odds, form) in forms {
            let unclosed = form.unclosed().filter(|_| self.rng.bool()).map(|_| message(self.rng, &[]));
            if one_in(self.rng, odds) {
                let body = (form.has_body() && one_in(self.rng, 3)).then(|| Clause::Text(vec![Part::Capture(BODY)]));
                let rule = if body.is_some() { self.token(Head::Text, form) } else { self.skip(form) };
                rule.clauses.extend(body.into_iter().chain(unclosed.map(Clause::Unclosed)));
            }
        }
    }

    pub(super) fn strings(&mut self) {
        let part = Choice(vec![Pattern::class("^\"\\\n"), Sequence(vec![Pattern::literal("\\"), Pattern::Any])]);
        let string = Sequence(vec![quote(), part.star(), quote()]);
        match self.rng.usize(..7) {
            0 | 1 => _ = self.token(Head::Text, string),
            2 => _ = self.token(Head::Text, Sequence(vec![Pattern::class("bB").optional(), string])),
            3 => self.strings_with_holes(),
            4 | 5 => self.strings_in_pieces(),
            _ => {}
        }
        if one_in(self.rng, 6) {
            self.raw_strings();
        }
        if one_in(self.rng, 2) {
            self.decoded_strings();
        }
    }

    /// Strings with doubled quotes, and characters by their code, as in Pascal.
    fn decoded_strings(&mut self) {
        let (tick, inner) = (|| Pattern::literal("'"), || Box::new(Part::Capture(0)));
        let parts = Choice(vec![Pattern::class("^'\n"), Pattern::literal("''")]).star();
        let decode = Clause::Text(vec![Part::Call(Function::Replace(vec!['\''; 2], vec!['\'']), inner())]);
        let unclosed = Clause::Unclosed(message(self.rng, &[]));
        let string = Sequence(vec![tick(), Capture(0, Box::new(parts)), tick()]);
        self.token(Head::Text, string).clauses.extend([decode, unclosed]);
        let code = Sequence(vec![Pattern::literal("\\"), Capture(0, Box::new(Pattern::class("0-9a-f").plus()))]);
        let decode = Part::Call(Function::Character(pick(self.rng, &[10, 16, 16])), inner());
        self.token(Head::Text, code).clauses.push(Clause::Text(vec![decode]));
    }

    fn add_mode(&mut self, rules: impl IntoIterator<Item = Rule>) {
        let modes = vec![self.mode_count];
        self.mode_count += 1;
        self.rules.extend(rules.into_iter().map(|rule| Rule { modes: modes.clone(), ..rule }));
    }

    fn strings_with_holes(&mut self) {
        let inside = self.mode_count;
        self.token(Head::Plain, quote()).clauses.push(Clause::Push(inside));
        self.token(Head::Plain, Pattern::literal("`")).clauses.push(Clause::Pop);
        let text = if self.rng.bool() {
            Pattern::class("^\"\\`").plus()
        } else {
            Pattern::UntilBefore(Box::new(Pattern::class("\"\\`")))
        };
        self.add_mode([
            Rule::new(Head::Text(1), text),
            Rule::new(Head::Text(2), escape()),
            Rule::new(Head::Plain(1), Pattern::literal("`")).with(Clause::Push(0)),
            Rule::new(Head::Plain(2), quote()).with(Clause::Pop),
        ]);
    }

    fn strings_in_pieces(&mut self) {
        let no_text = || Clause::Text(vec![Part::Literal("")]);
        let inside = self.mode_count;
        self.token(|_| Head::More, quote()).clauses.extend([no_text(), Clause::Push(inside)]);
        let left_open = Clause::Raise(severity(self.rng), message(self.rng, &[]));
        self.add_mode([
            Rule::new(Head::Text(1), quote()).with(no_text()).with(Clause::Pop),
            Rule::new(Head::Text(1), Pattern::Otherwise).with(left_open).with(Clause::Pop),
            Rule::new(Head::More, Pattern::class("^\"\\\n").plus()),
            Rule::new(Head::More, escape()).with(Clause::Text(vec![Part::Capture(0)])),
        ]);
        self.add_action(Head::More);
    }

    fn raw_strings(&mut self) {
        let hashes = Capture(0, Box::new(Pattern::literal("#").star()));
        let opener = Sequence(vec![Pattern::literal("z"), hashes, quote()]);
        let closer = Pattern::Until(Box::new(Sequence(vec![quote(), Pattern::Same(0)])));
        let unclosed = Clause::Unclosed(message(self.rng, &[0]));
        let body = self.rng.bool().then(|| Clause::Text(vec![Part::Capture(BODY)]));
        let rule = self.token(Head::Text, Pattern::Fenced(Box::new([opener, closer])));
        rule.clauses.extend(body.into_iter().chain([unclosed]));
    }
}
