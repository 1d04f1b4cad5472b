//! A pattern as it is written.

use crate::source::Location;

/// A name, or other text with its escapes worked out.
#[derive(Clone, Debug, Default)]
pub struct Name {
    /// The text.
    pub text: String,
    /// Where it is written.
    pub at: Location,
}

/// A string literal. Whether `\xFF` in it is a character or a byte depends on the `input` item.
#[derive(Clone, Debug, Default)]
pub struct Literal {
    /// What it holds, with its escapes worked out.
    pub units: Vec<Unit>,
    /// Where it is written, quotes included.
    pub at: Location,
}

/// A character or an escape of a [`Literal`].
#[derive(Clone, Copy, Debug)]
pub enum Unit {
    /// A character.
    Character(char),
    /// An escape like `\xFF`.
    Byte(u8),
}

impl Unit {
    /// What it means in text, where `\xFF` is U+00FF.
    #[must_use]
    pub fn character(self) -> char {
        match self {
            Self::Character(character) => character,
            Self::Byte(byte) => char::from(byte),
        }
    }
}

impl Literal {
    /// The literal as text.
    #[must_use]
    pub fn text(&self) -> String {
        self.units.iter().map(|unit| unit.character()).collect()
    }

    /// The literal as the lexer's input would hold it.
    #[must_use]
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

/// A pattern, or a part of one.
#[derive(Debug)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// Where it is written, with any brackets around it.
    pub at: Location,
}

/// The forms of an [`Expr`].
#[derive(Debug)]
pub enum ExprKind {
    /// `"text"` or `i"text"`.
    Literal {
        /// The text.
        literal: Literal,
        /// Whether it has the `i`.
        caseless: bool,
    },
    /// A class with its brackets, or a regex without its slashes.
    Regex(Name),
    /// A `let`, a group, a built-in pattern, or in `until` a capture.
    Name(Name),
    /// `P Q`.
    Sequence(Vec<Expr>),
    /// `P | Q`.
    Alternatives(Vec<Expr>),
    /// `P - Q`.
    Difference(Box<Expr>, Box<Expr>),
    /// `P & Q`.
    Intersection(Box<Expr>, Box<Expr>),
    /// `P*`, `P+`, `P?` or `P{m,n}`.
    Repeat {
        /// What is repeated.
        inner: Box<Expr>,
        /// The least count.
        min: u32,
        /// The greatest count, if there is one.
        max: Option<u32>,
    },
    /// `until P`.
    Until(Box<Expr>),
    /// `until followed by P`.
    UntilBefore(Box<Expr>),
    /// `nested "open" "close"`.
    Nested(Literal, Literal),
    /// `name:P`.
    Capture(Name, Box<Expr>),
    /// An error was reported here.
    Error,
}

impl Expr {
    /// This and all that is in it, in written order.
    #[must_use]
    pub fn descendants(&self) -> Vec<&Self> {
        let mut found = Vec::new();
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            found.push(expr);
            match &expr.kind {
                ExprKind::Sequence(parts) | ExprKind::Alternatives(parts) => pending.extend(parts.iter().rev()),
                ExprKind::Difference(left, right) | ExprKind::Intersection(left, right) => {
                    pending.extend([&**right, &**left]);
                }
                ExprKind::Repeat { inner, .. }
                | ExprKind::Until(inner)
                | ExprKind::UntilBefore(inner)
                | ExprKind::Capture(_, inner) => pending.push(inner),
                _ => {}
            }
        }
        found
    }
}
