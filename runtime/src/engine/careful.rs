//! The careful engine: one match at a time, from tables, with every feature of the language.

use super::memo::{Memo, Rank, Score};
use super::search::Search;
use super::table::Accepts;
use super::{
    CAREFUL, Keywords, MAX_BACK_UP, Match, NO_MATCH, Outcome, SKIP, Scan, Singles, Table, Words, give_back,
    is_line_start, next_match, utf8_len,
};
use crate::Span;

/// What a rule gives back of its match.
pub enum Trailing {
    /// Nothing.
    None,
    /// This many characters.
    Characters(usize),
    /// What the second table matches after the first.
    Split(&'static Table, &'static Table),
}

/// What the careful engine needs to know of a rule.
pub struct Rule {
    /// What a match leads to.
    pub outcome: Outcome,
    /// Whether a match may be one of the hashed keywords instead.
    pub covers_keywords: bool,
    /// The `followed by` clause.
    pub trailing: Trailing,
    /// The `recover to` clause.
    pub recover: Option<&'static Table>,
}

impl Rule {
    /// A rule whose match stands as the DFA found it.
    pub const fn plain(outcome: Outcome) -> Self {
        Self { outcome, covers_keywords: false, trailing: Trailing::None, recover: None }
    }
}

/// The tables of one mode.
pub struct Automaton {
    /// The DFA, less the hashed keywords.
    pub table: &'static Table,
    /// The rules that the table names, best first.
    pub rules: &'static [Rule],
    /// The hashed keywords.
    pub keywords: Option<&'static Keywords>,
    /// The same DFA as direct code.
    pub scan: Scan,
    /// The matches that their first byte settles.
    pub singles: &'static Singles,
    /// The tables for cutting words, if the mode has such.
    pub words: Option<&'static Words>,
    /// What `eof` fires, within a line and at the start of one.
    pub eof: [Option<Outcome>; 2],
}

/// A match, and where the next one starts.
pub(super) struct Found {
    pub found: Match,
    pub resume: usize,
}

/// Ranks matches by their end, then by their rule.
fn score(end: usize, rule: u16) -> (usize, Rank) {
    (end, Rank::new((!rule).into()))
}

impl Automaton {
    /// What `eof` fires at the end of `input`.
    #[inline]
    pub(super) fn at_end(&self, input: &[u8]) -> Option<Outcome> {
        self.eof[usize::from(self.eof[0] != self.eof[1] && is_line_start(input, input.len()))]
    }

    /// The end of the run of blanks at `at`.
    pub(super) fn skip_blanks(&self, input: &[u8], at: usize) -> usize {
        at + input[at..].iter().take_while(|&&byte| self.singles[usize::from(byte)] == SKIP).count()
    }

    /// [`next_match`], with nothing inlined.
    pub(super) fn next_match(&self, input: &[u8], at: usize) -> Match {
        next_match(input, at, self.singles, |at| self.skip_blanks(input, at), self.scan)
    }

    /// The match at `at` by direct code, even if it is a skip. That code does not tell blanks apart.
    pub(super) fn match_at(&self, input: &[u8], at: usize) -> Match {
        let (outcome, end) = match self.singles[usize::from(input[at])] {
            CAREFUL => (self.scan)(input, at),
            SKIP => (CAREFUL, at),
            single => (single, at + 1),
        };
        Match { outcome, span: Span::new(at, end) }
    }

    /// The [`Scan`] for a DFA that is too large for direct code.
    pub fn scan_table(&self, input: &[u8], start: usize) -> (Outcome, usize) {
        let mut memo = Memo::new(start);
        let Found { found, resume } = self.find(input, start, &mut memo);
        let end = found.span.end;
        let is_settled = found.outcome != NO_MATCH && resume == end && memo.reach() <= end + MAX_BACK_UP;
        (if is_settled { found.outcome } else { CAREFUL }, end)
    }

    /// The match at `start`, which is before the end of `input`.
    pub(super) fn find(&self, input: &[u8], start: usize, memo: &mut Memo) -> Found {
        memo.advance(start);
        let mut search = Search { input, limit: input.len(), memo };
        let accept =
            |search: &mut Search<'_>, state, at| if at == start { None } else { self.accept(search, state, at) };
        let Some((end, rank)) = search.best(self.table, start, accept) else {
            let end = start + self.character_len(input[start]);
            return Found { found: Match { outcome: NO_MATCH, span: Span::new(start, end) }, resume: end };
        };
        let rule = &self.rules[usize::from(u16::MAX) - rank.get()];
        let end = match rule.trailing {
            Trailing::None => end,
            Trailing::Characters(count) => give_back(input, end, count, self.table.is_text),
            Trailing::Split(head, tail) => search.split(head, tail, start),
        };
        let outcome = match self.keywords {
            Some(keywords) if rule.covers_keywords => keywords.find(input, start, end, rule.outcome),
            _ => rule.outcome,
        };
        let resume = rule.recover.map_or(end, |table| self.recover(&mut search, table, end));
        Found { found: Match { outcome, span: Span::new(start, end) }, resume }
    }

    /// The best match that `state` accepts at `at`, or that a `nested` opened there leads to.
    #[inline]
    fn accept(&self, search: &mut Search<'_>, state: u32, at: usize) -> Score {
        let mut best = self.table.rule(state, search.input, at).map(|rule| score(at, rule));
        if let Accepts::Depends(accept) = self.table.accepts(state) {
            for opener in accept.openers {
                best = best.max(match search.nested_end(opener, at) {
                    Some(end) => Some(score(end, opener.closed)),
                    None => opener.unclosed.map(|rule| score(search.input.len(), rule)),
                });
            }
        }
        best
    }

    /// The start of the first match of `table` from `at` on, or the end of the input.
    fn recover(&self, search: &mut Search<'_>, table: &Table, mut at: usize) -> usize {
        while search.longest(table, at).is_none() && at < search.input.len() {
            at += self.character_len(search.input[at]);
        }
        at
    }

    fn character_len(&self, lead: u8) -> usize {
        if self.table.is_text { utf8_len(lead) } else { 1 }
    }
}
