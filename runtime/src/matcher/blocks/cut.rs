//! Cutting blocks: finding their tokens' ends by `masks`, and then what each token is.

use core::hint::select_unpredictable;

use super::masks::{Masks, WINDOW, classify};
use super::tables::{BlockTables, Tag};
use crate::arch::{BLOCK_LEN, Kernel, Simd, dispatch};
use crate::matcher::batch::{CAPACITY, Entry, Filler, MAX_LEN};
use crate::matcher::direct::padded;
use crate::matcher::scene::Scene;

/// With room for fewer tokens than this, another block is not worth classifying.
const LEAST_ROOM: usize = 6;
/// Nor is one of fewer bytes than this, at the end of the input.
const FEWEST_BYTES: usize = 8;

/// Why the block scanner has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// The next token is for direct code.
    Hard,
    /// The batch can take no more, or too little input is left. Or the mode has no block scanner, or
    /// the processor cannot run it.
    Done,
}

/// Adds tokens to a batch, block after block.
///
/// Each mode passes a closure of its own, and so gets a copy of the code with its tables built in.
#[inline(always)]
pub fn cut(filler: &mut Filler<'_>, scene: &Scene<'_>, tables: impl Fn() -> &'static BlockTables) -> Stop {
    dispatch(Cutter { filler, scene, tables }).unwrap_or(Stop::Done)
}

struct Cutter<'a, 'b, T> {
    filler: &'a mut Filler<'b>,
    scene: &'a Scene<'a>,
    tables: T,
}

impl<T: Fn() -> &'static BlockTables> Kernel for Cutter<'_, '_, T> {
    type Output = Stop;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Stop {
        let (tables, filler, scene) = ((self.tables)(), self.filler, self.scene);
        while filler.len <= CAPACITY - LEAST_ROOM && filler.at - filler.last_end <= MAX_LEN - BLOCK_LEN {
            let Some(rest) = scene.input.get(filler.at..) else { break };
            let last_window: [u8; WINDOW];
            let window = match rest.first_chunk() {
                Some(window) => window,
                None if scene.is_partial || rest.is_empty() => break,
                None if rest.len() < FEWEST_BYTES => return Stop::Hard,
                None => {
                    // NUL is always hard, so the block stops where the padding starts.
                    last_window = padded(rest);
                    &last_window
                }
            };
            let masks = classify(simd, tables, window, scene.keeps_skips);
            if add_tokens(filler, tables, window, &masks) {
                return if filler.len + 1 < CAPACITY { Stop::Hard } else { Stop::Done };
            }
        }
        Stop::Done
    }
}

/// Looks up a block's tokens. Nothing here branches on what sort a token is.
/// Returns whether it stopped early, at a hard token or for want of room.
#[inline(always)]
#[allow(clippy::cast_possible_truncation, reason = "`run` has checked that the gaps fit")]
fn add_tokens(filler: &mut Filler<'_>, tables: &BlockTables, window: &[u8; WINDOW], masks: &Masks) -> bool {
    let (mut starts, mut count, mut after) = (masks.starts, filler.len, filler.after);
    // Offsets here count from the block's start, so this one is zero or has wrapped around.
    let mut last_end = filler.last_end.wrapping_sub(filler.at);
    while starts != 0 {
        let first = starts.trailing_zeros() as usize;
        let len = (masks.lasts >> first).trailing_zeros() as usize + 1;
        let bytes = u64::from_le_bytes(*window[first..].first_chunk().unwrap_or(&[0; 8]));
        let (slot, agrees) = tables.table.probe(bytes, len);
        let tag = Tag(select_unpredictable(agrees, slot.value, tables.by_first[usize::from(window[first])].into()));
        if tag.is_hard((!tables.after_classes.0.is_empty()).then_some(after)) {
            break;
        }
        let Some(entry) = filler.entries[..CAPACITY].get_mut(count) else { break };
        *entry = Entry { outcome: tag.outcome(), gap: first.wrapping_sub(last_end) as u8, len: len as u8 };
        (count, last_end, after) = (count + 1, first + len, tables.after_classes.class_after(tag.outcome(), after));
        starts &= starts - 1;
    }
    let used = starts.trailing_zeros().min(masks.len) as usize;
    (filler.len, filler.after) = (count, after);
    (filler.last_end, filler.at) = (filler.at.wrapping_add(last_end), filler.at + used);
    used < masks.len as usize || masks.stops_at_hard
}
