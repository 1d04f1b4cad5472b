//! Tokens that `Kind::code` cannot tell apart.

use std::collections::HashMap;

use super::checker::Checker;
use crate::report::Problem;
use crate::syntax::ast::{Clause, File};

impl Checker<'_> {
    pub(super) fn same_codes(&mut self, files: &[File]) {
        let tokens = self.spec.interface.tokens.iter();
        let in_force: HashMap<&str, u32> = tokens.filter_map(|token| Some((&*token.name, token.code?))).collect();
        let mut owners = HashMap::new();
        for rule in files.iter().flat_map(|file| &file.rules) {
            let name = rule.name.text.as_str();
            for (clause, at) in &rule.clauses {
                let &Clause::Code(code) = clause else { continue };
                if in_force.get(name) != Some(&code) {
                    continue;
                }
                let &mut (owner, first_at) = owners.entry(code).or_insert((name, *at));
                if owner != name {
                    let problem = Problem::warning(*at, format!("`{name}` has the same code as `{owner}`"));
                    let help = "give each its own number; or, for two spellings of one token, give both rules one name";
                    self.warn("same_code", &rule.preamble, problem.related(first_at, "given here").help(help));
                }
            }
        }
    }
}
