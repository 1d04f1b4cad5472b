//! What the matcher needs of a spec's generated code.

use super::outcome::{Match, Outcome};
use super::scene::{AfterClasses, Start};

/// A spec's direct code, and what is known of its outcomes. Every `Grammar` has it.
pub trait Scanners {
    /// Whether the input is UTF-8.
    const READS_TEXT: bool;
    /// The after class that each outcome is expected to leave, for reading ahead.
    const AFTER_CLASSES: AfterClasses<'static>;

    /// The next match by direct code: see [`next_match`](super::direct::next_match).
    fn next_match(start: Start, input: &[u8], at: usize, keeps_skips: bool) -> Match;

    /// The end of the blanks at `at`, if a run of them can be cut anywhere. Else `at`.
    fn skip_blanks(start: Start, input: &[u8], at: usize) -> usize;

    /// Whether an outcome's rule has `push`, `pop` or `goto`, or is a `more`. What follows it is matched differently.
    fn stops_reading_ahead(outcome: Outcome) -> bool;
}
