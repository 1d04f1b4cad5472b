//! Running a [`Table`] in linear time.

use alloc::vec::Vec;

use super::memo::{Memo, Rank, Score};
use super::table::{Accepts, DEAD, Table};

/// Scans of one input that share a [`Memo`].
pub(super) struct Search<'a> {
    pub input: &'a [u8],
    /// No match ends after this offset.
    pub limit: usize,
    pub memo: &'a mut Memo,
}

impl Search<'_> {
    /// The best `score(self, state, at)` over the accepting states that `table` passes from `start`.
    ///
    /// Past `start`, the score must be the same whenever this table is in that state there.
    #[inline]
    pub fn best(&mut self, table: &Table, start: usize, score: impl Fn(&mut Self, u32, usize) -> Score) -> Score {
        let id = core::ptr::from_ref(table).addr();
        let spacing = self.memo.spacing();
        let mut checkpoint = spacing.map_or(usize::MAX, |spacing| (start | (spacing - 1)) + 1);
        // The checkpoints passed, each with the best score between the one before and it.
        let mut passed = Vec::new();
        let mut best = None;
        let (mut state, mut at) = (table.start(self.input, start), start);
        let reach = loop {
            if at == checkpoint {
                if let Some(known) = self.memo.get((at, id, state)) {
                    best = best.max(known);
                    break at;
                }
                passed.push(((at, id, state), best.take()));
                checkpoint += spacing.unwrap_or_default();
            }
            if matches!(table.accepts(state), Accepts::Nothing) {
                // While the state stays the same, no step has to wait for the one before.
                let run = self.input.get(at..self.limit.min(checkpoint - 1)).unwrap_or_default();
                at += run.iter().take_while(|&&byte| table.step(state, byte) == state).count();
            } else {
                best = best.max(score(self, state, at));
            }
            if at >= self.limit {
                // At the start, a table that can match nothing more may still ask for a line start.
                break at + usize::from(at == start || !table.is_final(state));
            }
            state = table.step(state, self.input[at]);
            at += 1;
            if state == DEAD {
                break at;
            }
        };
        self.memo.count(start, reach);
        for (key, before) in passed.into_iter().rev() {
            self.memo.insert(key, best);
            best = best.max(before);
        }
        best
    }

    /// The end of the longest match of `table` at `start`, which may be empty.
    pub fn longest(&mut self, table: &Table, start: usize) -> Option<usize> {
        let score = |search: &mut Self, state, at| table.rule(state, search.input, at).map(|_| (at, Rank::new(0)));
        self.best(table, start, score).map(|(end, _)| end)
    }
}
