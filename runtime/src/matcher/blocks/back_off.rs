//! Leaves input to direct code where the block scanner does not pay: where most bytes are comments,
//! most tokens are hard, or the mode changes every few tokens.

/// Rough costs, in units of about two processor cycles, against matching the same input by direct code.
const SAVED_BY_EASY_TOKEN: isize = 12;
const COST_OF_STOP: isize = 44;
const COST_OF_FILL: isize = 80;
const COST_OF_BLOCK: isize = 40;
/// What direct code reads of a comment for one unit.
const BYTES_PER_UNIT: isize = 4;
/// A match that is dropped saved nothing, and had to be found.
const COST_OF_WASTE: isize = SAVED_BY_EASY_TOKEN + 8;

/// How much of a gain is remembered, and how much of a loss starts a pause.
const MOST_GAIN: isize = 8000;
const MOST_LOSS: isize = 500;

/// The bounds of a pause, in bytes. It doubles with each loss in a row.
const SHORTEST_PAUSE: usize = 1024;
const LONGEST_PAUSE: usize = 64 << 10;

/// What one fill has done.
#[derive(Default)]
pub(super) struct Work {
    pub blocks: usize,
    pub easy_tokens: usize,
    /// How often it has left the lists for direct code.
    pub stops: usize,
    /// The bytes that direct code has read for a match that it could not add.
    pub read_in_vain: usize,
}

/// See the module's docs.
pub(crate) struct BackOff {
    /// What has been saved of late.
    gain: isize,
    /// The pauses since it last paid well.
    losses: u32,
    paused_until: usize,
}

impl BackOff {
    pub const NONE: Self = Self { gain: 0, losses: 0, paused_until: 0 };

    #[inline(always)]
    pub(super) fn count(&mut self, work: &Work) {
        self.gain += SAVED_BY_EASY_TOKEN * work.easy_tokens.cast_signed()
            - COST_OF_BLOCK * work.blocks.cast_signed()
            - COST_OF_STOP * work.stops.cast_signed()
            - work.read_in_vain.cast_signed() / BYTES_PER_UNIT
            - COST_OF_FILL;
    }

    #[inline]
    pub fn count_waste(&mut self, matches: u32) {
        self.gain -= COST_OF_WASTE * (matches as usize).cast_signed();
    }

    /// How many bytes from `at` on are left to direct code.
    #[inline]
    pub fn pause(&mut self, at: usize) -> usize {
        if self.gain >= MOST_GAIN {
            (self.gain, self.losses) = (MOST_GAIN, 0);
        } else if self.gain < -MOST_LOSS {
            (self.gain, self.paused_until) = (0, at.saturating_add(SHORTEST_PAUSE << self.losses));
            self.losses = (LONGEST_PAUSE / SHORTEST_PAUSE).ilog2().min(self.losses + 1);
        }
        // A seek may have gone far back.
        self.paused_until = self.paused_until.min(at.saturating_add(LONGEST_PAUSE));
        self.paused_until.saturating_sub(at)
    }
}
