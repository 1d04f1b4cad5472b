//! Items and clauses, from pest's pairs.

use lexgen_runtime::Severity;

use super::ast::{self, Clause, Expected, Message, Name, Part, Preamble, Snippet};
use super::{Block, Pair, Reader, Rule};
use crate::limits;
use crate::report::Problem;

/// The children of `pair` that are a `rule`.
fn all<'t>(pair: &Pair<'t>, rule: Rule) -> impl Iterator<Item = Pair<'t>> + use<'t> {
    pair.clone().into_inner().filter(move |child| child.as_rule() == rule)
}

/// The first child that is a `rule`, where the grammar says that there is one.
fn the<'t>(pair: &Pair<'t>, rule: Rule) -> Pair<'t> {
    all(pair, rule).next().expect("the grammar requires this child")
}

fn severity(pair: &Pair<'_>) -> Severity {
    if the(pair, Rule::severity).as_str() == "error" { Severity::Error } else { Severity::Warning }
}

impl Reader<'_, '_> {
    pub(super) fn item(&mut self, item: &Pair<'_>) {
        let names: Vec<Name> = all(item, Rule::name).map(|name| self.name(&name)).collect();
        if item.as_rule() == Rule::attribute {
            return self.preamble.allowed.extend(names);
        }
        let mut preamble = std::mem::take(&mut self.preamble);
        preamble.allowed.extend(self.mode.iter().chain(&self.group).flat_map(|block| block.allowed.clone()));
        let name = names.first().cloned().unwrap_or_default();
        match item.as_rule() {
            Rule::header => self.header(item, name, preamble),
            Rule::input_item => self.file.inputs.push(name),
            Rule::let_item => {
                let pattern = self.pattern(&the(item, Rule::pattern));
                self.file.lets.push(ast::Let { name, pattern, preamble });
            }
            Rule::token_item => self.rule(&the(item, Rule::token_body), preamble),
            Rule::token_body | Rule::skip_item | Rule::on_item => self.rule(item, preamble),
            Rule::group_open => {
                self.group = Some(Block { name: name.clone(), allowed: preamble.allowed.clone() });
                self.file.groups.push((name, preamble));
            }
            Rule::mode_open => self.open_mode(name, preamble),
            Rule::state_item => self.file.states.push(self.rust_type(&the(item, Rule::rust_type))),
            Rule::rust_item => {
                let block = self.rust_block(&the(item, Rule::rust_block));
                self.file.rust.push(block);
            }
            Rule::remove_item => self.file.removed.extend(names),
            Rule::derive_item => {
                let paths = all(item, Rule::rust_path).map(|path| self.name(&path)).collect();
                self.file.derives.push(ast::Derive { paths, target: names.into_iter().next() });
            }
            Rule::test_item => self.test(item),
            _ => self.close_block(item),
        }
    }

    fn header(&mut self, item: &Pair<'_>, name: Name, preamble: Preamble) {
        if std::mem::replace(&mut self.has_header, true) {
            let problem = Problem::error(name.at, "a spec defines one lexer").related(self.file.name.at, "the first");
            return self.problems.push(problem.help("put this one in a file of its own"));
        }
        self.file.base = all(item, Rule::string).next().map(|path| self.text_of(&path));
        (self.file.name, self.file.preamble) = (name, preamble);
    }

    fn open_mode(&mut self, name: Name, preamble: Preamble) {
        if let Some(outer) = self.mode.replace(Block { name: name.clone(), allowed: preamble.allowed.clone() }) {
            let problem = Problem::error(name.at, "modes do not nest").related(outer.name.at, "this one is still open");
            self.problems.push(problem.help("close it with `}` first; `push` and `pop` nest modes as the lexer runs"));
        }
        self.file.modes.push((name, preamble));
    }

    fn close_block(&mut self, item: &Pair<'_>) {
        if self.group.take().or_else(|| self.mode.take()).is_none() && self.problems.is_empty() {
            let start = self.at(item).start;
            self.problems
                .push(Problem::error(self.location(start, start + 1), "this `}` closes nothing").help("remove it"));
        }
    }

