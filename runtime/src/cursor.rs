//! Hands out an input's matches in order, from whichever engine suits each.
//!
//! Every way of taking tokens comes through [`Cursor::take`], which asks the fast engines. When that
//! gives no match, [`Cursor::resolve`] does what else is needed.

use crate::Grammar;
use crate::arch::HAS_SIMD;
use crate::matcher::{
    BATCH_END, Batch, DEFER, HELD, LOOKAHEAD, MAX_BACK_UP, Match, Memo, OpenScan, Outcome, PAUSED, SKIP, Scene, Search,
    TableId, Tables,
};
use crate::read_ahead::{self, BackOff, Filled, SHORTEST_PAUSE};

/// A batch does not pay for an input of up to so many bytes.
const SHORT_INPUT: usize = 20;
/// The same, for a caller that has direct code inlined into its loop.
const SHORT_INPUT_IF_INLINED: usize = 128;

/// Whether a cursor for this grammar may ever read ahead: the spec and the target must both have a block scanner.
pub(crate) const fn fills_batches<G: Grammar>() -> bool {
    HAS_SIMD && G::HAS_BLOCKS
}

/// A place in the input, and the matches that have been found beyond it.
///
/// Invariants:
/// - `at` is the end of the last match taken.
/// - The next matches are those in `batch`, and then the one in `filled`. They hold only in the
///   start condition that `read_ahead` expects, so whoever sets another calls [`drop_batch`](Self::drop_batch).
/// - The fast engines may start at any offset before `fast_until`.
/// - No batch is filled before `direct_until`. So if `batch` is empty before there, `filled` is `None`.
/// - Input that the table engine has scanned in vain stays with that engine, which remembers it.
pub(crate) struct Cursor {
    at: usize,
    batch: Batch,
    filled: Option<Filled>,
    back_off: BackOff,
    direct_until: usize,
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
        let (batch, back_off, memo) = (Batch::new(), BackOff::NONE, Memo::new(at));
        let direct_until = if len <= SHORT_INPUT { usize::MAX } else { 0 };
        Self { at, batch, filled: None, back_off, direct_until, fast_until: len, memo }
    }

    /// Says that the caller inlines all of [`take`](Self::take), and will take all of an input of this length.
    #[inline(always)]
    pub fn prepare_for_loop(&mut self, len: usize) {
        if len <= SHORT_INPUT_IF_INLINED && self.filled.is_none() {
            self.direct_until = usize::MAX;
        }
    }

    /// Goes on at `at`.
    pub fn seek(&mut self, at: usize) {
        self.drop_batch();
        self.memo.seek(at);
        self.direct_until = at.saturating_add(self.direct_until.saturating_sub(self.at));
        (self.at, self.fast_until) = (at, 0);
    }

    /// Forgets the matches that were found ahead, and a [`hold`](Self::hold).
    #[inline]
    pub fn drop_batch(&mut self) {
        if let Some(filled) = self.filled.take() {
            self.direct_until = self.at + self.back_off.pause(filled.has_paid(self.batch.taken()));
        }
        self.batch.clear();
    }

    /// Makes the next `take` give `HELD`. With that, the path for plain tokens need not ask whether
    /// an item is waiting.
    #[inline(always)]
    pub fn hold(&mut self) {
        self.batch.push_front(Match::empty(HELD, self.at), self.at);
    }

    #[inline(always)]
    pub fn is_held(&self) -> bool {
        self.peek().outcome == HELD
    }

    /// The next match if it has been found already, or else `BATCH_END`.
    #[inline(always)]
    pub fn peek(&self) -> Match {
        self.batch.front(self.at)
    }

    /// Undoes the `take` that gave `found` at `position`, if that match fits a batch.
    #[inline(always)]
    pub fn put_back(&mut self, found: Match, position: usize) -> bool {
        let fits = self.batch.push_front(found, position);
        if fits {
            self.at = position;
        }
        fits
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
        let found = self.take_at_hand::<G>(scene);
        if found.outcome == BATCH_END { self.take_past_batch::<G>(scene) } else { found }
    }

    /// The first half of [`take`](Self::take), which is small enough to inline wherever a token is taken.
    #[inline(always)]
    pub fn take_at_hand<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        // A batch that is never filled holds only what was put in front of its first slot.
        if const { !fills_batches::<G>() } && self.batch.taken() == 0 {
            return self.match_directly::<G>(scene);
        }
        self.pop()
    }

    /// The second half, which must follow when the first gives `BATCH_END`.
    #[inline(always)]
    pub fn take_past_batch<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        // A `Match` would be returned in memory, and the caller's others would then pass through there too.
        #[inline(never)]
        fn refill<G: Grammar>(cursor: &mut Cursor, scene: &Scene<'_>) -> (Outcome, usize) {
            let found = cursor.refill::<G>(scene);
            (found.outcome, found.start)
        }
        if self.at < self.direct_until {
            self.batch.clear();
            return self.match_directly::<G>(scene);
        }
        let (outcome, start) = refill::<G>(self, &{ scene });
        Match { outcome, start, end: self.at }
    }

    /// [`take`](Self::take), for where a call costs less than its code.
    #[inline(never)]
    pub fn take_by_call<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        self.take::<G>(scene)
    }

    #[inline(always)]
    fn pop(&mut self) -> Match {
        let found = self.batch.front(self.at);
        self.batch.pop_front();
        self.at = found.end;
        found
    }

    /// Leaves a batch that has been taken whole, and fills the next unless it is time for a pause.
    #[inline(always)]
    fn refill<G: Grammar>(&mut self, scene: &Scene<'_>) -> Match {
        if let Some(following) = self.end_batch() {
            return following;
        }
        if const { fills_batches::<G>() } && (self.direct_until..self.fast_until).contains(&self.at) {
            self.filled = Some(read_ahead::fill::<G>(&mut self.batch, self.at, scene));
            if let Some(found) = if self.batch.is_empty() { self.end_batch() } else { Some(self.pop()) } {
                return found;
            }
        }
        self.match_directly::<G>(*scene)
    }

    /// The match after the batch's, if that was found with them.
    #[inline(always)]
    fn end_batch(&mut self) -> Option<Match> {
        let following = self.filled.map_or(Match::empty(PAUSED, self.at), |filled| filled.following);
        self.at = following.end;
        self.drop_batch();
        (following.outcome != PAUSED).then_some(following)
    }

    #[inline(always)]
    fn match_directly<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if self.at >= self.fast_until {
            return Match::empty(PAUSED, self.at);
        }
        let found = G::next_match(scene.start, scene.input, self.at, scene.keeps_skips);
        if scene.is_partial && found.end > scene.safe_end() {
            return Match::empty(DEFER, self.at);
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
                    found = Match::empty(PAUSED, self.at);
                }
            } else {
                self.fast_until = scene.safe_end();
                found = self.take_by_call::<G>(scene);
            }
        }
        Some(found)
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

/// A clone is often dropped after a token or two, so it pauses before it fills a batch of its own.
impl Clone for Cursor {
    #[inline(always)]
    fn clone(&self) -> Self {
        let direct_until = if self.filled.is_some() { 0 } else { self.direct_until.max(self.at + SHORTEST_PAUSE) };
        Self { filled: self.filled.map(Filled::unpaid), direct_until, memo: self.memo.clone(), ..*self }
    }
}
