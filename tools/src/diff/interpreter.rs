//! Lexing a short input from the automata, with every clause but with no Rust.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use lexgen::internal::{CaptureId, Message, MessagePiece, ModeId, Part, Payload, Step, VariantId};
use lexgen_runtime::Severity;

use super::captures::{Captures, Splitter, Text};
use super::lexicon::{Lexicon, Source, change_mode};
use crate::alphabet::{self, Character};

/// The characters that one interpreter reads in all.
const FUEL: usize = 100_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// `text` is `None` if an action computes it.
    Token {
        name: String,
        code: Option<u32>,
        text: Option<Vec<u8>>,
    },
    Diagnostic(Severity, String),
    /// Whatever the action of a rule without a token does.
    Action,
}

/// A match. Spans count characters.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub source: Source,
    pub span: Range<usize>,
    pub items: Vec<Item>,
}

pub struct Interpreter<'a> {
    pub lexicon: &'a Lexicon<'a>,
    splitters: HashMap<VariantId, Splitter>,
    fuel: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>) -> Self {
        Self { lexicon, splitters: HashMap::new(), fuel: FUEL }
    }

    /// `None` if that takes too long.
    pub fn lex(&mut self, mode: ModeId, characters: &[Character]) -> Option<Vec<Lexeme>> {
        let Self { lexicon, splitters, fuel } = self;
        *fuel = fuel.checked_sub(100 + 10 * characters.len())?;
        let mut text = Text { characters, fuel };
        let (mut modes, mut lexemes, mut at, len) = (vec![mode], Vec::new(), 0, characters.len());
        loop {
            let mode = modes[modes.len() - 1];
            let (source, end) = match lexicon.at_end(mode, text.line(at)) {
                _ if at < len => longest(lexicon, mode, &mut text, at),
                Some(variant) => (Some(variant), at),
                None => return Some(lexemes),
            };
            let items = match source {
                None => vec![unexpected(characters[at], lexicon.is_text())],
                Some(variant) => {
                    let splitter = match splitters.entry(variant) {
                        Entry::Occupied(entry) => entry.into_mut(),
                        Entry::Vacant(entry) => {
                            entry.insert(Splitter::new(&lexicon.variant(variant).shape, lexicon.is_text()).ok()?)
                        }
                    };
                    let mut found = Match { lexicon, variant, characters, span: at..end, captures: Vec::new() };
                    splitter.split(&mut text, at..end, &mut found.captures);
                    found.items(&mut modes)
                }
            };
            lexemes.push(Lexeme { source, span: at..end, items });
            let recovery = source.and_then(|variant| lexicon.recoveries.get(&lexicon.variant(variant).rule));
            let resume = recovery
                .map_or(end, |dfa| (end..len).find(|&from| !text.ends(dfa, from..len).is_empty()).unwrap_or(len));
            if *text.fuel == 0 || at == len {
                return (*text.fuel > 0).then_some(lexemes);
            }
            at = resume;
        }
    }
}

/// The source and the end of the match at `start`.
fn longest(lexicon: &Lexicon<'_>, mode: ModeId, text: &mut Text<'_>, start: usize) -> (Source, usize) {
    let mut look = text.read(start);
    let (mut attempt, mut best, mut at) = (lexicon.attempt(mode, text.line(start), look), (None, start + 1), start);
    while let Some(character) = look.filter(|_| !attempt.is_dead()) {
        lexicon.step(&mut attempt, character);
        *text.fuel = text.fuel.saturating_sub(attempt.nests.len());
        at += 1;
        look = text.read(at);
        best = lexicon.accepted(&attempt, look).map_or(best, |variant| (Some(variant), at));
    }
    let halves = lexicon.trailing[mode.index()].iter().find(|halves| Some(halves.variant) == best.0);
    (best.0, halves.and_then(|halves| text.cut(&halves.head, &halves.tail, start..best.1)).unwrap_or(best.1))
}

