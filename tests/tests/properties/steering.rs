//! A parser may `seek`, `set_mode`, `peek` and `clone` in any order, and gets what their docs promise.

use std::collections::VecDeque;

use fastrand::Rng;
use lexgen_runtime::Span;
use lexgen_tests::model::Statement;
use lexgen_tests::{Event, reference};

use crate::runner::{Outcome, Trial, for_all, same};
use crate::samples::Case;
use crate::subject::Boxed;

/// The reference lexer, with the items that it has made and the caller has not taken.
struct Model<'a> {
    trial: &'a Trial<'a>,
    len: usize,
    lexer: reference::Lexer<'a>,
    made: VecDeque<Event>,
    /// The offset after the last match made.
    resume: usize,
    /// Where `set_mode` goes back to, and whether `eof` had fired by then. `None` if the next item is fixed.
    rewind: Option<(usize, bool)>,
    /// These three are as of the last item taken.
    span: Span,
    offset: usize,
    last_token: Option<String>,
}

/// Whether a step has raised a diagnostic or used `lex`, or has run the action of a skip.
fn has_lasting_code(trial: &Trial<'_>, step: &reference::Step) -> bool {
    let Some(rule) = step.rule.map(|rule| &trial.spec.rules[rule]) else { return false };
    step.events.iter().any(|event| matches!(event, Event::Diagnostic(..)))
        || rule.statements().iter().any(|&statement| statement != Statement::Fail)
        || rule.action.is_some() && !rule.head.is_token()
}

impl<'a> Model<'a> {
    fn new(trial: &'a Trial<'a>, case: &'a Case) -> Self {
        Self {
            trial,
            len: case.bytes.len(),
            lexer: reference::Lexer::new(trial.spec, &case.chars),
            made: VecDeque::new(),
            resume: 0,
            rewind: Some((0, false)),
            span: Span::new(0, 0),
            offset: 0,
            last_token: None,
        }
    }

    fn peek(&mut self) -> Option<Event> {
        while self.made.is_empty() {
            let modes = |lexer: &reference::Lexer<'_>| (lexer.mode(), lexer.outer_modes().to_vec());
            let (before, held_pieces) = (modes(&self.lexer), self.lexer.holds_pieces());
            let step = self.lexer.next()?;
            if has_lasting_code(self.trial, &step) || modes(&self.lexer) != before || held_pieces || step.holds_pieces {
                self.rewind = step.events.is_empty().then_some((step.resume, self.lexer.has_met_eof));
            }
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
        // A match whose first item has been taken is past taking back.
        self.rewind = self.made.is_empty().then_some((self.offset, self.lexer.has_met_eof));
        event
    }

    fn seek(&mut self, offset: usize) {
        self.offset = self.lexer.seek(offset);
        self.span = Span::new(self.offset, self.offset);
        self.lexer.last_token.clone_from(&self.last_token);
        self.made.clear();
        self.rewind = Some((self.offset, false));
    }

    fn set_mode(&mut self, mode: usize) {
        if let Some((offset, has_met_eof)) = self.rewind.filter(|_| mode != self.lexer.mode()) {
            self.lexer.seek(offset);
            self.lexer.last_token.clone_from(&self.last_token);
            self.lexer.has_met_eof = has_met_eof;
            self.made.clear();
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
        4 | 5 => {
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
        for _ in 0..(case.steps.len() + 10).min(1500) {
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
