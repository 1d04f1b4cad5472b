//! Rules and specs.

use lexgen_runtime::Severity;

use super::{Action, Class, Pattern, Statement};

/// What a rule yields. Tokens are told apart by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// `token P0`
    Plain(usize),
    /// `token T0(text)`
    Text(usize),
    /// `token V0(usize)`
    Value(usize),
    /// `skip`
    Skip,
    /// `skip S0 =`
    NamedSkip(usize),
    /// `more`
    More,
    /// `on`
    On,
}

impl Head {
    /// The name of the rule's token, or of its named skip.
    #[must_use]
    pub fn name(self) -> Option<String> {
        match self {
            Self::Plain(number) => Some(format!("P{number}")),
            Self::Text(number) => Some(format!("T{number}")),
            Self::Value(number) => Some(format!("V{number}")),
            Self::NamedSkip(number) => Some(format!("S{number}")),
            Self::Skip | Self::More | Self::On => None,
        }
    }

    /// Whether every lexer yields it, and not just a lossless one.
    #[must_use]
    pub fn is_token(self) -> bool {
        matches!(self, Self::Plain(_) | Self::Text(_) | Self::Value(_))
    }
}

/// The `after` block that a rule stands in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct After {
    /// The names of tokens.
    pub tokens: Vec<String>,
    /// Whether it says `not after`.
    pub negated: bool,
}

/// What must or must not follow a match.
#[derive(Clone, Debug)]
pub enum Trailing {
    /// `followed by`
    FollowedBy(Pattern),
    /// `not followed by`
    NotFollowedBy(Class),
}

/// A part of a `text` clause or of a message.
#[derive(Clone, Debug)]
pub enum Part {
    /// Fixed text.
    Literal(&'static str),
    /// A capture.
    Capture(usize),
    /// `{text}`, in a message.
    Whole,
}

/// A clause that takes effect once its rule has won.
#[derive(Clone, Debug)]
pub enum Clause {
    /// `limit N`, or `limit capture to N`.
    Limit(Option<usize>, usize, Severity, Vec<Part>),
    /// `text`
    Text(Vec<Part>),
    /// `error` or `warning`
    Raise(Severity, Vec<Part>),
    /// `unclosed error`
    Unclosed(Vec<Part>),
    /// `recover to`
    Recover(Pattern),
    /// `push`
    Push(usize),
    /// `pop`
    Pop,
    /// `goto`
    Goto(usize),
}

/// A rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it yields.
    pub head: Head,
    /// The modes that it is in.
    pub modes: Vec<usize>,
    /// What it asks of the last token.
    pub after: Option<After>,
    /// What it matches.
    pub pattern: Pattern,
    /// Its context.
    pub trailing: Option<Trailing>,
    /// Its other clauses, in order.
    pub clauses: Vec<Clause>,
    /// Its Rust code.
    pub action: Option<Action>,
}

impl Rule {
    /// A rule of `main`, with no clauses.
    #[must_use]
    pub fn new(head: Head, pattern: Pattern) -> Self {
        Self { head, modes: vec![0], after: None, pattern, trailing: None, clauses: Vec::new(), action: None }
    }

    /// Adds a clause.
    #[must_use]
    pub fn with(mut self, clause: Clause) -> Self {
        self.clauses.push(clause);
        self
    }

    /// The statements of its action.
    #[must_use]
    pub fn statements(&self) -> &[Statement] {
        self.action.as_ref().map_or(&[], |action| &action.statements)
    }
}

/// A spec. `Display` gives its text.
#[derive(Clone, Debug)]
pub struct Spec {
    /// Whether it says `input bytes`.
    pub is_bytes: bool,
    /// The number of modes. The first is `main`.
    pub mode_count: usize,
    /// The rules, best first.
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

    /// Whether it says `state u32`.
    #[must_use]
    pub fn has_state(&self) -> bool {
        let mut statements = self.rules.iter().flat_map(Rule::statements);
        statements.any(|statement| matches!(statement, Statement::Count | Statement::Switch(_)))
    }

    /// Whether it has an action, so that only generated code can run it.
    #[must_use]
    pub fn holds_rust(&self) -> bool {
        self.rules.iter().any(|rule| rule.action.is_some())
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
