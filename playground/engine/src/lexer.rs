//! A compiled spec: its rules and tests, and the explanations and drawings that refer to them.

use std::ops::Range;

use lexgen::internal::{Compiled, Location, LoweredRule, RuleId, Test};
use lexgen_tools::explain::{Explainer, Reason, Topic, outcome, rule_summary};
use lexgen_tools::graph::rules_as_dot;
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::text::{abridged, file_and_line};
use serde_json::{Value, json};

use crate::bundled::analysis;
use crate::offsets::Offsets;
use crate::runner::Runner;
use crate::{case, input, linked};

/// The most states and edges in a drawing. More take Graphviz long, and could not be read.
const LARGEST_DRAWING: usize = 400;
/// The most tokens and diagnostics that an explanation names. An action may emit any number.
const MOST_OUTPUTS: usize = 50;

pub struct Lexer {
    spec: String,
    compiled: Compiled,
    runner: Runner,
    /// Where each item of the spec's own file stands, in the order of their starts.
    items: Vec<Range<usize>>,
    /// Built when it is first needed.
    explainer: Option<Explainer>,
}

impl Lexer {
    /// `None` if the spec has errors.
    pub fn new(spec: &str) -> Option<Self> {
        let analysis = analysis(spec);
        let mut items: Vec<_> = analysis.files.last()?.items.iter().map(|item| item.at.start..item.at.end).collect();
        items.sort_by_key(|item| item.start);
        let compiled = analysis.compile().ok()?;
        let runner = Runner { interpreter: Interpreter::new(compiled.program.clone()), linked: linked::find(spec) };
        Some(Self { spec: spec.to_owned(), compiled, runner, items, explainer: None })
    }

    pub fn spec(&self) -> &str {
        &self.spec
    }

    pub fn runner(&self) -> &Runner {
        &self.runner
    }

    pub fn summary(&self) -> Value {
        let (Compiled { spec, program, .. }, offsets) = (&self.compiled, Offsets::of_spec(&self.spec));
        let rule = |index: usize| {
            let at = spec.rules[index].at;
            let place = if at.is_inherited() {
                file_and_line(self.compiled.sources(), at)
            } else {
                format!("line {}", self.compiled.sources().line(at))
            };
            let range = self.item_around(at).map(|item| offsets.range(item));
            json!({ "summary": rule_summary(&self.compiled, RuleId::new(index)), "place": place, "range": range })
        };
        let snippets =
            program.rules.iter().flat_map(LoweredRule::snippets).chain(&spec.interface.rust).map(|code| code.at);
        let mut rust: Vec<_> = snippets.filter(|at| at.file.index() == 0 && !self.runner.runs_rust()).collect();
        rust.sort_unstable();
        rust.dedup();
        json!({
            "name": spec.interface.name,
            "states": program.automata.iter().map(|automaton| automaton.built.dfa.states().count()).sum::<usize>(),
            "rules": (0..spec.rules.len()).map(rule).collect::<Value>(),
            "tests": spec.interface.tests.iter().map(|test| self.test(test, &offsets)).collect::<Value>(),
            "rust": rust.iter().map(|at| offsets.range(&(at.start..at.end))).collect::<Value>(),
        })
    }

    /// The innermost item around a place. `None` for a place in a base.
    fn item_around(&self, at: Location) -> Option<&Range<usize>> {
        let before = &self.items[..self.items.partition_point(|item| item.start <= at.start)];
        before.last().filter(|_| !at.is_inherited())
    }

    fn test(&self, test: &Test, offsets: &Offsets) -> Value {
        let result = self.runner.test(test);
        let verdict = match result.difference {
            _ if result.rust_may_decide => "undecided",
            Some(_) => "failed",
            None => "passed",
        };
        let input = abridged(&test.input, self.compiled.program.is_text());
        let range = offsets.range(&(test.at.start..test.at.end));
        json!({ "range": range, "input": input, "verdict": verdict, "difference": result.difference })
    }

    pub fn explain(&mut self, input: &str, index: usize) -> Option<Value> {
        let program = &self.compiled.program;
        let input = &input::bytes(input, program.is_text());
        let mut lexemes = self.runner.matches(input).map(|found| found.lexeme);
        let mut lexeme = lexemes.nth(index)?;
        let rest = if lexeme.outputs.len() > MOST_OUTPUTS { ", …" } else { "" };
        lexeme.outputs.truncate(MOST_OUTPUTS);
        let explainer = self.explainer.get_or_insert_with(|| Explainer::new(&self.compiled));
        explainer.reset();
        let mut reasons = explainer.explain(&self.compiled, input, &lexeme, lexemes.next().as_ref());
        reasons.retain(|reason| reason.topic != Topic::Rust || !self.runner.runs_rust());
        reasons.extend(case::near_misses(&self.compiled.spec, input, &lexeme, program.is_text()));
        reasons.sort_by_key(|reason| reason.topic);
        let reason = |Reason { topic, rule, detail }: &Reason| json!({ "topic": topic.word(), "rule": rule.map(RuleId::index), "detail": detail });
        let modes = &program.interface.modes;
        Some(json!({
            "text": abridged(&input[lexeme.span.range()], program.is_text()),
            "mode": (modes.len() > 1).then(|| &modes[lexeme.before.mode.index()].name.text),
            "outcome": outcome(program, &lexeme, &|_, text| text.to_owned()) + rest,
            "reasons": reasons.iter().map(reason).collect::<Value>(),
        }))
    }

    pub fn graph(&self, rule: usize) -> Option<String> {
        let program = &self.compiled.program;
        let ranks: Vec<_> = program.ranks().filter(|&rank| program.rule(rank).origin.index() == rule).collect();
        ranks.first()?;
        rules_as_dot(program, self.compiled.sources(), &ranks).ok().filter(|dot| dot.lines().count() <= LARGEST_DRAWING)
    }
}
