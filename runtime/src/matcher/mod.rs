//! Finds an input's matches in order, with whichever engine suits each.
//!
//! Which rule matches depends on the input and on a [`Start`](scene::Start), and never on an action. Three engines
//! give the same answer:
//!
//! | engine | takes |
//! |---|---|
//! | `blocks` | names, numbers, operators and blanks, 2 kB at a time |
//! | `direct`, and the spec's generated `scan` | nearly any token, one at a time |
//! | `table` | everything, in linear time |
//!
//! The first two give up on a match that depends on input [`LOOKAHEAD`] bytes or more past its end.
//! Streams and the relexer rely on that bound.

#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use, reason = "only generated code calls this")]

pub mod blocks;
pub mod direct;
pub mod keywords;
pub mod outcome;
pub mod scanners;
pub mod scene;
pub mod table;

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

use crate::arch::{HAS_SIMD, can_dispatch};
use crate::characters::boundary_after;
use crate::shared::Shared;
use blocks::{Ahead, BlockScanners, Chunk, LAST_OFFSET};
use outcome::{DEFER, LOOKAHEAD, MAX_BACK_UP, Match, NO_MATCH, SKIP};
use scene::Scene;
use table::{Memo, OpenScan, Parts, Search, TableId, Tables};

/// A lexer earns a chunk with so many matches, if `WORTH_A_CHUNK` bytes are then left.
const TRIAL: u32 = 64;
const WORTH_A_CHUNK: usize = 4096;
/// With a chunk at hand, fewer bytes than this are still left to direct code.
const WORTH_A_FILL: usize = 128;
/// A clone is often dropped, or replaced by a checkpoint, before a chunk would have paid.
const TRIAL_OF_CLONE: u32 = 1024;
/// In a mode without a block scanner, the matches until the matcher looks at the mode again.
const CREDIT_IN_OTHER_MODE: u32 = 16;
const MOST_CREDIT: u32 = 1 << 16;
/// Turns a pause in bytes into a credit. Too low a credit costs only one more call.
const BYTES_PER_MATCH: usize = 8;
/// How far direct code may read where a scan has read far in vain.
const HORIZON: usize = 1024;

/// What a matcher has found.
pub(crate) enum Next {
    Match(Match),
    /// In a stream, input to come decides the next match.
    NeedMore,
    End,
}

/// Why a stream's matcher has stopped before the end of what it has.
#[derive(Clone, Copy, Default)]
pub(crate) struct Undecided {
    /// The scan that needs more input.
    pub scan: Option<OpenScan>,
    /// The `recover to` that has not found its match yet.
    pub recovery: Option<TableId>,
}

/// Input that a scan has read far past its match, as after a `/*` that is never closed. A few such scans
/// do no harm. Once they have been costly, direct code reads only up to a horizon, and leaves the rest
/// to the table engine, which remembers its scans.
#[derive(Clone)]
#[allow(improper_ctypes_definitions, reason = "no C code calls `release`")]
struct Overrun {
    memo: Memo,
    /// Direct code has met its horizon, so the table engine takes all matches before this offset.
    table_until: usize,
    /// Drops it. As with `LazyDrop`, only a program that can make one links the code for that.
    /// It cannot unwind, so dropping a lexer is small enough to inline, and peeking by a clone a tenth quicker.
    release: extern "C" fn(Shared<Self>),
}

#[allow(improper_ctypes_definitions, reason = "no C code calls it")]
extern "C" fn release(_: Shared<Overrun>) {}

/// A place in the input, and what is known of the input after it. `N` is for its owner's notes,
/// which would not fit a lexer of 128 bytes anywhere else.
///
/// The matches in the chunk hold only for the [`Scene`] that was expected of them. Whoever changes
/// that in another way calls [`drop_ahead`](Self::drop_ahead).
pub(crate) struct Matcher<N> {
    /// The end of the last match taken.
    at: usize,
    /// It moves toward `len` with each match at hand. Below `len`, it is an index into the chunk. Above,
    /// the difference is the credit: how many more matches direct code may take unasked. There is none
    /// during a costly overrun. As a `u16` it makes a `for` loop a tenth slower.
    next: u32,
    /// How many matches the chunk was filled with.
    len: u16,
    chunk: Option<Box<Chunk>>,
    /// Shared, so that a clone allocates nothing.
    overrun: ManuallyDrop<Option<Shared<Overrun>>>,
    pub notes: N,
}

