//! Syntax trees in, one checked [`Spec`] out.

mod clauses;
mod merge;
mod names;
mod negation;
mod patterns;
mod placement;
mod regex;
mod rust;
pub mod spec;
mod tokens;

use lexgen_runtime::InputKind;

use crate::limits;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{self, Name};
use patterns::Patterns;
use spec::{Expected, Mode, Spec, Test};

/// The warnings that `#[allow(…)]` can name.
const LINTS: [&str; 7] =
    ["shadowed", "empty_match", "no_match", "quoted_regex", "unused_let", "unused_mode", "useless_limit"];

/// Merges and checks `files`, the deepest base first. After an error the result is good only for
/// finding more errors.
pub(crate) fn resolve(files: &[ast::File], problems: &mut Problems) -> Spec {
    let own = &files[files.len() - 1];
    let input = input(files, problems);
    let merged = merge::merge(files, problems);
    let (token_derives, kind_derives) = rust::derives(files, problems);
    let mut spec = Spec {
        name: own.name.text.clone(),
        docs: own.preamble.docs.clone(),
        input,
        tokens: Vec::new(),
        groups: Vec::new(),
        modes: modes(files, problems),
        rules: Vec::new(),
        captures: Vec::new(),
        state: rust::state(files, problems),
        error: None,
        runtime: None,
        token_enum: None,
        kind_enum: None,
        rust: Vec::new(),
        token_derives,
        kind_derives,
        tests: Vec::new(),
        unused_lets: Vec::new(),
    };
    problems.take(names::check_lexer(&own.name));
    spec.rust = rust::blocks(files, &spec, problems);
    check_attributes(files, problems);

    let ids = tokens::declare(files, &merged, &mut spec, problems);
    let mut patterns = Patterns::new(files, &merged, spec.is_text(), problems);
    for rule in &merged.rules {
        let token = ids.get(rule.name.text.as_str()).copied().filter(|_| rule.is_token);
        let resolved = clauses::rule(rule, token, &spec, &mut patterns);
        spec.rules.extend(resolved);
    }
    (spec.captures, spec.unused_lets) = patterns.finish();
    tokens::complete(&mut spec);

    for test in &own.tests {
        for expected in &test.expected {
            if let Expected::Token(name, _) = expected
                && !ids.contains_key(name.text.as_str())
                && !is_unparsed(files, name)
                && !problems.is_full()
            {
                problems.push(tokens::unknown(name, ids.keys().copied()));
            }
        }
        spec.tests.push(Test { at: test.at, input: test.input.bytes(spec.is_text()), expected: test.expected.clone() });
    }
    spec
}

/// Whether an item with a syntax error may be what defines `name`.
fn is_unparsed(files: &[ast::File], name: &Name) -> bool {
    files.iter().any(|file| file.unparsed_names.contains(&name.text))
}

fn twice(what: &str, first: crate::source::Location, second: crate::source::Location) -> Problem {
    Problem::error(second, format!("{what} is given twice")).related(first, "first here").help("keep one")
}

fn input(files: &[ast::File], problems: &mut Problems) -> InputKind {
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

fn modes(files: &[ast::File], problems: &mut Problems) -> Vec<Mode> {
    let mut modes =
        vec![Mode { name: Name { text: "main".to_owned(), at: files[0].name.at }, preamble: ast::Preamble::default() }];
    for (name, preamble) in files.iter().flat_map(|file| &file.modes) {
        if modes.iter().any(|mode| mode.name.text == name.text) {
            continue;
        }
        if modes.len() == limits::MODES {
            let problem = Problem::error(name.at, format!("a spec may have at most {} modes", limits::MODES));
            problems.push(problem.help("keep what tells similar modes apart in `state`"));
            break;
        }
        problems.take(names::check_variant(name, "mode"));
        modes.push(Mode { name: name.clone(), preamble: preamble.clone() });
    }
    modes
}

fn check_attributes(files: &[ast::File], problems: &mut Problems) {
    for file in files {
        let blocks = file.groups.iter().chain(&file.modes).map(|(_, preamble)| preamble);
        let items = file.rules.iter().map(|rule| &rule.preamble).chain(file.lets.iter().map(|item| &item.preamble));
        for name in blocks.chain(items).chain([&file.preamble]).flat_map(|preamble| &preamble.allowed) {
            if !LINTS.contains(&name.text.as_str()) && !problems.is_full() {
                let all = format!("the warnings are `{}`", LINTS.join("`, `"));
                problems.push(
                    Problem::error(name.at, format!("no warning is called `{}`", name.text))
                        .suggest(&name.text, LINTS, &all),
                );
            }
        }
    }
}
