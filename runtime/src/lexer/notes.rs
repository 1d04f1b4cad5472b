//! What a lexer remembers of its last peek, and of the end of its input, in the two bytes that it has to spare.

const HAS_MET_END: u8 = 1;
const IS_FIXED: u8 = 2;

#[derive(Clone, Copy, Default)]
pub(super) struct Notes {
    flags: u8,
    /// The number of the mode in which the skips just before a peeked item were matched.
    pub peek_mode: u8,
}

impl Notes {
    /// For a peeked item that stands before the end of the input.
    #[inline(always)]
    pub fn of_peek(is_fixed: bool, peek_mode: u8) -> Self {
        Self { flags: if is_fixed { IS_FIXED } else { 0 }, peek_mode }
    }

    /// Whether the end of the input has been dealt with: `eof` fires only once.
    #[inline(always)]
    pub fn has_met_end(self) -> bool {
        self.flags & HAS_MET_END != 0
    }

    /// Whether the pending item comes first whatever the mode, since its rule cannot be taken back.
    #[inline(always)]
    pub fn is_fixed(self) -> bool {
        self.flags & IS_FIXED != 0
    }

    #[inline(always)]
    pub fn set_met_end(&mut self, has_met_end: bool) {
        self.flags = self.flags & !HAS_MET_END | if has_met_end { HAS_MET_END } else { 0 };
    }

    #[inline(always)]
    pub fn set_fixed(&mut self, is_fixed: bool) {
        self.flags = self.flags & !IS_FIXED | if is_fixed { IS_FIXED } else { 0 };
    }
}
