//! What surrounds direct code: a DFA that the compiler has written as a function, `scan`.
//!
//! `scan` takes an offset before the end of the input, and returns an outcome and where the match
//! ends; for `DEFER` and `NO_MATCH`, that same offset. The code here is also run unoptimized, so its loops call as few functions as they can.

use super::outcome::{DEFER, MAX_BACK_UP, Match, Outcome, SKIP};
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

/// The first match from `at` on, passing over skips without effect unless `keeps_skips`.
/// If `blanks_may_go_on`, a run of blanks is one match, which may take in characters outside ASCII.
/// `NO_MATCH` and `DEFER` are empty, and the end of the input is a `DEFER`.
#[inline(always)]
pub fn next_match(
    input: &[u8],
    mut at: usize,
    start: Start,
    keeps_skips: bool,
    (singles, blanks_may_go_on): (&Singles, bool),
    skip_blanks: fn(&[u8], usize) -> usize,
    scan: fn(&[u8], usize, Start) -> (Outcome, usize),
) -> Match {
    while at < input.len() {
        let mut single = singles[input[at] as usize];
        if single == SKIP && !keeps_skips {
            // A lone blank is common, and a predicted branch passes it sooner than a vector does.
            let first = at;
            at += 1;
            if at >= input.len() {
                break;
            }
            single = singles[input[at] as usize];
            if single == SKIP {
                at = skip_blanks(input, at + 1);
                if at >= input.len() {
                    break;
                }
                single = singles[input[at] as usize];
            }
            if blanks_may_go_on && input[at] >= 0x80 {
                at = first;
            }
        }
        if single < DEFER {
            return Match { outcome: single, start: at, end: at + 1 };
        }
        match scan(input, at, start) {
            (SKIP.., end) if !keeps_skips => at = end,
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
                    assert_eq!(run(&input, at, |bytes| bytes.is(0), |byte| byte == 0), stop);
                }
            }
        }
    }
}
