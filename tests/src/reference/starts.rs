//! Whether a text could still become a match.
//!
//! With `-` and `&`, a pattern's form does not tell. So this works out what is left of the pattern
//! after the text (its derivative), and then tries every way to go on.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use super::matching::{Left, Text, same_but_for_case};
use crate::model::Pattern;

const NOTHING: Pattern = Pattern::Choice(Vec::new());
const EMPTY: Pattern = Pattern::Sequence(Vec::new());

impl Text<'_> {
    /// The end of the longest start of `span` that could become a match. It is empty only if `span` is.
    /// The pattern has no `until` or `nested`.
    pub fn longest_start(&self, pattern: &Pattern, span: Range<usize>) -> Option<usize> {
        let before = span.start.checked_sub(1).map(|before| self.chars[before]);
        if span.is_empty() {
            return self.can_match(&(pattern.clone(), before)).then_some(span.end);
        }
        let mut left: Option<Left> = None;
        for at in span.clone() {
            let (pattern, before) = left.as_ref().map_or((pattern, before), |left| (&left.0, left.1));
            let next = read(pattern, before, self.chars[at]);
            if next.0 == NOTHING || !self.spend(4) || !self.can_match(&next) {
                return (at > span.start).then_some(at);
            }
            left = Some(next);
        }
        Some(span.end)
    }

    /// Whether any text at all matches.
    fn can_match(&self, left: &Left) -> bool {
        if let Some(&known) = self.known.borrow().get(left) {
            return known;
        }
        let mut characters = BTreeSet::from(['\0', '\n', '\r', ' ']);
        add_characters(&left.0, &mut characters);
        characters.retain(|&c| c <= '\u{FF}' || !self.is_bytes);
        let (mut seen, mut waiting) = (BTreeSet::new(), VecDeque::from([left.clone()]));
        let mut matches = false;
        while let Some(next) = waiting.pop_front().filter(|_| !matches && self.spend(characters.len())) {
            matches = matches_empty(&next.0, next.1, None);
            let further = characters.iter().map(|&c| read(&next.0, next.1, c));
            waiting.extend(further.filter(|further| further.0 != NOTHING && seen.insert(further.clone())));
        }
        self.known.borrow_mut().insert(left.clone(), matches);
        matches
    }
}

/// Adds a character of each sort that `pattern` tells apart: those that it names, and the next after each.
fn add_characters(pattern: &Pattern, characters: &mut BTreeSet<char>) {
    let named = match pattern {
        Pattern::Literal(text) => text.clone(),
        Pattern::Caseless(text) => text.iter().flat_map(|c| c.to_lowercase().chain(c.to_uppercase())).collect(),
        Pattern::Class(class) => class.ranges.iter().flat_map(|&(first, last)| [first, last]).collect(),
        _ => Vec::new(),
    };
    characters.extend(named.into_iter().flat_map(|c| (c..=char::MAX).take(2)));
    pattern.children().iter().for_each(|child| add_characters(child, characters));
}

fn read(pattern: &Pattern, before: Option<char>, c: char) -> Left {
    // No anchor tells other characters apart.
    (left_after(pattern, before, c), Some(if matches!(c, '\n' | '\r') { c } else { ' ' }))
}

/// Whether `pattern` matches the empty text between two characters. `None` is an end of the input.
fn matches_empty(pattern: &Pattern, before: Option<char>, next: Option<char>) -> bool {
    let holds = |part: &Pattern| matches_empty(part, before, next);
    match pattern {
        Pattern::Literal(text) | Pattern::Caseless(text) => text.is_empty(),
        Pattern::Class(_) | Pattern::Any => false,
        Pattern::Eof => next.is_none(),
        Pattern::InputStart => before.is_none(),
        Pattern::LineStart => before.is_none_or(|c| c == '\n' || (c == '\r' && next != Some('\n'))),
        Pattern::Choice(ways) => ways.iter().any(holds),
        Pattern::Repeat(_, 0, _) => true,
        Pattern::Difference(pair) => holds(&pair[0]) && !holds(&pair[1]),
        _ => pattern.children().iter().all(holds),
    }
}

/// The pattern for what may follow `c` in a match that starts with it.
fn left_after(pattern: &Pattern, before: Option<char>, c: char) -> Pattern {
    let left = |part: &Pattern| left_after(part, before, c);
    let may_be_skipped = |part: &Pattern| matches_empty(part, before, Some(c));
    match pattern {
        Pattern::Literal(text) if text.first() == Some(&c) => Pattern::Literal(text[1..].to_vec()),
        Pattern::Caseless(text) if text.first().is_some_and(|&first| same_but_for_case(first, c)) => {
            Pattern::Caseless(text[1..].to_vec())
        }
        Pattern::Class(class) if class.contains(c) => EMPTY,
        Pattern::Any => EMPTY,
        Pattern::Choice(ways) => either(ways.iter().map(left)),
        Pattern::Sequence(parts) => {
            let reached = parts.iter().take_while(|part| may_be_skipped(part)).count() + 1;
            either(parts.iter().enumerate().take(reached).map(|(index, part)| then(left(part), &parts[index + 1..])))
        }
        Pattern::Repeat(inner, min, max) if *max != Some(0) => {
            let min = if may_be_skipped(inner) { 0 } else { min.saturating_sub(1) };
            then(left(inner), &[Pattern::Repeat(inner.clone(), min, max.map(|max| max - 1))])
        }
        Pattern::Difference(pair) | Pattern::Intersection(pair) if left(&pair[0]) == NOTHING => NOTHING,
        Pattern::Difference(pair) => Pattern::Difference(Box::new(pair.each_ref().map(left))),
        Pattern::Intersection(pair) => Pattern::Intersection(Box::new(pair.each_ref().map(left))),
        Pattern::Capture(_, inner) | Pattern::Named(inner) | Pattern::Regex(inner) => left(inner),
        _ => NOTHING,
    }
}

/// A sequence that is flat, or a choice of such.
fn then(first: Pattern, rest: &[Pattern]) -> Pattern {
    match first {
        Pattern::Choice(ways) => either(ways.into_iter().map(|way| then(way, rest))),
        Pattern::Sequence(parts) => Pattern::Sequence([&parts, rest].concat()),
        _ => Pattern::Sequence([&[first], rest].concat()),
    }
}

/// A choice that is flat and has no way twice. Only so are there finitely many derivatives.
fn either(ways: impl Iterator<Item = Pattern>) -> Pattern {
    let flat = ways.flat_map(|way| if let Pattern::Choice(inner) = way { inner } else { vec![way] });
    Pattern::Choice(flat.collect::<BTreeSet<_>>().into_iter().collect())
}
