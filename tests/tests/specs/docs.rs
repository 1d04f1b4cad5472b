//! The specs in the manual compile without warnings, and the interpreter passes their tests.

use std::path::Path;

use lexgen::internal::{Expected, Origin, Test, compile, read_file};
use lexgen_runtime::testing::{self, difference};
use lexgen_tests::specs_in_the_manual;
use lexgen_tools::interpret::Interpreter;

/// How the interpreter's items differ from those that a test expects, if they do.
fn failure(interpreter: &Interpreter, test: &Test) -> Option<String> {
    let (program, input) = (interpreter.program(), str::from_utf8(&test.input).unwrap());
    let (mut found, mut expected) = (Vec::new(), Vec::new());
    for item in interpreter.lexer(input).with_warnings_in_band() {
        found.push(match item {
            Ok(found) => {
                let mut text = String::new();
                found.token.write_text(program, &input[found.span], &mut text).unwrap();
                (program.interface.tokens[found.token.id.index()].name.clone(), Some(text))
            }
            Err(raised) => (raised.severity().to_string(), Some(raised.message().to_string())),
        });
    }
    for item in &test.expected {
        expected.push(match item {
            Expected::Token(name, text) => (name.text.clone(), text.clone()),
            Expected::Diagnostic(severity, message) => (severity.to_string(), message.clone()),
        });
    }
    let [expected, found] = [&expected, &found].map(|items| {
        items.iter().map(|(name, text)| testing::Expected::Token(name, text.as_deref())).collect::<Vec<_>>()
    });
    difference(&expected, &found)
}

#[test]
fn the_specs_in_the_manual_compile_without_warnings_and_pass_their_tests_in_the_interpreter() {
    let mut passed = 0;
    for text in specs_in_the_manual() {
        let compiled = compile(Origin::Text { name: Path::new("spec.lex"), text }, &mut read_file)
            .unwrap_or_else(|report| panic!("{report}"));
        assert_eq!(compiled.warnings.to_string(), "");
        let interpreter = Interpreter::new(compiled.program);
        for test in interpreter.program().interface.tests.iter().filter(|_| !interpreter.program().holds_rust()) {
            assert_eq!(failure(&interpreter, test), None, "{text}");
            passed += 1;
        }
    }
    assert!(passed >= 8, "only {passed} tests were run");
}

#[test]
fn the_spec_that_the_readme_runs_is_the_one_that_it_shows() {
    assert_eq!(specs_in_the_manual().next(), Some(include_str!("../../../examples/calc.lex")));
}
