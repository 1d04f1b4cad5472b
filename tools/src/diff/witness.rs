//! An input, lexed both ways by the interpreter.

use lexgen::internal::{ModeId, Program};
use lexgen_runtime::{Severity, Span};

use super::clauses::Effect;
use super::lexicon::Lexicon;
use crate::alphabet::{self, Character};
use crate::trace::{Cause, Lexeme, Output};

/// Something that a lexer gives, named as in its spec, so that it can be compared with another's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Observed {
    /// A token or a named skip. `text` is `None` if an action computes it.
    Kind {
        name: String,
        code: Option<u32>,
        is_skip: bool,
        text: Option<Vec<u8>>,
    },
    Diagnostic(Severity, String),
    /// Whatever the action of an `on` rule does.
    Action,
}

#[derive(Clone, Debug)]
pub struct Observation {
    /// The match that it comes from, and where that stands.
    pub origin: (Cause, Span),
    pub span: Span,
    pub what: Observed,
}

#[derive(Clone)]
pub struct Witness {
    /// The modes that it starts in.
    pub modes: [ModeId; 2],
    pub input: Vec<Character>,
    pub results: [Vec<Observation>; 2],
    /// Each side's matches.
    matches: [Vec<(Cause, Span)>; 2],
}

impl Witness {
    pub fn new(lexicons: &[Lexicon<'_>; 2], modes: [ModeId; 2], input: Vec<Character>) -> Self {
        let bytes = alphabet::bytes(&input);
        let mut witness = Self { modes, input, results: Default::default(), matches: Default::default() };
        for (side, lexicon) in lexicons.iter().enumerate() {
            for lexeme in lexicon.interpreter.trace(&bytes, modes[side]) {
                witness.matches[side].push((lexeme.cause, lexeme.span));
                observe(lexicon.program, lexeme, &mut witness.results[side]);
            }
        }
        witness
    }

    /// Whether the lexers give different things, as far as that is known without running Rust.
    pub fn differs(&self) -> bool {
        differ(self.results[0].iter(), self.results[1].iter())
    }

    /// Whether each side that has a cause makes a match of it at `span`.
    pub fn has_matches(&self, causes: [Option<Cause>; 2], span: Span) -> bool {
        (0..2).all(|side| causes[side].is_none_or(|cause| self.matches[side].contains(&(cause, span))))
    }

    /// Whether those matches give different things.
    pub fn differs_at(&self, causes: [Option<Cause>; 2], span: Span) -> bool {
        let of =
            |side: usize| self.results[side].iter().filter(move |it| Some(it.origin) == causes[side].zip(Some(span)));
        differ(of(0), of(1))
    }
}

fn observe(program: &Program, lexeme: Lexeme, all: &mut Vec<Observation>) {
    let origin = (lexeme.cause, lexeme.span);
    for output in lexeme.outputs {
        all.push(match output {
            Output::Token { id, text, is_computed } => {
                let kind = &program.interface.tokens[id.index()];
                let (name, text) = (kind.name.clone(), (!is_computed).then_some(text));
                let what = Observed::Kind { name, code: kind.code, is_skip: kind.is_skip, text };
                Observation { origin, span: lexeme.joined, what }
            }
            Output::Diagnostic(it) => {
                Observation { origin, span: it.span(), what: Observed::Diagnostic(it.severity(), it.message().into()) }
            }
        });
    }
    if lexeme.cause.rank().is_some_and(|rank| Effect::of(program, rank) == Effect::Action) {
        all.push(Observation { origin, span: lexeme.joined, what: Observed::Action });
    }
}

fn differ<'a>(old: impl Iterator<Item = &'a Observation>, mut new: impl Iterator<Item = &'a Observation>) -> bool {
    let agree = |old: &Observed, new: &Observed| match (old, new) {
        (
            Observed::Kind { name, code, is_skip, text },
            Observed::Kind { name: a, code: b, is_skip: c, text: other },
        ) => (name, code, is_skip) == (a, b, c) && (text == other || text.is_none() || other.is_none()),
        _ => old == new,
    };
    for old in old {
        if !new.next().is_some_and(|new| old.span == new.span && agree(&old.what, &new.what)) {
            return true;
        }
    }
    new.next().is_some()
}
