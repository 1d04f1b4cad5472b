//! A program with its tables: the state of an interpreted lexer.

use std::rc::Rc;

use lexgen::internal::{Program, Rank, TableRule};
use lexgen_runtime::private::{Outcome, Tables};

/// A program that is ready to run. A clone is cheap.
///
/// Its methods take the type of the input, which must be `str` if the program `is_text`, and else `[u8]`.
#[derive(Clone)]
pub struct Interpreter {
    pub(super) loaded: Rc<Loaded>,
    /// The limits that the last rule's match has passed, as indexes into its operations.
    pub(crate) passed_limits: Vec<usize>,
}

pub(super) struct Loaded {
    pub program: Program,
    /// In these, a rule's outcome is its rank.
    pub tables: Tables,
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
}

/// The relexer compares states, and no match depends on an interpreter's.
impl PartialEq for Interpreter {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.loaded, &other.loaded)
    }
}

pub(super) fn outcome(index: usize) -> Outcome {
    Outcome::try_from(index).expect("the limits on a spec keep its rules and tokens few enough")
}
