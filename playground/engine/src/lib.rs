//! The compiler and the interpreter, as the playground's page calls them.
//!
//! Each answer but a run is JSON, whose types are in `src/protocol.ts`. Offsets count UTF-16 units, as JavaScript's do.
//! Each question carries its whole spec, so the page may replace a busy worker with a new one at any time.

mod bundled;
mod case;
mod editing;
mod handout;
mod input;
mod lexer;
mod linked;
mod offsets;
mod runner;
mod tokens;

use lexgen_runtime::InputKind;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::lexer::Lexer;
pub use crate::tokens::Run;

/// The bundled grammars, each with a sample.
#[wasm_bindgen]
#[must_use]
pub fn examples() -> String {
    bundled::examples().to_string()
}

/// A spec to start from, with an input.
#[wasm_bindgen]
#[must_use]
pub fn starter() -> String {
    json!({ "spec": bundled::starter(), "input": include_str!("../../samples/starter.txt") }).to_string()
}

/// The files of a crate that runs a spec.
#[wasm_bindgen]
#[must_use]
pub fn handout(spec: &str) -> String {
    handout::files(spec, &bundled::analysis(spec)).to_string()
}

/// A file's text, decoded as the spec's `input` item says.
#[wasm_bindgen]
#[must_use]
pub fn decode(spec: &str, file: &[u8]) -> String {
    input::decode(file, bundled::analysis(spec).spec.map_or(InputKind::Utf8, |spec| spec.interface.input)).to_string()
}

/// How to colour a spec. This builds no automaton, so it is always quick.
#[wasm_bindgen]
#[must_use]
pub fn highlight(spec: &str) -> String {
    editing::highlights(spec).to_string()
}

/// The words that may stand at an offset of a spec.
#[wasm_bindgen]
#[must_use]
pub fn complete(spec: &str, offset: usize) -> String {
    editing::completions(spec, offset).to_string()
}

/// Answers the questions that need a compiled spec, and keeps the last that compiled.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    last: Option<Lexer>,
}

#[wasm_bindgen]
impl Engine {
    /// An engine that has compiled nothing yet.
    #[wasm_bindgen(constructor)]
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// A spec's problems and, if it compiles, its rules and the results of its tests.
    pub fn check(&mut self, spec: &str) -> String {
        json!({ "problems": editing::problems(spec), "lexer": self.lexer(spec).map(|lexer| lexer.summary()) })
            .to_string()
    }

    /// The matches of an input. `None` if the spec does not compile.
    pub fn run(&mut self, spec: &str, input: &str) -> Option<Run> {
        Some(tokens::run(self.lexer(spec)?.runner(), input))
    }

    /// Why the match with this index came out as it did. `null` if there is no such match.
    pub fn explain(&mut self, spec: &str, input: &str, index: usize) -> String {
        self.answer(spec, |lexer| lexer.explain(input, index))
    }

    /// The DFA of the rule with this index, for Graphviz. `null` if there is no such rule, or it is too large.
    pub fn graph(&mut self, spec: &str, rule: usize) -> String {
        self.answer(spec, |lexer| lexer.graph(rule).map(Value::from))
    }

    fn answer(&mut self, spec: &str, question: impl FnOnce(&mut Lexer) -> Option<Value>) -> String {
        self.lexer(spec).and_then(question).unwrap_or_default().to_string()
    }

    fn lexer(&mut self, spec: &str) -> Option<&mut Lexer> {
        if self.last.as_ref().is_none_or(|last| last.spec() != spec) {
            self.last = Some(Lexer::new(spec)?);
        }
        self.last.as_mut()
    }
}
