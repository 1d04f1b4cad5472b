//! A parser may `seek`, `set_mode`, `peek` and `clone` in any order, and gets what their docs promise.

use std::collections::VecDeque;

use fastrand::Rng;
use lexgen_runtime::Span;
use lexgen_tests::model::{Clause, Head, Statement};
use lexgen_tests::{Event, reference};

use crate::runner::{Outcome, Trial, for_all, same};
use crate::samples::Case;
use crate::subject::Boxed;

/// Whether the rules that have run for items not yet taken can be taken back.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effects {
    None,
    /// A `limit` that was not passed, say: whether it "has run" is the compiler's choice.
    Unknown,
    Lasting,
}

/// The reference lexer, with the items that it has made and the caller has not taken.
struct Model<'a> {
    trial: &'a Trial<'a>,
    len: usize,
    lexer: reference::Lexer<'a>,
    made: VecDeque<Event>,
    /// The offset after the last match made.
    resume: usize,
    effects: Effects,
    /// These four are as of the last item taken.
    span: Span,
    offset: usize,
    last_token: Option<String>,
    has_met_eof: bool,
}

fn effects(trial: &Trial<'_>, step: &reference::Step) -> Effects {
    let spec = trial.spec;
    let lasts = |clause: &Clause| matches!(clause, Clause::Raise(..) | Clause::Push(_) | Clause::Pop | Clause::Goto(_));
    match step.rule.map(|rule| &spec.rules[rule]) {
        Some(rule) if rule.clauses.iter().any(lasts) => Effects::Lasting,
        Some(rule) if rule.statements().iter().any(|&statement| statement != Statement::Fail) => Effects::Lasting,
        // The interpreter runs code for every rule.
        _ if trial.is_interpreted || spec.rules.iter().any(|rule| rule.head == Head::More) => Effects::Unknown,
        Some(rule) if !rule.clauses.is_empty() || rule.action.is_some() => Effects::Unknown,
        _ => Effects::None,
    }
}

impl<'a> Model<'a> {
    fn new(trial: &'a Trial<'a>, case: &'a Case) -> Self {
        Self {
            trial,
            len: case.bytes.len(),
            lexer: reference::Lexer::new(trial.spec, &case.chars),
            made: VecDeque::new(),
            resume: 0,
            effects: Effects::None,
            span: Span::new(0, 0),
            offset: 0,
            last_token: None,
            has_met_eof: false,
        }
    }

    fn peek(&mut self) -> Option<Event> {
        while self.made.is_empty() {
            let step = self.lexer.next()?;
            self.effects = self.effects.max(effects(self.trial, &step));
            self.resume = step.resume;
            self.made.extend(step.events);
        }
        self.made.front().cloned()
    }

    fn next(&mut self) -> Option<Event> {
        self.peek();
        let event = self.made.pop_front();
        (self.span, self.offset) = match &event {
            Some(event) => (event.span(), self.resume),
            None => (Span::new(self.len, self.len), self.len),
        };
        if let Some(Event::Token(name, ..)) = &event {
            self.last_token = Some(name.clone());
        }
        self.has_met_eof = self.lexer.has_met_eof;
        // A match whose first item has been taken is past taking back.
        self.effects = if self.made.is_empty() { Effects::None } else { Effects::Lasting };
        event
    }

    fn seek(&mut self, offset: usize) {
        self.offset = self.lexer.seek(offset);
        self.span = Span::new(self.offset, self.offset);
        self.lexer.last_token.clone_from(&self.last_token);
        self.made.clear();
        (self.effects, self.has_met_eof) = (Effects::None, false);
    }

    fn set_mode(&mut self, mode: usize) {
        if mode != self.lexer.mode() && self.effects == Effects::None {
            let (span, has_met_eof) = (self.span, self.has_met_eof);
            self.seek(self.offset);
            (self.span, self.has_met_eof, self.lexer.has_met_eof) = (span, has_met_eof, has_met_eof);
        }
        self.lexer.set_mode(mode);
    }
}

/// Does one thing to both lexers, and logs it. Returns what each gave.
fn steer(lexer: &mut Boxed<'_>, model: &mut Model<'_>, rng: &mut Rng, log: &mut Vec<String>) -> [Option<Event>; 2] {
    match rng.usize(..8) {
        0..3 => {
            log.push("peek".to_string());
            return [lexer.peek(), model.peek()];
        }
        3 => {
            log.push("clone".to_string());
            std::mem::replace(lexer, lexer.fork()).next();
        }
        4 | 5 if model.effects != Effects::Unknown => {
            let mode = rng.usize(..model.trial.spec.mode_count);
            log.push(format!("set_mode({mode})"));
            lexer.set_mode(mode);
            model.set_mode(mode);
        }
        _ => {
            let reach = if rng.usize(..4) == 0 { 400 } else { 4 };
            let offset = rng.usize(model.offset.saturating_sub(reach)..=model.offset + reach);
            log.push(format!("seek({offset})"));
            lexer.seek(offset);
            model.seek(offset);
        }
    }
    [None, None]
}

fn agree(lexer: &Boxed<'_>, model: &Model<'_>, [found, expected]: [Option<Event>; 2], input: &[u8]) -> Outcome {
    same(&[found], &[expected])?;
    same(&[("span", lexer.span())], &[("span", model.span)])?;
    same(&[("offset", input.len() - lexer.remaining().len())], &[("offset", model.offset)])?;
    same(&[("mode", lexer.mode())], &[("mode", (model.lexer.mode(), model.lexer.depth()))])?;
    same(lexer.slice(), &input[model.span.range()])
}

#[test]
fn seeking_and_setting_the_mode_agree_with_the_reference() {
    for_all(|trial, case, rng| {
        let mut lexer = trial.subject.lexer(&case.bytes).in_band();
        let (mut model, mut log) = (Model::new(trial, case), Vec::new());
        // A lexer that is steered at every few tokens never starts the block scanner.
        let odds = if case.bytes.len() < 500 { 2 } else { 100 };
        let mut is_steering = false;
        for _ in 0..(case.steps.len() + 10).min(500) {
            is_steering = rng.usize(..if is_steering { 2 } else { odds }) == 0;
            let items = if is_steering {
                steer(&mut lexer, &mut model, rng, &mut log)
            } else {
                log.push("next".to_string());
                [lexer.next(), model.next()]
            };
            if model.lexer.has_given_up() {
                break;
            }
            agree(&lexer, &model, items, &case.bytes)
                .map_err(|how| format!("after {}, {how}", log[log.len().saturating_sub(30)..].join(" ")))?;
        }
        Ok(())
    });
}
