//! Random patterns, each feature only where the language allows it.

use fastrand::Rng;

use super::chance::{one_in, pick};
use crate::model::{Class, Pattern};

const REPETITIONS: &[(usize, Option<usize>)] =
    &[(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (2, None), (2, Some(2)), (1, Some(3)), (0, Some(2))];

pub struct Patterns<'a> {
    pub rng: &'a mut Rng,
    pub alphabet: &'a [char],
    pub is_bytes: bool,
}

impl Patterns<'_> {
    pub fn word(&mut self) -> Vec<char> {
        (0..pick(self.rng, &[1, 1, 1, 2, 2, 3])).map(|_| pick(self.rng, self.alphabet)).collect()
    }

    pub fn class(&mut self) -> Class {
        let mut ranges: Vec<_> = self.word().into_iter().map(|c| (c, c)).collect();
        let other = pick(self.rng, self.alphabet);
        if one_in(self.rng, 3) {
            ranges = vec![(ranges[0].0.min(other), ranges[0].0.max(other))];
        }
        let is_all = ranges[0] == ('\0', char::MAX);
        Class { ranges, property: None, negated: !is_all && one_in(self.rng, 4) }
    }

    fn list(&mut self, mut part: impl FnMut(&mut Self) -> Pattern) -> Vec<Pattern> {
        (0..pick(self.rng, &[2, 2, 3])).map(|_| part(self)).collect()
    }

    /// One level of what a regex can say too, around patterns from `part`.
    fn regular(&mut self, depth: usize, part: fn(&mut Self, usize) -> Pattern) -> Pattern {
        match self.rng.usize(..if depth == 0 { 9 } else { 28 }) {
            0..5 => Pattern::Literal(self.word()),
            5..8 => Pattern::Class(self.class()),
            8 => Pattern::Any,
            9..17 => Pattern::Sequence(self.list(|this| part(this, depth - 1))),
            17..21 => Pattern::Choice(self.list(|this| part(this, depth - 1))),
            _ => {
                let (min, max) = pick(self.rng, REPETITIONS);
                Pattern::Repeat(Box::new(part(self, depth - 1)), min, max)
            }
        }
    }

    fn regex(&mut self, depth: usize) -> Pattern {
        self.regular(depth, Self::regex)
    }

    /// A pattern with no capture, anchor or `nested`.
    pub fn plain(&mut self, depth: usize) -> Pattern {
        match self.rng.usize(..24) {
            0 => self.caseless(),
            1 => Pattern::Regex(Box::new(self.regex(depth))),
            2 => Pattern::Named(Box::new(self.plain(depth))),
            3 if depth > 0 => Pattern::Difference(Box::new([self.broad(depth - 1), self.plain(depth - 1)])),
            4 if depth > 0 => Pattern::Intersection(Box::new([self.broad(depth - 1), self.plain(depth)])),
            5 if depth > 0 => Pattern::Until(Box::new(self.plain(depth - 1))),
            6..9 if depth > 0 => self.run(),
            _ => self.regular(depth, Self::plain),
        }
    }

    fn caseless(&mut self) -> Pattern {
        // The Kelvin sign belongs in inputs, where `i"k"` must not match it.
        let folds = |c: char| c.is_ascii() || !(self.is_bytes || c == '\u{212A}');
        let word: Vec<char> = self.alphabet.iter().copied().filter(|&c| folds(c)).collect();
        Pattern::Caseless((0..self.rng.usize(1..3)).map(|_| pick(self.rng, &word)).collect())
    }

    /// A loop on one state.
    fn run(&mut self) -> Pattern {
        Pattern::Repeat(Box::new(Pattern::Class(self.class())), self.rng.usize(..2), None)
    }

    /// A pattern that matches much, so that something is left after `-` or `&`.
    fn broad(&mut self, depth: usize) -> Pattern {
        match self.rng.usize(..3) {
            0 => self.run(),
            1 => Pattern::Sequence(vec![Pattern::Any.star(), self.plain(depth)]),
            _ => self.plain(depth).plus(),
        }
    }

    /// A pattern that may start with `line_start`, or have an `eof` or a `line_start` further on.
    pub fn anchored(&mut self, depth: usize) -> Pattern {
        let body = self.plain(depth);
        let or_eof = Pattern::Choice(vec![self.plain(0), Pattern::Eof]);
        let not_line_feed = Pattern::Class(Class::of("^\n"));
        Pattern::Sequence(match self.rng.usize(..9) {
            0 | 1 => vec![Pattern::LineStart, body],
            2 => vec![body, Pattern::LineStart, not_line_feed],
            3 => vec![Pattern::Choice(vec![Pattern::LineStart, self.plain(0)]), body],
            4 => vec![body, Pattern::Eof],
            5 => vec![body, or_eof],
            6 => vec![body, Pattern::Until(Box::new(or_eof))],
            7 => vec![Pattern::LineStart, or_eof],
            _ => return Pattern::Eof,
        })
    }

    /// A pattern for `not followed by`: of at most 8 characters, and empty only by way of `eof`.
    pub fn short(&mut self) -> Pattern {
        let (word, class) = (Pattern::Literal(self.word()), Pattern::Class(self.class()));
        let first = match self.rng.usize(..6) {
            0 => self.caseless(),
            1 => Pattern::Any,
            2 => Pattern::Class(self.class()),
            _ => Pattern::Literal(self.word()),
        };
        let or_eof = |pattern| Pattern::Choice(vec![pattern, Pattern::Eof]);
        match self.rng.usize(..10) {
            0 => or_eof(first),
            1 => Pattern::Sequence(vec![first, or_eof(word)]),
            2 => Pattern::Sequence(vec![word.optional(), first, Pattern::Eof]),
            3 => Pattern::Choice(vec![first, Pattern::Sequence(vec![class, word])]),
            4 => Pattern::Sequence(vec![Pattern::Repeat(Box::new(class), 0, Some(5)), first]),
            5 => Pattern::Difference(Box::new([Pattern::Repeat(Box::new(class), 1, Some(8)), first])),
            6 => Pattern::Repeat(Box::new(first), 2, Some(2)),
            7 => pick(self.rng, &[first, Pattern::Eof]),
            _ => Pattern::Sequence(vec![first, class]),
        }
    }

    /// A pattern with `input_start`.
    pub fn leading(&mut self) -> Pattern {
        let body = self.plain(1);
        Pattern::Sequence(match self.rng.usize(..6) {
            0 => vec![Pattern::Choice(vec![Pattern::InputStart, self.plain(0)]), body],
            1 => vec![Pattern::Choice(vec![Pattern::InputStart, Pattern::LineStart]), body],
            2 => vec![Pattern::InputStart, Pattern::Choice(vec![body, Pattern::Eof])],
            _ => vec![Pattern::InputStart, body],
        })
    }

    /// A pattern that ends in `until followed by`.
    pub fn until_before(&mut self) -> Pattern {
        let closer = if one_in(self.rng, 4) { self.anchored(0) } else { self.plain(2) };
        let text = Pattern::UntilBefore(Box::new(closer));
        match self.rng.usize(..7) {
            0 | 1 => Pattern::Sequence(vec![self.regex(1), text]),
            2 => Pattern::Sequence(vec![Pattern::Literal(self.word()), Pattern::Capture(0, Box::new(text))]),
            3 => Pattern::Choice(vec![self.regex(1), text]),
            _ => text,
        }
    }

    /// A pattern whose `until` repeats captures.
    pub fn fenced(&mut self) -> Pattern {
        let (mut opener, mut delimiter) = (Vec::new(), Vec::new());
        opener.extend(self.rng.bool().then(|| Pattern::Literal(self.word())));
        let count = pick(self.rng, &[1, 1, 2]);
        for number in 0..count {
            let fence = if self.rng.bool() { self.run() } else { self.regex(1) };
            let capture = Pattern::Capture(number, Box::new(fence));
            opener.push(if one_in(self.rng, 6) { capture.optional() } else { capture });
            opener.extend(self.rng.bool().then(|| Pattern::Literal(self.word())));
            delimiter.push(Pattern::Same(number));
            delimiter.extend(self.rng.bool().then(|| Pattern::Literal(self.word())));
        }
        self.rng.shuffle(&mut delimiter);
        if one_in(self.rng, 5) {
            delimiter.insert(0, Pattern::LineStart);
        }
        let mut closer = Pattern::Until(Box::new(Pattern::Sequence(delimiter)));
        if one_in(self.rng, 3) {
            closer = Pattern::Capture(count, Box::new(closer));
        }
        let fenced = Pattern::Fenced(Box::new([Pattern::Sequence(opener), closer]));
        if one_in(self.rng, 5) { Pattern::Choice(vec![self.regex(1), fenced]) } else { fenced }
    }

    /// A pattern that ends in `until` or `nested`.
    pub fn delimited(&mut self) -> Pattern {
        let (open, close) = (self.word(), self.word());
        let is_nested = open != close && self.rng.bool();
        let not_open = Pattern::Class(Class { ranges: vec![(open[0], open[0])], property: None, negated: true });
        let closer = match self.rng.usize(..8) {
            0 => Pattern::Sequence(vec![self.run(), Pattern::Literal(close.clone())]),
            1 => Pattern::Sequence(vec![Pattern::LineStart, Pattern::class("^\n")]),
            2 => self.short(),
            _ => self.plain(1),
        };
        let inside = if is_nested { Pattern::Nested(open, close) } else { Pattern::Until(Box::new(closer)) };
        let before = self.regex(1);
        Pattern::Sequence(match self.rng.usize(..9) {
            0 | 1 if is_nested => return inside,
            2 => return Pattern::Choice(vec![self.regex(1), Pattern::Sequence(vec![before, inside])]),
            3 => vec![if is_nested { not_open.star() } else { before }, Pattern::Capture(0, Box::new(inside))],
            4 => vec![before, inside.optional()],
            5 if !is_nested => vec![before, inside, self.regex(1)],
            6 if !is_nested => return Pattern::Sequence(vec![before, inside]).plus(),
            _ => vec![before, inside],
        })
    }

    /// Parts in a row, most of which could take more or less of a text. Some are captures.
    pub fn ambiguous(&mut self) -> Pattern {
        let part = |number| {
            let part = match self.rng.usize(..4) {
                0 => self.run(),
                1 => Pattern::Literal(self.word()).optional(),
                2 => Pattern::Choice(self.list(|this| Pattern::Literal(this.word()))),
                _ => self.plain(1),
            };
            if self.rng.bool() { Pattern::Capture(number, Box::new(part)) } else { part }
        };
        Pattern::Sequence((0..4).map(part).collect())
    }

    /// A pattern with captures, numbered from `next` on.
    pub fn capturing(&mut self, depth: usize, next: &mut usize) -> Pattern {
        match self.rng.usize(..if depth == 0 { 3 } else { 14 }) {
            0 => self.plain(1),
            1 | 2 => {
                *next += 1;
                Pattern::Capture(*next - 1, Box::new(if self.rng.bool() { self.run() } else { self.plain(1) }))
            }
            3 => {
                *next += 1;
                Pattern::Capture(*next - 1, Box::new(self.capturing(depth - 1, next)))
            }
            4 => self.capturing(depth - 1, next).optional(),
            5 => Pattern::Named(Box::new(self.capturing(depth - 1, next))),
            6 | 7 => {
                let first = *next;
                Pattern::Choice(self.list(|this| {
                    let mut reused = first;
                    let way = this.capturing(depth - 1, &mut reused);
                    *next = reused.max(*next);
                    way
                }))
            }
            8 => Pattern::Difference(Box::new([self.capturing(depth - 1, next), self.plain(1)])),
            9 => {
                let mut sides = [self.capturing(depth - 1, next), Pattern::Repeat(Box::new(Pattern::Any), 2, Some(5))];
                self.rng.shuffle(&mut sides);
                Pattern::Intersection(Box::new(sides))
            }
            _ => Pattern::Sequence(self.list(|this| this.capturing(depth - 1, next))),
        }
    }
}
