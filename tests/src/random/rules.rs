//! Random rules.

use fastrand::Rng;

use super::actions;
use super::chance::{one_in, pick, severity};
use super::patterns::Patterns;
use crate::model::{Clause, Head, Part, Pattern, Rule, Trailing};

/// What the rules of one spec may use. Most specs go without each, since a rule pays only for what
/// its spec uses, and the code for that case must be tested too.
#[derive(Clone, Copy)]
pub struct Features {
    pub mode_count: usize,
    pub has_rust: bool,
    pub has_pieces: bool,
}

/// A rule of `main`, with any pattern but `otherwise`.
pub fn rule(patterns: &mut Patterns<'_>, features: Features) -> Rule {
    let mut rule = Rule::new(head(patterns.rng, features), Pattern::Any);
    let shape = patterns.rng.usize(..26);
    rule.pattern = match shape {
        0 | 1 => patterns.delimited(),
        2 => patterns.fenced(),
        3 | 4 => patterns.until_before(),
        5 => patterns.leading(),
        6 | 7 => patterns.anchored(1),
        8..13 => patterns.capturing(2, &mut 0),
        13 | 14 => patterns.plain(3),
        _ => patterns.plain(2),
    };
    rule.trailing = match patterns.rng.usize(..14) {
        _ if shape < 5 => None,
        0 | 1 => Some(Trailing::FollowedBy(patterns.plain(2))),
        2 => Some(Trailing::FollowedBy(Pattern::Choice(vec![patterns.plain(0), Pattern::Eof]))),
        3 | 4 => Some(Trailing::NotFollowedBy(patterns.class())),
        _ => None,
    };
    if one_in(patterns.rng, 12) && rule.head != Head::More {
        let target = if one_in(patterns.rng, 4) { patterns.anchored(0) } else { patterns.plain(2) };
        rule.clauses.push(Clause::Recover(target));
    }
    let rng = &mut *patterns.rng;
    if shape == 2 || (shape < 2 && !one_in(rng, 3)) {
        rule.clauses.push(Clause::Unclosed(message(rng, &rule.pattern.captures())));
    }
    if features.mode_count > 1 && rng.bool() {
        let mode = rng.usize(..features.mode_count);
        rule.clauses.push(pick(rng, &[Clause::Push(mode), Clause::Goto(mode), Clause::Pop]));
    }
    finish(patterns, rule, features)
}

/// An `otherwise` rule for `mode`. A `goto` leads to an earlier mode, so that there is no cycle.
pub fn otherwise(patterns: &mut Patterns<'_>, mode: usize, features: Features) -> Rule {
    let rng = &mut *patterns.rng;
    let leave = if mode == 0 || rng.bool() { Clause::Pop } else { Clause::Goto(rng.usize(..mode)) };
    let rule = Rule { modes: vec![mode], ..Rule::new(head(rng, features), Pattern::Otherwise) };
    finish(patterns, rule.with(leave), features)
}

fn finish(patterns: &mut Patterns<'_>, mut rule: Rule, features: Features) -> Rule {
    add_text_clauses(patterns.rng, &mut rule);
    patterns.rng.shuffle(&mut rule.clauses);
    if matches!(rule.head, Head::Value(_) | Head::On) || (features.has_rust && one_in(patterns.rng, 3)) {
        rule.action = Some(actions::action(patterns.rng, &rule, features.mode_count, patterns.is_bytes));
    }
    rule
}

fn head(rng: &mut Rng, features: Features) -> Head {
    if features.has_pieces && one_in(rng, 3) {
        return Head::More;
    }
    match rng.usize(..if features.has_rust { 18 } else { 13 }) {
        0..4 => Head::Plain(rng.usize(..8)),
        4..10 => Head::Text(rng.usize(..8)),
        10 | 11 => Head::Skip,
        12 => Head::NamedSkip(rng.usize(..2)),
        13 | 14 => Head::Value(rng.usize(..2)),
        _ => Head::On,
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
    let has_text = match rule.head {
        Head::Text(_) => one_in(rng, if captures.is_empty() { 12 } else { 2 }),
        Head::More => one_in(rng, 3),
        _ => false,
    };
    if has_text {
        let mut parts: Vec<Part> = captures.iter().map(|&number| Part::Capture(number)).collect();
        if parts.is_empty() || rng.bool() {
            parts.insert(rng.usize(..=parts.len()), Part::Literal(pick(rng, &["a", "-", "ab", ""])));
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

/// A message that quotes each of `captures`.
pub fn message(rng: &mut Rng, captures: &[usize]) -> Vec<Part> {
    let mut parts = vec![Part::Literal(pick(rng, &["u", "v", "w", "x", "y", "z"]))];
    parts.extend(rng.bool().then_some(Part::Whole));
    parts.extend(captures.iter().flat_map(|&number| [Part::Literal("|"), Part::Capture(number)]));
    parts
}
