//! Where one pattern ends and the next begins, for captures and trailing context.

use super::memo::{Memo, Rank};
use super::search::Search;
use super::table::{DEAD, Table};
use crate::Span;

impl Table {
    /// Whether the table matches exactly `span`.
    #[inline]
    pub fn matches(&self, input: &[u8], span: Span) -> bool {
        let mut state = self.start(input, span.start);
        for &byte in &input[span.range()] {
            state = self.step(state, byte);
            if state == DEAD {
                return false;
            }
        }
        self.rule(state, input, span.end).is_some()
    }

    /// The last offset that cuts `span` into a match of this table and one of `tail`. There is one.
    #[inline]
    pub fn split(&self, tail: &Self, input: &[u8], span: Span) -> usize {
        // The ends of the head's matches: the last one, and those just before it as bits.
        let (mut last, mut ends, mut count) = (span.start, 0u64, 0usize);
        let (mut state, mut at) = (self.start(input, span.start), span.start);
        while state != DEAD {
            if self.rule(state, input, at).is_some() {
                ends = if at - last < 64 { ends << (at - last) | 1 } else { 1 };
                (last, count) = (at, count + 1);
            }
            if at == span.end {
                break;
            }
            state = self.step(state, input[at]);
            at += 1;
        }
        while ends != 0 {
            let cut = last - ends.trailing_zeros() as usize;
            if count == 1 || tail.matches(input, Span::new(cut, span.end)) {
                return cut;
            }
            (ends, count) = (ends & (ends - 1), count - 1);
        }
        Search { input, limit: span.end, memo: &mut Memo::new(span.start) }.split(self, tail, span.start)
    }
}

impl Search<'_> {
    /// Where `head` ends in the longest match of `head` and then `tail` at `start`: as late as it can.
    #[inline(never)]
    pub fn split(&mut self, head: &Table, tail: &Table, start: usize) -> usize {
        let score = |search: &mut Self, state, at| {
            head.rule(state, search.input, at)?;
            Some((search.longest(tail, at)?, Rank::new(at)))
        };
        self.best(head, start, score).map_or(start, |(_, cut)| cut.get())
    }
}
