//! The fast engine: a mode's DFA as direct code, and what surrounds it.

use super::{CAREFUL, MAX_BACK_UP, Match, Outcome, RESUME, SKIP};
use crate::Span;

/// A mode's direct code: the outcome and the end of the match at an offset before the end of input.
pub type Scan = fn(&[u8], usize) -> (Outcome, usize);

/// By first byte: the outcome of a token that is always that byte alone; `SKIP` for a blank, of
/// which any run is skipped without effect; else `CAREFUL`.
pub type Singles = [Outcome; 256];

/// The byte at `at`, unless that is the end.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> Option<u8> {
    if at < input.len() { Some(input[at]) } else { None }
}

/// The result of a scan that died at `at`, whose last accepting state gave `last`.
#[inline(always)]
pub fn backed_up(last: (Outcome, usize), at: usize) -> (Outcome, usize) {
    if at - last.1 > MAX_BACK_UP { (CAREFUL, at) } else { last }
}

/// The first match from `at` on that is not a `SKIP`, or else `RESUME` at the end of the input.
/// `skip_blanks` finds the end of a run of blanks.
#[inline(always)]
pub fn next_match(
    input: &[u8],
    mut at: usize,
    singles: &Singles,
    skip_blanks: impl Fn(usize) -> usize,
    scan: impl Fn(&[u8], usize) -> (Outcome, usize),
) -> Match {
    while let Some(byte) = byte_at(input, at) {
        let mut single = singles[byte as usize];
        if single == SKIP {
            // A lone blank is common, and a predicted branch passes it sooner than a vector does.
            at += 1;
            let Some(byte) = byte_at(input, at) else { break };
            single = singles[byte as usize];
            if single == SKIP {
                at = skip_blanks(at + 1);
                continue;
            }
        }
        if single < SKIP {
            return Match { outcome: single, span: Span::new(at, at + 1) };
        }
        match scan(input, at) {
            (SKIP, end) => at = end,
            (outcome, end) => return Match { outcome, span: Span::new(at, end) },
        }
    }
    Match { outcome: RESUME, span: Span::new(at, at) }
}
