//! What a rule does once it has won: its clauses, then its action.

use std::ops::Range;

use lexgen_runtime::Severity;

use super::choice::Winner;
use super::{Lexer, Pieces, Step};
use crate::Event;
use crate::model::{Clause, Head, Statement, Value};

/// A match whose rule is running.
struct Running<'a> {
    winner: &'a Winner<'a>,
    /// The match, with the pieces that it ends.
    whole: Range<usize>,
    text: Vec<char>,
    lacks_character: bool,
    events: Vec<Event>,
}

impl Lexer<'_> {
    pub(super) fn run(&mut self, winner: &Winner<'_>) -> Step {
        let rule = winner.rule;
        let (text, lacks_character) = self.own_text(winner);
        let mut running = Running { winner, whole: winner.range.clone(), text, lacks_character, events: vec![] };
        if let Some(pieces) = self.pieces.take_if(|_| rule.head != Head::More) {
            running.whole.start = pieces.start;
            running.text.splice(..0, pieces.text);
        }
        for clause in &rule.clauses {
            self.clause(clause, &mut running);
        }
        // Each limit has been held against the uncut text.
        for clause in &rule.clauses {
            if let Clause::Limit(None, most, ..) = *clause {
                running.text.truncate(self.fitting(&running.text, most));
            }
        }
        let succeeds = rule.statements().iter().all(|&statement| self.statement(statement, &mut running));
        let value = self.value(&running);

        let Running { whole, mut events, .. } = running;
        let token = |payload| Event::Token(rule.name().unwrap_or_default(), payload, self.span(&whole));
        let mut named_skip = None;
        match rule.head {
            Head::More => {
                let pieces = self.pieces.get_or_insert(Pieces { start: whole.start, text: Vec::new() });
                pieces.text.extend(if succeeds { value } else { Vec::new() });
            }
            Head::Plain(_) | Head::Word(_) if succeeds => events.push(token(None)),
            Head::Parsed(primitive, _) => events.push(match self.parse(&value, primitive, rule) {
                None => Event::Diagnostic(Severity::Error, None, self.span(&whole)),
                payload => token(payload),
            }),
            Head::Text(_) | Head::Value(_) if succeeds => events.push(token(Some(self.show(&value)))),
            Head::NamedSkip(_) if succeeds => named_skip = Some(token(None)),
            _ => {}
        }
        for event in &events {
            if let Event::Token(name, ..) = event {
                self.last_token = Some(name.clone());
            }
        }
        self.step(events, named_skip)
    }

    fn clause(&mut self, clause: &Clause, running: &mut Running<'_>) {
        let (winner, span) = (running.winner, self.span(&running.whole));
        let (severity, parts) = match *clause {
            Clause::Limit(None, most, severity, ref parts)
                if self.fitting(&running.text, most) < running.text.len() =>
            {
                (severity, parts)
            }
            Clause::Limit(Some(number), most, severity, ref parts)
                if !self.excess(winner.capture(number), most).is_empty() =>
            {
                (severity, parts)
            }
            Clause::Raise(severity, ref parts) => (severity, parts),
            Clause::Unclosed(ref parts) if winner.is_unclosed => (Severity::Error, parts),
            Clause::Text(_) if running.lacks_character => {
                return running.events.push(Event::Diagnostic(Severity::Error, None, span));
            }
            Clause::Push(mode) => return self.enter(mode, true),
            Clause::Goto(mode) => return self.enter(mode, false),
            Clause::Pop => {
                match self.outer_modes.pop() {
                    Some(outer) => self.mode = outer,
                    None => running.events.push(Event::Diagnostic(Severity::Error, None, span)),
                }
                return;
            }
            _ => return,
        };
        running.events.push(Event::Diagnostic(severity, Some(self.message(parts, winner, &running.whole)), span));
    }

    /// Runs a statement. Returns false if it fails.
    fn statement(&mut self, statement: Statement, running: &mut Running<'_>) -> bool {
        let Running { winner, whole, text, events, .. } = running;
        let raised =
            |severity, message: &str, range| Event::Diagnostic(severity, Some(message.into()), self.span(range));
        match statement {
            Statement::Count => {
                self.state = (self.state + 1) % 3;
                for _ in 0..self.state {
                    events.push(Event::Token("Tick".into(), Some(self.state.to_string()), self.span(whole)));
                }
            }
            Statement::Switch(mode) => self.enter(mode, self.state == 1),
            Statement::Fail if self.spec.encode(text).len().is_multiple_of(3) => {
                events.retain(|event| !matches!(event, Event::Token(..)));
                events.push(raised(Severity::Error, "three", whole));
                return false;
            }
            Statement::RaiseAtCapture(severity, number) if !winner.capture(number).is_empty() => {
                events.push(raised(severity, "at", &winner.capture(number)));
            }
            Statement::Fail | Statement::RaiseAtCapture(..) => {}
            Statement::RaiseAround(severity) => events.push(raised(severity, "at", whole)),
            Statement::RaiseBeyond(severity) => events.push(raised(severity, "at", &(whole.end..whole.end))),
            Statement::ShowColumn => {
                let before = (0..=whole.start).rev().take_while(|&at| !self.text.is_line_start(at)).count();
                events.push(raised(Severity::Warning, &(before + 1).to_string(), whole));
            }
        }
        true
    }

    /// What the action gives, as text; or else the rule's text.
    fn value(&self, running: &Running<'_>) -> Vec<char> {
        let Running { winner, text, .. } = running;
        match winner.rule.action.as_ref().map_or(Value::Unit, |action| action.value) {
            Value::Unit => text.clone(),
            Value::Doubled => text.repeat(2),
            Value::Character(c) => vec![c],
            Value::Sum => {
                let mut sum = self.spec.encode(text).len();
                for number in winner.rule.pattern.captures() {
                    sum += self.spec.encode(&self.kept(winner, Some(number))).len();
                }
                sum.to_string().chars().collect()
            }
        }
    }

    fn enter(&mut self, mode: usize, pushes: bool) {
        self.outer_modes.extend(pushes.then_some(self.mode));
        self.mode = mode;
    }
}
