//! Filling a batch: cutting blocks, calling direct code for hard tokens, and looking up outcomes.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::cuts::{Cuts, MOST_TOKENS};
use super::masks::{WINDOW, classify};
use super::tables::{BlockTables, Tag};
use crate::arch::{BLOCK_LEN, Kernel, Simd, dispatch};
use crate::characters::boundary_before;
use crate::engine::outcome::{LOOKAHEAD, Outcome, PAUSED, SKIP};
use crate::engine::tables::{AFTER_UNKNOWN, Start, Tables};

/// The most input that one batch reads. A batch may be thrown away, so this also bounds the waste.
const EXTENT: usize = 8192;

/// A match in a batch, with offsets from the batch's base.
#[derive(Clone, Copy)]
pub struct Entry {
    pub(crate) start: u16,
    pub(crate) end: u16,
    pub(crate) tag: Tag,
}

/// A request for a batch.
pub struct Fill<'a> {
    /// Empty, to be filled.
    pub(crate) batch: &'a mut Vec<Entry>,
    pub(crate) input: &'a [u8],
    /// Where the first match starts.
    pub(crate) base: usize,
    /// No match may end after this offset.
    pub(crate) limit: usize,
    pub(crate) start: Start,
    pub(crate) keeps_skips: bool,
}

impl Fill<'_> {
    /// The mode's number.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.start.mode
    }
}

/// What it took to fill a batch.
pub struct Filled {
    /// How often direct code was called.
    pub(crate) scans: usize,
}

/// Fills a batch with the matches from its base on, up to the first that may change the mode.
/// `None` if the processor cannot run the block scanner.
///
/// Each mode passes closures of its own, and so gets a copy of the loop with its tables built in.
#[inline]
pub fn fill(
    request: Fill<'_>,
    tables: impl Fn() -> (&'static Tables, &'static BlockTables),
    scan: impl Fn(&[u8], usize, Start) -> (Outcome, usize),
) -> Option<Filled> {
    let Fill { batch, mut input, base, mut limit, start, keeps_skips } = request;
    if input.len() - base > EXTENT {
        input = &input[..boundary_before(input, base + EXTENT + 1, 1, tables().0.dfas[0].is_text)];
        limit = limit.min(input.len() - LOOKAHEAD);
    }
    batch.reserve_exact(MOST_TOKENS + BLOCK_LEN + 2);
    let filler = Filler { tables, scan, batch, input, base, limit, start, keeps_skips, at: base, scans: 0 };
    dispatch(filler)
}

struct Filler<'a, T, D> {
    tables: T,
    scan: D,
    batch: &'a mut Vec<Entry>,
    input: &'a [u8],
    base: usize,
    limit: usize,
    /// The start condition after the last entry of the batch.
    start: Start,
    keeps_skips: bool,
    /// Where the next token starts.
    at: usize,
    scans: usize,
}

impl<T, D> Kernel for Filler<'_, T, D>
where
    T: Fn() -> (&'static Tables, &'static BlockTables),
    D: Fn(&[u8], usize, Start) -> (Outcome, usize),
{
    type Output = Filled;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Filled {
        let mut cuts = Cuts::new();
        let mut is_at_hard = false;
        loop {
            is_at_hard = self.cut(simd, &mut cuts, is_at_hard);
            let first = self.batch.len();
            self.look_up(&mut cuts);
            if !self.confirm(first) || !is_at_hard || self.start.after == AFTER_UNKNOWN {
                return Filled { scans: self.scans };
            }
        }
    }
}

