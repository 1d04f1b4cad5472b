//! The reference lexer: slow, and plainly right. It tries every rule at every token, on the tree.

mod effects;
mod matching;

use std::cell::Cell;
use std::ops::Range;

use lexgen_runtime::Span;

use crate::Event;
use crate::model::{Clause, Pattern, Rule, Spec, Trailing};
use effects::Effects;
use matching::{Captures, Text};

/// Steps that an input may take, and more for each of its characters.
const FUEL: (usize, usize) = (100_000, 60);

/// One match, or one character that no rule matches.
#[derive(Clone, Debug)]
pub struct Step {
    /// The match.
    pub span: Span,
    /// Where the next one starts.
    pub resume: usize,
    /// What it yields, warnings included.
    pub events: Vec<Event>,
}

/// A rule that has won.
struct Winner<'a> {
    rule: &'a Rule,
    /// The match, without its trailing context.
    range: Range<usize>,
    captures: Captures,
    is_unclosed: bool,
}

/// Lexes `chars` from the character `start` on, in `mode`. `None` if that takes too long.
#[must_use]
pub fn lex(spec: &Spec, chars: &[char], start: usize, mode: usize) -> Option<Vec<Step>> {
    let text = Text { chars, fuel: Cell::new(FUEL.0 + FUEL.1 * chars.len()) };
    let mut offsets = vec![0];
    for (index, c) in chars.iter().enumerate() {
        offsets.push(offsets[index] + if spec.is_bytes { 1 } else { c.len_utf8() });
    }
    let mut effects = Effects::new(spec, chars, mode);
    let (mut steps, mut at) = (Vec::new(), start);
    while at < chars.len() && text.fuel.get() > 0 {
        let winner = longest(&text, &spec.modes[effects.mode], at);
        let end = winner.as_ref().map_or(at + 1, |winner| winner.range.end);
        let span = Span::new(offsets[at], offsets[end]);
        at = winner.as_ref().map_or(end, |winner| resume(&text, winner));
        steps.push(Step { span, resume: offsets[at], events: effects.run(winner.as_ref(), span) });
    }
    if let Some(winner) = at_end(&text, &spec.modes[effects.mode]) {
        let span = Span::new(offsets[at], offsets[at]);
        steps.push(Step { span, resume: span.end, events: effects.run(Some(&winner), span) });
    }
    (text.fuel.get() > 0).then_some(steps)
}

/// The longest match at `start`; among equals, the first.
fn longest<'a>(text: &Text<'_>, rules: &'a [Rule], start: usize) -> Option<Winner<'a>> {
    let mut best = None;
    let mut best_reach = start;
    for rule in rules {
        let has_unclosed = rule.clauses.iter().any(|clause| matches!(clause, Clause::Unclosed(_)));
        let unclosed = has_unclosed.then(|| rule.pattern.unclosed()).flatten();
        for (pattern, is_unclosed) in [(Some(&rule.pattern), false), (unclosed.as_ref(), true)] {
            let Some(pattern) = pattern else { continue };
            if let Some((reach, end)) = best_match(text, pattern, rule.trailing.as_ref(), start)
                && reach > best_reach
            {
                let mut captures = Captures::new();
                text.capture(pattern, start..end, &mut captures);
                (best, best_reach) = (Some(Winner { rule, range: start..end, captures, is_unclosed }), reach);
            }
        }
    }
    best
}

/// The end of a pattern's longest match with its trailing context, and then without.
fn best_match(text: &Text<'_>, pattern: &Pattern, trailing: Option<&Trailing>, start: usize) -> Option<(usize, usize)> {
    let reach = |end: usize| match trailing {
        None => Some(end),
        Some(Trailing::FollowedBy(tail)) => text.ends(tail, &[end]).pop(),
        Some(Trailing::NotFollowedBy(class)) => text.chars.get(end).is_none_or(|&c| !class.contains(c)).then_some(end),
    };
    text.ends(pattern, &[start]).into_iter().filter(|&end| end > start).filter_map(|end| Some((reach(end)?, end))).max()
}

/// The rule that `eof` fires.
fn at_end<'a>(text: &Text<'_>, rules: &'a [Rule]) -> Option<Winner<'a>> {
    let may_be_empty = |rule: &&Rule| !matches!(rule.trailing, Some(Trailing::FollowedBy(_)));
    let rule = rules.iter().filter(may_be_empty).find(|rule| text.matches_through_eof(&rule.pattern))?;
    let end = text.chars.len();
    Some(Winner { rule, range: end..end, captures: Captures::new(), is_unclosed: false })
}

/// Where the next match starts.
fn resume(text: &Text<'_>, winner: &Winner<'_>) -> usize {
    let (end, len) = (winner.range.end, text.chars.len());
    let recovered = winner.rule.clauses.iter().find_map(|clause| match clause {
        Clause::Recover(pattern) => Some((end..len).find(|&at| !text.ends(pattern, &[at]).is_empty()).unwrap_or(len)),
        _ => None,
    });
    recovered.unwrap_or(end)
}
