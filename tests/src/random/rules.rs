//! Random rules.

use fastrand::Rng;

use super::actions;
use super::chance::{one_in, pick};
use super::patterns::Patterns;
use super::texts::{self, message};
use crate::model::{Clause, Head, Pattern, Primitive, Rule, Trailing};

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
    let head = head(patterns.rng, features);
    rule_with_head(patterns, head, features)
}

/// The same, for a rule that yields `head`.
pub fn rule_with_head(patterns: &mut Patterns<'_>, head: Head, features: Features) -> Rule {
    let mut rule = Rule::new(head, Pattern::Any);
    let shape = patterns.rng.usize(..27);
    rule.pattern = match shape {
        0 | 1 | 26 => patterns.delimited(),
        2 => patterns.fenced(),
        3 | 4 => patterns.until_before(),
        5 => patterns.leading(),
        6 | 7 => patterns.anchored(1),
        8..12 => patterns.capturing(2, &mut 0),
        12 => patterns.ambiguous(),
        13 | 14 => patterns.plain(3),
        _ => patterns.plain(2),
    };
    let is_search = |part: &Pattern| matches!(part, Pattern::Nested(..) | Pattern::Fenced(_) | Pattern::UntilBefore(_));
    rule.trailing = match patterns.rng.usize(..15) {
        _ if rule.pattern.has(is_search) => None,
        0 | 1 => Some(Trailing::FollowedBy(patterns.plain(2))),
        2 => Some(Trailing::FollowedBy(Pattern::Choice(vec![patterns.plain(0), Pattern::Eof]))),
        3 => Some(Trailing::NotFollowedBy(Pattern::Class(patterns.class()))),
        4 | 5 => Some(Trailing::NotFollowedBy(patterns.short())),
        _ => None,
    };
    if one_in(patterns.rng, 12) && rule.head != Head::More {
        let target = if one_in(patterns.rng, 4) { patterns.anchored(0) } else { patterns.plain(2) };
        rule.clauses.push(Clause::Recover(target));
    }
    let rng = &mut *patterns.rng;
    let is_unclosed = match shape {
        0 | 1 | 26 => !one_in(rng, 3),
        2 => true,
        12 if rng.bool() => !rule.pattern.has(Pattern::is_delimited),
        _ => !rule.pattern.has(Pattern::is_delimited) && one_in(rng, if shape < 13 { 4 } else { 10 }),
    };
    if is_unclosed {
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
    texts::add_clauses(patterns, &mut rule);
    patterns.rng.shuffle(&mut rule.clauses);
    let may_have_action = features.has_rust && !matches!(rule.head, Head::Parsed(..));
    if matches!(rule.head, Head::Value(_) | Head::On) || (may_have_action && one_in(patterns.rng, 3)) {
        rule.action = Some(actions::action(patterns.rng, &rule, features.mode_count, patterns.is_bytes));
    }
    rule
}

fn head(rng: &mut Rng, features: Features) -> Head {
    if features.has_pieces && one_in(rng, 3) {
        return Head::More;
    }
    match rng.usize(..if features.has_rust { 20 } else { 15 }) {
        0..4 => Head::Plain(rng.usize(..8)),
        4..10 => Head::Text(rng.usize(..8)),
        10 | 11 => Head::Skip,
        12 => Head::NamedSkip(rng.usize(..2)),
        13 | 14 => Head::Parsed(pick(rng, &[Primitive::U8, Primitive::I64, Primitive::F64, Primitive::Char]), 0),
        15 | 16 => Head::Value(rng.usize(..2)),
        _ => Head::On,
    }
}
