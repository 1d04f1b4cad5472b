//! Collects warnings, and drops those that the spec silences.

use crate::automata::Rank;
use crate::program::Program;
use crate::report::{Problem, Problems};
use crate::resolve::spec::{Preamble, Rule, Spec};
use crate::source::Location;

pub struct Checker<'a> {
    pub spec: &'a Spec,
    pub program: &'a Program,
    pub found: Problems,
}

impl<'a> Checker<'a> {
    /// The rule that a rank was lowered from.
    pub fn source(&self, rank: Rank) -> &'a Rule {
        &self.spec.rules[self.program.rule(rank).origin.index()]
    }

    /// Only the spec's own items are warned of.
    pub fn warn(&mut self, lint: &'static str, preamble: &Preamble, mut problem: Problem) {
        if !preamble.allows(lint) && !problem.at.is_some_and(Location::is_inherited) {
            problem.lint = Some(lint);
            self.found.push(problem);
        }
    }
}
