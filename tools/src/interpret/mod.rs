//! The second back end: runs a `Program` as it is, where the emitter writes it as Rust.
//!
//! To the runtime it is one more `Grammar`, whose every match goes to the table engine. So it has the
//! same `Lexer`, streams and relexer as generated code, and is linear in time for the same reason.
//! The spec's Rust is left out: a token whose action would compute a value carries its text.

mod grammar;
mod rule;

use std::rc::Rc;

use lexgen::internal::{Program, Rank, TableRule};
use lexgen_runtime::engine::{Match, Outcome, PAUSED, Tables};
use lexgen_runtime::{Feeder, Input, Lexer, Relexer};

pub use grammar::{AnyKind, Interpreted, Mode, Token};

/// A program that is ready to run. A clone is cheap.
///
/// Its methods take the type of the input, which must be `str` if the program `is_text`, and else `[u8]`.
#[derive(Clone)]
pub struct Interpreter {
    loaded: Rc<Loaded>,
    /// The limits that the last rule's match has passed, as indexes into its operations.
    pub(crate) passed_limits: Vec<usize>,
}

struct Loaded {
    program: Program,
    /// In these, a rule's outcome is its rank.
    tables: Tables,
}

impl Interpreter {
    /// Lays out the program's tables.
    #[must_use]
    pub fn new(program: Program) -> Self {
        let dfas: Vec<_> = program.automata.iter().map(|automaton| &automaton.built.dfa).collect();
        let decide = |rank: Rank| TableRule { outcome: outcome(rank.index()), may_be_keyword: false };
        let tables = Tables { after_classes: program.kind_after_classes().into(), ..program.tables(&dfas, &decide) };
        Self { loaded: Rc::new(Loaded { program, tables }), passed_limits: Vec::new() }
    }

    /// What it runs.
    #[must_use]
    pub fn program(&self) -> &Program {
        &self.loaded.program
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.loaded.tables
    }

    /// A lexer at the start of `source`.
    #[must_use]
    pub fn lexer<'s, I: Input + ?Sized>(&self, source: &'s I) -> Lexer<'s, Interpreted<I>> {
        Lexer::with_state(source, self.clone())
    }

    /// A lexer for input that comes in parts.
    #[must_use]
    pub fn feeder<I: Input + ?Sized>(&self) -> Feeder<Interpreted<I>> {
        Lexer::feeder_with_store(self.clone())
    }

    /// A relexer that keeps what `keep` makes of each token.
    #[must_use]
    pub fn relexer<I: Input + ?Sized, T>(&self, source: &I, keep: fn(Token<'_, I>) -> T) -> Relexer<Interpreted<I>, T> {
        Lexer::<Interpreted<I>>::relexer_with_store(source, keep, self.clone())
    }

    /// The rule of a match from `Lexer::next_match`. `None` for a character that no rule matches, and
    /// for pieces that the end of the input leaves unfinished.
    #[must_use]
    pub fn rank_of(found: Match) -> Option<Rank> {
        (found.outcome < PAUSED).then(|| Rank::new(found.outcome.into()))
    }
}

/// The relexer compares states, and no match depends on an interpreter's.
impl PartialEq for Interpreter {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.loaded, &other.loaded)
    }
}

fn outcome(index: usize) -> Outcome {
    Outcome::try_from(index).expect("the limits on a spec keep its rules and tokens few enough")
}