    fn rule(&mut self, item: &Pair<'_>, preamble: Preamble) {
        let mut children = item.clone().into_inner();
        let Some(name) = children.next() else { return };
        let mut rule = ast::Rule {
            name: self.name(&name),
            is_token: item.as_rule() == Rule::token_body,
            payload: None,
            pattern: None,
            clauses: Vec::new(),
            action: None,
            mode: self.mode.as_ref().map(|block| block.name.clone()),
            group: self.group.as_ref().map(|block| block.name.clone()),
            preamble,
        };
        for child in children {
            match child.as_rule() {
                Rule::rust_type => rule.payload = Some(self.rust_type(&child)),
                Rule::pattern => rule.pattern = Some(self.pattern(&child)),
                Rule::rust_block => rule.action = Some(self.rust_block(&child)),
                _ => rule.clauses.extend(self.clause(&child).map(|clause| (clause, self.trimmed(&child)))),
            }
        }
        self.file.rules.push(rule);
    }

    /// A pair's place, less the blanks that pest passed while looking for more of it.
    fn trimmed(&self, pair: &Pair<'_>) -> crate::source::Location {
        pair.clone().into_inner().flatten().last().map_or(self.at(pair), |last| self.at(pair).to(self.at(&last)))
    }

    fn clause(&mut self, pair: &Pair<'_>) -> Option<Clause> {
        Some(match pair.as_rule() {
            Rule::followed_by => Clause::FollowedBy(self.pattern(&the(pair, Rule::pattern))),
            Rule::not_followed_by => Clause::NotFollowedBy(self.pattern(&the(pair, Rule::pattern))),
            Rule::limit => Clause::Limit {
                capture: all(pair, Rule::reference).next().map(|name| self.name(&name)),
                count: self.number(&the(pair, Rule::number)),
                message: self.message(pair),
            },
            Rule::text => Clause::Text(pair.clone().into_inner().skip(1).map(|part| self.part(&part)).collect()),
            Rule::raise => Clause::Raise(self.message(pair)),
            Rule::unclosed => Clause::Unclosed(self.message(pair)),
            Rule::recover => Clause::Recover(self.pattern(&the(pair, Rule::pattern))),
            Rule::code => Clause::Code(self.number(&the(pair, Rule::number))),
            Rule::push => Clause::Push(self.name(&the(pair, Rule::name))),
            Rule::pop => Clause::Pop,
            Rule::goto => Clause::Goto(self.name(&the(pair, Rule::name))),
            _ => return None,
        })
    }

    fn part(&mut self, pair: &Pair<'_>) -> Part {
        if pair.as_rule() == Rule::string { Part::Literal(self.literal(pair)) } else { Part::Capture(self.name(pair)) }
    }

    fn message(&mut self, clause: &Pair<'_>) -> Message {
        Message { severity: severity(clause), text: self.text_of(&the(clause, Rule::string)) }
    }

    fn test(&mut self, item: &Pair<'_>) {
        let mut expected = Vec::new();
        for child in item.clone().into_inner() {
            let text = all(&child, Rule::string).next().map(|text| self.text_of(&text).text);
            let text =
                text.or_else(|| all(&child, Rule::signed_number).next().map(|number| number.as_str().to_owned()));
            match child.as_rule() {
                Rule::expected_token => expected.push(Expected::Token(self.name(&the(&child, Rule::name)), text)),
                Rule::expected_diagnostic => expected.push(Expected::Diagnostic(severity(&child), text)),
                _ => {}
            }
        }
        let input = self.literal(&the(item, Rule::string));
        self.file.tests.push(ast::Test { input, expected, at: self.at(item) });
    }

    fn rust_type(&self, pair: &Pair<'_>) -> Snippet {
        Snippet { text: pair.as_str().trim_end().to_owned(), at: self.at(pair), line_ends: Vec::new() }
    }

    fn rust_block(&mut self, pair: &Pair<'_>) -> Snippet {
        let whole = self.at(pair);
        let at = self.location(whole.start + 1, whole.end - 1);
        let (mut line_ends, mut depth) = (Vec::new(), 0);
        for child in pair.clone().into_inner() {
            match child.as_rule() {
                Rule::rust_open => depth += 1,
                Rule::rust_close => depth -= 1,
                _ => line_ends.push((self.at(&child).start - at.start, depth)),
            }
            if depth > limits::NESTING {
                let message = format!("this Rust code nests more than {} deep", limits::NESTING);
                self.problems
                    .push(Problem::error(self.at(&child), message).help("move it to a function in your crate"));
                return Snippet { text: String::new(), at, line_ends: Vec::new() };
            }
        }
        Snippet { text: self.text[at.start..at.end].to_owned(), at, line_ends }
    }
}
