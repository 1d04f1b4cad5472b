//! What generated code calls. It belongs to one version of the compiler, and is not public API.
//!
//! Three engines find the same matches. Two are fast: a mode's direct code, and the loop in `words`
//! that spares it most tokens of source code. They give up on any match that they cannot settle
//! within `LOOKAHEAD` bytes of its end. The careful one runs the same DFA from a table: it knows
//! how far it looked, and remembers enough to keep time linear.

#![allow(
    clippy::inline_always,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    clippy::missing_errors_doc,
    reason = "only generated code calls this, and its loops depend on the inlining"
)]

mod batch;
mod careful;
mod characters;
mod clauses;
mod direct;
mod keywords;
mod layers;
mod matcher;
mod memo;
mod nested;
mod payload;
mod search;
mod split;
mod table;
mod tag;
mod testing;
mod vector;
mod words;

pub use batch::{Batch, Storage};
pub use careful::{Automaton, Rule, Trailing};
pub use characters::{boundary_after, boundary_before, give_back, is_followed_by, is_line_start, utf8_len};
pub(crate) use characters::{boundary_at_or_after, is_continuation, unexpected};
pub use clauses::{Failure, Holds, cut, cut_joined, exceeds, excess, join, slice, without};
pub use direct::{Scan, Singles, backed_up, byte_at, next_match};
pub use keywords::{Keywords, LongKeyword, Slot};
pub(crate) use matcher::Matcher;
pub use nested::nested_end;
pub use payload::{ByDebug, ByDisplay, Payload, Shown};
pub use table::{Accept, Guard, Opener, Table};
pub use tag::tag;
pub use testing::{Expected, check_example, difference};
pub use vector::{Mask, VECTORS, Vector, run};
pub use words::{Nibbles, Verdict, WordStorage, Words};

/// What a match leads to. The compiler numbers them: first the token kinds, for matches that need
/// nothing but their text, then the rules with clauses or actions to run.
pub type Outcome = u16;

/// The match yields nothing and has no effect.
pub const SKIP: Outcome = u16::MAX - 3;
/// No rule matches this character.
pub(crate) const NO_MATCH: Outcome = u16::MAX - 2;
/// No match: scanning goes on here.
const RESUME: Outcome = u16::MAX - 1;
/// The fast engine leaves this match to the careful one.
pub const CAREFUL: Outcome = u16::MAX;

/// The furthest that the fast engine backs up, in bytes.
const MAX_BACK_UP: usize = 64;
/// The longest trailing context that the fast engine gives back, in characters.
pub const MAX_GIVE_BACK: usize = 8;
/// The longest delimiter of a `nested`, in bytes. The engines may look that far past its end.
pub const MAX_DELIMITER: usize = MAX_BACK_UP;
/// No match of the fast engine depends on a byte this far past its end, or further.
pub(crate) const LOOKAHEAD: usize = MAX_BACK_UP + 4 * MAX_GIVE_BACK + 8;

/// A match whose rule has not run yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub(crate) outcome: Outcome,
    pub(crate) span: crate::Span,
}
