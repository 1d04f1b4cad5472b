//! Cutting blocks: finding their tokens' ends by `masks`, and then what each token is.

use core::hint::select_unpredictable;

use super::masks::{Masks, WINDOW, classify};
use super::tables::{BlockTables, Tag};
use crate::arch::{BLOCK_LEN, Kernel, Simd, dispatch};
use crate::engine::batch::{CAPACITY, Entry, Filler, MAX_LEN};
use crate::engine::direct::padded;
use crate::engine::scene::Scene;

/// With room for fewer tokens than this, another block is not worth classifying.
const LEAST_ROOM: usize = 6;

/// Why the block scanner has stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// The next token is hard.
    Hard,
    /// The batch can take no more, or a stream has less than a block left.
    Full,
    /// There is none for this mode, or the processor cannot run it.
    Unavailable,
}

/// Adds tokens to a batch, block after block.
///
/// Each mode passes a closure of its own, and so gets a copy of the code with its tables built in.
#[inline(always)]
pub fn cut(filler: &mut Filler<'_>, scene: &Scene<'_>, tables: impl Fn() -> &'static BlockTables) -> Stop {
    dispatch(Cutter { filler, scene, tables }).unwrap_or(Stop::Unavailable)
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
        while *filler.len as usize <= CAPACITY - LEAST_ROOM && filler.at - filler.last_end <= MAX_LEN - BLOCK_LEN {
            let rest = scene.input.get(filler.at..).unwrap_or_default();
            let last_window: [u8; WINDOW];
            let window = match rest.first_chunk() {
                Some(window) => window,
                None if scene.is_partial => break,
                None => {
                    // NUL is always hard, so the block stops where the padding starts.
                    last_window = padded(rest);
                    &last_window
                }
            };
            let masks = classify(simd, tables, window, scene.keeps_skips);
            if let Some(stop) = add_tokens(filler, tables, window, &masks) {
                return stop;
            }
        }
        Stop::Full
    }
}

/// Looks up a block's tokens. Nothing here branches on what sort a token is.
#[inline(always)]
#[allow(clippy::cast_possible_truncation, reason = "`run` has checked that the gaps fit")]
fn add_tokens(filler: &mut Filler<'_>, tables: &BlockTables, window: &[u8; WINDOW], masks: &Masks) -> Option<Stop> {
    let (mut starts, mut count, mut after) = (masks.starts, *filler.len as usize, filler.after);
    // Offsets here count from the block's start, so this one is zero or has wrapped around.
    let mut last_end = filler.last_end.wrapping_sub(filler.at);
    let (used, stop) = loop {
        if starts == 0 {
            break (masks.len as usize, masks.stops_at_hard.then_some(Stop::Hard));
        }
        let first = starts.trailing_zeros() as usize;
        let len = (masks.lasts >> first).trailing_zeros() as usize + 1;
        let bytes = u64::from_le_bytes(*window[first..].first_chunk().unwrap_or(&[0; 8]));
        let (slot, agrees) = tables.table.probe(bytes, len);
        let tag = Tag(select_unpredictable(agrees, slot.value, tables.by_first[usize::from(window[first])].into()));
        if tag.is_hard((!tables.after_classes.0.is_empty()).then_some(after)) {
            break (first, Some(Stop::Hard));
        }
        let Some(entry) = filler.entries.get_mut(count) else { break (first, Some(Stop::Full)) };
        *entry = Entry { outcome: tag.outcome(), gap: first.wrapping_sub(last_end) as u8, len: len as u8 };
        (count, last_end, after) = (count + 1, first + len, tables.after_classes.class_after(tag.outcome(), after));
        starts &= starts - 1;
    };
    (*filler.len, filler.after) = (count as u32, after);
    (filler.last_end, filler.at) = (filler.at.wrapping_add(last_end), filler.at + used);
    stop
}
