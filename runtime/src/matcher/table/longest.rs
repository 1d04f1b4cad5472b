//! The table engine: the longest match at one place, with every feature of the language.

use alloc::vec::Vec;

use super::dfa::{Accepts, Opener, Table, TableId};
use super::memo::{Memo, Score};
use super::search::{Parts, Search, score};
use super::tables::{Closer, GiveBack, RuleEntry, Tables};
use crate::Span;
use crate::characters::{boundary_after, boundary_before};
use crate::matcher::outcome::{DEFER, MAX_BACK_UP, Match, NO_MATCH, Outcome};
use crate::matcher::scanners::{Needs, Scanners};
use crate::matcher::scene::Start;

const LINKED: &str = "the compiler lists each search that a spec has";

impl Parts {
    #[allow(clippy::redundant_closure_for_method_calls, reason = "a method takes a `Search` of only one lifetime")]
    pub const fn new(needs: Needs) -> Self {
        let mut all = Self::FOR_RULES;
        if !needs.prospects {
            all.prospects = None;
        }
        if needs.nested {
            all.nested = Some(|search, id, open, close, start| search.nested_end(id, open, close, start));
        }
        if needs.delimiter {
            all.delimiter = Some(|search, id, parts, plan, at_line_start, opener| {
                let (tables, input) = (search.tables, search.input);
                tables.with_delimiter(parts, plan, input, opener, |it| {
                    search.delimiter_end(id, it, at_line_start, opener)
                })
            });
        }
        if needs.first_match {
            all.first_match = Some(|search, id, start| search.first_match(id, start));
        }
        if needs.split {
            all.split = Some(|search, head, tail, start| search.split(head, tail, start));
        }
        all
    }
}

impl Tables {
    /// Stands in for direct code, where a DFA is too large for that or a search is needed.
    #[inline(never)]
    pub fn scan<G: Scanners>(&self, start: Start, input: &[u8], at: usize) -> (Outcome, usize) {
        let mut memo = Memo::new(at);
        let parts = &const { Parts::new(G::NEEDS) };
        let (found, recover) = Search::new(self, parts, input, at, &mut memo).longest_match(start, at);
        let is_plain = found.outcome != NO_MATCH && recover.is_none() && memo.reach() <= found.end + MAX_BACK_UP;
        if is_plain { (found.outcome, found.end) } else { (DEFER, at) }
    }
}

/// The last place where each rule with a capture in `until` has opened. Only that one is searched from.
#[derive(Default)]
struct LastOpeners {
    /// Apart from the others, so that the usual case allocates nothing.
    first: Option<(Opener, usize)>,
    others: Vec<(Opener, usize)>,
}

impl LastOpeners {
    fn set(&mut self, opener: Opener, at: usize) {
        match self.first.iter_mut().chain(&mut self.others).find(|known| known.0.closed == opener.closed) {
            Some(known) => known.1 = at,
            None => self.others.extend(self.first.replace((opener, at))),
        }
    }
}

impl Search<'_> {
    /// The match at `at`, which is before the end of the input, and its rule's `recover to`.
    pub fn longest_match(&mut self, start: Start, at: usize) -> (Match, Option<TableId>) {
        let (tables, input) = (self.tables, self.input);
        let id = tables.condition(start).table;
        let table = tables.dfa(id);
        let mut delimited = LastOpeners::default();
        let mut accept = |search: &mut Self, state, end| search.accept(table, state, end, &mut delimited);
        let mut best = self.best((id, tables.start_state(start, input, at)), at, false, &mut accept);
        for (opener, end) in delimited.first.into_iter().chain(delimited.others) {
            best = best.max(self.close(opener, Span::new(at, end)));
        }
        let Some((end, rank)) = best.filter(|&(end, _)| end > at) else {
            return (Match { outcome: NO_MATCH, start: at, end: boundary_after(input, at, 1, table.is_text) }, None);
        };
        let RuleEntry(outcome, may_be_keyword, ending) = tables.rules[usize::from(u16::MAX) - rank.get()];
        let (give_back, recover) = tables.endings[usize::from(ending)];
        let end = match give_back {
            GiveBack::Nothing => end,
            GiveBack::Characters(count) => boundary_before(input, end, count, table.is_text),
            GiveBack::Split(head, tail) => {
                // The DFA has read all that these two can use, so it alone says what is still open.
                let open = self.open;
                let end = self.parts.split.expect(LINKED)(self, head, tail, at);
                self.open = open;
                end
            }
        };
        let outcome = if may_be_keyword { tables.keyword(start, input, at, end, outcome) } else { outcome };
        (Match { outcome, start: at, end }, recover)
    }

    /// The best match that `state` accepts at `at`, or that a search from there leads to.
    #[inline]
    fn accept(&mut self, table: &Table, state: u32, at: usize, delimited: &mut LastOpeners) -> Score {
        let mut best = table.rule(state, self.input, at).map(|rule| score(at, rule));
        if let Accepts::Depends(accept) = table.accepts(state) {
            for &opener in accept.openers.iter() {
                if matches!(self.tables.closers[opener.closer as usize], Closer::Delimiter { .. }) {
                    // What it leads to depends on where the match began.
                    self.private_until = at;
                    delimited.set(opener, at);
                } else {
                    best = best.max(self.close(opener, Span::new(at, at)));
                }
            }
        }
        best
    }

    /// The match that an opener leads to. Only a delimiter with a capture needs the start of `span`.
    #[inline(never)]
    fn close(&mut self, opener: Opener, span: Span) -> Score {
        let (tables, input) = (self.tables, self.input);
        let end = match &tables.closers[opener.closer as usize] {
            Closer::Nested { open, close } => {
                self.parts.nested.expect(LINKED)(self, opener.closer, open, close, span.end)
            }
            Closer::Before(table) => Some(self.parts.first_match.expect(LINKED)(self, *table, span.end)),
            Closer::Unless(table) => {
                let end = boundary_before(input, span.end, 1, tables.dfa(*table).is_text);
                self.longest(*table, end).is_none().then_some(end)
            }
            Closer::Delimiter { at_line_start, parts, captures } => {
                self.parts.delimiter.expect(LINKED)(self, opener.closer, parts, captures, *at_line_start, span)
            }
        };
        match end {
            Some(end) => Some(score(end, opener.closed)),
            None => opener.unclosed.map(|rule| score(input.len(), rule)),
        }
    }
}
