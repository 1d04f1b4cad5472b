//! What a pattern matches, straight from its definition. Positions count characters.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;

use crate::model::Pattern;

/// Positions, sorted and each once.
type Positions = Vec<usize>;

/// Where each capture stands, by number.
pub type Captures = BTreeMap<usize, Range<usize>>;

/// What is left of a pattern, and the character before it.
pub type Left = (Pattern, Option<char>);

/// An input to match patterns against.
#[derive(Clone)]
pub struct Text<'a> {
    pub chars: &'a [char],
    /// Steps left. Once there are none, every answer is wrong but quick.
    pub fuel: Cell<usize>,
    pub is_bytes: bool,
    /// Whether what is left of a pattern can still match. It only saves time.
    pub known: RefCell<BTreeMap<Left, bool>>,
}

fn union(positions: impl IntoIterator<Item = usize>) -> Positions {
    let mut all = Vec::from_iter(positions);
    all.sort_unstable();
    all.dedup();
    all
}

pub fn same_but_for_case(a: char, b: char) -> bool {
    a.is_ascii() == b.is_ascii() && a.to_lowercase().eq(b.to_lowercase())
}

impl<'a> Text<'a> {
    pub fn new(chars: &'a [char], is_bytes: bool, fuel: usize) -> Self {
        Self { chars, fuel: Cell::new(fuel), is_bytes, known: RefCell::default() }
    }

    /// Every position at which a match of `pattern` from one of `starts` ends.
    pub fn ends(&self, pattern: &Pattern, starts: &[usize]) -> Positions {
        if starts.is_empty() || !self.spend(starts.len()) {
            return Vec::new();
        }
        match pattern {
            Pattern::Sequence(parts) => self.sequence_ends(parts, starts),
            Pattern::Choice(ways) => union(ways.iter().flat_map(|way| self.ends(way, starts))),
            Pattern::Repeat(inner, min, max) => self.repeat_ends(inner, *min, *max, starts),
            Pattern::Capture(_, inner) | Pattern::Named(inner) | Pattern::Regex(inner) => self.ends(inner, starts),
            Pattern::Difference(pair) | Pattern::Intersection(pair) => union(starts.iter().flat_map(|&start| {
                let (mut left, right) = (self.ends(&pair[0], &[start]), self.ends(&pair[1], &[start]));
                left.retain(|end| right.binary_search(end).is_ok() == matches!(pattern, Pattern::Intersection(_)));
                left
            })),
            _ => union(starts.iter().filter_map(|&start| self.only_end(pattern, start))),
        }
    }

    pub fn spend(&self, steps: usize) -> bool {
        self.fuel.set(self.fuel.get().saturating_sub(steps));
        self.fuel.get() > 0
    }

    pub fn sequence_ends(&self, parts: &[Pattern], starts: &[usize]) -> Positions {
        parts.iter().fold(starts.to_vec(), |starts, part| self.ends(part, &starts))
    }

    fn repeat_ends(&self, inner: &Pattern, min: usize, max: Option<usize>, starts: &[usize]) -> Positions {
        let mut new = (0..min).fold(starts.to_vec(), |starts, _| self.ends(inner, &starts));
        let mut all = new.clone();
        let mut count = min;
        while !new.is_empty() && Some(count) != max {
            new = self.ends(inner, &new);
            new.retain(|&end| all.binary_search(&end).map_err(|index| all.insert(index, end)).is_err());
            count += 1;
        }
        all
    }

