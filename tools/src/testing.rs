//! Runs a spec's `test` items by the interpreter.

pub use lexgen::internal::Test;
use lexgen::internal::{self, ModeId};
use lexgen_runtime::Severity;
pub use lexgen_runtime::testing::Expected;

use crate::interpret::Interpreter;
use crate::text::lossless;
use crate::trace::Output;

/// How a test has fared without the spec's Rust.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestResult {
    /// The items one a line, with `-` before those that are missing and `+` before those found in
    /// their place. `None` if the test passes.
    pub difference: Option<String>,
    /// Whether a rule with Rust has matched, so that generated code might fare otherwise.
    pub rust_may_decide: bool,
}

/// Runs one of the interpreter's program's `interface.tests`.
#[must_use]
pub fn run(interpreter: &Interpreter, test: &Test) -> TestResult {
    let program = interpreter.program();
    let (mut outputs, mut rust_may_decide) = (Vec::new(), false);
    for lexeme in interpreter.trace(&test.input, ModeId::default()) {
        rust_may_decide |= lexeme.cause.rank().is_some_and(|rank| program.runs_rust(program.rule(rank)));
        outputs.extend(lexeme.outputs);
    }
    let text = |output: &Output| match output {
        Output::Token { text, .. } => lossless(text),
        Output::Diagnostic(diagnostic) => diagnostic.message().to_owned(),
    };
    let texts: Vec<_> = outputs.iter().map(text).collect();
    let found = outputs.iter().zip(&texts).filter_map(|(output, text)| match output {
        Output::Token { id, .. } => {
            let token = &program.interface.tokens[id.index()];
            (!token.is_skip).then_some(Expected::Token(&token.name, Some(text)))
        }
        Output::Diagnostic(diagnostic) => Some(Expected::Diagnostic(word(diagnostic.severity()), Some(text))),
    });
    TestResult { difference: difference(test, &found.collect::<Vec<_>>()), rust_may_decide }
}

/// How the items that any lexer has `found` differ from what a test expects: see [`TestResult::difference`].
#[must_use]
pub fn difference(test: &Test, found: &[Expected<'_>]) -> Option<String> {
    let expected = test.expected.iter().map(|expected| match expected {
        internal::Expected::Token(name, text) => Expected::Token(&name.text, text.as_deref()),
        internal::Expected::Diagnostic(severity, message) => Expected::Diagnostic(word(*severity), message.as_deref()),
    });
    lexgen_runtime::testing::difference(&expected.collect::<Vec<_>>(), found)
}

fn word(severity: Severity) -> &'static str {
    if severity == Severity::Error { "error" } else { "warning" }
}
