//! What a rule does with its match, as the spec writes it.

use lexgen::internal::{CaptureId, Message, MessagePiece, Part, Payload, Spec, Step, VariantId};

use super::lexicon::{Lexicon, Source};
use crate::alphabet::quoted;

/// What every match of a variant yields, whatever its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yield<'a> {
    /// But for what a limit may raise.
    Nothing,
    Diagnostic,
    Token(&'a str, Option<u32>),
    Action,
}

pub fn yield_of<'a>(lexicon: &Lexicon<'a>, variant: VariantId) -> Yield<'a> {
    let rule = lexicon.rule(variant);
    match rule.token().map(|id| &lexicon.compiled.spec.tokens[id.index()]) {
        Some(token) => Yield::Token(&token.name, token.code),
        None if rule.action.is_some() => Yield::Action,
        None if steps(lexicon, variant).any(|step| matches!(step, Step::Raise(_) | Step::Unclosed(_))) => {
            Yield::Diagnostic
        }
        None => Yield::Nothing,
    }
}

/// The steps that can raise a diagnostic for the variant.
fn steps<'a>(lexicon: &Lexicon<'a>, variant: VariantId) -> impl Iterator<Item = &'a Step> + use<'a> {
    let is_unclosed = lexicon.variant(variant).unclosed;
    let applies = move |step: &&Step| step.message().is_some() && (is_unclosed || !matches!(step, Step::Unclosed(_)));
    lexicon.rule(variant).steps.iter().map(|(step, _)| step).filter(applies)
}

/// The clauses that decide a match's diagnostics and its token's text.
#[derive(Default)]
pub struct Clauses {
    pub written: Vec<String>,
    pub limits: Vec<usize>,
    /// The captures that they read, each with its name.
    pub captures: Vec<(CaptureId, String)>,
    /// Whether the token carries the text that they make.
    pub carries_text: bool,
}

impl Clauses {
    pub fn of(lexicon: &Lexicon<'_>, source: Source) -> Self {
        let mut clauses = Self::default();
        let Some(variant) = source else {
            return Self { written: vec!["(no rule: an unexpected character)".into()], ..clauses };
        };
        let (spec, rule) = (&lexicon.compiled.spec, lexicon.rule(variant));
        for step in steps(lexicon, variant) {
            let start = match *step {
                Step::Limit { capture, count, .. } => {
                    clauses.limits.push(count);
                    let target = capture.map(|id| clauses.name(spec, id) + " to ");
                    format!("limit {}{count} ", target.unwrap_or_default())
                }
                Step::Unclosed(_) => "unclosed ".into(),
                _ => String::new(),
            };
            let message = step.message().map(|message| clauses.message(spec, message));
            clauses.written.push(start + &message.unwrap_or_default());
        }
        if let Some(parts) = &rule.text {
            let part = |part: &Part| match part {
                Part::Capture(id) => clauses.name(spec, *id),
                Part::Literal(bytes) => quoted(bytes, spec.is_text()),
            };
            let parts = parts.iter().map(part).collect::<Vec<_>>().join(" ");
            clauses.written.push(format!("text {parts}"));
        }
        let has_payload = rule.token().is_some_and(|id| !matches!(spec.tokens[id.index()].payload, Payload::None));
        Self { carries_text: has_payload && rule.action.is_none(), ..clauses }
    }

    fn name(&mut self, spec: &Spec, id: CaptureId) -> String {
        self.captures.push((id, spec.captures[id.index()].clone()));
        spec.captures[id.index()].clone()
    }

    fn message(&mut self, spec: &Spec, message: &Message) -> String {
        let piece = |piece: &MessagePiece| match piece {
            MessagePiece::Literal(text) => text.replace('{', "{{").replace('}', "}}"),
            MessagePiece::Match => "{text}".into(),
            MessagePiece::Capture(id) => format!("{{{}}}", self.name(spec, *id)),
        };
        format!("{} {:?}", message.severity, message.pieces.iter().map(piece).collect::<String>())
    }
}
