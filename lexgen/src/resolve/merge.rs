//! Lays a dialect's rules over its base's.

use std::collections::{BTreeMap, BTreeSet};

use super::{is_unparsed, tokens};
use crate::report::Problems;
use crate::syntax::ast::{File, Rule};

/// The rules that are in force.
#[derive(Default)]
pub struct Merged<'f> {
    /// Best first. A `token Name;` counts as a rule here.
    pub rules: Vec<&'f Rule>,
    /// Each group's tokens.
    pub groups: BTreeMap<&'f str, BTreeSet<&'f str>>,
    /// Codes and docs outlive the rules that gave them: a token's rules, replaced ones too, the
    /// dialect's before the base's.
    pub history: BTreeMap<&'f str, Vec<&'f Rule>>,
}

fn token(rule: &Rule) -> Option<&str> {
    rule.is_token.then_some(rule.name.text.as_str())
}

/// A token and a mode: what a dialect's rule takes the rank of.
fn slot(rule: &Rule) -> Option<(&str, &str)> {
    Some((token(rule)?, rule.mode.as_ref().map_or("main", |mode| mode.text.as_str())))
}

pub fn merge<'f>(files: &'f [File], problems: &mut Problems) -> Merged<'f> {
    let mut merged = Merged::default();
    for file in files {
        merged.remove(files, file, problems);
        merged.overlay(file);
        for (name, _) in &file.groups {
            merged.groups.entry(&name.text).or_default();
        }
        for rule in file.rules.iter().filter(|rule| rule.is_token) {
            merged.history.entry(&rule.name.text).or_default().push(rule);
            if let Some(group) = &rule.group {
                merged.groups.entry(&group.text).or_default().insert(&rule.name.text);
            }
        }
    }
    merged.history.values_mut().for_each(|rules| rules.sort_by_key(|rule| rule.name.at));
    merged
}

impl<'f> Merged<'f> {
    fn remove(&mut self, files: &[File], file: &'f File, problems: &mut Problems) {
        for name in &file.removed {
            if self.history.remove(name.text.as_str()).is_none() && !is_unparsed(files, name) && !problems.is_full() {
                let problem = tokens::unknown(name, self.history.keys().copied());
                problems.push(if file.base.is_some() {
                    problem
                } else {
                    problem.help("`remove` drops a token of the spec after `extends`")
                });
            }
        }
        let history = &self.history;
        self.rules.retain(|rule| token(rule).is_none_or(|name| history.contains_key(name)));
        self.groups.values_mut().for_each(|members| members.retain(|name| history.contains_key(name)));
    }

    fn overlay(&mut self, file: &'f File) {
        let inherited = std::mem::take(&mut self.rules);
        let ranked: BTreeSet<_> =
            inherited.iter().filter(|rule| rule.pattern.is_some()).filter_map(|rule| slot(rule)).collect();
        let replaced: BTreeSet<_> = file.rules.iter().filter_map(token).collect();
        let mut replacements: BTreeMap<_, Vec<&Rule>> = BTreeMap::new();
        for rule in &file.rules {
            match slot(rule).filter(|slot| ranked.contains(slot)) {
                Some(slot) => replacements.entry(slot).or_default().push(rule),
                None => self.rules.push(rule),
            }
        }
        for rule in inherited {
            match slot(rule).filter(|(name, _)| replaced.contains(name)) {
                Some(slot) if rule.pattern.is_some() => {
                    self.rules.extend(replacements.remove(&slot).unwrap_or_default());
                }
                Some(_) => {}
                None => self.rules.push(rule),
            }
        }
    }
}
