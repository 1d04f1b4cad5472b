//! What the matcher needs of a spec's generated code.

use super::outcome::Outcome;
use super::scene::{AfterClasses, Start};

/// The parts of the runtime that a spec can come to use. A program links no other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Needs {
    /// Direct code may give up on a match. Without this, only a stream needs the table engine.
    pub table_engine: bool,
    /// `nested`.
    pub nested: bool,
    /// `until` with a capture.
    pub delimiter: bool,
    /// `recover to`, or `until followed by`.
    pub first_match: bool,
    /// Trailing context of variable length.
    pub split: bool,
    /// Scans may fail in many states, so that it pays to find their `Prospects`.
    pub prospects: bool,
    /// A rule does more than make a token from its text, or is for `eof` or `otherwise`.
    pub rule_code: bool,
    /// `more`.
    pub pieces: bool,
}

impl Needs {
    /// For the interpreter, which runs any spec.
    pub const ALL: Self = Self {
        table_engine: true,
        nested: true,
        delimiter: true,
        first_match: true,
        split: true,
        prospects: true,
        rule_code: true,
        pieces: true,
    };
}

/// A spec's direct code, and what is known of its outcomes. Every `Grammar` has it.
pub trait Scanners {
    /// What it needs of the runtime.
    const NEEDS: Needs;
    /// Whether the input is UTF-8.
    const READS_TEXT: bool;
    /// The after class that each outcome is expected to leave, for reading ahead.
    const AFTER_CLASSES: AfterClasses<'static>;

    /// The next match by direct code, as the runtime's `after_blanks` gives it. Taken apart so, it comes back in registers.
    fn after_blanks(start: Start, input: &[u8], at: &mut usize, keeps_skips: bool) -> (Outcome, usize);

    /// The end of the blanks at `at`, if a run of them can be cut anywhere. Else `at`.
    fn skip_blanks(start: Start, input: &[u8], at: usize) -> usize;

    /// Whether an outcome's rule has `push`, `pop` or `goto`, or is a `more`. What follows it is matched differently.
    fn stops_reading_ahead(outcome: Outcome) -> bool;
}
