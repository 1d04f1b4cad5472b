//! What matching depends on besides the position.

use super::outcome::LOOKAHEAD;
use super::table::Start;

/// The input, and how it is to be read.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) start: Start,
    /// Whether skips without effect are matches too.
    pub(crate) keeps_skips: bool,
    /// Whether more input will follow, as in a stream.
    pub(crate) is_partial: bool,
}

impl Scene<'_> {
    /// A match of direct code that ends by this offset does not depend on input to come.
    #[inline(always)]
    pub(crate) fn safe_end(&self) -> usize {
        if self.is_partial { self.input.len().saturating_sub(LOOKAHEAD) } else { self.input.len() }
    }
}
