//! Taking a match apart into its captures, once the DFA has found it.
//!
//! No capture is under a repetition, so the pattern above them is sequences and choices. For
//! `"0x" digits:[0-9]+ "u"?` the plan is: cut two characters off the front; then cut as late as
//! `[0-9]+` matches before the cut and `"u"?` after it, and call that part `digits`.

use super::dfa::{DEAD, TableId};
use super::memo::Memo;
use super::search::{Parts, Search};
use super::tables::{CapturePlan, Cut, Tables};
use crate::Span;
use crate::characters::{boundary_after, boundary_before};

impl Tables {
    /// Calls `found` with the number and the span of each capture that `plan` finds in `span`.
    pub fn find_captures(&self, plan: &CapturePlan, input: &[u8], span: Span, found: &mut dyn FnMut(u32, Span)) {
        match plan {
            CapturePlan::Nothing => {}
            CapturePlan::Capture(id, inner) => {
                found(*id, span);
                inner.iter().for_each(|inner| self.find_captures(inner, input, span, found));
            }
            CapturePlan::Optional(_) if span.is_empty() => {}
            CapturePlan::Optional(inner) => {
                inner.iter().for_each(|inner| self.find_captures(inner, input, span, found));
            }
            CapturePlan::Sequence(parts) => {
                let mut rest = span;
                for (cut, part) in parts.iter() {
                    let end = match *cut {
                        Cut::FromStart(count) => boundary_after(input, rest.start, count, self.dfas[0].is_text),
                        Cut::FromEnd(count) => boundary_before(input, rest.end, count, self.dfas[0].is_text),
                        Cut::Between(head, tail) => self.split(head, tail, input, rest),
                    };
                    self.find_captures(part, input, Span::new(rest.start, end), found);
                    rest.start = end;
                }
            }
            CapturePlan::Choice(choices) => {
                let fits = |test: Option<TableId>| test.is_none_or(|table| self.matches(table, input, span));
                if let Some((_, choice)) = choices.iter().find(|(test, _)| fits(*test)) {
                    self.find_captures(choice, input, span, found);
                }
            }
        }
    }

    /// Whether a table matches exactly `span`.
    #[inline]
    pub fn matches(&self, id: TableId, input: &[u8], span: Span) -> bool {
        let table = self.dfa(id);
        let mut state = table.start(input, span.start);
        for &byte in &input[span.range()] {
            state = table.step(state, byte);
            if state == DEAD {
                return false;
            }
        }
        table.rule(state, input, span.end).is_some()
    }

    /// The length of the closer at the end of `span`, which an `until` with this table has matched.
    pub fn closer_len(&self, closer: TableId, input: &[u8], span: Span) -> usize {
        if span.is_empty() {
            return 0;
        }
        let mut memo = Memo::new(span.start);
        let mut search = Search::new(self, &Parts::FOR_RULES, input, span.start, &mut memo);
        search.limit = span.end;
        span.end.saturating_sub(search.first_match(closer, span.start))
    }

    /// The last offset that cuts `span` into a match of `head` and one of `tail`. There is one.
    #[inline]
    pub fn split(&self, head: TableId, tail: TableId, input: &[u8], span: Span) -> usize {
        // The ends of the head's matches: the last one, and those just before it as bits.
        let table = self.dfa(head);
        let (mut last, mut ends, mut count) = (span.start, 0u64, 0usize);
        let (mut state, mut at) = (table.start(input, span.start), span.start);
        while state != DEAD {
            if table.rule(state, input, at).is_some() {
                ends = if at - last < 64 { ends << (at - last) | 1 } else { 1 };
                (last, count) = (at, count + 1);
            }
            if at == span.end {
                break;
            }
            state = table.step(state, input[at]);
            at += 1;
        }
        while ends != 0 {
            let cut = last - ends.trailing_zeros() as usize;
            if count == 1 || self.matches(tail, input, Span::new(cut, span.end)) {
                return cut;
            }
            (ends, count) = (ends & (ends - 1), count - 1);
        }
        let mut memo = Memo::new(span.start);
        let mut search = Search::new(self, &Parts::FOR_RULES, input, span.start, &mut memo);
        search.limit = span.end;
        search.split(head, tail, span.start)
    }
}
