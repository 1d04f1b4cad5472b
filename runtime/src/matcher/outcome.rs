//! What an engine returns, and how far it may look.

/// What a match leads to. The compiler numbers them in this order:
///
/// 1. the kinds, for tokens that need nothing but their text;
/// 2. matches whose only code computes the payload from the text;
/// 3. other rules with clauses or an action;
/// 4. the constants below.
pub type Outcome = u16;

/// Not a match: the engine that was asked leaves this place to a slower one.
pub const DEFER: Outcome = SKIP - 3;
/// The input ends while pieces from `more` are held.
pub const UNFINISHED: Outcome = SKIP - 2;
/// No rule matches this character. From direct code, the match is empty.
pub const NO_MATCH: Outcome = SKIP - 1;
/// A skip without effect. All outcomes above it are such skips too: see [`named_skip`].
pub const SKIP: Outcome = 0xA000;

/// The outcome of a skip without effect that `lossless` yields as a token of this kind.
#[inline(always)]
pub const fn named_skip(kind: Outcome) -> Outcome {
    SKIP + 1 + kind
}

/// The furthest that direct code backs up, in bytes.
pub const MAX_BACK_UP: usize = 64;
/// The longest trailing context that direct code gives back, in characters.
pub const MAX_GIVE_BACK: usize = 8;
/// The longest delimiter of a `nested`, in bytes. The engines may look that far past its end.
pub const MAX_DELIMITER: usize = MAX_BACK_UP;
/// No match of the fast engines depends on a byte this far past its end, or further.
pub const LOOKAHEAD: usize = MAX_BACK_UP + 4 * MAX_GIVE_BACK + 8;

/// A match whose rule has not run yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// What it leads to.
    pub outcome: Outcome,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub(crate) const fn empty(outcome: Outcome, at: usize) -> Self {
        Self { outcome, start: at, end: at }
    }
}
