//! What a rule does once the DFA has accepted it, in a form that two specs can be compared by.
//!
//! Each spec numbers its modes, captures and small DFAs in its own way, so they get new numbers here.
//! Every field of a rule is named, so that one that is added cannot be forgotten.

use std::collections::HashMap;

use lexgen::internal::{
    Accept, Body, BodyEnd, Budget, Capture, CaptureId, Dfa, Limit, LoweredRule, Message, MessagePiece, ModeId,
    Operation, Parse, Program, Role, StateId, TextPart, Yields, pattern_dfa,
};
use lexgen_runtime::private::{CapturePlan, Closer, Cut, DelimiterPart, GiveBack, Plans, TableId};

use super::rust::{Code, Kind, code};

/// Rules with equal meanings do the same with any text that both have won.
#[derive(PartialEq)]
pub struct Meaning<'a> {
    /// The token or the named skip, and whether it is a piece.
    yields: (Option<Kind<'a>>, bool),
    /// The search, `followed by` and `recover to`, which move the end of the match.
    extent: (Option<Search>, GiveBack, Option<TableId>),
    text: (Reading, Option<Vec<TextPart>>, bool),
    /// All but the limits.
    operations: Vec<Operation>,
    /// The action, and the names by which Rust knows the captures.
    rust: (Option<Code<'a>>, Vec<(CaptureId, &'a str)>),
    limits: Limits,
}

/// How the captures are found, and how the text is parsed.
type Reading = (CapturePlan, Option<Body>, Option<Parse>);

/// A closer, and for a delimiter the DFA of its opener: a rule searches only from the last place where it opens.
type Search = (Closer, Option<TableId>);

#[derive(PartialEq)]
struct Limits {
    /// The limits, each with its place among all the operations.
    operations: Vec<(usize, Operation)>,
    /// For the text and for each capture: its limit and its holes.
    cuts: Vec<(Option<CaptureId>, Option<Limit>, Vec<CaptureId>)>,
}

impl Meaning<'_> {
    /// No match with fewer characters than this tells the two apart.
    pub fn agrees_below(&self, other: &Self) -> usize {
        let Self { yields, extent, text, operations, rust, limits } = self;
        let (_, parts, ends_pieces) = text;
        let others = (&other.yields, &other.extent, &other.text, &other.operations, &other.rust);
        if (yields, extent, text, operations, rust) != others {
            return 0;
        }
        let least = limits.cuts.iter().chain(&other.limits.cuts).filter_map(|&(capture, limit, _)| match capture {
            // Such a text may be longer than the match.
            None if parts.is_some() || *ends_pieces => limit.map(|_| 0),
            _ => limit.map(|limit| limit.safe_characters().saturating_add(1)),
        });
        least.min().unwrap_or(0)
    }

    /// Whether the two yield the same, but with other diagnostics or another text.
    pub fn has_other_clauses(&self, other: &Self) -> bool {
        let [old, new] = [self, other].map(|it| {
            let raised: Vec<_> = it.operations.iter().filter_map(Operation::message).collect();
            let is_written = !raised.is_empty() || it.text.1.is_some() || !it.limits.operations.is_empty();
            is_written.then_some((raised, &it.text.0, &it.text.1, &it.limits))
        });
        self.yields == other.yields && self.rust.0.is_some() == other.rust.0.is_some() && old != new
    }

    /// Whether it only passes over its match.
    pub fn is_plain_skip(&self) -> bool {
        let Self { yields, extent, text: _, operations, rust, limits } = self;
        matches!((yields, extent, rust), ((None, false), (None, GiveBack::Nothing, None), (None, _)))
            && operations.is_empty()
            && limits.operations.is_empty()
    }
}

/// Gives one number to all the DFAs that match the same texts, in either spec. They are minimal and
/// numbered breadth first, so such DFAs are equal.
#[derive(Default)]
pub struct Languages {
    numbers: HashMap<Language, TableId>,
    budget: Budget,
}

type Language = ([u8; 256], Vec<StateId>, Vec<Accept>, Vec<[StateId; 3]>);

