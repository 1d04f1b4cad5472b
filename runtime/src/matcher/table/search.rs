//! Running a DFA from its table, in linear time however often that is asked.

use alloc::vec::Vec;

use super::dfa::{Accepts, DEAD, Table, TableId};
use super::memo::{Memo, Scan, Score, TieBreak, checkpoint_after};
use super::tables::{CapturePlan, DelimiterPart, Tables};
use crate::Span;
use crate::characters::boundary_after;
use crate::matcher::outcome::MAX_BACK_UP;

/// From so many bytes on, a scan remembers on which bytes its states loop.
const LONG_SCAN: usize = 256;

/// A scan that came to the end of the input, so that more input could change its result.
#[derive(Clone, Copy)]
pub(crate) enum OpenScan {
    /// This table was in this state.
    Dfa(TableId, u32),
    /// A search for the first match of this table had come to a try at this offset, in this state.
    FirstMatch(TableId, usize, u32),
    /// This closer was not found, after an opener at these offsets.
    Closer(u32, usize, usize),
    /// The next few bytes decide.
    Briefly,
}

/// The parts of the engine that few specs need. They are called through these pointers, so that a
/// program links only those that its specs have.
#[allow(clippy::type_complexity, reason = "they are the signatures of the methods")]
pub(crate) struct Parts {
    pub(super) nested: Option<fn(&mut Search<'_>, u32, &[u8], &[u8], usize) -> Option<usize>>,
    pub(super) delimiter: Option<fn(&mut Search<'_>, u32, &[DelimiterPart], &CapturePlan, bool, Span) -> Option<usize>>,
    pub(super) first_match: Option<fn(&mut Search<'_>, TableId, usize) -> usize>,
    pub(super) split: Option<fn(&mut Search<'_>, TableId, TableId, usize) -> usize>,
    pub(super) prospects: Option<fn(&mut Memo, TableId, &Table, &[u8], usize, usize)>,
}

impl Parts {
    /// For a search that runs only the small DFAs of single rules.
    pub(super) const FOR_RULES: Self =
        Self { nested: None, delimiter: None, first_match: None, split: None, prospects: Some(Memo::find_prospects) };
}

/// Ranks matches by their end, then by their rule.
pub(super) fn score(end: usize, rule: u16) -> (usize, TieBreak) {
    (end, TieBreak::new((!rule).into()))
}

/// The scans that make up one match. They share a [`Memo`] with those of other matches.
pub(crate) struct Search<'a> {
    pub(super) tables: &'a Tables,
    pub(super) parts: &'a Parts,
    pub(super) input: &'a [u8],
    /// No match ends after this offset.
    pub(super) limit: usize,
    pub(super) memo: &'a mut Memo,
    /// Results up to this offset hold only for the current match, and are not remembered.
    pub(super) private_until: usize,
    /// A scan that has come to the end of the input.
    pub open: Option<OpenScan>,
}

impl<'a> Search<'a> {
    /// A search for a match at `at`.
    #[inline]
    pub fn new(tables: &'a Tables, parts: &'a Parts, input: &'a [u8], at: usize, memo: &'a mut Memo) -> Self {
        memo.advance(at);
        Self { tables, parts, input, limit: input.len(), memo, private_until: 0, open: None }
    }

    /// The best score of the accepting states that a table passes, from `state` at `start`.
    ///
    /// `ask(self, state, at)` gives that of a state whose rule depends on what follows, and with `asks_always`
    /// that of any other too. Past `start`, it must depend on nothing but its arguments.
    #[inline(never)]
    pub(super) fn best(
        &mut self,
        (id, mut state): (TableId, u32),
        start: usize,
        asks_always: bool,
        ask: &mut dyn FnMut(&mut Self, u32, usize) -> Score,
    ) -> Score {
        let table = self.tables.dfa(id);
        let mut checkpoint = self.memo.first_checkpoint(start);
        // The checkpoints passed, each with the best score between the one before and it.
        let mut passed = Vec::new();
        let (mut best, mut at, mut loops) = (None, start, None);
        let reach = loop {
            if at == checkpoint {
                if let Some(prospects) = self.memo.prospects(id).filter(|it| it.rule_out(at, state)) {
                    self.open = self.open.or(prospects.needs_end.then_some(OpenScan::Briefly));
                    break at;
                }
                let key = (at, Scan::Dfa(id, state));
                if let Some(known) = self.memo.get(key) {
                    best = best.max(known);
                    break at;
                }
                passed.push((key, best.take()));
                checkpoint = checkpoint_after(start, at);
            }
            let accepts = table.accepts(state);
            if matches!((accepts, asks_always), (Accepts::Depends(_), _) | (Accepts::Rule(_), true)) {
                best = best.max(ask(self, state, at));
            } else {
                // While the state stays the same, no step has to wait for the one before.
                let run = self.input.get(at..self.limit.min(checkpoint - 1)).unwrap_or_default();
                at += if at - start < LONG_SCAN {
                    run.iter().take(LONG_SCAN).take_while(|&&byte| table.step(state, byte) == state).count()
                } else {
                    table.stay(state, run, loops.get_or_insert([DEAD; 256]))
                };
                if let Accepts::Rule(rule) = accepts {
                    best = best.max(Some(score(at, rule)));
                }
            }
            if at >= self.limit {
                // At the start, a table that can match nothing more may still ask for a line start.
                if at > start && table.is_final(state) {
                    break at;
                }
                self.open = Some(if at > start { OpenScan::Dfa(id, state) } else { OpenScan::Briefly });
                break at + 1;
            }
            state = table.step(state, self.input[at]);
            at += 1;
            if state == DEAD {
                break at;
            }
        };
        self.memo.count(start, reach);
        for (key, before) in passed.into_iter().rev() {
            if key.0 > self.private_until {
                self.memo.insert(key, best);
            }
            best = best.max(before);
        }
        if let Some(find_prospects) = self.parts.prospects
            && checkpoint != usize::MAX
            && reach > best.map_or(start, |(end, _)| end) + MAX_BACK_UP
        {
            find_prospects(self.memo, id, table, self.input, self.limit, reach);
        }
        best
    }

    /// The end of the longest match of a table at `start`, which may be empty.
    pub(super) fn longest(&mut self, id: TableId, start: usize) -> Option<usize> {
        let table = self.tables.dfa(id);
        let mut ask = |search: &mut Self, state, at| Some(score(at, table.rule(state, search.input, at)?));
        self.best((id, table.start(self.input, start)), start, false, &mut ask).map(|(end, _)| end)
    }

    /// Where a table first matches from `start` on, or else the end of the input.
    pub fn first_match(&mut self, id: TableId, start: usize) -> usize {
        let (table, len) = (self.tables.dfa(id), self.input.len());
        let outer = self.open.take();
        let (mut checkpoint, mut passed) = (self.memo.first_checkpoint(start), Vec::new());
        let (mut open, mut at) = (None, start);
        loop {
            if at >= checkpoint {
                if let Some(Some((known, _))) = self.memo.get((at, Scan::FirstMatch(id))) {
                    at = known;
                    break;
                }
                passed.push(at);
                checkpoint = checkpoint_after(start, at);
            }
            let state = table.start(self.input, at);
            let fails_at_once = at < len && table.step(state, self.input[at]) == DEAD && table.accept_cell(state) == 0;
            if !fails_at_once {
                // A match that ends before the end of the input is one whatever comes after.
                let end = self.longest(id, at);
                match self.open.take() {
                    Some(_) if open.is_some() || end.is_some_and(|end| end < len) => {}
                    Some(OpenScan::Dfa(_, state)) if end.is_some() && table.accept_cell(state) % 2 == 1 => {}
                    Some(OpenScan::Dfa(_, state)) => open = Some(OpenScan::FirstMatch(id, at, state)),
                    Some(_) => open = Some(OpenScan::FirstMatch(id, at, DEAD)),
                    None => {}
                }
                if end.is_some() || at == len {
                    break;
                }
            }
            at = boundary_after(self.input, at, 1, table.is_text);
        }
        self.memo.count(start, passed.last().map_or(at, |&last| last.min(at)));
        self.memo.count(at, at + 1);
        for checkpoint in passed {
            self.memo.insert((checkpoint, Scan::FirstMatch(id)), Some((at, TieBreak::NONE)));
        }
        self.open = outer.or(open);
        at
    }

    /// Where `head` ends in the longest match of `head` and then `tail` at `start`: as late as it can.
    #[inline(never)]
    pub(super) fn split(&mut self, head: TableId, tail: TableId, start: usize) -> usize {
        let table = self.tables.dfa(head);
        let mut ask = |search: &mut Self, state, at| {
            table.rule(state, search.input, at)?;
            Some((search.longest(tail, at)?, TieBreak::new(at)))
        };
        self.best((head, table.start(self.input, start)), start, true, &mut ask).map_or(start, |(_, cut)| cut.get())
    }
}
