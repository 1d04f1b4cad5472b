//! Random rules.

use fastrand::Rng;
use lexgen_runtime::Severity;

use super::patterns::Patterns;
use super::{one_in, pick};
use crate::model::{Action, Clause, Head, Part, Pattern, Rule, Trailing};

/// A rule with any features, for a spec with `mode_count` modes.
pub fn rule(patterns: &mut Patterns<'_>, mode_count: usize) -> Rule {
    let mut rule = Rule::new(head(patterns.rng, mode_count), Pattern::Any);
    let shape = patterns.rng.usize(..10);
    rule.pattern = match shape {
        0 => patterns.delimited(),
        1 => patterns.anchored(1),
        2 | 3 => patterns.capturing(2, &mut 0),
        4 => patterns.plain(3),
        _ => patterns.plain(2),
    };
    rule.trailing = match patterns.rng.usize(..14) {
        _ if shape == 0 => None,
        0 | 1 => Some(Trailing::FollowedBy(patterns.plain(2))),
        2 => Some(Trailing::FollowedBy(Pattern::Choice(vec![patterns.plain(0), Pattern::Eof]))),
        3 | 4 => Some(Trailing::NotFollowedBy(patterns.class())),
        _ => None,
    };
    if one_in(patterns.rng, 12) {
        let target = if one_in(patterns.rng, 4) { patterns.anchored(0) } else { patterns.plain(2) };
        rule.clauses.push(Clause::Recover(target));
    }
    let rng = &mut *patterns.rng;
    if shape == 0 && !one_in(rng, 3) {
        rule.clauses.push(Clause::Unclosed(message(rng, &rule.pattern.captures())));
    }
    add_text_clauses(rng, &mut rule);
    if mode_count > 1 && rng.bool() {
        let mode = rng.usize(..mode_count);
        rule.clauses.push(pick(rng, &[Clause::Push(mode), Clause::Goto(mode), Clause::Pop]));
    }
    rng.shuffle(&mut rule.clauses);
    rule
}

/// Makes sure that a spec has a token.
pub fn ensure_token(rules: &mut Vec<Rule>, c: char) {
    if rules.iter().all(|rule| rule.head.token_name().is_none()) {
        rules.push(Rule::new(Head::Plain(0), Pattern::Literal(vec![c])));
    }
}

fn head(rng: &mut Rng, mode_count: usize) -> Head {
    match rng.usize(..16) {
        0..5 => Head::Plain(rng.usize(..8)),
        5..11 => Head::Text(rng.usize(..8)),
        11 => Head::Value(0),
        12 => Head::On(Action::Count),
        13 if mode_count > 1 => Head::On(Action::Switch(rng.usize(..mode_count))),
        _ => Head::Skip,
    }
}

/// Adds limits, a `text` clause and diagnostics. Every capture shows somewhere.
fn add_text_clauses(rng: &mut Rng, rule: &mut Rule) {
    let captures = rule.pattern.captures();
    let mut limited = Vec::new();
    for &number in &captures {
        if one_in(rng, 3) && !limited.iter().any(|&other| rule.pattern.captures_nest(other, number)) {
            limited.push(number);
            rule.clauses.push(Clause::Limit(Some(number), rng.usize(1..4), severity(rng), message(rng, &[number])));
        }
    }
    let has_text = matches!(rule.head, Head::Text(_)) && one_in(rng, if captures.is_empty() { 12 } else { 2 });
    if has_text {
        let mut parts: Vec<Part> = captures.iter().map(|&number| Part::Capture(number)).collect();
        if parts.is_empty() || rng.bool() {
            parts.insert(rng.usize(..=parts.len()), Part::Literal(pick(rng, &["a", "-", "ab"])));
        }
        if one_in(rng, 3) {
            rng.shuffle(&mut parts);
        }
        rule.clauses.push(Clause::Text(parts));
    }
    if one_in(rng, 7) {
        rule.clauses.push(Clause::Limit(None, rng.usize(1..6), severity(rng), message(rng, &[])));
    }
    if one_in(rng, 12) || (!captures.is_empty() && !has_text) {
        rule.clauses.push(Clause::Raise(severity(rng), message(rng, &captures)));
    }
}

pub fn severity(rng: &mut Rng) -> Severity {
    pick(rng, &[Severity::Error, Severity::Warning])
}

/// A message that quotes each of `captures`.
pub fn message(rng: &mut Rng, captures: &[usize]) -> Vec<Part> {
    let mut parts = vec![Part::Literal(pick(rng, &["u", "v", "w", "x", "y", "z"]))];
    parts.extend(rng.bool().then_some(Part::Whole));
    parts.extend(captures.iter().flat_map(|&number| [Part::Literal("|"), Part::Capture(number)]));
    parts
}