const fn reads_ahead<G: BlockScanners>() -> bool {
    HAS_SIMD && G::HAS_BLOCKS
}

/// Whether direct code finds every match of a whole input, so that there is no engine to choose.
pub(crate) const fn is_direct_only<G: BlockScanners>() -> bool {
    !reads_ahead::<G>() && !G::NEEDS.table_engine
}

impl<N> Matcher<N> {
    #[inline(always)]
    pub fn new(at: usize, notes: N) -> Self {
        Self { at, next: TRIAL, len: 0, chunk: None, overrun: ManuallyDrop::new(None), notes }
    }

    /// The next match, if the chunk or direct code has it. Else an empty match for [`search`](Self::search).
    #[inline(always)]
    pub fn at_hand<G: BlockScanners>(&mut self, scene: Scene<'_>) -> Match {
        if let Some(found) = self.in_chunk::<G>() {
            self.take_from_chunk(found);
            return found;
        }
        self.by_credit::<G>(scene)
    }

    /// The second half of [`at_hand`](Self::at_hand), for when the chunk has no match.
    #[inline(always)]
    pub fn by_credit<G: BlockScanners>(&mut self, scene: Scene<'_>) -> Match {
        if const { !is_direct_only::<G>() } || scene.is_partial {
            if self.next == if const { reads_ahead::<G>() } { u32::from(self.len) } else { 0 } {
                return Match { outcome: DEFER, start: self.at, end: self.at };
            }
            self.next -= 1;
        }
        let before = self.at;
        let found = direct::next_match::<G>(scene.start, scene.input, &mut self.at, scene.keeps_skips);
        if scene.is_open_at(self.at) {
            self.at = before;
            return Match::empty(DEFER, before);
        }
        found
    }

    /// The next match, if the chunk has it. It is not taken.
    #[inline(always)]
    pub fn in_chunk<G: BlockScanners>(&self) -> Option<Match> {
        if const { reads_ahead::<G>() }
            && self.next < u32::from(self.len)
            && let Some(chunk) = &self.chunk
        {
            return Some(chunk.get(self.next));
        }
        None
    }

