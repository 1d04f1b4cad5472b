//! What is legal in a spec but most likely a mistake.

mod checker;
mod patterns;
mod shadowed;
mod unused;

use crate::automata::Budget;
use crate::program::Program;
use crate::report::Problems;
use crate::resolve::spec::Spec;
use checker::Checker;

pub(crate) fn warnings(spec: &Spec, program: &Program, budget: &mut Budget) -> Problems {
    let mut checker = Checker { spec, program, found: Problems::default() };
    checker.rules_that_never_win(budget);
    for rule in &spec.rules {
        checker.empty_match(rule);
        checker.quoted_regex(rule);
        checker.useless_limits(rule);
    }
    checker.unused_lets();
    checker.unused_modes();
    checker.found
}
