//! Random inputs, made mostly of what a spec's rules match or nearly match.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::chance::{one_in, pick};
use crate::model::{Class, Clause, Pattern, Rule, Spec, Trailing};

/// Just past the longest token that a buffer keeps in its arrays, in bytes.
const HUGE: usize = 66_000;

/// A source of inputs for one spec.
pub struct Inputs<'a> {
    spec: &'a Spec,
    rng: Rng,
    /// How often the next unbounded repetition goes round, if not just a few times.
    stretch: Option<usize>,
    /// The mode stack, if each sample so far has lexed as its own rule.
    modes: Vec<usize>,
    /// The text of each capture in the last sample.
    captures: BTreeMap<usize, Vec<char>>,
}

/// Whether it is unlike a string or a comment, which can hold nearly any character.
fn is_simple(pattern: &Pattern) -> bool {
    !pattern.has(|part| match part {
        Pattern::Class(class) => class.negated,
        _ => matches!(part, Pattern::Any | Pattern::Until(_) | Pattern::UntilBefore(_) | Pattern::Nested(..)),
    })
}

fn changes_mode(rule: &Rule) -> bool {
    rule.clauses.iter().any(|clause| matches!(clause, Clause::Push(_) | Clause::Goto(_) | Clause::Pop))
}

impl<'a> Inputs<'a> {
    /// The same seed gives the same inputs.
    #[must_use]
    pub fn new(spec: &'a Spec, seed: u64) -> Self {
        Self { spec, rng: Rng::with_seed(seed), stretch: None, modes: vec![0], captures: BTreeMap::new() }
    }

    /// A few pieces.
    pub fn short(&mut self) -> Vec<char> {
        self.modes = vec![0];
        (0..self.rng.usize(..8)).flat_map(|_| self.piece()).collect()
    }

    /// Many pieces, some of them longer than a block.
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

    /// About `len` characters of what the block scanner is for: mostly names, signs and blanks. On
    /// input with many errors, strings or changes of mode it would back off, and go untested.
    pub fn source_code(&mut self, len: usize) -> Vec<char> {
        let (odds, blank_odds) = (pick(&mut self.rng, &[10, 40, 200]), pick(&mut self.rng, &[1, 2, 2, 4]));
        let mut input = Vec::new();
        self.modes = vec![0];
        while input.len() < len {
            self.stretch = one_in(&mut self.rng, 60).then(|| self.rng.usize(4..70));
            if one_in(&mut self.rng, 3 * odds) {
                input.extend(self.piece());
            }
            // Keywords and signs are most of the rules, and would crowd out names and numbers.
            let is_fixed = |rule: &Rule| matches!(rule.pattern, Pattern::Literal(_) | Pattern::Caseless(_));
            let mut rule = self.rule();
            for _ in 0..3 {
                if is_fixed(rule) {
                    rule = self.rule();
                }
            }
            let is_ordinary = self.modes.len() > 1 || (is_simple(&rule.pattern) && !changes_mode(rule));
            if is_ordinary || one_in(&mut self.rng, odds / 10) {
                let start = input.len();
                self.sample_rule(rule, &mut input);
                self.follow_up(rule, start, &mut input);
                if one_in(&mut self.rng, blank_odds) {
                    input.extend(pick(&mut self.rng, &[" ", " ", " ", " ", "  ", "\n", "\n    ", "\r\n\t"]).chars());
                }
            }
        }
        self.stretch = None;
        input
    }

    /// Sometimes makes a near miss of the match at `start`, or repeats it on the next line.
    fn follow_up(&mut self, rule: &Rule, start: usize, input: &mut Vec<char>) {
        match self.rng.usize(..24) {
            0 if input.len() > start + 1 && is_simple(&rule.pattern) => _ = input.pop(),
            1 if input.last().is_some_and(char::is_ascii_alphabetic) => {
                *input.last_mut().expect("there is a letter") = pick(&mut self.rng, &['a', 'b', 'Z', '0', '_']);
            }
            2..12 if !is_simple(&rule.pattern) => {
                input.extend(pick(&mut self.rng, &["\n", "\n  ", "\r\n", "\n\n\t", "\n ."]).chars());
                self.sample_rule(rule, input);
                input.push('\n');
            }
            _ => {}
        }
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

    /// A match so long that a buffer must keep it whole, or nearly so.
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
            6..12 if self.spec.is_like_a_language => piece.push(' '),
            _ => {}
        }
        piece
    }

    fn character(&mut self) -> char {
        pick(&mut self.rng, &self.spec.alphabet)
    }

    fn any_match(&mut self, out: &mut Vec<char>) {
        let rule = self.rule();
        self.sample_rule(rule, out);
    }

    /// A rule, nearly always of the mode that the lexer is likely to be in.
    fn rule(&mut self) -> &'a Rule {
        loop {
            let rule = &self.spec.rules[self.rng.usize(..self.spec.rules.len())];
            if rule.modes.contains(&self.modes[self.modes.len() - 1]) || one_in(&mut self.rng, 8) {
                return rule;
            }
        }
    }

    fn sample_rule(&mut self, rule: &Rule, out: &mut Vec<char>) {
        self.captures.clear();
        self.sample(&rule.pattern, out);
        match &rule.trailing {
            Some(Trailing::FollowedBy(tail)) => self.sample(tail, out),
            Some(Trailing::NotFollowedBy(next)) if self.rng.bool() => {
                let start = out.len();
                self.sample(next, out);
                out.truncate(start.max(out.len().saturating_sub(self.rng.usize(..2))));
            }
            _ => {}
        }
        for clause in &rule.clauses {
            let top = self.modes.len() - 1;
            match *clause {
                _ if !rule.modes.contains(&self.modes[top]) => {}
                Clause::Push(mode) => self.modes.push(mode),
                Clause::Goto(mode) => self.modes[top] = mode,
                Clause::Pop => self.modes.truncate(top.max(1)),
                _ => {}
            }
        }
    }

    /// Appends what `pattern` is likely to match.
    fn sample(&mut self, pattern: &Pattern, out: &mut Vec<char>) {
        match pattern {
            Pattern::Literal(text) => out.extend(text),
            Pattern::Caseless(text) => out.extend(text.iter().map(|&c| self.either_case(c))),
            Pattern::Class(class) => out.push(self.member(class)),
            Pattern::Any => out.push(self.character()),
            Pattern::Eof | Pattern::LineStart | Pattern::InputStart | Pattern::Otherwise => {}
            Pattern::Fenced(pair) => pair.iter().for_each(|part| self.sample(part, out)),
            Pattern::Capture(number, inner) => {
                let start = out.len();
                self.sample(inner, out);
                self.captures.insert(*number, out[start..].to_vec());
            }
            Pattern::Same(number) => out.extend(self.captures.get(number).into_iter().flatten()),
            Pattern::Sequence(parts) => parts.iter().for_each(|part| self.sample(part, out)),
            Pattern::Repeat(inner, min, max) => {
                let rounds = if let Some(max) = *max { self.rng.usize(*min..=max) } else { min + self.rounds() };
                for _ in 0..rounds {
                    self.sample(inner, out);
                }
            }
            Pattern::Until(closer) | Pattern::UntilBefore(closer) => {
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