    /// All the matches that the chunk has left. They are not taken.
    #[inline(always)]
    pub fn all_in_chunk<G: BlockScanners>(&self) -> Ahead<'_> {
        let chunk = self.chunk.as_ref().filter(|_| const { reads_ahead::<G>() });
        chunk.and_then(|chunk| chunk.range(self.next as usize..self.len.into())).unwrap_or_default()
    }

    /// Takes the first of those, and returns the last that it took.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "a chunk has few")]
    pub fn take_many(&mut self, count: usize) -> Option<Match> {
        let last = self.chunk.as_ref()?.get(self.next + count.checked_sub(1)? as u32);
        (self.next, self.at) = (self.next + count as u32, last.end);
        Some(last)
    }

    /// Takes the match that [`in_chunk`](Self::in_chunk) has shown.
    #[inline(always)]
    pub fn take_from_chunk(&mut self, found: Match) {
        (self.next, self.at) = (self.next + 1, found.end);
    }

    /// Takes the next match, which the caller has from elsewhere.
    #[inline(always)]
    pub fn pass(&mut self, found: Match) {
        debug_assert!(self.ahead() == 0 && self.at <= found.start);
        self.at = found.end;
    }

    /// Passes the character that no rule matches, and returns its end.
    #[inline(always)]
    pub fn pass_unmatched<G: BlockScanners>(&mut self, input: &[u8]) -> usize {
        self.at = boundary_after(input, self.at, 1, G::READS_TEXT);
        self.at
    }

    /// The next match by any means, where [`at_hand`](Self::at_hand) has just given `found`.
    #[inline(always)]
    pub fn search<G: BlockScanners>(
        &mut self,
        mut found: Match,
        scene: Scene<'_>,
        tables: &Tables,
        undecided: &mut Undecided,
    ) -> Next {
        while found.start == found.end {
            debug_assert!(found.start == self.at && self.ahead() == 0, "nothing is at hand");
            if self.at >= scene.input.len() || undecided.scan.is_some() {
                return if scene.is_partial { Next::NeedMore } else { Next::End };
            }
            if found.outcome == DEFER && is_direct_only::<G>() && !scene.is_partial {
                found = self.at_hand_again::<G>(scene);
            } else if found.outcome == DEFER && self.next == self.len.into() {
                found = self.refill::<G>(scene);
            }
            if found.outcome == NO_MATCH {
                found.end = self.pass_unmatched::<G>(scene.input);
            } else if (G::NEEDS.table_engine || scene.is_partial)
                && found.outcome == DEFER
                && self.at < scene.input.len()
            {
                found = self.by_table::<G>(scene, tables, undecided);
            }
            while found.outcome >= SKIP && !scene.keeps_skips {
                found = self.at_hand_again::<G>(scene);
            }
        }
        Next::Match(found)
    }

    /// In a stream it stops at each skip. A row of them that runs to the end of what has come would
    /// else be passed over in vain, and again from each of its skips.
    #[inline(never)]
    pub fn at_hand_again<G: BlockScanners>(&mut self, scene: Scene<'_>) -> Match {
        self.at_hand::<G>(Scene { keeps_skips: scene.keeps_skips || scene.is_partial, ..scene })
    }

    /// Chooses between the block scanner and direct code for the next matches, and takes the first.
    #[inline(never)]
    fn refill<G: BlockScanners>(&mut self, scene: Scene<'_>) -> Match {
        self.overrun.take_if(|overrun| overrun.memo.reach() <= self.at + MAX_BACK_UP);
        if scene.is_open_at(self.at) || self.overrun.as_ref().is_some_and(|overrun| self.at < overrun.table_until) {
            return Match::empty(DEFER, self.at);
        }
        let credit = self.read_ahead::<G>(&scene);
        if !G::NEEDS.table_engine || self.ahead() > 0 || !self.is_cautious() {
            self.next += credit;
            return self.at_hand_again::<G>(scene);
        }
        let near = scene.up_to(self.at + HORIZON, G::READS_TEXT);
        self.next += 1;
        let found = self.at_hand_again::<G>(Scene { keeps_skips: true, ..near });
        if let Some(overrun) = self.overrun.as_mut().filter(|_| found.outcome == DEFER) {
            Shared::make_mut(overrun).table_until = near.input.len();
        }
        found
    }

    /// Fills the chunk, if that is likely to pay. Else returns how many matches direct code should take.
    #[inline(always)]
    fn read_ahead<G: BlockScanners>(&mut self, scene: &Scene<'_>) -> u32 {
        let least = if self.chunk.is_some() { WORTH_A_FILL } else { WORTH_A_CHUNK };
        if const { !reads_ahead::<G>() }
            || scene.input.len() - self.at < least
            || self.at > LAST_OFFSET
            || !can_dispatch()
        {
            return MOST_CREDIT;
        }
        if !G::mode_has_blocks(scene.start.mode) || scene.is_joining {
            return CREDIT_IN_OTHER_MODE;
        }
        let chunk = self.chunk.get_or_insert_with(Chunk::new);
        let pause = chunk.back_off.pause(self.at);
        if pause > 0 {
            return u32::try_from(pause / BYTES_PER_MATCH + 1).unwrap_or(MOST_CREDIT);
        }
        (self.next, self.len) = (0, chunk.fill::<G>(scene, self.at));
        u32::from(self.len == 0)
    }

    /// The table engine's match. It is an empty `DEFER` if a stream must wait for more.
    #[inline(never)]
    fn by_table<G: BlockScanners>(&mut self, scene: Scene<'_>, tables: &Tables, undecided: &mut Undecided) -> Match {
        let ((found, recovery), open) = self.with_search::<G, _>(scene, tables, |search, at| {
            let longest = search.longest_match(scene.start, at);
            (longest, longest.0.end)
        });
        if scene.is_partial && open.is_some() {
            // A run of blanks can be cut anywhere, so a long one need not be kept.
            self.at = G::skip_blanks(scene.start, scene.input, found.start);
            undecided.scan = if self.at == found.start { open } else { Some(OpenScan::Briefly) };
            self.end_credit();
            return Match::empty(DEFER, self.at);
        }
        if let Some(table) = recovery.filter(|_| G::NEEDS.first_match) {
            self.recover::<G>(table, scene, tables, undecided);
        }
        found
    }

    /// Drops input up to the next match of a `recover to`.
    pub fn recover<G: BlockScanners>(
        &mut self,
        table: TableId,
        scene: Scene<'_>,
        tables: &Tables,
        undecided: &mut Undecided,
    ) {
        let ((), open) = self.with_search::<G, _>(scene, tables, |search, at| ((), search.first_match(table, at)));
        if let Some(scan @ OpenScan::FirstMatch(_, from, _)) = open.filter(|_| scene.is_partial) {
            (self.at, *undecided) = (from, Undecided { scan: Some(scan), recovery: Some(table) });
            self.end_credit();
        }
    }

    /// Runs the table engine, and goes on at the offset that `run` gives beside its result. The memo is
    /// kept only if a scan has read far past that. Also returns a scan that met the end of the input.
    #[inline(always)]
    fn with_search<G: BlockScanners, T>(
        &mut self,
        scene: Scene<'_>,
        tables: &Tables,
        run: impl FnOnce(&mut Search<'_>, usize) -> (T, usize),
    ) -> (T, Option<OpenScan>) {
        let mut fresh = Memo::new(self.at);
        let memo = self.overrun.as_mut().map_or(&mut fresh, |overrun| &mut Shared::make_mut(overrun).memo);
        let mut search = Search::new(tables, &const { Parts::new(G::NEEDS) }, scene.input, self.at, memo);
        let (result, end) = run(&mut search, self.at);
        let open = search.open;
        self.at = end;
        if fresh.reach() > self.at + MAX_BACK_UP {
            *self.overrun = Some(Shared::new(Overrun { memo: fresh, table_until: 0, release }));
        }
        if self.is_cautious() {
            self.end_credit();
        }
        (result, open)
    }

    /// All of the input will be taken, so no trial is needed.
    #[inline(always)]
    pub fn skip_trial(&mut self, len: usize) {
        if len - self.at >= WORTH_A_CHUNK {
            self.end_credit();
        }
    }

    /// Forgets the matches that were found ahead.
    #[inline]
    pub fn drop_ahead(&mut self) {
        let ahead = self.ahead();
        if let Some(chunk) = &mut self.chunk {
            chunk.back_off.count_waste(ahead);
            self.next += ahead;
        }
    }

    /// How many matches the chunk has left.
    #[inline(always)]
    fn ahead(&self) -> u32 {
        u32::from(self.len).saturating_sub(self.next)
    }

    #[inline(always)]
    fn end_credit(&mut self) {
        self.next = self.next.min(self.len.into());
    }

    /// Goes on at `at`.
    pub fn seek(&mut self, at: usize) {
        self.drop_ahead();
        if let Some(overrun) = &mut *self.overrun {
            Shared::make_mut(overrun).memo.seek(at);
        }
        self.at = at;
    }

    /// The offset after the last match taken, and after what its `recover to` has dropped.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.at
    }

    #[inline(always)]
    fn is_cautious(&self) -> bool {
        self.overrun.as_ref().is_some_and(|overrun| overrun.memo.is_costly())
    }

    #[inline(always)]
    pub fn has_overrun(&self) -> bool {
        self.overrun.is_some()
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.overrun.as_ref().map_or(0, |overrun| overrun.memo.reach()).max(self.at + LOOKAHEAD)
    }
}

/// A clone leaves the chunk behind, and must earn its own.
impl<N: Copy> Clone for Matcher<N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let next = if self.is_cautious() { 0 } else { TRIAL_OF_CLONE };
        Self { at: self.at, next, len: 0, chunk: None, overrun: self.overrun.clone(), notes: self.notes }
    }
}

impl<N> Drop for Matcher<N> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(overrun) = self.overrun.take() {
            (overrun.release)(overrun);
        }
    }
}
