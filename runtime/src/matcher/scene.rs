//! What matching depends on besides the position.

use core::hint::select_unpredictable;

use super::outcome::{LOOKAHEAD, Outcome};
use crate::characters::boundary_at_or_after;

/// What decides which rules are active: a start condition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Start {
    /// The mode's number.
    pub mode: u8,
    /// The last token's after class. Tokens that every `after` block treats alike share a class,
    /// and class 0 is also the one before any token.
    pub after: u8,
}

/// For each outcome, the after class of its token. The last entry stands for all higher outcomes
/// too. It may be empty in a spec without `after`.
#[derive(Clone, Copy)]
pub struct AfterClasses<'a>(pub &'a [u8]);

impl AfterClasses<'_> {
    /// The entry for an outcome with no token, which leaves the class as it was.
    pub const SAME: u8 = u8::MAX;

    /// The after class once a match with this outcome is taken, if it was `before`.
    #[inline(always)]
    pub(crate) fn class_after(self, outcome: Outcome, before: u8) -> u8 {
        let Some(last) = self.0.len().checked_sub(1) else { return before };
        // Skips and tokens alternate at random, so nothing here branches on which it is.
        let class = self.0[last.min(outcome.into())];
        select_unpredictable(class == Self::SAME, before, class)
    }
}

/// The input, and how it is to be read.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) start: Start,
    /// Whether skips without effect are matches too.
    pub(crate) keeps_skips: bool,
    /// Whether pieces from `more` are held. The next match is likely to end them, and with them this scene.
    pub(crate) is_joining: bool,
    /// Whether more input will follow, as in a stream.
    pub(crate) is_partial: bool,
}

impl Scene<'_> {
    /// Whether a match of direct code that ends at this offset may depend on input to come.
    #[inline(always)]
    pub(super) fn is_open_at(&self, end: usize) -> bool {
        self.is_partial && end + LOOKAHEAD > self.input.len()
    }

    /// The same scene, in which nothing past `end` can be read.
    #[inline]
    pub(super) fn up_to(self, end: usize, is_text: bool) -> Self {
        let end = boundary_at_or_after(self.input, end, is_text);
        Self { input: &self.input[..end], is_partial: self.is_partial || end < self.input.len(), ..self }
    }
}
