//! `nested`: balanced delimiters, matched with a counter.

use alloc::vec::Vec;

use super::memo::{Scan, TieBreak, checkpoint_after};
use super::search::{OpenScan, Search};
use crate::arch::Vector;
use crate::matcher::direct::run;

/// The length of what stands at `at`, and the depth after it. The longer delimiter wins.
#[inline(always)]
fn step(input: &[u8], at: usize, depth: usize, open: &[u8], close: &[u8]) -> (usize, usize) {
    let rest = &input[at..];
    match (rest.starts_with(open), rest.starts_with(close)) {
        (true, closes) if !closes || open.len() > close.len() => (open.len(), depth + 1),
        (_, true) => (close.len(), depth - 1),
        _ => (1, depth),
    }
}

/// Counts the delimiters that start before `stop`, from a position and the depth there, until the
/// depth is zero. Returns the position and the depth that it came to.
#[inline(always)]
pub(super) fn count(input: &[u8], from: (usize, usize), stop: usize, open: &[u8], close: &[u8]) -> (usize, usize) {
    let (mut at, mut depth) = from;
    while depth > 0 && at < stop {
        at = run(
            &input[..stop],
            at,
            |bytes| !(bytes.is(open[0]) | bytes.is(close[0])),
            |byte| byte != open[0] && byte != close[0],
        );
        if at < stop {
            let (len, next_depth) = step(input, at, depth, open, close);
            (at, depth) = (at + len, next_depth);
        }
    }
    (at, depth)
}

/// The end of the delimiter that closes one opened just before `at`.
#[inline(always)]
pub fn nested_end(input: &[u8], at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let (end, depth) = count(input, (at, 1), input.len(), open, close);
    (depth == 0).then_some(end)
}

/// A checkpoint that a search has passed.
struct Passed {
    at: usize,
    depth: usize,
    /// The least depth from there to the next checkpoint.
    least: usize,
}

impl Search<'_> {
    /// [`nested_end`], in linear time however often it is asked. `id` is the closer's.
    pub(super) fn nested_end(&mut self, id: u32, open: &[u8], close: &[u8], start: usize) -> Option<usize> {
        let checkpoint = self.memo.first_checkpoint(start);
        let end = if checkpoint == usize::MAX {
            let end = nested_end(self.input, start, open, close);
            self.memo.count(start, end.unwrap_or(self.input.len()));
            end
        } else {
            self.nested_end_by_checkpoints(id, open, close, start)
        };
        let len = self.input.len();
        let Some(end) = end else {
            self.memo.count(len, len + 1);
            self.open = self.open.or(Some(OpenScan::Closer(id, start, start)));
            return None;
        };
        // In `nested "(*)" "*"`, the closer in `(*` may turn out to be part of an opener.
        let overlaps = |at: usize| open.len() > end - at && open.starts_with(&self.input[at..end]);
        let may_open = (end.saturating_sub(open.len()).max(start)..=end - close.len()).rfind(|&at| overlaps(at));
        if let Some(at) = may_open {
            self.memo.count(end, (at + open.len()).min(len + 1));
            let is_cut = |at: usize| len - at < open.len() && open.starts_with(&self.input[at..]);
            if (len.saturating_sub(open.len()).max(start)..=at).any(is_cut) {
                self.open = self.open.or(Some(OpenScan::Briefly));
            }
        }
        Some(end)
    }

    fn nested_end_by_checkpoints(&mut self, id: u32, open: &[u8], close: &[u8], start: usize) -> Option<usize> {
        let mut passed: Vec<Passed> = Vec::new();
        // Of those, the ones whose depth has not fallen yet, the deepest last.
        let mut waiting: Vec<(usize, usize)> = Vec::new();
        let (mut at, mut depth, mut checkpoint) = (start, 1, checkpoint_after(start, start));
        let mut least = usize::MAX;
        while depth > 0 && at < self.input.len() {
            let mut known = None;
            if at >= checkpoint {
                if let Some(Some((fall, _))) = self.memo.get((at, Scan::NestedFall(id)))
                    && depth > fall
                {
                    least = depth - fall;
                    break;
                }
                known = self.memo.get((at, Scan::NestedClose(id))).flatten();
                passed.push(Passed { at, depth, least: depth });
                waiting.push((at, depth));
                checkpoint = checkpoint_after(start, at);
            }
            let (len, next_depth) = match known {
                Some((end, _)) => (end - at, depth - 1),
                None => step(self.input, at, depth, open, close),
            };
            (at, depth) = (at + len, next_depth);
            self.memo.count(at - 1, at);
            if let Some(last) = passed.last_mut() {
                last.least = last.least.min(depth);
            }
            while let Some((checkpoint, _)) = waiting.pop_if(|&mut (_, then)| then > depth) {
                self.memo.insert((checkpoint, Scan::NestedClose(id)), Some((at, TieBreak::NONE)));
            }
        }
        if depth == 0 {
            return Some(at);
        }
        for checkpoint in passed.into_iter().rev() {
            least = least.min(checkpoint.least);
            self.memo.insert((checkpoint.at, Scan::NestedFall(id)), Some((checkpoint.depth - least, TieBreak::NONE)));
        }
        None
    }
}
