//! An `otherwise` rule reads nothing, so the lexer must not be able to fire such rules for ever.
//!
//! Each one either pops, which the depth of the stack bounds, or goes to another mode, and those
//! steps may not form a cycle.

use std::collections::BTreeMap;

use super::spec::{ModeId, Spec, Step};
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::{Clause, RuleItem};

/// Checks the clauses and the action of a rule whose pattern, at `at`, is `otherwise`.
pub fn check_rule(rule: &RuleItem, at: Location) -> Result<(), Problem> {
    for (clause, at) in &rule.clauses {
        let (name, help) = match clause {
            Clause::Push(_) => ("push", "write `goto`: without reading, the stack could grow for ever"),
            Clause::FollowedBy(_) | Clause::NotFollowedBy(_) => {
                ("look at what follows", "remove the clause: the rule matches wherever no other does")
            }
            Clause::Unclosed(_) => ("be unclosed", "remove the word `unclosed`, to raise this on every match"),
            Clause::Recover(_) => ("recover", "write a rule that reads the text, like `skip until followed by P pop;`"),
            _ => continue,
        };
        return Err(Problem::error(*at, format!("an `otherwise` rule cannot {name}")).help(help));
    }
    if !rule.clauses.iter().any(|(clause, _)| matches!(clause, Clause::Pop | Clause::Goto(_))) {
        let problem = Problem::error(at, "an `otherwise` rule must leave its mode, since it reads nothing");
        return Err(problem.help("add `pop` or `goto mode`; to take a character that no rule matches, write `any`"));
    }
    if let Some(action) = rule.action.as_ref().filter(|action| action.may_change_mode()) {
        let problem = Problem::error(action.at, "the action of an `otherwise` rule cannot change the mode");
        return Err(problem.help("use `pop` or `goto` clauses, and hand a function `&mut lex.state`, not `lex`"));
    }
    Ok(())
}

/// Refuses modes that could hand each other round without reading.
pub fn check_cycles(spec: &Spec) -> Result<(), Problem> {
    let mut gotos = vec![BTreeMap::new(); spec.interface.modes.len()];
    for rule in spec.rules.iter().filter(|rule| rule.is_otherwise) {
        if rule.steps.iter().any(|(step, _)| *step == Step::Pop) {
            continue;
        }
        let Some((Step::Goto(target), at)) = rule.steps.iter().rfind(|(step, _)| matches!(step, Step::Goto(_))) else {
            continue;
        };
        for mode in &rule.modes {
            gotos[mode.index()].entry(*target).or_insert(*at);
        }
    }
    let mut search =
        Search { spec, gotos: &gotos, path: Vec::new(), is_clear: vec![false; spec.interface.modes.len()] };
    (0..spec.interface.modes.len()).try_for_each(|mode| search.visit(ModeId::new(mode)))
}

/// A depth-first search, which the limit on modes keeps shallow.
struct Search<'s> {
    spec: &'s Spec,
    /// For each mode, where its `otherwise` rules go, and the clause that says so.
    gotos: &'s [BTreeMap<ModeId, Location>],
    path: Vec<ModeId>,
    /// The modes that are known to lead to no cycle.
    is_clear: Vec<bool>,
}

impl Search<'_> {
    fn visit(&mut self, mode: ModeId) -> Result<(), Problem> {
        if self.is_clear[mode.index()] {
            return Ok(());
        }
        self.path.push(mode);
        for (&target, &at) in &self.gotos[mode.index()] {
            if let Some(start) = self.path.iter().position(|&earlier| earlier == target) {
                let cycle = self.path[start..].iter().chain([&target]);
                let names: Vec<_> =
                    cycle.map(|mode| self.spec.interface.modes[mode.index()].name.text.as_str()).collect();
                let message = format!("`otherwise` rules could go round for ever: `{}`", names.join("` to `"));
                return Err(Problem::error(at, message).help("let one of them `pop`, or read a character with `any`"));
            }
            self.visit(target)?;
        }
        self.path.pop();
        self.is_clear[mode.index()] = true;
        Ok(())
    }
}
