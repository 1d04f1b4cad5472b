//! Text that is put together from literals and captures.

use crate::id::id;

id! {
    /// A capture's name, as an index into the spec's list of them.
    CaptureId
}

/// A part of a [`Delimiter`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// What a capture matched.
    Capture(CaptureId),
    /// A literal.
    Literal(Vec<u8>),
}

/// A closing delimiter that repeats a capture, as in `until ("\"" hashes)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiter {
    /// Whether it counts only at the start of a line.
    pub at_line_start: bool,
    /// Its text, in order.
    pub parts: Vec<Part>,
}
