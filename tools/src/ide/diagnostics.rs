//! A spec's errors, warnings and failing tests, each placed in the spec's own text.

use std::ops::Range;

use lexgen::internal::{Budget, FileId, LINTS, Location, Problem, Program, Sources};
use lexgen_runtime::escape::escaped;

use super::document::{Document, Place};
use crate::interpret::Interpreter;
use crate::testing;
use crate::text::file_and_line;

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Where. A problem in another file is shown on the path that names it.
    pub range: Range<usize>,
    /// Whether the spec compiles and passes its tests despite it.
    pub is_warning: bool,
    /// What is wrong, and on further lines what to do.
    pub message: String,
    /// For a warning, the name that silences it.
    pub lint: Option<&'static str>,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(Place, String)>,
}

/// An edit of the spec's own text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, for a menu.
    pub title: String,
    /// The bytes to replace.
    pub range: Range<usize>,
    /// What to put there.
    pub text: String,
}

impl Document {
    /// All that is wrong with the spec, but for its Rust. This builds the automata, so a pattern
    /// that explodes can take seconds. A test counts only if no Rust could decide it.
    #[must_use]
    pub fn diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics_within(&mut Budget::default())
    }

    /// [`diagnostics`](Self::diagnostics), with a budget by which the caller can cut the work short.
    #[must_use]
    pub fn diagnostics_within(self, budget: &mut Budget) -> Vec<Diagnostic> {
        let name = self.analysis.files.last().map(|file| file.name.at).filter(|at| at.file == self.own);
        let anchors = Anchors {
            own: self.own,
            name: name.map_or(0..0, |at| at.start..at.end),
            files: self.named_files().collect(),
        };
        let (mut problems, sources) = (self.analysis.problems.clone(), self.analysis.sources.clone());
        if problems.iter().all(|problem| problem.is_warning) {
            match self.analysis.compile_within(budget) {
                Ok(compiled) => problems = [compiled.warnings.problems, failing_tests(compiled.program)].concat(),
                Err(errors) => problems.extend(errors.problems),
            }
        }
        // An included file shows only what it has a part in.
        let places =
            |problem: &Problem| problem.at.into_iter().chain(problem.related.as_ref().map(|related| related.0));
        problems.retain(|problem| anchors.own == FileId::default() || places(problem).any(|at| at.file == anchors.own));
        problems.iter().map(|problem| diagnostic(problem, &sources, &anchors)).collect()
    }

    /// The edits that mend the problems which touch a range.
    #[must_use]
    pub fn fixes(&self, range: &Range<usize>) -> Vec<Fix> {
        let touches = |at: Location| at.file == self.own && at.start <= range.end && range.start <= at.end;
        let problems = self.analysis.problems.iter().filter(|problem| problem.at.is_some_and(touches));
        let fix = |(at, text): &(Location, String)| {
            let title = match (escaped(self.analysis.sources.excerpt(*at)).as_ref(), escaped(text).as_ref()) {
                ("", new) => format!("Add `{new}`"),
                (old, "") => format!("Remove `{old}`"),
                (old, new) => format!("Replace `{old}` with `{new}`"),
            };
            Fix { title, range: at.start..at.end, text: text.clone() }
        };
        problems.filter_map(|problem| problem.fix.as_ref()).map(fix).collect()
    }

    /// The edit that silences a warning for the item at an offset.
    #[must_use]
    pub fn allow(&self, lint: &str, offset: usize) -> Option<Fix> {
        let (text, start) = (self.text(), self.item_at(offset).filter(|_| LINTS.contains(&lint))?.at.start);
        let indentation = &text[text[..start].rfind(['\n', '\r']).map_or(0, |end| end + 1)..start];
        let line_end = ["\r\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");
        let gap = if indentation.trim().is_empty() { format!("{line_end}{indentation}") } else { " ".to_owned() };
        let attribute = format!("#[allow({lint})]");
        Some(Fix { title: format!("Add `{attribute}`"), range: start..start, text: attribute + &gap })
    }
}

/// Where to show a problem that has no place in the spec's own text.
struct Anchors {
    /// The file of that text.
    own: FileId,
    /// The lexer's name.
    name: Range<usize>,
    /// The paths of the files that it names.
    files: Vec<(Location, FileId)>,
}

impl Anchors {
    fn of(&self, file: FileId) -> Range<usize> {
        let leads_there = |named: FileId| named == file || (named.is_inherited() && file.is_inherited());
        self.files.iter().find(|(_, named)| leads_there(*named)).map_or(self.name.clone(), |(at, _)| at.start..at.end)
    }
}

fn diagnostic(problem: &Problem, sources: &Sources, anchors: &Anchors) -> Diagnostic {
    let place = |at: Location| Place { path: sources.path(at.file).to_owned(), start: at.start, end: at.end };
    let mut lines: Vec<String> = problem.message.lines().map(|line| escaped(line).into_owned()).collect();
    let mut related = Vec::new();
    let range = match problem.at {
        Some(at) if at.file == anchors.own => at.start..at.end,
        Some(at) => {
            related.push((place(at), lines.join("\n")));
            lines.push(format!("in {}", escaped(&file_and_line(sources, at))));
            anchors.of(at.file)
        }
        None => anchors.name.clone(),
    };
    if let Some((at, label)) = &problem.related {
        related.push((place(*at), escaped(label).into_owned()));
        // Many editors show only the message, and the label may hold the example.
        let file = sources.path(at.file).file_name().unwrap_or_default().to_string_lossy();
        lines.push(escaped(&format!("{file}:{}: {label}", sources.line(*at))).into_owned());
    }
    lines.extend(problem.help.iter().map(|help| format!("help: {}", escaped(help))));
    Diagnostic { range, is_warning: problem.is_warning, message: lines.join("\n"), lint: problem.lint, related }
}

fn failing_tests(program: Program) -> Vec<Problem> {
    if program.interface.tests.is_empty() {
        return Vec::new();
    }
    let interpreter = Interpreter::new(program);
    let failure = |test: &testing::Test| {
        let result = testing::run(&interpreter, test);
        let difference = result.difference.filter(|_| !result.rust_may_decide)?;
        Some(Problem::error(test.at, format!("this test fails {difference}")))
    };
    let tests = interpreter.program().interface.tests.iter();
    tests.filter_map(failure).take(lexgen::internal::limits::PROBLEMS).collect()
}
