//! Patterns and modes that nothing uses.

use super::checker::Checker;
use crate::report::Problem;
use crate::resolve::spec::{ModeId, Step};

impl Checker<'_> {
    pub(super) fn unused_lets(&mut self) {
        for (name, preamble) in &self.spec.unused_lets {
            let help = format!("remove it; or, to match it, add a rule like `token Name = {};`", name.text);
            let problem = Problem::warning(name.at, format!("no rule uses the pattern `{}`", name.text));
            self.warn("unused_let", preamble, problem.help(help));
        }
    }

    pub(super) fn unused_modes(&mut self) {
        let spec = self.spec;
        let named_in = |code: &crate::resolve::spec::Snippet| {
            (0..spec.interface.modes.len())
                .filter(|&mode| code.mentions(&spec.interface.modes[mode].name.text))
                .collect::<Vec<_>>()
        };
        let mut pending: Vec<usize> = spec.interface.rust.iter().flat_map(named_in).chain([0]).collect();
        let mut is_entered = vec![false; spec.interface.modes.len()];
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut is_entered[mode], true) {
                continue;
            }
            for rule in spec.rules.iter().filter(|rule| rule.modes.contains(&ModeId::new(mode))) {
                pending.extend(rule.steps.iter().filter_map(|(step, _)| {
                    if let Step::Push(to) | Step::Goto(to) = step { Some(to.index()) } else { None }
                }));
                pending.extend(rule.action.iter().filter(|action| action.mentions("lex")).flat_map(named_in));
            }
        }
        for (mode, _) in spec.interface.modes.iter().zip(is_entered).filter(|(_, is_entered)| !is_entered) {
            let problem = Problem::warning(mode.name.at, format!("the mode `{}` is never entered", mode.name.text));
            self.warn(
                "unused_mode",
                &mode.preamble,
                problem.help(format!("add `push {}` to the rule that opens it", mode.name.text)),
            );
        }
    }
}