fn unexpected(character: Character, is_text: bool) -> Item {
    let message = match char::from_u32(character.code).filter(|c| is_text || c.is_ascii()) {
        Some(c) => format!("unexpected character {c:?}"),
        None => format!("unexpected byte '{}'", character.bytes().escape_ascii()),
    };
    Item::Diagnostic(Severity::Error, message)
}

/// A rule's match, on its way through the clauses.
struct Match<'a> {
    lexicon: &'a Lexicon<'a>,
    variant: VariantId,
    characters: &'a [Character],
    span: Range<usize>,
    captures: Captures,
}

impl Match<'_> {
    fn items(&self, modes: &mut Vec<ModeId>) -> Vec<Item> {
        let (rule, mut items) = (self.lexicon.rule(self.variant), Vec::new());
        let mut text = self.text();
        let len = text.len();
        for (step, _) in &rule.steps {
            let is_raised = match *step {
                Step::Limit { capture: Some(id), count, .. } => self.capture(id).len() > count,
                Step::Limit { capture: None, count, .. } => {
                    text.truncate(count);
                    len > count
                }
                Step::Unclosed(_) => self.lexicon.variant(self.variant).unclosed,
                _ => true,
            };
            items.extend(step.message().filter(|_| is_raised).map(|message| self.diagnostic(message)));
            if !change_mode(step, modes) {
                items.push(Item::Diagnostic(Severity::Error, "nothing is open for this to close".into()));
            }
        }
        let token = rule.token().map(|id| &self.lexicon.compiled.spec.tokens[id.index()]).map(|token| {
            let text = match token.payload {
                Payload::None => Some(alphabet::bytes(&self.characters[self.span.clone()])),
                _ => rule.action.is_none().then(|| alphabet::bytes(&text)),
            };
            Item::Token { name: token.name.clone(), code: token.code, text }
        });
        items.extend(token.or(rule.action.as_ref().map(|_| Item::Action)));
        items
    }

    fn capture(&self, id: CaptureId) -> Range<usize> {
        self.captures.iter().find(|(found, _)| *found == id).map_or(0..0, |(_, span)| span.clone())
    }

    /// The token's text, before its own limit.
    fn text(&self) -> Vec<Character> {
        let part = |part: &Part| match part {
            Part::Capture(id) => self.kept(Some(*id)),
            Part::Literal(bytes) => alphabet::characters(bytes, self.lexicon.is_text()),
        };
        self.lexicon
            .rule(self.variant)
            .text
            .as_ref()
            .map_or_else(|| self.kept(None), |parts| parts.iter().flat_map(part).collect())
    }

    /// A capture or the whole match, less what limits on captures cut from it.
    fn kept(&self, outer: Option<CaptureId>) -> Vec<Character> {
        let rule = self.lexicon.rule(self.variant);
        let limited = [rule.holes_in(outer), outer.into_iter().collect()].concat();
        let excess = |(step, _): &(Step, _)| match *step {
            Step::Limit { capture: Some(id), count, .. } if limited.contains(&id) => {
                Some(self.capture(id).start.saturating_add(count)..self.capture(id).end)
            }
            _ => None,
        };
        let holes: Vec<_> = rule.steps.iter().filter_map(excess).collect();
        let span = outer.map_or(self.span.clone(), |id| self.capture(id));
        span.filter(|at| !holes.iter().any(|hole| hole.contains(at))).map(|at| self.characters[at]).collect()
    }

    fn diagnostic(&self, message: &Message) -> Item {
        let shown = |span: Range<usize>| crate::terminal::lossless(&alphabet::bytes(&self.characters[span]));
        let piece = |piece: &MessagePiece| match piece {
            MessagePiece::Literal(text) => text.clone(),
            MessagePiece::Match => shown(self.span.clone()),
            MessagePiece::Capture(id) => shown(self.capture(*id)),
        };
        Item::Diagnostic(message.severity, message.pieces.iter().map(piece).collect())
    }
}
