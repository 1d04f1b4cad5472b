//! `lexgen test`: a spec's `test` items, run as `lexgen run` would run them.

use anyhow::Result;
use lexgen_runtime::InputKind;
use lexgen_tools::testing::{Expected, Test, difference};
use lexgen_tools::text::{file_and_line, quoted};

use crate::lexer::wire::{Request, tag};
use crate::lexer::{Checks, Lexer};
use crate::spec::SpecName;
use crate::terminal::{self, GREEN, RED, Status, counted, escaped, paint};

pub fn test(name: &SpecName, must_compile: bool) -> Result<Status> {
    let compiled = name.load()?.compiled;
    let (tests, sources) = (compiled.program.interface.tests.clone(), compiled.sources().clone());
    if tests.is_empty() {
        terminal::warning(&format!("`{name}` has no tests; add one such as `test \"x 1\" => Name(\"x\") Int;`"));
    }
    let mut lexer = match name {
        SpecName::Bundled(grammar) => (grammar.lexer)(),
        SpecName::File(_) => Lexer::of_spec(compiled, must_compile, Checks::On, 0)?,
    };
    let mut failed = 0;
    for test in &tests {
        let Some(problem) = check(&mut lexer, test).unwrap_or_else(|error| Some(format!("{error:#}"))) else {
            continue;
        };
        let place = file_and_line(&sources, test.at);
        let input = quoted(&test.input, lexer.input != InputKind::Bytes);
        let lines: String = problem.lines().map(coloured).collect();
        terminal::print(&format!("{} {}: {input}\n{lines}\n", paint(RED, "FAILED"), escaped(&place)))?;
        failed += 1;
    }
    let passed = counted(tests.len() - failed, "test") + " passed";
    let summary = if failed == 0 {
        paint(GREEN, passed)
    } else {
        format!("{passed}, {}", paint(RED, format!("{failed} failed")))
    };
    terminal::print(&format!("{name}: {summary}\n"))?;
    Ok(if failed == 0 { Status::Fine } else { Status::Found })
}

/// How the result differs from what the test expects.
fn check(lexer: &mut Lexer, test: &Test) -> Result<Option<String>> {
    let mut records = Vec::new();
    lexer.request(Request::Start, &[], |_| {})?;
    lexer.request(Request::Finish, &test.input, |record| {
        records.push((record.tag, terminal::lossless(record.text)));
    })?;
    let found = records.iter().filter_map(|(tag, text)| match *tag {
        tag::FLUSHED => None,
        tag::ERROR => Some(Expected::Diagnostic("error", Some(text))),
        tag::WARNING => Some(Expected::Diagnostic("warning", Some(text))),
        kind => Some(Expected::Token(&lexer.kinds[kind].name, Some(text))),
    });
    Ok(difference(test, &found.collect::<Vec<_>>()))
}

fn coloured(line: &str) -> String {
    let line = escaped(line);
    match line.chars().next() {
        Some('-') => format!("  {}\n", paint(RED, line)),
        Some('+') => format!("  {}\n", paint(GREEN, line)),
        _ => format!("  {line}\n"),
    }
}
