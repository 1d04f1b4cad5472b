//! What is legal in a spec but most likely a mistake.

mod checker;
mod codes;
mod dialect;
mod patterns;
mod repetition;
mod shadowed;
mod unused;
mod winners;

use crate::automata::Budget;
use crate::program::Program;
use crate::report::Problems;
use crate::resolve::spec::Spec;
use crate::syntax::ast::File;
use checker::Checker;

/// `files` are those that `spec` was resolved from, the deepest base first.
pub(crate) fn warnings(files: &[File], spec: &Spec, program: &Program, budget: &mut Budget) -> Problems {
    let mut checker = Checker { spec, program, found: Problems::default() };
    checker.rules_that_never_win(budget);
    checker.tokens_lost_from_base(files, budget);
    for rule in &spec.rules {
        checker.empty_match(rule);
        checker.quoted_regex(rule);
        checker.useless_limits(rule);
        checker.last_closer(rule);
    }
    checker.large_counts(budget);
    checker.same_codes(files);
    checker.unused_lets();
    checker.unused_modes();
    checker.found
}
