//! Specs.

use super::{Layer, Rule, Statement, Style};

/// A spec. `Display` gives the text of its files.
#[derive(Clone, Debug)]
pub struct Spec {
    /// Whether it says `input bytes`.
    pub is_bytes: bool,
    /// The number of modes. The first is `main`.
    pub mode_count: usize,
    /// What is written: one layer, or a base and then its dialects.
    pub layers: Vec<Layer>,
    /// How it is written.
    pub style: Style,
    /// What that comes to: see [`Layer::rules_in_force`].
    pub rules: Vec<Rule>,
    /// Whether it is like a programming language's, so that the block scanner may take it.
    pub is_like_a_language: bool,
    /// The characters that inputs are made of, beside those that the patterns name.
    pub alphabet: Vec<char>,
}

impl Spec {
    /// The name of a mode.
    #[must_use]
    pub fn mode_name(mode: usize) -> String {
        if mode == 0 { "main".to_string() } else { format!("m{mode}") }
    }

    /// The rules of all layers, the base's first.
    #[must_use]
    pub fn written(&self) -> impl DoubleEndedIterator<Item = &Rule> {
        self.layers.iter().flat_map(|layer| &layer.rules)
    }

    /// Whether it says `state u32`.
    #[must_use]
    pub fn has_state(&self) -> bool {
        let mut statements = self.written().flat_map(Rule::statements);
        statements.any(|statement| matches!(statement, Statement::Count | Statement::Switch(_)))
    }

    /// Whether it has an action, so that only generated code can run it.
    #[must_use]
    pub fn holds_rust(&self) -> bool {
        self.written().any(|rule| rule.action.is_some())
    }

    /// Text as the lexer takes it.
    ///
    /// # Panics
    /// If a spec with `input bytes` is given a character that is no byte.
    #[must_use]
    pub fn encode(&self, text: &[char]) -> Vec<u8> {
        if self.is_bytes {
            text.iter().map(|&c| u8::try_from(c).expect("a byte")).collect()
        } else {
            String::from_iter(text).into_bytes()
        }
    }
}
