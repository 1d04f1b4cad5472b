//! A spec file as it is written: names are not looked up, and patterns not checked.

use lexgen_runtime::Severity;

pub use super::snippet::Snippet;
use crate::source::Location;

/// A name, or other text with its escapes worked out.
#[derive(Clone, Debug, Default)]
pub struct Name {
    /// The text.
    pub text: String,
    /// Where it is written.
    pub at: Location,
}

/// The doc comment and the attributes before an item.
#[derive(Clone, Debug, Default)]
pub struct Preamble {
    /// The lines after `///`.
    pub docs: Vec<String>,
    /// The warnings named in `#[allow(…)]`, here or on an enclosing block.
    pub allowed: Vec<Name>,
}

impl Preamble {
    /// Whether a warning is silenced.
    #[must_use]
    pub fn allows(&self, lint: &str) -> bool {
        self.allowed.iter().any(|name| name.text == lint)
    }
}

#[derive(Debug, Default)]
pub struct File {
    pub name: Name,
    pub preamble: Preamble,
    pub base: Option<Name>,
    pub inputs: Vec<Name>,
    pub lets: Vec<Let>,
    pub rules: Vec<Rule>,
    pub groups: Vec<(Name, Preamble)>,
    pub modes: Vec<(Name, Preamble)>,
    pub states: Vec<Snippet>,
    pub rust: Vec<Snippet>,
    pub removed: Vec<Name>,
    pub derives: Vec<Derive>,
    pub tests: Vec<Test>,
    /// What items with syntax errors may have defined. No use of these is reported as unknown.
    pub unparsed_names: Vec<String>,
}

#[derive(Debug)]
pub struct Let {
    pub name: Name,
    pub pattern: Expr,
    pub preamble: Preamble,
}

#[derive(Debug)]
pub struct Derive {
    pub paths: Vec<Name>,
    pub target: Option<Name>,
}

/// A `token`, `skip` or `on` item.
#[derive(Debug)]
pub struct Rule {
    /// The token's name, or else the word `skip` or `on`.
    pub name: Name,
    pub is_token: bool,
    pub payload: Option<Snippet>,
    pub pattern: Option<Expr>,
    pub clauses: Vec<(Clause, Location)>,
    pub action: Option<Snippet>,
    pub mode: Option<Name>,
    pub group: Option<Name>,
    pub preamble: Preamble,
}

/// A string literal. Whether `\xFF` in it is a character or a byte depends on the `input` item.
#[derive(Clone, Debug, Default)]
pub struct Literal {
    pub units: Vec<Unit>,
    pub at: Location,
}

#[derive(Clone, Copy, Debug)]
pub enum Unit {
    Character(char),
    Byte(u8),
}

impl Literal {
    /// The literal as text, where `\xFF` is U+00FF.
    pub fn text(&self) -> String {
        let character = |unit: &Unit| match *unit {
            Unit::Character(character) => character,
            Unit::Byte(byte) => char::from(byte),
        };
        self.units.iter().map(character).collect()
    }

    /// The literal as the lexer's input would hold it.
    pub fn bytes(&self, is_text: bool) -> Vec<u8> {
        if is_text {
            return self.text().into_bytes();
        }
        let bytes = |unit: &Unit| match *unit {
            Unit::Character(character) => character.to_string().into_bytes(),
            Unit::Byte(byte) => vec![byte],
        };
        self.units.iter().flat_map(bytes).collect()
    }
}

#[derive(Debug)]
pub enum Clause {
    FollowedBy(Expr),
    NotFollowedBy(Expr),
    Limit { capture: Option<Name>, count: u32, message: Message },
    Text(Vec<Part>),
    Raise(Message),
    Unclosed(Message),
    Recover(Expr),
    Code(u32),
    Push(Name),
    Pop,
    Goto(Name),
}

#[derive(Debug)]
pub struct Message {
    pub severity: Severity,
    pub text: Name,
}

#[derive(Debug)]
pub enum Part {
    Capture(Name),
    Literal(Literal),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub at: Location,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal {
        literal: Literal,
        caseless: bool,
    },
    /// A class with its brackets, or a regex without its slashes.
    Regex(Name),
    Name(String),
    Sequence(Vec<Expr>),
    Alternatives(Vec<Expr>),
    Difference(Box<Expr>, Box<Expr>),
    Intersection(Box<Expr>, Box<Expr>),
    Repeat {
        inner: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    Until(Box<Expr>),
    Nested(Literal, Literal),
    Capture(Name, Box<Expr>),
    /// An error was reported here.
    Error,
}

#[derive(Debug)]
pub struct Test {
    pub input: Literal,
    pub expected: Vec<Expected>,
    pub at: Location,
}

/// One thing that a `test` item expects.
#[derive(Clone, Debug)]
pub enum Expected {
    /// A token, and perhaps its text.
    Token(Name, Option<String>),
    /// A diagnostic, and perhaps its message.
    Diagnostic(Severity, Option<String>),
}
