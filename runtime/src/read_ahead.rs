//! Finds a batch of matches before they are asked for, with the block scanner and direct code in turn.
//!
//! No rule has run for them yet, so this guesses that each rule yields its token and that no action
//! changes the mode. Where that proves wrong, the cursor drops what is left of the batch.

use crate::characters::boundary_at_or_after;
use crate::matcher::{Batch, DEFER, Match, PAUSED, Scene, Start, Stop};
use crate::{Grammar, Input};

/// How far direct code may read on a guess. With no bound, a guess that is wrong again and again
/// could take quadratic time.
const HORIZON: usize = 4096;
/// Starting the block scanner costs about as much as it then saves on so many tokens.
const TOKENS_PER_START: usize = 5;
/// The bounds of a pause, in bytes.
pub(crate) const SHORTEST_PAUSE: usize = 16;
const LONGEST_PAUSE: usize = 16 << 10;

/// What there is to know of a batch, besides its matches.
#[derive(Clone, Copy)]
pub(crate) struct Filled {
    /// The match after them, if it was found but not added. Else `PAUSED`, where matching goes on.
    pub following: Match,
    len: u8,
    /// How many of them must be taken for the batch to have been quicker than direct code.
    break_even: u8,
}

impl Filled {
    /// Whether the batch was quicker than direct code. A match that is not taken was half a match's work in vain.
    #[inline(always)]
    pub fn has_paid(self, taken: usize) -> bool {
        let taken = taken.min(self.len.into());
        taken >= usize::from(self.break_even) + (usize::from(self.len) - taken) / 2
    }

    /// The same, but counting as a loss however much of it is taken.
    #[inline(always)]
    pub fn unpaid(self) -> Self {
        Self { break_even: u8::MAX, ..self }
    }
}

/// Fills `batch` with the matches from `at` on.
#[inline(always)]
#[allow(clippy::cast_possible_truncation, reason = "a batch has under 256 slots")]
pub(crate) fn fill<G: Grammar>(batch: &mut Batch, at: usize, scene: &Scene<'_>) -> Filled {
    let mut filler = batch.filler(at, scene.start.after);
    let (mut near, mut break_even) = (*scene, 0);
    if scene.input.len() - at > HORIZON {
        // The byte there is not in the cache yet, so many batches in a row ask about the same one.
        let end = boundary_at_or_after(scene.input, (at + HORIZON) & !(HORIZON / 2 - 1), G::Input::IS_TEXT);
        near = Scene { input: &scene.input[..end], is_partial: true, ..*scene };
    }
    let mut following = None;
    // How many matches direct code finds before the block scanner is next tried.
    let mut stay = 0;
    'batch: loop {
        while stay > 0 {
            let start = Start { after: filler.after, ..scene.start };
            let found = G::next_match(start, near.input, filler.at, scene.keeps_skips);
            if found.end > near.safe_end() {
                break 'batch;
            }
            if found.outcome == PAUSED || found.outcome == DEFER {
                filler.at = found.start;
                break 'batch;
            }
            if G::changes_mode(found.outcome) || !filler.push(found) {
                following = Some(found);
                break 'batch;
            }
            filler.after = G::AFTER_CLASSES.class_after(found.outcome, filler.after);
            // Comments come line after line, and a block that started between them would stop at once.
            let ends_line = found.end - found.start > 2 && matches!(near.input.get(found.end), Some(b'\n' | b'\r'));
            stay = if ends_line { 1 + u8::from(scene.keeps_skips) } else { stay - 1 };
            break_even += 1;
        }
        if filler.at >= scene.input.len() {
            break;
        }
        (stay, break_even) = (1, break_even + TOKENS_PER_START);
        if G::cut(scene.start.mode, &mut filler, scene) == Stop::Done {
            break;
        }
    }
    let following = following.unwrap_or(Match::empty(PAUSED, filler.at));
    Filled { following, len: filler.finish() as u8, break_even: break_even.min(u8::MAX.into()) as u8 }
}

/// Leaves input to direct code where batches do not pay: where most tokens are hard, or the mode
/// changes every few tokens. The pause doubles with each loss in a row.
#[derive(Clone, Copy)]
pub(crate) struct BackOff {
    next_pause: usize,
}

impl BackOff {
    pub const NONE: Self = Self { next_pause: SHORTEST_PAUSE };

    /// The bytes that direct code takes after a batch.
    #[inline(always)]
    pub fn pause(&mut self, has_paid: bool) -> usize {
        let pause = if has_paid { 0 } else { self.next_pause };
        self.next_pause = (2 * pause).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        pause
    }
}