impl Languages {
    fn number(&mut self, dfa: &Dfa) -> TableId {
        let Dfa { classes, class_bytes: _, next, accept_of, accepts, starts } = dfa;
        let accepts = accept_of.iter().map(|&index| accepts[index].clone()).collect();
        let fresh = TableId::try_from(self.numbers.len()).expect("the limits on a spec allow far fewer DFAs");
        *self.numbers.entry((*classes, next.clone(), accepts, starts.clone())).or_insert(fresh)
    }
}

/// The meaning of each rule, by rank. `modes` has each mode's new number. `None` if that is too much work.
pub fn meanings<'a>(program: &'a Program, modes: &[ModeId], languages: &mut Languages) -> Option<Vec<Meaning<'a>>> {
    let Program {
        // The proof compares these.
        interface: _,
        automata: _,
        conditions: _,
        after_classes: _,
        // These belong to rules.
        closers: _,
        rule_patterns: _,
        rule_dfas,
        rules,
    } = program;
    let tables: Vec<_> = rule_dfas.iter().map(|dfa| languages.number(dfa)).collect();
    let meaning = |rule: &'a LoweredRule| {
        let captures = rule.shape.captures().into_iter().map(|(id, _)| id).collect();
        Numbers { modes, tables: &tables, captures }.meaning(program, rule, languages)
    };
    rules.iter().map(meaning).collect()
}

/// The new numbers, for one rule.
struct Numbers<'n> {
    modes: &'n [ModeId],
    tables: &'n [TableId],
    /// A capture's new number is its first place here.
    captures: Vec<CaptureId>,
}

