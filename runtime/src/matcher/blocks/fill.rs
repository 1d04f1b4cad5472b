//! Fills a chunk, by the block scanner and direct code in turn.
//!
//! No rule has run for its matches yet, so this guesses that each rule yields its token and that no
//! action changes the mode. Where that proves wrong, the matcher drops the rest. The window stays.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::back_off::Work;
use super::chunk::{CAPACITY, Chunk, Matches};
use super::tables::{BlockTables, Tag};
use super::window::Listed;
use crate::arch::{BLOCK_LEN, Kernel, Simd, dispatch};
use crate::matcher::direct::next_match;
use crate::matcher::keywords::WordTable;
use crate::matcher::scanners::Scanners;
use crate::matcher::scene::{Scene, Start};

/// How far a fill may read on a guess. With no bound, a guess that is wrong again and again could
/// take quadratic time. No match starts in its second half, so that most that start before can end.
const HORIZON: usize = 8192;
/// The last offset from which a chunk can be filled.
pub(crate) const LAST_OFFSET: usize = u32::MAX as usize - 2 * HORIZON;

/// A spec's block scanners. Every `Grammar` has it.
pub trait BlockScanners: Scanners {
    /// Whether any mode has a block scanner.
    const HAS_BLOCKS: bool;

    /// Whether this mode has one.
    fn mode_has_blocks(mode: u8) -> bool;

    /// Calls [`Fill::with`] with the mode's tables.
    fn fill_by_mode(mode: u8, fill: Fill<'_>);
}

impl Chunk {
    /// Finds matches from `at` on, in place of the old ones, and says how many.
    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "the capacity fits")]
    pub fn fill<G: BlockScanners>(&mut self, scene: &Scene<'_>, at: usize) -> u16 {
        self.matches.len = 0;
        G::fill_by_mode(scene.start.mode, Fill { chunk: self, scene, at });
        self.matches.len as u16
    }
}

/// A chunk that is to be filled, once the mode's tables are known.
pub struct Fill<'a> {
    chunk: &'a mut Chunk,
    scene: &'a Scene<'a>,
    at: usize,
}

impl Fill<'_> {
    /// Each mode passes a closure of its own, and so gets a copy of the code with its tables built in.
    #[inline(always)]
    pub fn with<G: Scanners>(self, tables: impl Copy + Fn() -> &'static BlockTables) {
        dispatch(Filler { fill: self, tables, grammar: PhantomData::<G> });
    }
}

struct Filler<'a, G, T> {
    fill: Fill<'a>,
    tables: T,
    grammar: PhantomData<G>,
}

impl<G: Scanners, T: Copy + Fn() -> &'static BlockTables> Kernel for Filler<'_, G, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Fill { chunk: Chunk { matches, window, back_off }, scene, at: start } = self.fill;
        let near = scene.up_to(start + HORIZON, G::READS_TEXT);
        let (mut at, mut after, mut work) = (start, scene.start.after, Work::default());
        // The tables take no account of `input_start`, so direct code takes the first match.
        let mut stays_direct = u8::from(at == 0);
        while matches.len < CAPACITY && at < start + HORIZON / 2 {
            if stays_direct == 0 {
                if !window.serves(scene, at) {
                    window.classify(simd, (self.tables)(), scene, at);
                    work.blocks += window.len / BLOCK_LEN;
                }
                if let Some(Listed { starts, ends, ends_window }) = window.easy_from(at) {
                    let (first, count) = (matches.len, starts.len().min(CAPACITY - matches.len));
                    look_up(self.tables, scene.input, &starts[..count], ends, matches, after);
                    let easy = matches.len - first;
                    (work.easy_tokens, work.stops) = (work.easy_tokens + easy, work.stops + 1);
                    if easy > 0 {
                        (at, after) = (ends[easy - 1] as usize, matches.class_after(first, G::AFTER_CLASSES, after));
                        if easy == starts.len() && ends_window {
                            window.leave();
                            continue;
                        } else if matches.len == CAPACITY {
                            break;
                        }
                    }
                }
            }
            let found = next_match::<G>(Start { after, ..scene.start }, near.input, &mut { at }, scene.keeps_skips);
            if found.start == found.end || near.is_open_at(found.end) {
                work.read_in_vain = found.end - at;
                break;
            }
            matches.push(found);
            if G::stops_reading_ahead(found.outcome) {
                break;
            }
            window.passed += found.end - at;
            (at, after) = (found.end, G::AFTER_CLASSES.class_after(found.outcome, after));
            // Comments come line after line, and the lists would be left again at once.
            let ends_line = found.end - found.start > 2 && matches!(near.input.get(at), Some(b'\n' | b'\r'));
            stays_direct = if ends_line { 1 + u8::from(scene.keeps_skips) } else { stays_direct.saturating_sub(1) };
        }
        back_off.count(&work);
    }
}

/// Adds the tokens with these starts and ends, up to one that is hard. Nothing here branches on what
/// sort a token is. It is a call so that the loop has the registers to itself.
#[inline(never)]
fn look_up(
    tables: impl Fn() -> &'static BlockTables,
    input: &[u8],
    starts: &[u32],
    ends: &[u32],
    matches: &mut Matches,
    mut after: u8,
) {
    let (tables, count, len) = (tables(), starts.len(), matches.len);
    let (ends, outcomes) = (&ends[..count], &mut matches.outcomes[len..][..count]);
    let (new_starts, new_ends) = (&mut matches.starts[len..][..count], &mut matches.ends[len..][..count]);
    let Some(last) = input.len().checked_sub(WordTable::KEY_LEN) else { return };
    let mut easy = 0;
    while easy < count && starts[easy] as usize <= last {
        let (start, end) = (starts[easy], ends[easy]);
        debug_assert!(start < end && end - start < 128, "the lists are in step, and a long token is hard");
        (new_starts[easy], new_ends[easy]) = (start, end);
        let key = u64::from_le_bytes(*input[start as usize..].first_chunk().unwrap_or(&[0; 8]));
        let (value, agrees) = tables.table.probe(key, end.wrapping_sub(start) as usize);
        let tag = Tag(select_unpredictable(agrees, value, tables.by_first[(key % 256) as usize].into()));
        if tag.is_hard((!tables.after_classes.0.is_empty()).then_some(after)) {
            break;
        }
        (outcomes[easy], after) = (tag.outcome(), tables.after_classes.class_after(tag.outcome(), after));
        easy += 1;
    }
    matches.len += easy;
}
