//! Random `words` lists.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::chance::pick;
use crate::model::{Clause, Head, Pattern, Rule};

/// A few words, from those of `alphabet` that a name may have.
pub fn list(rng: &mut Rng, alphabet: &[char]) -> Vec<Rule> {
    let letters: Vec<char> = alphabet.iter().copied().filter(|&c| is_in_names(c)).collect();
    let pattern = pick(rng, &[Pattern::Literal, Pattern::Caseless]);
    let mut word = || pattern((0..rng.usize(1..4)).map(|_| pick(rng, &letters)).collect());
    let mut rules: Vec<_> = (0..3).map(|_| Rule::new(Head::Plain(0), word())).collect();
    make_words(rng, &mut rules);
    rules
}

/// Makes a word of each rule for a literal that gives a name of its own.
pub fn make_words(rng: &mut Rng, rules: &mut [Rule]) {
    let (prefix, mut code) = (pick(rng, &["", "", "Kw", "K_"]), rng.bool().then(|| rng.u32(..300)));
    let mut names = BTreeSet::new();
    for rule in rules {
        if !rule.literal().is_some_and(|word| word.iter().all(|&c| is_in_names(c))) || !rule.head.is_token() {
            continue;
        }
        let mut word = Rule { head: Head::Word(prefix), ..rule.clone() };
        let name = word.name().unwrap_or_default();
        if name != "_" && !name.starts_with(|c: char| c.is_ascii_digit()) && names.insert(name) {
            word.clauses.extend(code.map(Clause::Code));
            (*rule, code) = (word, code.map(|code| code + 1));
        }
    }
}

fn is_in_names(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}
