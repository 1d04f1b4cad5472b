//! Hands out an input's matches in order, from whichever engine suits each.
//!
//! Every way of taking tokens comes through [`Cursor::take`], which is inlined and only reads the
//! batch or runs direct code. When that gives no match, [`Cursor::resolve`] does what else is needed.

use alloc::vec::Vec;

use crate::Grammar;
use crate::arch::HAS_SIMD;
use crate::engine::{
    DEFER, Entry, Fill, LOOKAHEAD, MAX_BACK_UP, Match, Memo, OpenScan, PAUSED, SKIP, Search, Start, TableId, Tables,
};

/// The bytes that direct code takes before the block scanner is first tried, so that a short input
/// or a passing clone never pays for a batch. Each try that does not pay doubles it, up to the longest.
const FIRST_PAUSE: usize = 256;
const LONGEST_PAUSE: usize = 1 << 16;
/// What a batch costs to start, and a call of direct code from it, in units of the gain on one token.
const BATCH_COST: usize = 12;
const SCAN_COST: usize = 2;

/// A place in the input, and the matches that have been found beyond it.
///
/// Invariants:
/// - `batch[head..]` are the next matches, for the start conditions that taking them leads to. So
///   only the last of them may change the mode, and whoever changes it from outside calls `seek`.
/// - After those, matching goes on at `at`.
/// - Direct code may run from any offset before `direct_until`.
/// - Input that the table engine has scanned in vain stays with that engine, which remembers it.
pub(crate) struct Cursor {
    batch: Vec<Entry>,
    head: usize,
    /// What the batch's offsets count from.
    base: usize,
    at: usize,
    direct_until: usize,
    back_off: BackOff,
    memo: Memo,
}

/// When to try the block scanner. It loses on input that is mostly hard tokens or changes of mode.
struct BackOff {
    next_try: usize,
    pause: usize,
}

impl BackOff {
    #[inline(always)]
    fn new<G: Grammar>(at: usize) -> Self {
        Self { next_try: if HAS_SIMD && G::HAS_BLOCKS { at + FIRST_PAUSE } else { usize::MAX }, pause: FIRST_PAUSE }
    }

    fn after_loss(&mut self, at: usize) {
        (self.next_try, self.pause) = (at + self.pause, LONGEST_PAUSE.min(2 * self.pause));
    }
}

/// What matching depends on besides the position.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub input: &'a [u8],
    pub start: Start,
    /// Whether skips without effect are matches too.
    pub keeps_skips: bool,
    /// Whether more input will follow, as in a stream.
    pub is_partial: bool,
}

impl Scene<'_> {
    /// A match of the fast engines that ends by this offset does not depend on input to come.
    #[inline(always)]
    fn safe_end(&self) -> usize {
        if self.is_partial { self.input.len().saturating_sub(LOOKAHEAD) } else { self.input.len() }
    }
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
    pub fn new<G: Grammar>(at: usize, len: usize) -> Self {
        let back_off = BackOff::new::<G>(at);
        let direct_until = if back_off.next_try < len { back_off.next_try } else { len };
        Self { batch: Vec::new(), head: 0, base: 0, at, direct_until, back_off, memo: Memo::new(at) }
    }

    /// A cursor at the same place. It leaves the batch behind, and must earn its own.
    #[inline]
    pub fn fork<G: Grammar>(&self, len: usize) -> Self {
        let mut fork = Self { memo: self.memo.clone(), ..Self::new::<G>(self.position(), len) };
        if fork.belongs_to_table() {
            fork.direct_until = 0;
        }
        fork
    }

    /// Goes on at `at`, and forgets the matches found ahead.
    pub fn seek(&mut self, at: usize) {
        if self.head < self.batch.len() {
            self.back_off.after_loss(at);
        }
        self.memo.seek(at);
        self.batch.clear();
        (self.head, self.at, self.direct_until) = (0, at, 0);
    }

    /// The offset after the last match taken.
    #[inline]
    pub fn position(&self) -> usize {
        match self.head {
            head if head >= self.batch.len() => self.at,
            0 => self.base,
            head => self.base + usize::from(self.batch[head - 1].end),
        }
    }

    /// No match taken so far depends on the input from this offset on.
    pub fn reach(&self) -> usize {
        self.memo.reach().max(self.position() + LOOKAHEAD)
    }

    #[inline]
    fn belongs_to_table(&self) -> bool {
        self.memo.reach() > self.at + MAX_BACK_UP
    }

    /// The next match, if it is at hand. Else `PAUSED` or `DEFER`, for [`resolve`](Self::resolve).
    #[inline(always)]
    pub fn take<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if HAS_SIMD
            && G::HAS_BLOCKS
            && let Some(entry) = self.batch.get(self.head)
        {
            self.head += 1;
            let (start, end) = (self.base + usize::from(entry.start), self.base + usize::from(entry.end));
            return Match { outcome: entry.tag.outcome(), start, end };
        }
        if self.at >= self.direct_until {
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
            if self.at >= scene.input.len() || undecided.scan.is_some() {
                return None;
            }
            if found.outcome == DEFER || self.belongs_to_table() || self.at >= scene.safe_end() {
                found = self.match_by_table::<G>(scene, tables, undecided)?;
                if found.outcome >= SKIP && !scene.keeps_skips {
                    found.outcome = PAUSED;
                }
            } else {
                found = self.resume::<G>(scene);
            }
        }
        Some(found)
    }

    /// Starts the fast engines again, with a new batch if it is time for one.
    #[inline(never)]
    fn resume<G: Grammar>(&mut self, scene: Scene<'_>) -> Match {
        if self.at >= self.back_off.next_try {
            self.fill::<G>(scene);
        }
        self.direct_until = self.back_off.next_try.min(scene.safe_end());
        self.take::<G>(scene)
    }

    fn fill<G: Grammar>(&mut self, scene: Scene<'_>) {
        let Scene { input, start, keeps_skips, .. } = scene;
        self.batch.clear();
        (self.head, self.base) = (0, self.at);
        let request =
            Fill { batch: &mut self.batch, input, base: self.at, limit: scene.safe_end(), start, keeps_skips };
        let filled = G::fill(request);
        self.at += self.batch.last().map_or(0, |last| usize::from(last.end));
        match filled {
            // This mode has no block scanner, but the next may.
            None => self.back_off.next_try = self.at + FIRST_PAUSE / 4,
            Some(filled) if self.batch.len() < BATCH_COST + SCAN_COST * filled.scans => {
                self.back_off.after_loss(self.at)
            }
            // The batch may have ended at a token that it cannot take, so direct code takes one first.
            Some(_) => {
                self.back_off = BackOff { next_try: self.at + 1, pause: FIRST_PAUSE.max(self.back_off.pause / 2) }
            }
        }
    }

    #[inline(never)]
    fn match_by_table<G: Grammar>(
        &mut self,
        scene: Scene<'_>,
        tables: &Tables,
        undecided: &mut Undecided,
    ) -> Option<Match> {
        self.direct_until = 0;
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
        self.direct_until = 0;
        if let Some(scan @ OpenScan::FirstMatch(_, from, _)) = search.open.filter(|_| scene.is_partial) {
            (self.at, *undecided) = (from, Undecided { scan: Some(scan), recovery: Some(table) });
        }
    }
}
