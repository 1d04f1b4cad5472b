//! Which rule wins at one place.

use std::ops::Range;

use super::matching::{Captures, Text};
use crate::model::{Clause, Part, Pattern, Rule, Trailing};

/// A rule that has won.
pub struct Winner<'a> {
    pub rule: &'a Rule,
    /// The match, without its trailing context.
    pub range: Range<usize>,
    pub captures: Captures,
    pub is_unclosed: bool,
}

impl<'a> Winner<'a> {
    fn empty(rule: &'a Rule, at: usize) -> Self {
        Self { rule, range: at..at, captures: Captures::new(), is_unclosed: false }
    }

    pub fn capture(&self, number: usize) -> Range<usize> {
        self.captures.get(&number).cloned().unwrap_or_default()
    }

    /// Where the next match starts.
    pub fn resume(&self, text: &Text<'_>) -> usize {
        for clause in &self.rule.clauses {
            if let Clause::Recover(pattern) = clause {
                return text.first_start(pattern, self.range.end);
            }
        }
        self.range.end
    }
}

/// The longest match at `start`; among equals, the first.
pub fn longest<'a>(text: &Text<'_>, rules: &[&'a Rule], start: usize) -> Option<Winner<'a>> {
    let has_unclosed = |rule: &Rule| rule.clauses.iter().any(|clause| matches!(clause, Clause::Unclosed(_)));
    let mut best = None;
    let mut best_reach = start;
    for rule in rules {
        let unclosed = has_unclosed(rule).then(|| rule.pattern.unclosed()).flatten();
        for (pattern, is_unclosed) in [(Some(&rule.pattern), false), (unclosed.as_ref(), true)] {
            let Some(pattern) = pattern else { continue };
            if let Some((reach, end)) =
                best_match(text, pattern, rule.trailing.as_ref().filter(|_| !is_unclosed), start)
                && reach > best_reach
            {
                let mut captures = Captures::new();
                if rule.has_part(|part| matches!(part, Part::Capture(_))) || rule.action.is_some() {
                    text.capture(pattern, start..end, &mut captures);
                }
                (best, best_reach) = (Some(Winner { rule, range: start..end, captures, is_unclosed }), reach);
            }
        }
    }
    // The start of a match loses to every other match of its length.
    for rule in rules.iter().filter(|rule| has_unclosed(rule) && !rule.pattern.has(Pattern::is_delimited)) {
        if let Some(end) = text.longest_start(&rule.pattern, start..text.chars.len()).filter(|&end| end > best_reach) {
            let mut captures = Captures::new();
            text.capture_begun(&rule.pattern, start..end, &mut captures);
            (best, best_reach) = (Some(Winner { rule, range: start..end, captures, is_unclosed: true }), end);
        }
    }
    best
}

/// The end of a pattern's longest match with its trailing context, and then without.
fn best_match(text: &Text<'_>, pattern: &Pattern, trailing: Option<&Trailing>, start: usize) -> Option<(usize, usize)> {
    let mut best = None;
    for end in text.ends(pattern, &[start]) {
        let reach = match trailing {
            _ if end == start => None,
            None => Some(end),
            Some(Trailing::FollowedBy(tail)) => text.ends(tail, &[end]).pop(),
            Some(Trailing::NotFollowedBy(next)) => text.ends(next, &[end]).is_empty().then_some(end),
        };
        best = best.max(reach.map(|reach| (reach, end)));
    }
    best
}

/// The rule that `eof` fires.
pub fn at_end<'a>(text: &Text<'_>, rules: &[&'a Rule]) -> Option<Winner<'a>> {
    let may_be_empty = |rule: &Rule| match &rule.trailing {
        Some(Trailing::FollowedBy(_)) => false,
        Some(Trailing::NotFollowedBy(next)) => text.ends(next, &[text.chars.len()]).is_empty(),
        None => true,
    };
    let rule = rules.iter().find(|rule| may_be_empty(rule) && text.matches_through_eof(&rule.pattern))?;
    Some(Winner::empty(rule, text.chars.len()))
}

/// The `otherwise` rule that fires at `at`, with `depth` modes to return to.
pub fn otherwise<'a>(rules: &[&'a Rule], at: usize, depth: usize) -> Option<Winner<'a>> {
    let can_leave = |rule: &Rule| depth > 0 || !rule.clauses.iter().any(|clause| matches!(clause, Clause::Pop));
    let rule = rules.iter().find(|rule| rule.pattern == Pattern::Otherwise && can_leave(rule))?;
    Some(Winner::empty(rule, at))
}