impl Numbers<'_> {
    fn meaning<'a>(mut self, program: &'a Program, rule: &'a LoweredRule, all: &mut Languages) -> Option<Meaning<'a>> {
        let LoweredRule {
            // These say where it comes from, or only repeat what other fields say.
            origin: _,
            at: _,
            is_unclosed: _,
            joins_text: _,
            // These are in the DFAs, in `give_back` and in `capture_plan`.
            shape: _,
            guard: _,
            trailing: _,
            pattern,
            role,
            give_back,
            recover,
            captures,
            capture_plan,
            body,
            text,
            holes,
            ends_pieces,
            operations,
            limit,
            action,
            parse,
            yields,
        } = rule;
        // The captures that are used come first, so that naming another part changes no number.
        self.captures.sort_by_key(|&id| captures.iter().all(|used| used.id != id));
        let yields = match *yields {
            Yields::Token(id) | Yields::Skip(Some(id)) => {
                (Some(Kind::of(&program.interface.tokens[id.index()])), false)
            }
            Yields::Skip(None) => (None, false),
            Yields::Piece => (None, true),
        };
        let search = match *role {
            Role::Match | Role::Rest | Role::Otherwise => None,
            // The proof pairs the `unclosed` rules itself.
            Role::Opener { closer, unclosed: _ } => Some(match &program.closers[closer as usize] {
                nested @ Closer::Nested { open: _, close: _ } => (nested.clone(), None),
                Closer::Before(table) => (Closer::Before(self.table(*table)), None),
                Closer::Unless(table) => (Closer::Unless(self.table(*table)), None),
                Closer::Delimiter { at_line_start, parts, captures } => {
                    let opener = pattern_dfa(pattern, &mut all.budget).ok()?;
                    let (parts, captures) =
                        (parts.iter().map(|part| self.delimiter(part)).collect(), self.plan(captures));
                    (Closer::Delimiter { at_line_start: *at_line_start, parts, captures }, Some(all.number(&opener)))
                }
            }),
        };
        let give_back = match *give_back {
            GiveBack::Nothing | GiveBack::Characters(_) => *give_back,
            GiveBack::Split(head, tail) => GiveBack::Split(self.table(head), self.table(tail)),
        };
        let source = (self.plan(capture_plan), body.as_ref().map(|body| self.body(body)), *parse);
        let (mut names, mut cuts) = (Vec::new(), vec![(None, *limit, self.holes(holes))]);
        for Capture { id, name, limit, holes } in captures {
            names.extend(rule.snippets().next().map(|_| (self.capture(*id), name.as_str())));
            cuts.push((Some(self.capture(*id)), *limit, self.holes(holes)));
        }
        names.sort_unstable();
        cuts.sort_unstable();
        let operations = operations.iter().map(|operation| self.operation(operation)).enumerate();
        let (limits, others): (_, Vec<_>) = operations.partition(|(_, it)| matches!(it, Operation::RaiseIfLonger(..)));
        Some(Meaning {
            yields,
            extent: (search, give_back, recover.map(|table| self.table(table))),
            text: (source, text.as_ref().map(|parts| parts.iter().map(|part| self.part(part)).collect()), *ends_pieces),
            operations: others.into_iter().map(|(_, operation)| operation).collect(),
            rust: (action.as_ref().map(code), names),
            limits: Limits { operations: limits, cuts },
        })
    }

    fn table(&self, id: TableId) -> TableId {
        self.tables[id as usize]
    }

    /// Those that are only in the rule's other branches share a number, since all are empty.
    fn capture(&self, id: CaptureId) -> CaptureId {
        self.captures.iter().position(|&other| other == id).map_or(CaptureId(u32::MAX), CaptureId::new)
    }

    fn holes(&self, holes: &[CaptureId]) -> Vec<CaptureId> {
        let mut holes: Vec<_> = holes.iter().map(|&id| self.capture(id)).collect();
        holes.sort_unstable();
        holes
    }

    fn part(&self, part: &TextPart) -> TextPart {
        match part {
            TextPart::Capture(id) => TextPart::Capture(self.capture(*id)),
            TextPart::Call(function, subject) => TextPart::Call(function.clone(), Box::new(self.part(subject))),
            TextPart::Literal(_) | TextPart::Whole => part.clone(),
        }
    }

    fn body(&self, Body { id, opener, end }: &Body) -> Body {
        let end = match end {
            BodyEnd::Known(bytes, repeated) => BodyEnd::Known(*bytes, self.holes(repeated)),
            BodyEnd::FirstMatch(table) => BodyEnd::FirstMatch(self.table(*table)),
        };
        Body { id: self.capture(*id), opener: *opener, end }
    }

    fn delimiter(&self, part: &DelimiterPart) -> DelimiterPart {
        match part {
            DelimiterPart::Capture(id) => DelimiterPart::Capture(self.capture(CaptureId(*id)).0),
            DelimiterPart::Literal(_) => part.clone(),
        }
    }

    fn operation(&self, operation: &Operation) -> Operation {
        let piece = |piece: &MessagePiece| match piece {
            MessagePiece::Capture(id) => MessagePiece::Capture(self.capture(*id)),
            MessagePiece::Literal(_) | MessagePiece::Match => piece.clone(),
        };
        let message = |Message { severity, pieces, value }: &Message| Message {
            severity: *severity,
            pieces: pieces.iter().map(piece).collect(),
            value: value.clone(),
        };
        match operation {
            Operation::Raise(raised) => Operation::Raise(message(raised)),
            Operation::RaiseIfLonger(capture, count, raised) => {
                Operation::RaiseIfLonger(capture.map(|id| self.capture(id)), *count, message(raised))
            }
            Operation::RaiseIfNoCharacter(raised) => Operation::RaiseIfNoCharacter(message(raised)),
            Operation::Push(mode) => Operation::Push(self.modes[mode.index()]),
            Operation::Pop => Operation::Pop,
            Operation::Goto(mode) => Operation::Goto(self.modes[mode.index()]),
        }
    }

    fn plan(&self, plan: &CapturePlan) -> CapturePlan {
        let each = |plans: &[CapturePlan]| Plans::Owned(plans.iter().map(|plan| self.plan(plan)).collect());
        let cut = |cut: Cut| match cut {
            Cut::FromStart(_) | Cut::FromEnd(_) => cut,
            Cut::Between(head, tail) => Cut::Between(self.table(head), self.table(tail)),
        };
        match plan {
            CapturePlan::Nothing => CapturePlan::Nothing,
            CapturePlan::Capture(id, inner) => CapturePlan::Capture(self.capture(CaptureId(*id)).0, each(inner)),
            CapturePlan::Optional(inner) => CapturePlan::Optional(each(inner)),
            CapturePlan::Sequence(parts) => CapturePlan::Sequence(Plans::Owned(
                parts.iter().map(|(at, part)| (cut(*at), self.plan(part))).collect(),
            )),
            CapturePlan::Choice(choices) => {
                let choices = choices.iter().map(|(test, choice)| (test.map(|id| self.table(id)), self.plan(choice)));
                CapturePlan::Choice(Plans::Owned(choices.collect()))
            }
        }
    }
}
