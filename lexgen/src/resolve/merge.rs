//! Lays a dialect's rules over its base's.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::errors::{should_report, unknown_token};
use super::modes::ModeIds;
use super::spec::ModeId;
use crate::limits;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{File, Head, RuleItem};

/// A rule at one rank. A dialect's shared rule that replaces rules of different ranks in different
/// modes has an entry for each rank.
pub struct Ranked<'f> {
    pub rule: &'f RuleItem,
    /// Sorted.
    pub modes: Vec<ModeId>,
    /// Whether the rule has another entry.
    pub is_split: bool,
}

/// The items that name one token or skip, the dialect's before the base's.
#[derive(Default)]
pub struct Declarations<'f> {
    /// Those that no dialect has replaced.
    pub in_force: Vec<&'f RuleItem>,
    /// The replaced ones too, since a code and docs outlive the rule that gave them.
    pub all: Vec<&'f RuleItem>,
}

/// The rules that are in force.
#[derive(Default)]
pub struct Merged<'f> {
    /// Best first. A `token Name;` counts as a rule here.
    pub rules: Vec<Ranked<'f>>,
    /// Each group's tokens.
    pub groups: BTreeMap<&'f str, BTreeSet<&'f str>>,
    pub tokens: HashMap<&'f str, Declarations<'f>>,
    /// The tokens that a dialect has removed, which its base may still name.
    pub removed: HashSet<&'f str>,
}

pub fn merge<'f>(files: &'f [File], modes: &ModeIds<'_>, problems: &mut Problems) -> Merged<'f> {
    let mut merged = Merged::default();
    for file in files {
        merged.remove(files, file, problems);
        let rules = merged.admitted(files, file, problems);
        merged.overlay(&rules, modes);
        for (name, _) in &file.groups {
            merged.groups.entry(&name.text).or_default();
        }
        merged.declare(&rules);
    }
    // A group holds tokens only, and a dialect may have made one a skip.
    let is_token = |name: &&str| merged.tokens[name].in_force[0].head != Head::NamedSkip;
    for members in merged.groups.values_mut() {
        members.retain(is_token);
    }
    merged
}

/// Whether two rules give their token the same payload.
pub fn same_payload(first: &RuleItem, second: &RuleItem) -> bool {
    fn written(rule: &RuleItem) -> impl Iterator<Item = char> {
        // A longer type is an error in any case.
        let characters = rule.payload.iter().flat_map(|payload| payload.text.chars()).take(limits::TYPE_BYTES);
        characters.filter(|&character| character != ' ')
    }
    written(first).eq(written(second))
}

/// A rule's name, with its payload.
pub fn declared_form(rule: &RuleItem) -> String {
    let name = &rule.name.text;
    rule.payload.as_ref().map_or_else(|| name.clone(), |payload| format!("{name}({})", payload.text))
}

/// The names whose rules a file replaces, if a base has any.
fn replaced_by<'f>(rules: impl IntoIterator<Item = &'f RuleItem>) -> HashSet<&'f str> {
    rules.into_iter().filter(|rule| rule.adds.is_none()).filter_map(RuleItem::token).collect()
}

impl<'f> Merged<'f> {
    fn remove(&mut self, files: &[File], file: &'f File, problems: &mut Problems) {
        for name in &file.removed {
            if self.tokens.remove(name.text.as_str()).is_some() {
                self.removed.insert(&name.text);
            } else if should_report(name, files, problems) {
                let problem = unknown_token(name, self.tokens.keys().copied());
                let no_base = "`remove` drops a token of the spec after `extends`";
                problems.push(if file.base.is_some() { problem } else { problem.help(no_base) });
            }
        }
        let tokens = &self.tokens;
        self.rules.retain(|ranked| ranked.rule.token().is_none_or(|name| tokens.contains_key(name)));
        for members in self.groups.values_mut() {
            members.retain(|name| tokens.contains_key(name));
        }
    }

