//! A base and its dialects, and the plain list of rules that they come to.

use std::collections::{BTreeMap, BTreeSet};

use super::{Pattern, Rule};

/// What one spec adds to the spec that it extends, if there is one.
#[derive(Clone, Debug, Default)]
pub struct Layer {
    /// The names after `remove`.
    pub removed: Vec<String>,
    /// What each [`Pattern::Let`] stands for. In its own pattern, that is the base's.
    pub lets: BTreeMap<usize, Pattern>,
    /// The rules, as they are written.
    pub rules: Vec<Rule>,
}

impl Layer {
    /// The rules of each mode, best first, with no `let` and no group left in them.
    #[must_use]
    pub fn rules_in_force(layers: &[Self], mode_count: usize) -> Vec<Rule> {
        let mut rules = layers[0].rules.clone();
        for dialect in &layers[1..] {
            rules = (0..mode_count).flat_map(|mode| dialect.lay_over(&rules, mode)).collect();
        }
        let (groups, before) = (groups(layers), rules.clone());
        for rule in &mut rules {
            rule.pattern.substitute(&mut |part| {
                let Pattern::Group(group) = part else { return None };
                let members = before.iter().filter(|rule| rule.name().is_some_and(|it| groups[group].contains(&it)));
                Some(Pattern::Choice(members.map(|rule| rule.pattern.clone()).collect()))
            });
            expand_lets(&mut rule.pattern, layers);
            for (group, members) in &groups {
                if let Some(after) = rule.after.as_mut().filter(|after| after.tokens.contains(&format!("g{group}"))) {
                    after.tokens.extend(members.iter().cloned());
                }
            }
        }
        rules
    }

    /// The rules of `mode`, if the base has the rules `base`.
    fn lay_over(&self, base: &[Rule], mode: usize) -> Vec<Rule> {
        let in_mode = |rules: &[Rule]| -> Vec<Rule> {
            let rules = rules.iter().filter(|rule| rule.modes.contains(&mode));
            rules.map(|rule| Rule { modes: vec![mode], ..rule.clone() }).collect()
        };
        let replaced: Vec<_> = self.rules.iter().filter(|rule| !rule.adds).filter_map(Rule::name).collect();
        let (mut own, mut ranked) = (in_mode(&self.rules), Vec::new());
        for rule in in_mode(base) {
            match rule.name() {
                Some(name) if self.removed.contains(&name) => {}
                Some(name) if replaced.contains(&name) => {
                    ranked.extend(own.extract_if(.., |new| new.name() == rule.name()));
                }
                _ => ranked.push(rule),
            }
        }
        [own, ranked].concat()
    }
}

/// The tokens of each group. A token that is replaced keeps its groups.
fn groups(layers: &[Layer]) -> BTreeMap<usize, BTreeSet<String>> {
    let mut groups: BTreeMap<usize, BTreeSet<String>> = BTreeMap::new();
    for layer in layers {
        for members in groups.values_mut() {
            members.retain(|name| !layer.removed.contains(name));
        }
        for (group, name) in layer.rules.iter().filter_map(|rule| rule.group.zip(rule.name())) {
            groups.entry(group).or_default().insert(name);
        }
    }
    groups
}

/// The last layer that has a `let` defines it.
fn expand_lets(pattern: &mut Pattern, layers: &[Layer]) {
    pattern.substitute(&mut |part| {
        let Pattern::Let(number) = part else { return None };
        let last = layers.iter().rposition(|layer| layer.lets.contains_key(number))?;
        let mut definition = layers[last].lets[number].clone();
        expand_lets(&mut definition, &layers[..last]);
        Some(definition)
    });
}
