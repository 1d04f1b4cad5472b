//! The table engine: the longest match at one place, with every feature of the language.

use alloc::vec::Vec;

use super::dfa::{Accepts, Opener, Table, TableId};
use super::memo::{Memo, Score, TieBreak};
use super::search::Search;
use super::tables::{Closer, GiveBack, Tables};
use crate::Span;
use crate::characters::{boundary_after, boundary_before};
use crate::matcher::outcome::{DEFER, MAX_BACK_UP, Match, NO_MATCH, Outcome};
use crate::matcher::scene::Start;

/// Ranks matches by their end, then by their rule.
fn score(end: usize, rule: u16) -> (usize, TieBreak) {
    (end, TieBreak::new((!rule).into()))
}

impl Tables {
    /// Stands in for direct code, where a DFA is too large for that or a search is needed.
    #[inline(never)]
    pub fn scan(&self, start: Start, input: &[u8], at: usize) -> (Outcome, usize) {
        let mut memo = Memo::new(at);
        let (found, recover) = Search::new(self, input, at, &mut memo).longest_match(start, at);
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
        let accept = |search: &mut Self, state, end| search.accept(table, state, end, &mut delimited);
        let mut best = self.best(id, tables.start_state(start, input, at), at, accept);
        for (opener, end) in delimited.first.into_iter().chain(delimited.others) {
            best = best.max(self.close(opener, Span::new(at, end)));
        }
        let Some((end, rank)) = best.filter(|&(end, _)| end > at) else {
            return (Match { outcome: NO_MATCH, start: at, end: boundary_after(input, at, 1, table.is_text) }, None);
        };
        let rule = tables.rules[usize::from(u16::MAX) - rank.get()];
        let end = match rule.give_back {
            GiveBack::Nothing => end,
            GiveBack::Characters(count) => boundary_before(input, end, count, table.is_text),
            GiveBack::Split(head, tail) => {
                // The DFA has read all that these two can use, so it alone says what is still open.
                let open = self.open;
                let end = self.split(head, tail, at);
                self.open = open;
                end
            }
        };
        let outcome =
            if rule.may_be_keyword { tables.keyword(start, input, at, end, rule.outcome) } else { rule.outcome };
        (Match { outcome, start: at, end }, rule.recover)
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
    fn close(&mut self, opener: Opener, span: Span) -> Score {
        let (tables, input) = (self.tables, self.input);
        let end = match &tables.closers[opener.closer as usize] {
            Closer::Nested { open, close } => self.nested_end(opener.closer, open, close, span.end),
            Closer::Before(table) => Some(self.first_match(*table, span.end)),
            Closer::Delimiter { at_line_start, parts, captures } => {
                let search = |links: &_| self.delimiter_end(opener.closer, links, *at_line_start, span);
                tables.with_delimiter(parts, captures, input, span, search)
            }
        };
        match end {
            Some(end) => Some(score(end, opener.closed)),
            None => opener.unclosed.map(|rule| score(input.len(), rule)),
        }
    }
}
