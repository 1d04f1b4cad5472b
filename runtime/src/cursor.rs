//! Hands out an input's matches in order, from whichever engine suits each.
//!
//! Every way of taking tokens comes through [`Cursor::take`], which asks the fast engines. When that
//! gives no match, [`Cursor::resolve`] does what else is needed.

use crate::Grammar;
use crate::arch::HAS_SIMD;
use crate::cold::cold;
use crate::engine::{
    BATCH_END, Batch, DEFER, LOOKAHEAD, MAX_BACK_UP, Match, Memo, OpenScan, PAUSED, SKIP, Scene, Search, TableId,
    Tables,
};
use crate::read_ahead::{self, BackOff, Filled};

/// A place in the input, and the matches that have been found beyond it.
///
/// Invariants:
/// - `at` is the end of the last match taken.
/// - The next matches are those in `batch`, and then the one in `filled`. They hold only in the
///   start condition that `read_ahead` expects, so whoever sets another calls [`drop_batch`](Self::drop_batch).
/// - The fast engines may start at any offset before `fast_until`.
/// - Input that the table engine has scanned in vain stays with that engine, which remembers it.
#[derive(Clone)]
pub(crate) struct Cursor {
    at: usize,
    batch: Batch,
    filled: Option<Filled>,
    back_off: BackOff,
    fast_until: usize,
    memo: Memo,
}

/// Why a stream's cursor has stopped before the end of what it has.
#[derive(Clone, Copy, Default)]
pub(crate) struct Undecided {
    /// The scan that needs more input.
    pub scan: Option<OpenScan>,
    /// The `recover to` that has not found its match yet.
    pub recovery: Option<TableId>,
}

impl Cursor {
    #[inline(always)]
    pub fn new(at: usize, len: usize) -> Self {
        Self { at, batch: Batch::EMPTY, filled: None, back_off: BackOff::NONE, fast_until: len, memo: Memo::new(at) }
    }

    /// Goes on at `at`.
    pub fn seek(&mut self, at: usize) {
        self.drop_batch();
        self.memo.seek(at);
        (self.at, self.fast_until) = (at, 0);
    }

    /// Forgets the matches that were found ahead.
    #[inline]
    pub fn drop_batch(&mut self) {
        if let Some(Filled { break_even, .. }) = self.filled.take() {
            self.back_off.record(self.batch.taken() >= break_even + self.batch.left() / 2);
            self.batch.clear();
        }
    }

    /// The offset after the last match taken.
    #[inline]
    pub fn position(&self) -> usize {
        self.at
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.memo.reach().max(self.at + LOOKAHEAD)
    }

