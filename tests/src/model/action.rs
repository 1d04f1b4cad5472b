//! Actions, in a few fixed forms that the reference can run.

use lexgen_runtime::Severity;

/// A rule's Rust code.
#[derive(Clone, Debug)]
pub struct Action {
    /// What it does first.
    pub statements: Vec<Statement>,
    /// What it then returns.
    pub value: Value,
}

/// A statement of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    /// Steps the state through 0, 1 and 2, and emits that many `Tick`s.
    Count,
    /// Pushes this mode if the state is 1, and otherwise goes to it.
    Switch(usize),
    /// Fails by `?` if the text's bytes are a multiple of three. It does not use `lex`.
    Fail,
    /// Raises a diagnostic at a capture, unless that is empty.
    RaiseAtCapture(Severity, usize),
    /// Raises a diagnostic at a span that is a byte too wide on each side.
    RaiseAround(Severity),
    /// Raises a diagnostic at a span that lies after the match.
    RaiseBeyond(Severity),
    /// Raises a warning that gives `lex.column()`.
    ShowColumn,
}

/// The last expression of an action. None of them uses `lex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// `()`
    Unit,
    /// The number of bytes in the text and the captures.
    Sum,
    /// The text twice.
    Doubled,
    /// A `char`.
    Character(char),
}
