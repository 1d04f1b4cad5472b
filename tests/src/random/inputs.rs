//! Random inputs, made mostly of what a spec's rules match or nearly match.

use fastrand::Rng;

use super::{one_in, pick};
use crate::model::{Class, Pattern, Spec, Trailing};

/// Just past what one batch of the fast engine can span, in bytes.
const HUGE: usize = 66_000;

/// A source of inputs for one spec.
pub struct Inputs<'a> {
    spec: &'a Spec,
    rng: Rng,
    /// How often the next unbounded repetition goes round, if not just a few times.
    stretch: Option<usize>,
}

impl<'a> Inputs<'a> {
    /// The same seed gives the same inputs.
    #[must_use]
    pub fn new(spec: &'a Spec, seed: u64) -> Self {
        Self { spec, rng: Rng::with_seed(seed), stretch: None }
    }

    /// A few pieces.
    pub fn short(&mut self) -> Vec<char> {
        (0..self.rng.usize(..8)).flat_map(|_| self.piece()).collect()
    }

    /// Enough pieces to fill several batches, some of them longer than a block.
    pub fn long(&mut self) -> Vec<char> {
        let (len, odds) = (self.rng.usize(60..1200), pick(&mut self.rng, &[4, 30, 1000]));
        let mut input = Vec::new();
        while input.len() < len {
            self.stretch = one_in(&mut self.rng, odds).then(|| self.rng.usize(10..140));
            input.extend(self.piece());
        }
        self.stretch = None;
        input
    }

    /// The start of a match over and over, which makes a lexer back up, and then remember.
    pub fn repetitive(&mut self) -> Vec<char> {
        let mut input = self.short();
        for _ in 0..self.rng.usize(1..3) {
            let mut unit = self.piece();
            unit.truncate(self.rng.usize(1..4));
            input.extend(unit.iter().cycle().take(self.rng.usize(120..300)));
            input.extend(self.short());
        }
        input
    }

    /// One match of `len` repetitions, if the rule that is picked has any, between other pieces.
    pub fn stretched(&mut self, len: usize) -> Vec<char> {
        let mut input = if self.rng.bool() { self.short() } else { Vec::new() };
        self.stretch = Some(len);
        for _ in 0..8 {
            if self.stretch.is_some() {
                self.any_match(&mut input);
            }
        }
        self.stretch = None;
        input.extend(if self.rng.bool() { self.short() } else { Vec::new() });
        input
    }

    /// A match so long that offsets in a batch would overflow at it, or soon after it.
    pub fn huge(&mut self) -> Vec<char> {
        let len = self.rng.usize(HUGE - 1200..HUGE);
        [self.stretched(len), self.long()].concat()
    }

    /// A match, a damaged match, or any character.
    pub fn piece(&mut self) -> Vec<char> {
        let mut piece = Vec::new();
        self.any_match(&mut piece);
        let (at, other) = (self.rng.usize(..=piece.len()), self.character());
        match self.rng.usize(..16) {
            0 => piece.truncate(at),
            1 => piece.insert(at, other),
            2 if at < piece.len() => piece[at] = other,
            3 if at < piece.len() && piece[at].is_ascii() => piece[at] = char::from(piece[at] as u8 ^ 0x20),
            4 | 5 => piece = vec![other],
            6..12 if self.spec.alphabet.contains(&'\t') => piece.push(' '),
            _ => {}
        }
        piece
    }

    fn character(&mut self) -> char {
        pick(&mut self.rng, &self.spec.alphabet)
    }

    fn any_match(&mut self, out: &mut Vec<char>) {
        let rules = &self.spec.modes[if self.rng.bool() { 0 } else { self.rng.usize(..self.spec.modes.len()) }];
        let rule = &rules[self.rng.usize(..rules.len())];
        self.sample(&rule.pattern, out);
        if let Some(Trailing::FollowedBy(tail)) = &rule.trailing {
            self.sample(tail, out);
        }
    }

    /// Appends what `pattern` is likely to match.
    fn sample(&mut self, pattern: &Pattern, out: &mut Vec<char>) {
        match pattern {
            Pattern::Literal(text) => out.extend(text),
            Pattern::Caseless(text) => out.extend(text.iter().map(|&c| self.either_case(c))),
            Pattern::Class(class) => out.push(self.member(class)),
            Pattern::Any => out.push(self.character()),
            Pattern::Eof | Pattern::LineStart => {}
            Pattern::Sequence(parts) => parts.iter().for_each(|part| self.sample(part, out)),
            Pattern::Repeat(inner, min, max) => {
                let rounds = if let Some(max) = *max { self.rng.usize(*min..=max) } else { min + self.rounds() };
                for _ in 0..rounds {
                    self.sample(inner, out);
                }
            }
            Pattern::Until(closer) => {
                self.filler(out);
                self.sample(closer, out);
            }
            Pattern::Nested(open, close) => {
                let depth = pick(&mut self.rng, &[1, 1, 2, 3, 12]);
                for delimiter in [open, close].into_iter().flat_map(|delimiter| std::iter::repeat_n(delimiter, depth)) {
                    out.extend(delimiter);
                    self.filler(out);
                }
            }
            _ => {
                let child = self.rng.usize(..pattern.children().len());
                self.sample(&pattern.children()[child], out);
            }
        }
    }

    fn rounds(&mut self) -> usize {
        self.stretch.take().unwrap_or_else(|| self.rng.usize(..4))
    }

    fn filler(&mut self, out: &mut Vec<char>) {
        let pair = [self.character(), self.character()];
        out.extend((0..self.rounds()).map(|_| pick(&mut self.rng, &pair)));
    }

    fn either_case(&mut self, c: char) -> char {
        if self.rng.bool() { c.to_uppercase().next() } else { c.to_lowercase().next() }.unwrap_or(c)
    }

    fn member(&mut self, class: &Class) -> char {
        let (first, last) = pick(&mut self.rng, &class.ranges);
        if !class.negated && one_in(&mut self.rng, 3) {
            return self.rng.char(first..=last.min(if first.is_ascii() { '\x7F' } else { last }));
        }
        (0..20).map(|_| self.character()).find(|&c| class.contains(c)).unwrap_or(first)
    }
}
