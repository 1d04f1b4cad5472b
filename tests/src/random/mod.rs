//! Seeded random specs and inputs.

mod actions;
mod chance;
mod context;
mod dialect;
mod groups;
mod inputs;
mod language;
mod patterns;
mod rules;
mod style;
mod texts;
mod word_lists;

use fastrand::Rng;

use crate::model::{Layer, Rule, Spec};
use chance::{one_in, pick};
pub use inputs::Inputs;
use patterns::Patterns;
use rules::Features;

/// Few characters, so that rules overlap and inputs match them.
const TEXT_ALPHABETS: &[&str] = &[
    "ab",
    "abc",
    "ab \n",
    "a\r\n#",
    "(*) a",
    "01a-.",
    "aB_9+é",
    "aAkK\u{212A}éÉ",
    "aé→😀 ",
    "a\0\x7F\u{80}\u{7FF}\u{800}\u{D7FF}\u{E000}\u{FFFF}\u{10000}\u{10FFFF}",
    "\"\\{}/]a",
];
const BYTE_ALPHABETS: &[&str] = &["ab\u{FF}", "aA\0\x7F\u{80}\n", "a \u{C3}\u{A9}\u{F0}"];

/// The spec for a seed. Two in five are like a programming language's; the rest are tangles of
/// every feature over a few characters.
#[must_use]
pub fn spec(seed: u64) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    let is_like_a_language = seed % 5 < 2;
    let Draft { is_bytes, alphabet, features, rules } =
        if is_like_a_language { language::draft(rng) } else { tangle(rng) };
    let mut layers = vec![Layer { rules, ..Layer::default() }];
    let few = if is_like_a_language { &language::FEW_CHARACTERS[..] } else { &alphabet };
    while layers.len() < 3 && one_in(rng, 3) {
        dialect::add(&mut Patterns { rng, alphabet: few, is_bytes }, &mut layers, features);
    }
    let mut written: Vec<_> = layers.iter_mut().flat_map(|layer| &mut layer.rules).collect();
    context::fix_trailing_lengths(&mut written, few[0]);
    let mode_count = features.mode_count;
    if one_in(rng, 2) {
        groups::add(rng, &mut layers, mode_count, is_like_a_language);
    }
    let style = style::style(rng, &mut layers);
    let rules = Layer::rules_in_force(&layers, mode_count);
    Spec { is_bytes, mode_count, layers, style, rules, is_like_a_language, alphabet }
}

/// A spec that has no dialect and no groups yet.
struct Draft {
    is_bytes: bool,
    alphabet: Vec<char>,
    features: Features,
    rules: Vec<Rule>,
}

fn tangle(rng: &mut Rng) -> Draft {
    let is_bytes = one_in(rng, 6);
    let alphabet: Vec<char> = pick(rng, if is_bytes { BYTE_ALPHABETS } else { TEXT_ALPHABETS }).chars().collect();
    let mode_count = pick(rng, &[1, 1, 1, 2, 2, 3]);
    let features = Features { mode_count, has_rust: one_in(rng, 3), has_pieces: one_in(rng, 4) };
    let mut patterns = Patterns { rng, alphabet: &alphabet, is_bytes };
    let mut rules = Vec::new();
    for mode in 0..mode_count {
        for _ in 0..patterns.rng.usize(2..=6 - mode_count) {
            let mut rule = rules::rule(&mut patterns, features);
            rule.modes = (0..mode_count).filter(|&other| other == mode || one_in(patterns.rng, 6)).collect();
            rules.push(rule);
        }
        while mode_count > 1 && one_in(patterns.rng, 3) {
            rules.push(rules::otherwise(&mut patterns, mode, features));
        }
    }
    if one_in(rng, 4) {
        rules.splice(..0, word_lists::list(rng, &alphabet));
    }
    if rng.bool() {
        rng.shuffle(&mut rules);
    }
    context::ensure_token(&mut rules, alphabet[0]);
    if one_in(rng, 3) {
        context::add_after_blocks(rng, &mut rules, 3);
    }
    Draft { is_bytes, alphabet, features, rules }
}
