//! An input, lexed both ways by the interpreter.

use std::collections::BTreeMap;

use lexgen::internal::{ModeId, Payload, Program, Rank, Yields};
use lexgen_runtime::private::place;
use lexgen_runtime::{Severity, Span};

use crate::alphabet::{self, Text};
use crate::interpret::Interpreter;
use crate::trace::{Lexeme, Output, Situation};

/// Something that a lexer gives. A text or a message is `None` if Rust computes it.
#[derive(Clone)]
pub enum Observed {
    /// A token or a named skip.
    Kind {
        name: String,
        code: Option<u32>,
        is_skip: bool,
        has_payload: bool,
        text: Option<Vec<u8>>,
    },
    Diagnostic(Severity, Option<String>),
    /// Whatever Rust emits or raises within the span.
    Action,
}

#[derive(Clone)]
pub struct Observation {
    /// The rule that it comes from.
    pub rank: Option<Rank>,
    pub span: Span,
    pub what: Observed,
}

#[derive(Clone, Default)]
pub struct Witness {
    /// The modes that it starts in.
    pub modes: [ModeId; 2],
    pub input: Text,
    pub results: [Vec<Observation>; 2],
    /// Where it leaves each lexer. `None` if it is empty.
    pub stops: [Option<Stop>; 2],
    /// The bytes in the longest match of each side's rules.
    longest: BTreeMap<(usize, Rank), usize>,
}

/// What decides how a lexer goes on, roughly.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stop {
    mode: ModeId,
    after_class: u8,
    place: usize,
    /// Of the mode stack, up to 2.
    depth: usize,
    /// Whether the last match was a skip. More text would be likelier to lengthen a token.
    has_skipped: bool,
}

/// How much of the input a rule's Rust, which is not run, has a say in.
#[derive(Clone, Copy, PartialEq)]
enum Say {
    Payload,
    Match,
    /// It may change the mode, or the last token for an `after` block.
    Rest,
}

/// The two lexers, ready to run.
pub struct Lexers([(Interpreter, Vec<Say>); 2]);

impl Lexers {
    pub fn new(programs: [&Program; 2]) -> Self {
        Self(programs.map(|program| {
            let says = program.rules.iter().map(|rule| match &rule.action {
                _ if !rule.snippets().any(|code| code.uses("lex")) => Say::Payload,
                Some(action) if action.may_change_mode() => Say::Rest,
                _ if program.after_count() > 1 && !matches!(rule.yields, Yields::Token(_)) => Say::Rest,
                _ => Say::Match,
            });
            (Interpreter::new(program.clone()), says.collect())
        }))
    }

    pub fn run(&self, modes: [ModeId; 2], input: Text) -> Witness {
        let bytes = alphabet::bytes(&input);
        let mut witness = Witness { modes, input, ..Witness::default() };
        for (side, (interpreter, says)) in self.0.iter().enumerate() {
            for lexeme in interpreter.trace(&bytes, modes[side]) {
                let (rank, results) = (lexeme.cause.rank(), &mut witness.results[side]);
                results.extend(lexeme.outputs.iter().map(|output| observe(interpreter.program(), &lexeme, output)));
                let say = rank.map_or(Say::Payload, |rank| says[rank.index()]);
                let span = Span::new(lexeme.joined.start, if say == Say::Rest { bytes.len() } else { lexeme.span.end });
                results.extend((say != Say::Payload).then_some(Observation { rank, span, what: Observed::Action }));
                if let Some(longest) = rank.map(|rank| witness.longest.entry((side, rank)).or_default()) {
                    *longest = lexeme.joined.len().max(*longest);
                }
                if !lexeme.span.is_empty() {
                    let Situation { mode, depth, last } = lexeme.after;
                    let after_class = last.map_or(0, |token| interpreter.program().after_classes[token.index()]);
                    let (place, has_skipped) = (place(&bytes, lexeme.span.end), lexeme.outputs.is_empty());
                    witness.stops[side] = Some(Stop { mode, after_class, place, depth: depth.min(2), has_skipped });
                }
                if say == Say::Rest {
                    break;
                }
            }
        }
        witness
    }
}

fn observe(program: &Program, lexeme: &Lexeme, output: &Output) -> Observation {
    let rank = lexeme.cause.rank();
    match output {
        Output::Token { id, text, is_computed } => {
            let kind = &program.interface.tokens[id.index()];
            let (has_payload, text) = (!matches!(kind.payload, Payload::None), (!is_computed).then(|| text.clone()));
            let what =
                Observed::Kind { name: kind.name.clone(), code: kind.code, is_skip: kind.is_skip, has_payload, text };
            Observation { rank, span: lexeme.joined, what }
        }
        Output::Diagnostic(it) => {
            // For a message that is a Rust value, the interpreter gives the code.
            let mut snippets = rank.iter().flat_map(|&rank| program.rule(rank).snippets());
            let message = (!snippets.any(|code| code.text.trim() == it.message())).then(|| it.message().into());
            Observation { rank, span: it.span(), what: Observed::Diagnostic(it.severity(), message) }
        }
    }
}

impl Observation {
    fn may_be(&self, other: &Self) -> bool {
        fn fit<T: PartialEq>(one: Option<&T>, other: Option<&T>) -> bool {
            one.zip(other).is_none_or(|(one, other)| one == other)
        }
        let is_alike = match (&self.what, &other.what) {
            (
                Observed::Kind { name, code, is_skip, has_payload, text },
                Observed::Kind { name: a, code: b, is_skip: c, has_payload: d, text: other },
            ) => (name, code, is_skip, has_payload) == (a, b, c, d) && fit(text.as_ref(), other.as_ref()),
            (Observed::Diagnostic(severity, message), Observed::Diagnostic(a, other)) => {
                severity == a && fit(message.as_ref(), other.as_ref())
            }
            _ => false,
        };
        is_alike && self.span == other.span
    }
}

impl Witness {
    /// The first thing that one side gives, and the other does not, whatever its Rust does.
    pub fn missed(&self, side: usize) -> Option<&Observation> {
        let is_action = |it: &&Observation| matches!(it.what, Observed::Action);
        let mut others = self.results[1 - side].iter();
        let mut in_action = vec![false; 4 * self.input.len() + 1];
        for action in others.clone().filter(is_action) {
            in_action[action.span.start..=action.span.end].fill(true);
        }
        let is_known = |it: &&Observation| !is_action(it) && in_action[it.span.start..=it.span.end].contains(&false);
        self.results[side].iter().filter(is_known).find(|own| !others.any(|other| own.may_be(other)))
    }

    /// For a rule of each side, the bytes in its longest match.
    pub fn longest(&self, ranks: [Option<Rank>; 2]) -> [Option<usize>; 2] {
        [0, 1].map(|side| self.longest.get(&(side, ranks[side]?)).copied())
    }

    pub fn differs(&self) -> bool {
        (0..2).any(|side| self.missed(side).is_some())
    }
}
