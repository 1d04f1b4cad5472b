//! Rules and specs.

use lexgen_runtime::Severity;

use super::{Class, Pattern};

/// What a rule yields. Tokens are told apart by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// `token P0`
    Plain(usize),
    /// `token T0(text)`
    Text(usize),
    /// `token V0(usize)`, whose action adds up the bytes of the text and the captures, and fails
    /// if they are a multiple of five.
    Value(usize),
    /// `skip`
    Skip,
    /// `on`
    On(Action),
}

impl Head {
    /// The name of the rule's token.
    #[must_use]
    pub fn token_name(self) -> Option<String> {
        match self {
            Self::Plain(number) => Some(format!("P{number}")),
            Self::Text(number) => Some(format!("T{number}")),
            Self::Value(number) => Some(format!("V{number}")),
            Self::Skip | Self::On(_) => None,
        }
    }
}

/// The action of an `on` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Steps the state through 0, 1 and 2, and emits that many `Tick`s.
    Count,
    /// Pushes this mode if the state is 1, and otherwise goes to it.
    Switch(usize),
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
    /// What it matches.
    pub pattern: Pattern,
    /// Its context.
    pub trailing: Option<Trailing>,
    /// Its other clauses, in order.
    pub clauses: Vec<Clause>,
}

impl Rule {
    /// A rule with no clauses.
    #[must_use]
    pub fn new(head: Head, pattern: Pattern) -> Self {
        Self { head, pattern, trailing: None, clauses: Vec::new() }
    }

    /// Adds a clause.
    #[must_use]
    pub fn with(mut self, clause: Clause) -> Self {
        self.clauses.push(clause);
        self
    }
}

/// A spec. `Display` gives its text.
#[derive(Clone, Debug)]
pub struct Spec {
    /// Whether it says `input bytes`.
    pub is_bytes: bool,
    /// Each mode's rules. The first mode is `main`.
    pub modes: Vec<Vec<Rule>>,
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
        self.modes.iter().flatten().any(|rule| matches!(rule.head, Head::On(_)))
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
