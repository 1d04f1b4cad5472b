//! Balanced delimiters, matched with a counter.

use alloc::vec::Vec;

use super::memo::Rank;
use super::search::Search;
use super::{Opener, run};

/// The length of what stands at `at`, and what it does to the depth. The longer delimiter wins.
#[inline(always)]
fn step(input: &[u8], at: usize, open: &[u8], close: &[u8]) -> (usize, isize) {
    let rest = &input[at..];
    match (rest.starts_with(open), rest.starts_with(close)) {
        (true, closes) if !closes || open.len() > close.len() => (open.len(), 1),
        (_, true) => (close.len(), -1),
        _ => (1, 0),
    }
}

/// The end of the delimiter that closes one opened just before `at`.
#[inline(always)]
pub fn nested_end(input: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        at = run(input, at, |bytes| !(bytes.is(open[0]) | bytes.is(close[0])));
        if at == input.len() {
            return None;
        }
        let (len, change) = step(input, at, open, close);
        (at, depth) = (at + len, depth + change);
    }
    Some(at)
}

impl Search<'_> {
    /// [`nested_end`], in linear time however often it is asked.
    pub fn nested_end(&mut self, opener: &'static Opener, start: usize) -> Option<usize> {
        let Opener { open, close, .. } = *opener;
        // Only an opening delimiter that holds the closing one can be tried past the end.
        let holds_close = open.windows(close.len()).any(|part| part == close);
        let lookahead = if holds_close { open.len() - close.len() } else { 0 };
        let Some(spacing) = self.memo.spacing() else {
            let end = nested_end(self.input, start, open, close);
            self.memo.count(start, end.map_or(self.input.len() + 1, |end| end + lookahead));
            return end;
        };
        // A result is where the depth first falls below what it is at the checkpoint.
        let id = core::ptr::from_ref(opener).addr();
        let mut unresolved: Vec<(usize, isize)> = Vec::new();
        let (mut at, mut depth, mut is_checkpoint) = (start, 1, false);
        while depth > 0 && at < self.input.len() {
            let from = at;
            match is_checkpoint.then(|| self.memo.get((at, id, 0))).flatten() {
                Some(None) => break,
                Some(Some((end, _))) => (at, depth) = (end, depth - 1),
                None => {
                    unresolved.extend(is_checkpoint.then_some((at, depth)));
                    let (len, change) = step(self.input, at, open, close);
                    (at, depth) = (at + len, depth + change);
                }
            }
            is_checkpoint = from / spacing != at / spacing;
            self.memo.count(at - 1, at + lookahead);
            while let Some((checkpoint, _)) = unresolved.pop_if(|&mut (_, then)| then > depth) {
                self.memo.insert((checkpoint, id, 0), Some((at, Rank::new(0))));
            }
        }
        if depth > 0 {
            self.memo.count(self.input.len(), self.input.len() + 1);
        }
        for (checkpoint, _) in unresolved.into_iter().rev() {
            self.memo.insert((checkpoint, id, 0), None);
        }
        (depth == 0).then_some(at)
    }
}
