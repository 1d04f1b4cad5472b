//! What surrounds direct code: a DFA that the compiler has written as a function, `scan`.
//!
//! `scan` takes an offset before the end of the input, and returns an outcome and where the match
//! ends. The code here is also run unoptimized, so its loops call as few functions as they can.

use super::outcome::{DEFER, MAX_BACK_UP, Match, Outcome, SKIP};
use super::scene::Start;
use crate::arch::{Bytes, VECTOR_LEN, Vector};
use crate::characters::padded;

/// What a first byte decides alone: the outcome of a token that is always just that byte; `SKIP`
/// for a blank, of which any run is skipped without effect; else `DEFER`.
pub type Singles = [Outcome; 256];

/// The end of a run of bytes, which are given twice: as a pattern, and as a test for [`run`].
/// Unoptimized, every vector operation is a call, and a plain loop is far faster.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_skip_run {
    ($input:ident, $at:ident, $bytes:pat, $test:expr) => {{
        #[cfg(debug_assertions)]
        let end = {
            let mut end = $at;
            while end < $input.len() {
                let $bytes = $input[end] else { break };
                end += 1;
            }
            end
        };
        #[cfg(not(debug_assertions))]
        let end = $crate::private::run($input, $at, $test);
        end
    }};
}

/// The end of the run of bytes from `at` on that `test` flags. A run of under 16 bytes costs no
/// branch that depends on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(input: &[u8], at: usize, test: impl Fn(Bytes) -> Bytes) -> usize {
    if let Some(bytes) = input.get(at..).and_then(<[u8]>::first_chunk)
        && let Some(len) = (!test(Bytes::load(bytes))).first_flag(0)
    {
        return at + len;
    }
    long_run(input, at, test)
}

/// [`run`], past its first vector or near the end. Out of line, so that each run adds little code.
#[inline(never)]
fn long_run(input: &[u8], mut at: usize, test: impl Fn(Bytes) -> Bytes) -> usize {
    let mut rest = input.get(at..).unwrap_or_default();
    while let Some((bytes, after)) = rest.split_first_chunk() {
        if let Some(len) = (!test(Bytes::load(bytes))).first_flag(0) {
            return at + len;
        }
        (at, rest) = (at + VECTOR_LEN, after);
    }
    if rest.is_empty() {
        return at;
    }
    let (last, before) = match input.last_chunk() {
        Some(bytes) => (Bytes::load(bytes), VECTOR_LEN - rest.len()),
        None => (Bytes::load(&padded(rest)), 0),
    };
    at + (!test(last)).first_flag(before).map_or(rest.len(), |len| len.min(rest.len()))
}

/// The result of a scan that died at `at`, whose last accepting state gave `last`.
#[inline(always)]
pub fn backed_up(last: (Outcome, usize), at: usize) -> (Outcome, usize) {
    if at - last.1 > MAX_BACK_UP { (DEFER, at) } else { last }
}

/// The first match from `at` on, passing over skips without effect unless `keeps_skips`.
/// `NO_MATCH` and `DEFER` are empty, and the end of the input is a `DEFER`.
#[inline(always)]
pub fn next_match(
    input: &[u8],
    mut at: usize,
    start: Start,
    keeps_skips: bool,
    singles: &Singles,
    skip_blanks: fn(&[u8], usize) -> usize,
    scan: fn(&[u8], usize, Start) -> (Outcome, usize),
) -> Match {
    while at < input.len() {
        let mut single = singles[input[at] as usize];
        if single == SKIP && !keeps_skips {
            // A lone blank is common, and a predicted branch passes it sooner than a vector does.
            at += 1;
            if at >= input.len() {
                break;
            }
            single = singles[input[at] as usize];
            if single == SKIP {
                at = skip_blanks(input, at + 1);
                continue;
            }
        }
        if single < DEFER {
            return Match { outcome: single, start: at, end: at + 1 };
        }
        match scan(input, at, start) {
            (SKIP.., end) if !keeps_skips => at = end,
            (DEFER, _) => return Match { outcome: DEFER, start: at, end: at },
            (outcome, end) => return Match { outcome, start: at, end },
        }
    }
    Match { outcome: DEFER, start: at, end: at }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_any_offset_and_at_the_end_of_input() {
        for len in 0..50 {
            for stop in 0..=len {
                let input: std::vec::Vec<u8> = (0..len).map(|at| u8::from(at == stop)).collect();
                for at in 0..=stop {
                    assert_eq!(run(&input, at, |bytes| bytes.is(0)), stop);
                }
            }
        }
    }
}
