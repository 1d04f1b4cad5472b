//! What is done with the tokens. Every peer feeds the same consumers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use crate::kinds::{Role, Roles};

/// A token's payload.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// No payload, or an integer too large for `Int`.
    None,
    /// Text, in UTF-8.
    Text(&'a [u8]),
    /// An integer.
    Int(i64),
    /// A float.
    Float(f64),
}

impl Value<'_> {
    /// A cheap summary, such as a symbol table might start from.
    #[inline]
    fn summary(self) -> u64 {
        match self {
            Value::None => 0,
            Value::Text(text) => text.len() as u64 * 31 + u64::from(*text.last().unwrap_or(&0)),
            Value::Int(int) => int.cast_unsigned(),
            Value::Float(float) => float.to_bits(),
        }
    }
}

/// Takes the tokens of one pass.
pub trait Consumer {
    /// Starts a pass over a language whose kinds have these roles.
    fn new(roles: &'static Roles) -> Self;
    /// Takes a token. `value` is called only for names and literals.
    fn token<'a>(&mut self, kind: u8, span: Range<usize>, value: impl FnOnce() -> Value<'a>);
    /// Counts lexical errors.
    fn errors(&mut self, count: usize);
    /// A number that depends on all the work done, and is the same for every peer.
    fn checksum(&self) -> u64;
}

/// Folds kinds and spans into one number, with no branch.
pub(crate) struct Fold {
    sum: u64,
    errors: usize,
}

impl Consumer for Fold {
    #[inline]
    fn new(_: &'static Roles) -> Self {
        Self { sum: 0, errors: 0 }
    }

    #[inline]
    fn token<'a>(&mut self, kind: u8, span: Range<usize>, _: impl FnOnce() -> Value<'a>) {
        let token = u64::from(kind) + (span.start * 2 + span.end) as u64;
        self.sum = self.sum.rotate_left(5) ^ token;
    }

    #[inline]
    fn errors(&mut self, count: usize) {
        self.errors += count;
    }

    #[inline]
    fn checksum(&self) -> u64 {
        self.sum ^ self.errors as u64
    }
}

/// Branches on the kind as a parser does: it matches brackets, counts items and reads values.
pub(crate) struct Branch {
    roles: &'static Roles,
    brackets: [usize; 16],
    depth: usize,
    tree: u64,
    symbols: u64,
    errors: usize,
}

impl Consumer for Branch {
    #[inline]
    fn new(roles: &'static Roles) -> Self {
        Self { roles, brackets: [0; 16], depth: 0, tree: 0, symbols: 0, errors: 0 }
    }

    #[allow(clippy::inline_always, reason = "no peer may gain or lose by an inlining choice here")]
    #[inline(always)]
    fn token<'a>(&mut self, kind: u8, span: Range<usize>, value: impl FnOnce() -> Value<'a>) {
        match self.roles[usize::from(kind)] {
            Role::Keyword => self.tree = self.tree.wrapping_mul(33) ^ u64::from(kind),
            Role::Name | Role::Literal => {
                self.symbols = self.symbols.rotate_left(7) ^ value().summary();
            }
            Role::Open => {
                self.depth = (self.depth + 1) % 16;
                self.brackets[self.depth] = span.start;
            }
            Role::Close => {
                self.tree ^= span.end.wrapping_sub(self.brackets[self.depth % 16]) as u64;
                self.depth = (self.depth + 15) % 16;
            }
            Role::Separator => self.tree = self.tree.wrapping_add(span.end as u64),
            Role::Operator => self.tree = self.tree.rotate_left(u32::from(kind)),
        }
    }

    #[inline]
    fn errors(&mut self, count: usize) {
        self.errors += count;
    }

    #[inline]
    fn checksum(&self) -> u64 {
        self.tree ^ self.symbols ^ self.errors as u64
    }
}

/// Keeps every kind, span and value, so that the peers' streams can be compared.
pub(crate) struct Record {
    roles: &'static Roles,
    pub(crate) tokens: Vec<(u8, Range<usize>, u64)>,
    pub(crate) errors: usize,
}

impl Consumer for Record {
    fn new(roles: &'static Roles) -> Self {
        Self { roles, tokens: Vec::new(), errors: 0 }
    }

    fn token<'a>(&mut self, kind: u8, span: Range<usize>, value: impl FnOnce() -> Value<'a>) {
        let has_value = matches!(self.roles[usize::from(kind)], Role::Name | Role::Literal);
        let value = match has_value.then(value) {
            Some(Value::Text(text)) => hash(text),
            Some(number) => number.summary(),
            None => 0,
        };
        self.tokens.push((kind, span, value));
    }

    fn errors(&mut self, count: usize) {
        self.errors += count;
    }

    fn checksum(&self) -> u64 {
        hash((&self.tokens, self.errors))
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