    /// The end of a pattern that can match in only one way.
    fn only_end(&self, pattern: &Pattern, at: usize) -> Option<usize> {
        let rest = &self.chars[at..];
        match pattern {
            Pattern::Literal(text) => rest.starts_with(text).then_some(at + text.len()),
            Pattern::Caseless(text) => {
                let same = rest.get(..text.len())?.iter().zip(text).all(|(&a, &b)| same_but_for_case(a, b));
                same.then_some(at + text.len())
            }
            Pattern::Class(class) => class.contains(*rest.first()?).then_some(at + 1),
            Pattern::Any => rest.first().map(|_| at + 1),
            Pattern::Eof => rest.is_empty().then_some(at),
            Pattern::LineStart => self.is_line_start(at).then_some(at),
            Pattern::InputStart => (at == 0).then_some(at),
            Pattern::UntilBefore(closer) => Some(self.first_start(closer, at)),
            Pattern::Fenced(pair) => {
                let (opened, closer) = self.open(pair, at, &mut Captures::new())?;
                self.ends(&closer, &[opened]).pop()
            }
            Pattern::Until(closer) => self.first_end(closer, at),
            Pattern::Nested(open, close) if rest.starts_with(open) => self.balanced_end(open, close, at + open.len()),
            Pattern::Unclosed(inner) => {
                let opens = !matches!(&**inner, Pattern::Nested(open, _) if !rest.starts_with(open));
                (opens && self.only_end(inner, at).is_none()).then_some(self.chars.len())
            }
            _ => None,
        }
    }

    pub fn is_line_start(&self, at: usize) -> bool {
        let before = at.checked_sub(1).map_or('\n', |before| self.chars[before]);
        before == '\n' || (before == '\r' && self.chars.get(at) != Some(&'\n'))
    }

    /// The end of the longest opener at `at`, and the closer that its captures make.
    pub fn open(
        &self,
        [opener, closer]: &[Pattern; 2],
        at: usize,
        captures: &mut Captures,
    ) -> Option<(usize, Pattern)> {
        let end = self.ends(opener, &[at]).pop()?;
        self.capture(opener, at..end, captures);
        Some((end, self.fill_in(closer, captures)))
    }

    /// `closer`, with each capture that it repeats as a literal.
    fn fill_in(&self, closer: &Pattern, captures: &Captures) -> Pattern {
        let inner = || Box::new(self.fill_in(&closer.children()[0], captures));
        match closer {
            Pattern::Same(number) => {
                Pattern::Literal(self.chars[captures.get(number).cloned().unwrap_or_default()].to_vec())
            }
            Pattern::Sequence(parts) => {
                Pattern::Sequence(parts.iter().map(|part| self.fill_in(part, captures)).collect())
            }
            Pattern::Until(_) => Pattern::Until(inner()),
            Pattern::Unclosed(_) => Pattern::Unclosed(inner()),
            Pattern::Capture(number, _) => Pattern::Capture(*number, inner()),
            _ => closer.clone(),
        }
    }

    /// The start of the first match from `from` on, or else the end of the input.
    pub fn first_start(&self, pattern: &Pattern, from: usize) -> usize {
        let len = self.chars.len();
        (from..len).find(|&at| !self.ends(pattern, &[at]).is_empty()).unwrap_or(len)
    }

    /// The earliest end of any match from `from` on.
    fn first_end(&self, pattern: &Pattern, from: usize) -> Option<usize> {
        let mut first: Option<usize> = None;
        for start in from..=self.chars.len() {
            if first.is_some_and(|end| end <= start) || self.fuel.get() == 0 {
                break;
            }
            first = self.ends(pattern, &[start]).into_iter().chain(first).min();
        }
        first
    }

    fn balanced_end(&self, open: &[char], close: &[char], mut at: usize) -> Option<usize> {
        let mut depth = 1;
        while depth > 0 {
            let rest = self.chars.get(at..).filter(|_| self.spend(1))?;
            let found = [(open, 1), (close, -1)].into_iter().filter(|(delimiter, _)| rest.starts_with(delimiter));
            let (len, change) = found.map(|(delimiter, change)| (delimiter.len(), change)).max().unwrap_or((1, 0));
            (at, depth) = (at + len, depth + change);
        }
        Some(at)
    }

    pub fn matches(&self, pattern: &Pattern, span: &Range<usize>) -> bool {
        self.ends(pattern, &[span.start]).contains(&span.end)
    }

    /// Whether `pattern` matches the empty string at the end of the input by way of an `eof`.
    pub fn matches_through_eof(&self, pattern: &Pattern) -> bool {
        let end = self.chars.len();
        match pattern {
            Pattern::Eof => true,
            // What it looks for is no part of its match.
            Pattern::UntilBefore(_) => false,
            _ => {
                self.matches(pattern, &(end..end))
                    && pattern.children().iter().any(|child| self.matches_through_eof(child))
            }
        }
    }
}