    /// A file's rules, less a name that it only lists and the base declares. Checks each `|=`.
    fn admitted(&self, files: &[File], file: &'f File, problems: &mut Problems) -> Vec<&'f RuleItem> {
        let replaced = replaced_by(&file.rules);
        let mut rules = Vec::new();
        for rule in &file.rules {
            let is_known = self.tokens.contains_key(rule.name.text.as_str());
            if rule.adds.is_some() && !problems.is_full() && (is_known || should_report(&rule.name, files, problems)) {
                let checked = self.check_addition(rule, replaced.contains(rule.name.text.as_str()));
                if problems.take(checked).is_none() && is_known {
                    continue;
                }
            }
            if !(rule.head == Head::Listed && is_known) {
                rules.push(rule);
            }
        }
        rules
    }

    fn check_addition(&self, rule: &RuleItem, is_replaced: bool) -> Result<(), Problem> {
        let name = rule.name.text.as_str();
        let Some(base) = self.tokens.get(name).map(|declarations| declarations.in_force[0]) else {
            let problem = Problem::error(rule.name.at, format!("no base has a token `{name}` for `|=` to add to"));
            let help = "write `=`: within one file, a name may have several rules";
            let mut problem = problem.suggest(name, self.tokens.keys().copied(), help);
            problem.fix = problem.fix.or_else(|| Some((rule.adds?, "=".to_owned())));
            return Err(problem);
        };
        if is_replaced {
            let problem = Problem::error(rule.adds, format!("this file both replaces `{name}` and adds to it"));
            return Err(problem.help("write `|=` on each of its rules to keep the base's, or `=` on each to drop them"));
        }
        let is_skip = base.head == Head::NamedSkip;
        if is_skip != (rule.head == Head::NamedSkip) || !same_payload(rule, base) {
            let problem = Problem::error(rule.name.at, format!("`|=` cannot change how `{name}` is declared"));
            let word = if is_skip { "skip" } else { "token" };
            let help = format!("write `{word} {} |=`; or `=`, which drops the base's rules", declared_form(base));
            return Err(problem.related(base.name.at, "the base declares it here").help(help));
        }
        Ok(())
    }

    /// Puts a file's rules before the inherited ones. But in each mode, a rule that replaces a
    /// token takes the place of the base's first rule for that token there.
    fn overlay(&mut self, rules: &[&'f RuleItem], modes: &ModeIds<'_>) {
        let inherited = std::mem::take(&mut self.rules);
        let replaced = replaced_by(rules.iter().copied());
        let replaced_name = |rule: &'f RuleItem| rule.token().filter(|name| replaced.contains(name));
        let mut first_rank = HashMap::new();
        for (rank, ranked) in inherited.iter().enumerate().filter(|(_, ranked)| ranked.rule.pattern.is_some()) {
            let Some(name) = replaced_name(ranked.rule) else { continue };
            for &mode in &ranked.modes {
                first_rank.entry((name, mode)).or_insert(rank);
            }
        }
        let mut replacements: HashMap<usize, Vec<Ranked<'f>>> = HashMap::new();
        for &rule in rules {
            let mut modes_by_rank: BTreeMap<Option<usize>, Vec<ModeId>> = BTreeMap::new();
            for mode in modes.of_rule(rule) {
                let rank = replaced_name(rule).and_then(|name| first_rank.get(&(name, mode)).copied());
                modes_by_rank.entry(rank).or_default().push(mode);
            }
            let is_split = modes_by_rank.len() > 1;
            for (rank, modes) in modes_by_rank {
                match rank {
                    Some(rank) => replacements.entry(rank).or_default().push(Ranked { rule, modes, is_split }),
                    None => self.rules.push(Ranked { rule, modes, is_split }),
                }
            }
        }
        for (rank, ranked) in inherited.into_iter().enumerate() {
            self.rules.extend(replacements.remove(&rank).unwrap_or_default());
            if replaced_name(ranked.rule).is_none() {
                self.rules.push(ranked);
            }
        }
    }

    fn declare(&mut self, rules: &[&'f RuleItem]) {
        let mut own: HashMap<&str, Vec<&RuleItem>> = HashMap::new();
        for &rule in rules {
            let Some(name) = rule.token() else { continue };
            own.entry(name).or_default().push(rule);
            if let Some(group) = &rule.blocks.group {
                self.groups.entry(&group.text).or_default().insert(name);
            }
        }
        for (name, rules) in own {
            let declarations = self.tokens.entry(name).or_default();
            if rules.iter().any(|rule| rule.adds.is_none()) {
                declarations.in_force.clear();
            }
            declarations.in_force.splice(..0, rules.iter().copied());
            declarations.all.splice(..0, rules);
        }
    }
}
