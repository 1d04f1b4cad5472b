//! What surrounds direct code: a DFA that the compiler has written as a function, `scan`.
//!
//! `scan` takes an offset before the end of the input, and returns an outcome and where the match
//! ends; for `DEFER` and `NO_MATCH`, that same offset. The code here is also run unoptimized, so its loops call as few functions as they can.

use super::outcome::{DEFER, MAX_BACK_UP, Match, Outcome, SKIP};
use super::scanners::Scanners;
use super::scene::Start;
use crate::arch::{Bytes, VECTOR_LEN, Vector};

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
        let end = $crate::private::run($input, $at, $test, |byte| ::core::matches!(byte, $bytes));
        end
    }};
}

/// The end of the run of bytes from `at` on that `test` flags, as does `is_member`. A run of under
/// 16 bytes costs no branch that depends on its length, or on how near the end it is.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(input: &[u8], at: usize, test: impl Fn(Bytes) -> Bytes, is_member: impl Fn(u8) -> bool) -> usize {
    if let Some(last) = input.len().checked_sub(VECTOR_LEN) {
        let from = at.min(last);
        if let Some(bytes) = input[from..].first_chunk()
            && let Some(len) = (!test(Bytes::load(bytes))).first_flag(at - from)
        {
            return at + len;
        }
    }
    long_run(input, at, test, is_member)
}

/// [`run`], past its first vector or up to the end. Out of line, so that each run adds little code.
#[inline(never)]
fn long_run(input: &[u8], mut at: usize, test: impl Fn(Bytes) -> Bytes, is_member: impl Fn(u8) -> bool) -> usize {
    let Some(last) = input.len().checked_sub(VECTOR_LEN) else {
        while input.get(at).is_some_and(|&byte| is_member(byte)) {
            at += 1;
        }
        return at;
    };
    while at < input.len() {
        let from = at.min(last);
        let Some(bytes) = input[from..].first_chunk() else { break };
        if let Some(len) = (!test(Bytes::load(bytes))).first_flag(at - from) {
            return at + len;
        }
        at = from + VECTOR_LEN;
    }
    at
}

/// The result of a scan from `start` that died at `at`, whose last accepting state gave `last`.
#[inline(always)]
pub fn backed_up(last: (Outcome, usize), start: usize, at: usize) -> (Outcome, usize) {
    if at - last.1 > MAX_BACK_UP { (DEFER, start) } else { last }
}

/// The first match from `at` on, passing over skips without effect unless `keeps_skips`. It moves `at` to its end.
/// `NO_MATCH` and `DEFER` are empty, and the end of the input is a `DEFER`.
///
/// With this loop around the DFA itself, the optimizer would do work for all of its states at each call.
#[inline(always)]
pub(super) fn next_match<G: Scanners>(start: Start, input: &[u8], at: &mut usize, keeps_skips: bool) -> Match {
    loop {
        let (outcome, start) = G::after_blanks(start, input, at, keeps_skips);
        if outcome < SKIP || keeps_skips {
            return Match { outcome, start, end: *at };
        }
    }
}

/// The outcome and the start of the match at `at`, or unless `keeps_skips` of the one after the blanks there.
/// It moves `at` to that match's end.
///
/// If `blanks_may_go_on`, a run of blanks is one match, which may take in characters outside ASCII.
/// Unless the singles `hold_at_start`, the input's first match is left to `scan`.
#[inline(always)]
pub fn after_blanks(
    input: &[u8],
    at: &mut usize,
    start: Start,
    keeps_skips: bool,
    (singles, blanks_may_go_on, hold_at_start): (&Singles, bool, bool),
    skip_blanks: fn(&[u8], usize) -> usize,
    scan: fn(&[u8], usize, Start) -> (Outcome, usize),
) -> (Outcome, usize) {
    let mut from = *at;
    let (outcome, end) = 'found: {
        if from >= input.len() {
            break 'found (DEFER, from);
        }
        let mut single = if hold_at_start || from > 0 { singles[input[from] as usize] } else { DEFER };
        if single == SKIP && !keeps_skips {
            // A lone blank is common, and a predicted branch passes it sooner than a vector does.
            from += 1;
            if from >= input.len() {
                break 'found (DEFER, from);
            }
            single = singles[input[from] as usize];
            if single == SKIP {
                from = skip_blanks(input, from + 1);
                if from >= input.len() {
                    break 'found (DEFER, from);
                }
                single = singles[input[from] as usize];
            }
            if blanks_may_go_on && input[from] >= 0x80 {
                from = *at;
            }
        }
        if single < DEFER { (single, from + 1) } else { scan(input, from, start) }
    };
    *at = end;
    (outcome, from)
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
                    assert_eq!(run(&input, at, |bytes| bytes.is(0), |byte| byte == 0), stop);
                }
            }
        }
    }
}
