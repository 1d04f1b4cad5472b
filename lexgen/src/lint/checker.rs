//! Collects warnings, and drops those that the spec silences.

use crate::program::Program;
use crate::report::{Problem, Problems};
use crate::resolve::spec::{Preamble, Spec};
use crate::source::Location;

pub struct Checker<'a> {
    pub spec: &'a Spec,
    pub program: &'a Program,
    pub found: Problems,
}

impl Checker<'_> {
    /// Only the spec's own items are warned of.
    pub fn warn(&mut self, lint: &'static str, preamble: &Preamble, mut problem: Problem) {
        if !preamble.allows(lint) && !problem.at.is_some_and(Location::is_inherited) {
            problem.lint = Some(lint);
            self.found.push(problem);
        }
    }
}
