//! Seeded random specs and inputs.

mod inputs;
mod language;
mod patterns;
mod rules;

use fastrand::Rng;

use crate::model::{Rule, Spec};
pub use inputs::Inputs;
use patterns::Patterns;

/// Few characters, so that rules overlap and inputs match them.
const TEXT_ALPHABETS: &[&str] = &[
    "ab",
    "abc",
    "ab \n",
    "a\r\n#",
    "(*) a",
    "aAkK\u{212A}éÉ",
    "aé→😀 ",
    "a\0\x7F\u{80}\u{7FF}\u{800}\u{D7FF}\u{E000}\u{FFFF}\u{10000}\u{10FFFF}",
    "\"\\{}/]a",
];
const BYTE_ALPHABETS: &[&str] = &["ab\u{FF}", "aA\0\x7F\u{80}\n", "a \u{C3}\u{A9}\u{F0}"];

/// The spec for a seed. One in three is like a programming language's; the rest are tangles of
/// every feature over a few characters.
#[must_use]
pub fn spec(seed: u64) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    if seed.is_multiple_of(3) { language::spec(rng) } else { tangle(rng) }
}

fn tangle(rng: &mut Rng) -> Spec {
    let is_bytes = one_in(rng, 6);
    let alphabet: Vec<char> = pick(rng, if is_bytes { BYTE_ALPHABETS } else { TEXT_ALPHABETS }).chars().collect();
    let mode_count = pick(rng, &[1, 1, 1, 2, 3]);
    let mut patterns = Patterns { rng, alphabet: &alphabet, is_bytes };
    let mut mode = |_| -> Vec<Rule> {
        let count = patterns.rng.usize(2..=6 - mode_count);
        (0..count).map(|_| rules::rule(&mut patterns, mode_count)).collect()
    };
    let mut modes: Vec<Vec<Rule>> = (0..mode_count).map(&mut mode).collect();
    rules::ensure_token(&mut modes[0], alphabet[0]);
    Spec { is_bytes, modes, alphabet }
}

fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}