impl<T, D> Filler<'_, T, D>
where
    T: Fn() -> (&'static Tables, &'static BlockTables),
    D: Fn(&[u8], usize, Start) -> (Outcome, usize),
{
    /// Cuts tokens until the batch must end. Returns true if instead it has come to a hard token that
    /// depends on the last one, whose outcome must be looked up first.
    #[inline(always)]
    fn cut<S: Simd>(&mut self, simd: S, cuts: &mut Cuts, mut is_at_hard: bool) -> bool {
        let (spec, tables) = (self.tables)();
        while cuts.has_room(self.batch.len()) {
            let rest = &self.input[self.at..];
            let Some(window) = rest.first_chunk::<WINDOW>().filter(|_| self.at + BLOCK_LEN <= self.limit) else {
                break;
            };
            if !is_at_hard {
                let masks = classify(simd, tables, window, self.keeps_skips);
                cuts.extend(&masks, self.at - self.base);
                self.at += masks.len;
                if !masks.stops_at_hard {
                    continue;
                }
            }

            let start = self.at;
            let mut condition = self.start;
            if spec.after_count > 1 {
                if !tables.depend_on_after.contains(self.input[start]) {
                    condition.after = 0;
                } else if cuts.len() > 0 {
                    return true;
                }
            }
            let (outcome, end) = (self.scan)(self.input, start, condition);
            self.scans += 1;
            if end > self.limit || (PAUSED..SKIP).contains(&outcome) {
                break;
            }
            if outcome < SKIP || self.keeps_skips {
                cuts.push_hard(start - self.base, end - self.base, outcome);
            }
            if (tables.first_mode_change..SKIP).contains(&outcome) {
                break;
            }
            self.at = end;
            is_at_hard = self.pass_to_repeat(cuts, start);
        }
        false
    }

    /// Comments come line after line. If only blanks lie before a token that starts like the hard one
    /// at `last`, passes over them, which is quicker than to cut a block that stops there.
    #[inline(always)]
    fn pass_to_repeat(&mut self, cuts: &mut Cuts, last: usize) -> bool {
        let (_, tables) = (self.tables)();
        let blanks = &tables.blanks;
        let Some(window) = self.input[self.at..].first_chunk::<BLOCK_LEN>() else { return false };
        if self.at - last < 8 || window[0] != b'\n' && window[0] != b'\r' || self.at + BLOCK_LEN > self.limit {
            return false;
        }
        let len = window[..BLOCK_LEN - 2].iter().take_while(|&&byte| blanks.bytes.contains(byte)).count();
        let next = &window[len..len + 2];
        let is_plain = len > 0
            && len <= blanks.max_len as usize
            && !blanks.bytes.contains(next[0])
            && !blanks.hard_before.contains(next[0])
            && !tables.hard_firsts.contains(window[0]);
        if !is_plain || next != &self.input[last..last + 2] {
            return false;
        }
        if self.keeps_skips || !tables.skipped.contains(window[0]) {
            cuts.push(self.at - self.base, self.at + len - self.base);
        }
        self.at += len;
        true
    }

    /// Moves the cut tokens to the batch, each with its tag.
    #[inline(always)]
    fn look_up(&mut self, cuts: &mut Cuts) {
        let (_, tables) = (self.tables)();
        let (first, text) = (self.batch.len(), &self.input[self.base..]);
        let (starts, ends, hard) = cuts.drain();
        let last_key = text.len().saturating_sub(8);
        let Some(text) = text.get(..last_key + 8) else { return };
        self.batch.extend(starts.iter().zip(ends).map(
            #[inline(always)]
            |(&start, &end)| {
                let from = usize::from(start).min(last_key);
                let bytes = u64::from_le_bytes(*text[from..].first_chunk().unwrap_or(&[0; 8]));
                let (slot, agrees) = tables.table.probe(bytes, usize::from(end.wrapping_sub(start)));
                let tag = select_unpredictable(agrees, slot.value, tables.firsts[(bytes % 128) as usize]);
                Entry { start, end, tag: Tag(tag) }
            },
        ));
        for &(index, outcome) in hard {
            self.batch[first + usize::from(index)].tag = Tag::new(outcome, 0);
        }
    }

    /// Follows the after class through the entries from `first` on, and asks direct code about each
    /// whose tag may be wrong there. Returns false if that has cut the batch short.
    #[inline(always)]
    fn confirm(&mut self, first: usize) -> bool {
        let (spec, tables) = (self.tables)();
        if !tables.has_doubts && spec.after_count == 1 {
            return true;
        }
        let mut after = if spec.after_count > 1 { self.start.after } else { 0 };
        for (index, entry) in self.batch.iter_mut().enumerate().skip(first) {
            if entry.tag.is_wrong_after(after) {
                let (start, condition) = (self.base + usize::from(entry.start), Start { after, ..self.start });
                let found = (after != AFTER_UNKNOWN).then(|| (self.scan)(self.input, start, condition));
                self.scans += 1;
                match found {
                    Some((outcome, end))
                        if end == self.base + usize::from(entry.end)
                            && !(tables.first_mode_change..SKIP).contains(&outcome) =>
                    {
                        entry.tag = Tag::new(outcome, 0);
                    }
                    _ => {
                        self.batch.truncate(index);
                        return false;
                    }
                }
            }
            if spec.after_count > 1 {
                after = spec.class_after(entry.tag.outcome(), after);
            }
        }
        self.start.after = after;
        true
    }
}