    /// The next match, if the fast engines have it. Else `PAUSED` or `DEFER`, starting where matching
    /// must go on, for [`resolve`](Self::resolve).
    #[inline(always)]
    pub fn take<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        #[inline(never)]
        fn past_batch<G: Grammar>(cursor: &mut Cursor, scene: Scene<'_>) -> Match {
            cursor.take_past_batch::<G>(scene)
        }
        let found = self.take_at_hand::<G>(scene);
        if found.outcome == BATCH_END { past_batch::<G>(self, scene) } else { found }
    }

    /// The first half of [`take`](Self::take), which is small enough to inline wherever a token is taken.
    #[inline(always)]
    pub fn take_at_hand<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if !(HAS_SIMD && G::HAS_BLOCKS) {
            return self.match_directly::<G>(scene);
        }
        if self.batch.is_empty() {
            cold();
            return Match::BATCH_END;
        }
        let found = self.batch.take(self.at);
        self.at = found.end;
        found
    }

    /// The second half, for when the first gives `BATCH_END`.
    #[inline(always)]
    pub fn take_past_batch<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if self.filled.is_some() || !self.back_off.is_paused() {
            if let Some(found) = self.next_batch::<G>(scene) {
                return found;
            }
        }
        self.match_directly::<G>(scene)
    }

    /// The match that followed the last batch, or else the first of a new one.
    #[inline(never)]
    fn next_batch<G: Grammar>(&mut self, scene: Scene<'_>) -> Option<Match> {
        if let Some(found) = self.take_following() {
            return Some(found);
        }
        if self.at >= self.fast_until || self.back_off.is_paused() {
            return None;
        }
        self.filled = read_ahead::fill::<G>(&mut self.batch, self.at, scene);
        if self.batch.is_empty() { self.take_following() } else { Some(self.take_at_hand::<G>(scene)) }
    }

    #[inline(always)]
    fn take_following(&mut self) -> Option<Match> {
        let following = self.filled?.following;
        self.drop_batch();
        self.at = following.end;
        (following.outcome != PAUSED).then_some(following)
    }

    #[inline(always)]
    fn match_directly<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if self.at >= self.fast_until {
            return Match { outcome: PAUSED, start: self.at, end: self.at };
        }
        let found = G::next_match(scene.start, scene.input, self.at, scene.keeps_skips);
        if scene.is_partial && found.end > scene.safe_end() {
            return Match { outcome: DEFER, start: self.at, end: self.at };
        }
        self.at = found.end;
        found
    }

    /// Turns what `take` gave into a match. `None` at the end of the input, and in a stream when
    /// the next match is `undecided`.
    #[inline]
    pub fn resolve<G: Grammar>(
        &mut self,
        mut found: Match,
        scene: Scene<'_>,
        tables: &Tables,
        undecided: &mut Undecided,
    ) -> Option<Match> {
        while found.outcome == PAUSED || found.outcome == DEFER {
            self.at = found.start;
            if self.at >= scene.input.len() || undecided.scan.is_some() {
                return None;
            }
            let belongs_to_table = self.memo.reach() > self.at + MAX_BACK_UP;
            if found.outcome == DEFER || belongs_to_table || self.at >= scene.safe_end() {
                found = self.match_by_table::<G>(scene, tables, undecided)?;
                if found.outcome >= SKIP && !scene.keeps_skips {
                    found = Match { outcome: PAUSED, start: self.at, end: self.at };
                }
            } else {
                self.fast_until = scene.safe_end();
                found = self.take_again::<G>(scene);
            }
        }
        Some(found)
    }

    #[inline(never)]
    fn take_again<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        self.take::<G>(scene)
    }

    #[inline(never)]
    fn match_by_table<G: Grammar>(
        &mut self,
        scene: Scene<'_>,
        tables: &Tables,
        undecided: &mut Undecided,
    ) -> Option<Match> {
        self.fast_until = 0;
        let mut search = Search::new(tables, scene.input, self.at, &mut self.memo);
        let (found, recovery) = search.longest_match(scene.start, self.at);
        if scene.is_partial && search.open.is_some() {
            // A run of blanks can be cut anywhere, so a long one need not be kept.
            let after_blanks = G::skip_blanks(scene.start, scene.input, self.at);
            undecided.scan = if after_blanks == self.at { search.open } else { Some(OpenScan::Briefly) };
            self.at = after_blanks;
            return None;
        }
        self.at = found.end;
        if let Some(table) = recovery {
            self.recover(table, scene, tables, undecided);
        }
        Some(found)
    }

    /// Drops input up to the next match of a `recover to`.
    pub fn recover(&mut self, table: TableId, scene: Scene<'_>, tables: &Tables, undecided: &mut Undecided) {
        let mut search = Search::new(tables, scene.input, self.at, &mut self.memo);
        self.at = search.first_match(table, self.at);
        self.fast_until = 0;
        if let Some(scan @ OpenScan::FirstMatch(_, from, _)) = search.open.filter(|_| scene.is_partial) {
            (self.at, *undecided) = (from, Undecided { scan: Some(scan), recovery: Some(table) });
        }
    }
}
