//! The reference lexer: slow, and plainly right. It tries every rule at every token, on the tree.

mod captures;
mod choice;
mod effects;
mod matching;
mod starts;
mod texts;

use std::ops::Range;
use std::ptr;

use lexgen_runtime::{Severity, Span};

use crate::Event;
use crate::model::{Rule, Spec};
use matching::Text;

/// Steps that an input may take, and more for each of its characters.
const FUEL: (usize, usize) = (100_000, 100);

/// One match, one character that no rule matches, or the error for pieces that nothing has ended.
#[derive(Clone, Debug)]
pub struct Step {
    /// The index of the rule that has won, if one has.
    pub rule: Option<usize>,
    /// Whether it has won by its `unclosed` clause.
    pub is_unclosed: bool,
    /// Where the next one starts.
    pub resume: usize,
    /// What it yields, warnings included.
    pub events: Vec<Event>,
    /// The token that only a lossless lexer yields, after those.
    pub named_skip: Option<Event>,
    /// Whether pieces from `more` are held after it.
    pub holds_pieces: bool,
}

/// What `more` rules have left for the next rule.
#[derive(Clone)]
struct Pieces {
    start: usize,
    text: Vec<char>,
}

/// A lexer that goes one match at a time. Its positions count characters.
#[derive(Clone)]
pub struct Lexer<'a> {
    spec: &'a Spec,
    text: Text<'a>,
    /// The byte offset of each position.
    offsets: Vec<usize>,
    at: usize,
    /// Whether the end of the input has been dealt with: `eof` fires only once.
    pub has_met_eof: bool,
    mode: usize,
    outer_modes: Vec<usize>,
    state: u32,
    /// The name of the token that `after` blocks see.
    pub last_token: Option<String>,
    pieces: Option<Pieces>,
}

/// Lexes `chars` from the character `start` on, in `mode`. `None` if that takes too long.
#[must_use]
pub fn lex(spec: &Spec, chars: &[char], start: usize, mode: usize) -> Option<Vec<Step>> {
    let mut lexer = Lexer { at: start, mode, ..Lexer::new(spec, chars) };
    let steps = lexer.by_ref().collect();
    (!lexer.has_given_up()).then_some(steps)
}

impl<'a> Lexer<'a> {
    /// A lexer at the start of `chars`.
    #[must_use]
    pub fn new(spec: &'a Spec, chars: &'a [char]) -> Self {
        let mut offsets = vec![0];
        for (index, c) in chars.iter().enumerate() {
            offsets.push(offsets[index] + if spec.is_bytes { 1 } else { c.len_utf8() });
        }
        Self {
            spec,
            text: Text::new(chars, spec.is_bytes, FUEL.0 + FUEL.1 * chars.len()),
            offsets,
            at: 0,
            has_met_eof: false,
            mode: 0,
            outer_modes: Vec::new(),
            state: 0,
            last_token: None,
            pieces: None,
        }
    }

    /// Whether the input has taken too long. If so, the last step is wrong, and none follows.
    #[must_use]
    pub fn has_given_up(&self) -> bool {
        self.text.fuel.get() == 0
    }

    /// Goes on at the first character from a byte offset on, and returns its offset.
    pub fn seek(&mut self, offset: usize) -> usize {
        self.at = self.offsets.partition_point(|&start| start < offset).min(self.text.chars.len());
        (self.has_met_eof, self.pieces) = (false, None);
        self.offsets[self.at]
    }

    /// Goes on in `mode`. Pieces do not go along into another one.
    pub fn set_mode(&mut self, mode: usize) {
        if mode != self.mode {
            (self.mode, self.pieces) = (mode, None);
        }
    }

    /// The current mode.
    #[must_use]
    pub fn mode(&self) -> usize {
        self.mode
    }

    /// The modes that a `pop` could return to, the innermost last.
    #[must_use]
    pub fn outer_modes(&self) -> &[usize] {
        &self.outer_modes
    }

    /// Whether pieces from `more` are held.
    #[must_use]
    pub fn holds_pieces(&self) -> bool {
        self.pieces.is_some()
    }

    /// How many modes a `pop` could return to.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.outer_modes.len()
    }

    fn span(&self, range: &Range<usize>) -> Span {
        Span::new(self.offsets[range.start], self.offsets[range.end])
    }

    /// The rules of the mode that the last token allows.
    fn active_rules(&self) -> Vec<&'a Rule> {
        let mut active = Vec::new();
        for rule in &self.spec.rules {
            let is_allowed = rule.after.as_ref().is_none_or(|after| {
                self.last_token.as_ref().is_some_and(|last| after.tokens.contains(last)) != after.negated
            });
            if is_allowed && rule.modes.contains(&self.mode) {
                active.push(rule);
            }
        }
        active
    }

    fn step(&self, events: Vec<Event>, named_skip: Option<Event>) -> Step {
        Step {
            rule: None,
            is_unclosed: false,
            resume: self.offsets[self.at],
            events,
            named_skip,
            holds_pieces: self.pieces.is_some(),
        }
    }

    fn error(&self, range: &Range<usize>) -> Step {
        self.step(vec![Event::Diagnostic(Severity::Error, None, self.span(range))], None)
    }
}

impl Iterator for Lexer<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.has_given_up() {
            return None;
        }
        let (at, len) = (self.at, self.text.chars.len());
        let rules = if self.has_met_eof { Vec::new() } else { self.active_rules() };
        let matched =
            if at < len { choice::longest(&self.text, &rules, at) } else { choice::at_end(&self.text, &rules) };
        self.has_met_eof |= at == len && matched.is_some();
        if let Some(winner) = matched.or_else(|| choice::otherwise(&rules, at, self.depth())) {
            self.at = winner.resume(&self.text);
            let rule = self.spec.rules.iter().position(|rule| ptr::eq(rule, winner.rule));
            return Some(Step { rule, is_unclosed: winner.is_unclosed, ..self.run(&winner) });
        }
        if at < len {
            self.at += 1;
            return Some(self.error(&(at..at + 1)));
        }
        self.has_met_eof = true;
        let pieces = self.pieces.take()?;
        Some(self.error(&(pieces.start..len)))
    }
}
