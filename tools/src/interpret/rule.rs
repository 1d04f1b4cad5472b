//! Running a lowered rule, step by step as `LoweredRule` lists them.

use std::borrow::Cow;

use lexgen::internal::{
    BodyEnd, CaptureId, Function, LoweredRule, Message, MessagePiece, Operation, Payload, Program, TextPart, Yields,
};
use lexgen_runtime::private::{
    Tables, Yield, character, cut_joined, exceeds, excess, join, lower, replace, shown, slice, trim, upper, without,
};
use lexgen_runtime::{Context, Input, Severity, Span};

use super::parse::parse;
use super::types::{Interpreted, Token};

/// A match, taken apart into its captures.
struct Captured<'s, 'r, I: ?Sized> {
    source: &'s I,
    rule: &'r LoweredRule,
    whole: Span,
    /// For each of the rule's captures, in their order.
    spans: Vec<Span>,
}

pub fn apply<'s, I: Input + ?Sized>(
    rule: &LoweredRule,
    program: &Program,
    tables: &Tables,
    lex: &mut Context<'s, Interpreted<I>>,
) -> Option<Yield<Token<'s, I>>> {
    let (source, whole) = lex.matched();
    let captured = Captured::new(rule, tables, source, whole);
    let mut lacks_character = false;
    let mut text = captured.text(&mut lacks_character);
    if rule.ends_pieces {
        text = lex.join_pieces(text);
    }
    lex.passed_limits.clear();
    for (index, operation) in rule.operations.iter().enumerate() {
        match operation {
            Operation::Raise(message) => captured.raise(message, lex),
            Operation::RaiseIfLonger(capture, count, message) => {
                if exceeds(capture.map_or(&*text, |id| slice(source, captured.span(id))), *count) {
                    lex.passed_limits.push(index);
                    captured.raise(message, lex);
                }
            }
            Operation::RaiseIfNoCharacter(message) => {
                if lacks_character {
                    lex.passed_limits.push(index);
                    captured.raise(message, lex);
                }
            }
            Operation::Push(mode) => lex.push((*mode).into()),
            Operation::Pop => lex.pop(),
            Operation::Goto(mode) => lex.goto((*mode).into()),
        }
    }
    if let Some(limit) = rule.limit {
        text = cut_joined(text, limit);
    }
    match rule.yields {
        Yields::Token(id) => {
            let payload = &program.interface.tokens[id.index()].payload;
            if let Some(parsed) = rule.parse.and_then(|how| parse(payload.primitive()?, how, (*text).as_ref())) {
                text = Cow::Owned(I::valid_prefix(lex.action_value(parsed)?.as_bytes()).0.to_owned());
            }
            let has_payload = !matches!(payload, Payload::None);
            Some(Yield::Token(Token { id, text: has_payload.then_some(text) }))
        }
        Yields::Skip(named) => Some(Yield::Skip(Token { id: named?, text: None })),
        Yields::Piece => {
            lex.hold_piece(&text);
            None
        }
    }
}

impl<'s, 'r, I: Input + ?Sized> Captured<'s, 'r, I> {
    fn new(rule: &'r LoweredRule, tables: &Tables, source: &'s I, whole: Span) -> Self {
        let mut captured =
            Self { source, rule, whole, spans: vec![Span::new(whole.start, whole.start); rule.captures.len()] };
        tables.find_captures(&rule.capture_plan, source.as_ref(), whole, &mut |id, span| {
            let index = captured.index(CaptureId(id));
            captured.spans[index] = span;
        });
        if let Some(body) = &rule.body {
            let (index, span) = (captured.index(body.id), captured.span(body.id));
            let closer = match &body.end {
                BodyEnd::Known(bytes, repeated) => {
                    repeated.iter().fold(*bytes, |sum, &id| sum + captured.span(id).len())
                }
                BodyEnd::FirstMatch(table) => tables.closer_len(*table, source.as_ref(), span),
            };
            captured.spans[index] = trim(span, body.opener, closer);
        }
        captured
    }

    fn index(&self, id: CaptureId) -> usize {
        self.rule.captures.iter().position(|capture| capture.id == id).expect("a rule lists the captures that it uses")
    }

    fn span(&self, id: CaptureId) -> Span {
        self.spans[self.index(id)]
    }

    /// The part of a capture that is past its limit.
    fn excess(&self, id: CaptureId) -> Span {
        let (span, limit) = (self.span(id), self.rule.captures[self.index(id)].limit);
        limit.map_or(Span::new(span.end, span.end), |limit| excess(self.source, span, limit))
    }

    fn without_holes(&self, span: Span, holes: &[CaptureId]) -> Cow<'s, I> {
        without(self.source, span, &mut holes.iter().map(|&hole| self.excess(hole)).collect::<Vec<_>>())
    }

    fn capture_text(&self, id: CaptureId) -> Cow<'s, I> {
        let (capture, span) = (&self.rule.captures[self.index(id)], self.span(id));
        match capture.limit {
            Some(_) => Cow::Borrowed(slice(self.source, Span::new(span.start, self.excess(id).start))),
            None => self.without_holes(span, &capture.holes),
        }
    }

    /// The rule's own text, before `limit N` cuts it.
    fn text(&self, lacks_character: &mut bool) -> Cow<'s, I> {
        let Some(parts) = &self.rule.text else { return self.without_holes(self.whole, &self.rule.holes) };
        let parts: Vec<Cow<'_, I>> = parts.iter().map(|part| self.part(part, lacks_character)).collect();
        join(self.source, &parts.iter().map(|part| &**part).collect::<Vec<_>>())
    }

    fn part<'p>(&'p self, part: &'p TextPart, lacks_character: &mut bool) -> Cow<'p, I> {
        let literal = |bytes| I::valid_prefix(bytes).0;
        let (function, subject) = match part {
            TextPart::Literal(bytes) => return Cow::Borrowed(literal(bytes)),
            TextPart::Capture(id) => return self.capture_text(*id),
            TextPart::Whole => return self.without_holes(self.whole, &self.rule.holes),
            TextPart::Call(function, subject) => (function, self.part(subject, lacks_character)),
        };
        match function {
            Function::Lower => lower(self.source, subject),
            Function::Upper => upper(self.source, subject),
            Function::Replace(from, to) => replace(subject, literal(from), literal(to)),
            Function::Character(radix) => character(&*subject, *radix, lacks_character),
        }
    }

    /// A message that is a Rust value cannot be worked out here, so its code stands for it.
    fn raise(&self, message: &Message, lex: &mut Context<'s, Interpreted<I>>) {
        let piece = |piece: &MessagePiece| match piece {
            MessagePiece::Literal(text) => text.clone(),
            MessagePiece::Match => shown(self.source, lex.matched().1).to_string(),
            MessagePiece::Capture(id) => shown(self.source, self.span(*id)).to_string(),
        };
        let text = match &message.value {
            Some(code) => code.text.trim().to_owned(),
            None => message.pieces.iter().map(piece).collect(),
        };
        if message.severity == Severity::Error { lex.error(text) } else { lex.warning(text) }
    }
}
