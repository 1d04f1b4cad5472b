//! What a rule does once it has won: its clauses, then its action.

use std::fmt::Write;
use std::ops::Range;

use lexgen_runtime::{Severity, Span};

use super::Winner;
use crate::Event;
use crate::model::{Action, Clause, Head, Part, Spec};

/// What one match hands on to the next.
pub struct Effects<'a> {
    spec: &'a Spec,
    chars: &'a [char],
    pub mode: usize,
    outer_modes: Vec<usize>,
    state: u32,
}

impl Winner<'_> {
    fn capture(&self, number: usize) -> Range<usize> {
        self.captures.get(&number).cloned().unwrap_or_default()
    }

    /// Whether the limit of a capture from `first` on cuts the character at `at`. A capture has a
    /// higher number than one around it, whose limit leaves it whole.
    fn is_cut(&self, at: usize, first: usize) -> bool {
        self.rule.clauses.iter().any(|clause| match *clause {
            Clause::Limit(Some(number), limit, ..) if number >= first => {
                let capture = self.capture(number);
                capture.contains(&at) && at - capture.start >= limit
            }
            _ => false,
        })
    }
}

impl<'a> Effects<'a> {
    pub fn new(spec: &'a Spec, chars: &'a [char], mode: usize) -> Self {
        Self { spec, chars, mode, outer_modes: Vec::new(), state: 0 }
    }

    /// The events of a match, or of a character that no rule matches.
    pub fn run(&mut self, winner: Option<&Winner<'_>>, span: Span) -> Vec<Event> {
        let Some(winner) = winner else { return vec![Event::Diagnostic(Severity::Error, None, span)] };
        let mut text = self.text(winner);
        let mut events = Vec::new();
        for clause in &winner.rule.clauses {
            let raised = self.clause(clause, winner, &mut text);
            events.extend(raised.map(|(severity, message)| Event::Diagnostic(severity, message, span)));
        }
        let token = |payload| Event::Token(winner.rule.head.token_name().unwrap_or_default(), payload, span);
        match winner.rule.head {
            Head::Skip => {}
            Head::Plain(_) => events.push(token(None)),
            Head::Text(_) => events.push(token(Some(self.show(&text)))),
            Head::Value(_) => {
                text.extend(winner.captures.keys().flat_map(|&number| self.kept(winner, Some(number))));
                events.push(match self.spec.encode(&text).len() {
                    sum if sum % 5 == 0 => Event::Diagnostic(Severity::Error, Some("five".to_string()), span),
                    sum => token(Some(sum.to_string())),
                });
            }
            Head::On(Action::Count) => {
                self.state = (self.state + 1) % 3;
                events.extend((0..self.state).map(|_| Event::Token("Tick".into(), Some(self.state.to_string()), span)));
            }
            Head::On(Action::Switch(mode)) => self.enter(mode, self.state == 1),
        }
        events
    }

    /// Applies a clause, and returns what it raises.
    fn clause(
        &mut self,
        clause: &Clause,
        winner: &Winner<'_>,
        text: &mut Vec<char>,
    ) -> Option<(Severity, Option<String>)> {
        let (severity, parts) = match *clause {
            Clause::Limit(None, limit, severity, ref parts) if text.len() > limit => {
                text.truncate(limit);
                (severity, parts)
            }
            Clause::Limit(Some(number), limit, severity, ref parts) if winner.capture(number).len() > limit => {
                (severity, parts)
            }
            Clause::Raise(severity, ref parts) => (severity, parts),
            Clause::Unclosed(ref parts) if winner.is_unclosed => (Severity::Error, parts),
            Clause::Push(mode) | Clause::Goto(mode) => {
                self.enter(mode, matches!(clause, Clause::Push(_)));
                return None;
            }
            Clause::Pop => {
                let outer = self.outer_modes.pop();
                self.mode = outer.unwrap_or(self.mode);
                return outer.is_none().then_some((Severity::Error, None));
            }
            _ => return None,
        };
        Some((severity, Some(parts.iter().map(|part| self.message_part(part, winner)).collect())))
    }

    fn enter(&mut self, mode: usize, pushes: bool) {
        self.outer_modes.extend(pushes.then_some(self.mode));
        self.mode = mode;
    }

    /// The token's text, before `limit N`.
    fn text(&self, winner: &Winner<'_>) -> Vec<char> {
        let part = |part: &Part| match part {
            Part::Literal(text) => text.chars().collect(),
            Part::Capture(number) => self.kept(winner, Some(*number)),
            Part::Whole => self.kept(winner, None),
        };
        let written = winner.rule.clauses.iter().find_map(|clause| match clause {
            Clause::Text(parts) => Some(&parts[..]),
            _ => None,
        });
        written.unwrap_or(&[Part::Whole]).iter().flat_map(part).collect()
    }

    /// What the captures' limits leave of a capture, or of the match.
    fn kept(&self, winner: &Winner<'_>, capture: Option<usize>) -> Vec<char> {
        let range = capture.map_or(winner.range.clone(), |number| winner.capture(number));
        range.filter(|&at| !winner.is_cut(at, capture.unwrap_or(0))).map(|at| self.chars[at]).collect()
    }

    fn message_part(&self, part: &Part, winner: &Winner<'_>) -> String {
        match part {
            Part::Literal(text) => (*text).to_string(),
            Part::Capture(number) => self.show(&self.chars[winner.capture(*number)]),
            Part::Whole => self.show(&self.chars[winner.range.clone()]),
        }
    }

    /// Text as it prints: a byte that is not UTF-8 is `\xFF`.
    fn show(&self, text: &[char]) -> String {
        let mut shown = String::new();
        for chunk in self.spec.encode(text).utf8_chunks() {
            shown += chunk.valid();
            for byte in chunk.invalid() {
                let _ = write!(shown, "\\x{byte:02X}");
            }
        }
        shown
    }
}
