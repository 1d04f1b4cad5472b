//! Syntax trees in, one checked [`Spec`] out.

mod after;
mod body;
mod clauses;
mod definitions;
mod delimiter;
mod enums;
mod errors;
mod form;
mod merge;
mod modes;
mod names;
mod negation;
mod otherwise;
mod patterns;
mod pieces;
mod placement;
mod regex;
mod rust;
mod rust_names;
pub mod spec;
mod spelling;
mod text;
mod tokens;
mod words;

use std::collections::HashMap;

use lexgen_runtime::InputKind;

use crate::pattern::Pattern;
use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ast::File;
use after::Afters;
use errors::{should_report, twice, unknown_token};
use patterns::Patterns;
pub(crate) use rust_names::check as check_rust_names;
use spec::{Expected, Interface, Mode, Spec, Test};
pub(crate) use spelling::check as check_spelling;
use tokens::TokenIds;

/// The warnings that `#[allow(…)]` can name.
pub const LINTS: &[&str] = &[
    "shadowed",
    "shadows_base",
    "dropped_rule",
    "empty_match",
    "no_match",
    "quoted_regex",
    "unused_let",
    "unused_mode",
    "useless_limit",
    "class_operator",
    "split_regex",
    "octal_escape",
    "triple_quotes",
    "last_closer",
    "many_states",
    "same_code",
    "foreign_type",
    "unquoted_message",
];

/// Merges and checks `files`, the deepest base first. After an error, the spec lacks the rules that
/// had one. Also returns the patterns by their place, which those rules may still have.
pub(crate) fn resolve(files: &[File], problems: &mut Problems) -> (Spec, HashMap<Location, Pattern>) {
    let (modes, mode_ids) = modes::declare(files, problems);
    words::check(files, problems);
    let merged = merge::merge(files, &mode_ids, problems);
    let mut spec = settings(files, modes, problems);
    let ids = tokens::declare(files, &merged, &mut spec, problems);
    enums::declare(files, &merged, &ids, &mut spec, problems);
    spec.interface.rust = rust::blocks(files, &spec, problems);
    check_attributes(files, problems);

    let mut afters = Afters::new(files, &merged, &ids, &spec, problems);
    let mut patterns = Patterns::new(files, &merged, spec.is_text(), problems);
    for ranked in &merged.rules {
        let token = ranked.rule.token().and_then(|name| ids.get(name).copied());
        let Some(mut rule) = clauses::rule(ranked, token, &spec, &mode_ids, &mut patterns) else { continue };
        rule.after = ranked.rule.blocks.after.as_ref().and_then(|block| afters.for_rule(block, patterns.problems));
        spec.rules.push(rule);
    }
    let finished = patterns.finish();
    (spec.captures, spec.unused_lets) = (finished.captures, finished.unused_lets);

    problems.take(otherwise::check_cycles(&spec));
    pieces::mark_enders(&mut spec);
    tokens::complete(&mut spec);
    let mut messages = spec.rules.iter().flat_map(|rule| &rule.steps).filter_map(|(step, _)| step.message());
    spec.interface.has_error_values = messages.any(|message| message.value.is_some());
    spec.interface.tests = tests(files, &ids, &spec, problems);
    (spec, finished.by_place)
}

/// A spec with no tokens or rules yet.
fn settings(files: &[File], modes: Vec<Mode>, problems: &mut Problems) -> Spec {
    let own = &files[files.len() - 1];
    problems.take(names::check_lexer(&own.name));
    let (token_derives, kind_derives) = rust::derives(files, problems);
    let interface = Interface {
        name: own.name.text.clone(),
        docs: own.preamble.docs.clone(),
        input: input(files, problems),
        tokens: Vec::new(),
        groups: Vec::new(),
        modes,
        state: rust::state(files, problems),
        error: rust::error(files, problems),
        has_error_values: false,
        runtime: rust::runtime(files, problems),
        token_enum: None,
        kind_enum: None,
        rust: Vec::new(),
        token_derives,
        kind_derives,
        tests: Vec::new(),
    };
    Spec { interface, rules: Vec::new(), captures: Vec::new(), unused_lets: Vec::new() }
}

fn tests(files: &[File], ids: &TokenIds<'_>, spec: &Spec, problems: &mut Problems) -> Vec<Test> {
    let mut tests = Vec::new();
    for test in &files[files.len() - 1].tests {
        for expected in &test.expected {
            let Expected::Token(name, _) = expected else { continue };
            match ids.get(name.text.as_str()) {
                Some(id) if spec.interface.tokens[id.index()].is_skip => {
                    let problem =
                        Problem::error(name.at, format!("`{}` is a skip, which a test does not see", name.text));
                    problems.push(problem.help("leave it out: only `lossless()` yields a skip").replace_with(""));
                }
                None if should_report(name, files, problems) => problems.push(unknown_token(name, ids.keys().copied())),
                _ => {}
            }
        }
        tests.push(Test { at: test.at, input: test.input.bytes(spec.is_text()), expected: test.expected.clone() });
    }
    tests
}

fn input(files: &[File], problems: &mut Problems) -> InputKind {
    let mut input = InputKind::Utf8;
    for file in files {
        if let [first, second, ..] = &file.inputs[..] {
            problems.push(twice("`input`", first.at, second.at));
        }
        let Some(name) = file.inputs.first() else { continue };
        match name.text.as_str() {
            "utf8" => input = InputKind::Utf8,
            "latin1" => input = InputKind::Latin1,
            "bytes" => input = InputKind::Bytes,
            other => problems.push(
                Problem::error(name.at, format!("`{other}` is not a kind of input"))
                    .help("write `utf8`, `latin1` or `bytes`"),
            ),
        }
    }
    input
}

fn check_attributes(files: &[File], problems: &mut Problems) {
    for file in files {
        let blocks = file.groups.iter().chain(&file.modes).map(|(_, preamble)| preamble);
        let blocks = blocks.chain(file.afters.iter().map(|block| &block.preamble));
        let items = file.rules.iter().map(|rule| &rule.preamble).chain(file.lets.iter().map(|item| &item.preamble));
        for name in blocks.chain(items).chain([&file.preamble]).flat_map(|preamble| &preamble.allowed) {
            if !LINTS.contains(&name.text.as_str()) && !problems.is_full() {
                let all = format!("the warnings are `{}`", LINTS.join("`, `"));
                problems.push(Problem::error(name.at, format!("no warning is called `{}`", name.text)).suggest(
                    &name.text,
                    LINTS.iter().copied(),
                    &all,
                ));
            }
        }
    }
}
