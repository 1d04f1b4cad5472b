//! Changes to a list of rules that depend on the other rules in it.

use fastrand::Rng;

use super::chance::{one_in, pick};
use crate::model::{After, Head, Pattern, Rule, Statement, Trailing};

/// Makes sure that a spec has a token.
pub fn ensure_token(rules: &mut Vec<Rule>, c: char) {
    if !rules.iter().any(|rule| rule.head.is_token()) {
        rules.push(Rule::new(Head::Plain(0), Pattern::Literal(vec![c])));
    }
}

/// Beside a capture in `until`, the compiler may refuse a `followed by` whose length is not fixed.
pub fn fix_trailing_lengths(rules: &mut [&mut Rule], c: char) {
    if !rules.iter().any(|rule| rule.pattern.has(|part| matches!(part, Pattern::Fenced(_)))) {
        return;
    }
    for rule in rules {
        if let Some(Trailing::FollowedBy(tail)) = &mut rule.trailing
            && !matches!(tail, Pattern::Literal(_) | Pattern::Class(_))
        {
            *tail = Pattern::Literal(vec![c]);
        }
    }
}

/// A condition on the tokens that `rules` yield, which holds after about one of them in `odds`.
pub fn after(rng: &mut Rng, rules: &[Rule], odds: usize) -> After {
    let mut names = Vec::new();
    for rule in rules {
        names.extend(rule.name().filter(|_| rule.head.is_token()));
        names.extend(rule.statements().contains(&Statement::Count).then(|| "Tick".to_string()));
    }
    let mut tokens = vec![pick(rng, &names)];
    tokens.extend(names.into_iter().filter(|_| one_in(rng, odds)));
    tokens.sort();
    tokens.dedup();
    After { tokens, negated: rng.bool() }
}

/// Puts about one rule in `odds` into one of a few `after` blocks.
pub fn add_after_blocks(rng: &mut Rng, rules: &mut [Rule], odds: usize) {
    let blocks: Vec<After> = (0..rng.usize(1..4)).map(|_| after(rng, rules, 3)).collect();
    for rule in rules {
        if one_in(rng, odds) {
            rule.after = Some(pick(rng, &blocks));
        }
    }
}
