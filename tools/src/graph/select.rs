//! Which modes and rules to draw.

use std::collections::BTreeSet;

use lexgen::internal::{Condition, Program, Rank, Sources, Yields, did_you_mean};

/// The default is the whole spec.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection<'a> {
    /// A mode's name.
    pub mode: Option<&'a str>,
    /// The name of a token, a named skip or a group, or the line on which a rule starts.
    pub rule: Option<&'a str>,
}

impl Selection<'_> {
    pub(super) fn modes(self, program: &Program) -> Result<Vec<usize>, String> {
        match self.mode {
            Some(name) => Ok(vec![crate::text::mode_named(program, name)?.index()]),
            None => Ok((0..program.conditions.len()).collect()),
        }
    }

    /// The selected rules of a mode, best first. `None` if the whole mode is selected.
    pub(super) fn rules(self, program: &Program, sources: &Sources, conditions: &[Condition]) -> Option<Vec<Rank>> {
        let wanted = self.rule?;
        let group = program.interface.groups.iter().find(|group| group.name == wanted);
        let is_wanted = |&rank: &Rank| match (wanted.parse::<usize>(), program.rule(rank)) {
            (Ok(line), rule) => !rule.at.is_inherited() && sources.line(rule.at) == line,
            (Err(_), rule) => {
                let (Yields::Token(id) | Yields::Skip(Some(id))) = rule.yields else { return false };
                program.rule_name(rank) == wanted || group.is_some_and(|group| group.members.contains(&id))
            }
        };
        let active = conditions.iter().flat_map(|it| program.active_rules(it).chain(it.otherwise.iter().copied()));
        Some(active.filter(is_wanted).collect::<BTreeSet<_>>().into_iter().collect())
    }

    pub(super) fn no_such_rule(self, program: &Program) -> String {
        let place = self.mode.map_or("the spec".into(), |mode| format!("the mode `{mode}`"));
        let (wanted, names) =
            (self.rule.unwrap_or_default(), program.interface.tokens.iter().map(|token| &*token.name));
        let help = match did_you_mean(wanted, names).filter(|&near| near != wanted) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "--rule takes a token, a group, or the line on which a rule starts".into(),
        };
        format!("{place} has no rule for `{wanted}`; {help}")
    }
}
