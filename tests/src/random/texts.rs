//! Random clauses that make a token's text, cut it, or quote it.

use fastrand::Rng;

use super::chance::{most, one_in, pick, severity};
use super::patterns::Patterns;
use crate::model::{BODY, Clause, Function, Head, Part, Pattern, Primitive, Rule};

/// Adds limits, a `text` clause and diagnostics. Every capture shows somewhere.
pub fn add_clauses(patterns: &mut Patterns<'_>, rule: &mut Rule) {
    let rng = &mut *patterns.rng;
    let mut captures = rule.pattern.captures();
    // A pattern that has captures already keeps the opener of a `nested` out of the text before it.
    let is_clear = !captures.is_empty() || !rule.pattern.has(may_hold_opener);
    captures.extend((rule.pattern.has_body() && is_clear && !one_in(rng, 3)).then_some(BODY));
    let mut limited = Vec::new();
    for &number in &captures {
        if one_in(rng, 3) && !limited.iter().any(|&other| rule.pattern.captures_nest(other, number)) {
            limited.push(number);
            let count = rng.usize(1..4);
            rule.clauses.push(Clause::Limit(Some(number), most(rng, count), severity(rng), message(rng, &[number])));
        }
    }
    for _ in 0..pick(rng, &[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2]) {
        let count = rng.usize(1..6);
        rule.clauses.push(Clause::Limit(None, most(rng, count), severity(rng), message(rng, &[])));
    }
    if matches!(rule.head, Head::Parsed(Primitive::U8 | Primitive::I64, _)) && !one_in(rng, 4) {
        rule.clauses.push(Clause::Radix(pick(rng, RADIXES)));
    }
    let has_text = match rule.head {
        Head::Text(_) | Head::Parsed(..) => one_in(rng, if captures.is_empty() { 4 } else { 2 }),
        Head::More => one_in(rng, 3),
        _ => false,
    };
    if one_in(rng, 12) || (!captures.is_empty() && !has_text) {
        rule.clauses.push(Clause::Raise(severity(rng), message(rng, &captures)));
    }
    if has_text {
        rule.clauses.push(Clause::Text(text(patterns, &captures)));
    }
}

/// Whether it has a `nested` after text whose length is not fixed.
fn may_hold_opener(pattern: &Pattern) -> bool {
    let Pattern::Sequence(parts) = pattern else { return false };
    pattern.has(|part| matches!(part, Pattern::Nested(..)))
        && parts[0].has(|part| matches!(part, Pattern::Repeat(..) | Pattern::Choice(_)))
}

/// In most of them, `a` is a digit.
const RADIXES: &[u32] = &[2, 11, 16, 16, 36, 36];

/// The parts of a `text` clause that has each of `captures`.
fn text(patterns: &mut Patterns<'_>, captures: &[usize]) -> Vec<Part> {
    let mut parts: Vec<Part> = captures.iter().map(|&number| Part::Capture(number)).collect();
    if one_in(patterns.rng, if parts.is_empty() { 1 } else { 8 }) && !one_in(patterns.rng, 4) {
        parts.push(call(patterns, Part::Whole));
    }
    if parts.is_empty() || one_in(patterns.rng, 3) {
        let literal = Part::Literal(pick(patterns.rng, &["a", "-", "aB", ""]));
        parts.insert(patterns.rng.usize(..=parts.len()), literal);
    }
    for part in &mut parts {
        for _ in 0..pick(patterns.rng, &[0, 0, 0, 1, 1, 2]) {
            *part = call(patterns, part.clone());
        }
    }
    if one_in(patterns.rng, 3) {
        patterns.rng.shuffle(&mut parts);
    }
    parts
}

fn call(patterns: &mut Patterns<'_>, part: Part) -> Part {
    let function = match patterns.rng.usize(..7) {
        0 => Function::Lower,
        1 | 2 => Function::Upper,
        3 | 4 => Function::Character(pick(patterns.rng, RADIXES)),
        // With a longer replacement, three calls could pass the limit on growth.
        _ => Function::Replace(patterns.word(), patterns.word().into_iter().take(patterns.rng.usize(..3)).collect()),
    };
    Part::Call(function, Box::new(part))
}

/// A message that quotes each of `captures`.
pub fn message(rng: &mut Rng, captures: &[usize]) -> Vec<Part> {
    let mut parts = vec![Part::Literal(pick(rng, &["u", "v", "w", "x", "y", "z"]))];
    parts.extend(rng.bool().then_some(Part::Whole));
    parts.extend(captures.iter().flat_map(|&number| [Part::Literal("|"), Part::Capture(number)]));
    parts
}
