//! Lexes an input: by the interpreter, which knows the rule of each match, and by generated code if there is any.

use lexgen::internal::{ModeId, Program, Test};
use lexgen_runtime::Span;
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::testing::{self, Expected, TestResult};
use lexgen_tools::text::lossless;
use lexgen_tools::trace::{Lexeme, Output};

use crate::linked::{Linked, Step};

/// A match, and the span of each of its outputs.
pub struct Match {
    pub lexeme: Lexeme,
    pub spans: Vec<Span>,
}

pub struct Runner {
    pub interpreter: Interpreter,
    pub linked: Option<Linked>,
}

impl Runner {
    pub fn program(&self) -> &Program {
        self.interpreter.program()
    }

    /// Whether the spec's Rust is run.
    pub fn runs_rust(&self) -> bool {
        self.linked.is_some()
    }

    /// Every match. With generated code, its outputs stand in place of the interpreter's.
    pub fn matches<'a>(&'a self, input: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        let mut lexemes = self.interpreter.trace(input, ModeId::default()).peekable();
        let linked = self.linked.zip(str::from_utf8(input).ok());
        let mut steps = linked.map(|(linked, text)| linked(self.program(), text).peekable());
        std::iter::from_fn(move || {
            let mut lexeme = lexemes.next()?;
            if steps.is_some() {
                // Generated code does not yield named skips.
                lexeme.outputs.retain(|output| self.is_skip(output));
            }
            let span = |output: &Output| match output {
                Output::Diagnostic(raised) => raised.span(),
                Output::Token { .. } => lexeme.joined,
            };
            let mut spans: Vec<_> = lexeme.outputs.iter().map(span).collect();
            // Steps are paired with matches by their place, since generated code may pass over blanks with no step.
            let (is_last, place) = (lexemes.peek().is_none(), (lexeme.span.end, lexeme.span.start));
            let is_due = |step: &Step| is_last || (step.span.end, step.span.start) <= place;
            while let Some(step) = steps.as_mut().and_then(|steps| steps.next_if(is_due)) {
                for (span, output) in step.outputs {
                    spans.push(span);
                    lexeme.outputs.push(output);
                }
            }
            Some(Match { lexeme, spans })
        })
    }

    pub fn test(&self, test: &Test) -> TestResult {
        if !self.runs_rust() {
            return testing::run(&self.interpreter, test);
        }
        let outputs = self.matches(&test.input).flat_map(|found| found.lexeme.outputs);
        let words = |output: Output| match output {
            Output::Token { id, text, .. } => {
                (true, self.program().interface.tokens[id.index()].name.clone(), lossless(&text))
            }
            Output::Diagnostic(raised) => (false, raised.severity().to_string(), raised.message().to_owned()),
        };
        let items: Vec<_> = outputs.filter(|output| !self.is_skip(output)).map(words).collect();
        let found = items.iter().map(|(is_token, name, text)| {
            if *is_token { Expected::Token(name, Some(text)) } else { Expected::Diagnostic(name, Some(text)) }
        });
        TestResult { difference: testing::difference(test, &found.collect::<Vec<_>>()), rust_may_decide: false }
    }

    fn is_skip(&self, output: &Output) -> bool {
        matches!(output, Output::Token { id, .. } if self.program().interface.tokens[id.index()].is_skip)
    }
}
