//! The `enum` items, which name `Token` and `Kind`, and may list their variants.

use std::collections::{HashMap, HashSet};

use super::errors::{should_report, twice, unknown_token};
use super::merge::Merged;
use super::spec::{EnumVariant, NamedEnum, Spec};
use super::tokens::TokenIds;
use super::{names, rust};
use crate::report::{Problem, Problems};
use crate::syntax::ast::{EnumItem, File, ListedVariant, Snippet};

/// Sets the spec's two enums, and gives the tokens the docs that the lists have for them.
pub fn declare(files: &[File], merged: &Merged<'_>, ids: &TokenIds<'_>, spec: &mut Spec, problems: &mut Problems) {
    for item in files.iter().flat_map(|file| &file.enums) {
        if !["Token", "Kind"].contains(&item.target.text.as_str()) {
            let problem = Problem::error(item.target.at, format!("no enum `{}` can be named", item.target.text));
            problems.push(problem.help("write `for Token` or `for Kind`"));
        }
    }
    let items = ["Token", "Kind"].map(|target| in_force(files, target, problems));
    let mut resolver = Resolver { files, merged, ids, spec, problems };
    [spec.interface.token_enum, spec.interface.kind_enum] =
        items.map(|item| item.map(|item| resolver.named_enum(item)));
    let generated = names::generated(spec);
    for item in items.into_iter().flatten() {
        problems.take(names::check_enum(&item.name, &generated));
    }
}

/// A dialect's item replaces its base's.
fn in_force<'f>(files: &'f [File], target: &str, problems: &mut Problems) -> Option<&'f EnumItem> {
    let mut found = None;
    for file in files {
        let mut items = file.enums.iter().filter(|item| item.target.text == target);
        let Some(first) = items.next() else { continue };
        if let Some(second) = items.next() {
            problems.push(twice(&format!("the enum for `{target}`"), first.name.at, second.name.at));
        }
        found = Some(first);
    }
    found
}

struct Resolver<'a, 'f> {
    files: &'f [File],
    merged: &'a Merged<'f>,
    ids: &'a TokenIds<'f>,
    spec: &'a mut Spec,
    problems: &'a mut Problems,
}

impl Resolver<'_, '_> {
    fn named_enum(&mut self, item: &EnumItem) -> NamedEnum {
        if let Some(visibility) = &item.visibility {
            self.problems.take(rust::check_visibility(visibility));
        }
        let variants = item.variants.as_ref().map(|listed| self.variants(item, listed));
        NamedEnum {
            name: item.name.text.clone(),
            visibility: item.visibility.clone().unwrap_or_default().text,
            docs: item.docs.clone(),
            attributes: self.attributes(&item.attributes),
            variants: variants.unwrap_or_default(),
        }
    }

    fn attributes(&mut self, written: &[Snippet]) -> Vec<String> {
        for attribute in written {
            self.problems.take(rust::check_attribute(attribute));
        }
        written.iter().map(|attribute| attribute.text.clone()).collect()
    }

    fn variants(&mut self, item: &EnumItem, listed: &[ListedVariant]) -> Vec<EnumVariant> {
        let is_kind = item.target.text == "Kind";
        let (mut variants, mut places) = (Vec::new(), HashMap::new());
        let numbers = self.numbers(listed, is_kind);
        for (variant, number) in listed.iter().zip(numbers) {
            let name = &variant.name;
            if let Some(first) = places.insert(name.text.as_str(), name.at) {
                self.problems.push(twice(&format!("`{}`", name.text), first, name.at));
            }
            let Some(&token) = self.ids.get(name.text.as_str()) else {
                // A dialect may remove a token that its base lists. The others keep their numbers.
                let is_removed = name.at.is_inherited() && self.merged.removed.contains(name.text.as_str());
                if !is_removed && should_report(name, self.files, self.problems) {
                    self.problems.push(unknown_token(name, self.ids.keys().copied()));
                }
                continue;
            };
            if !variant.docs.is_empty() {
                self.spec.interface.tokens[token.index()].docs.clone_from(&variant.docs);
            }
            variants.push(EnumVariant { token, attributes: self.attributes(&variant.attributes), number });
        }
        if is_kind {
            self.check_complete(item, &variants);
        }
        variants
    }

    /// Each variant's number: the one written, or one more than the last.
    fn numbers(&mut self, listed: &[ListedVariant], is_kind: bool) -> Vec<u32> {
        let (mut numbers, mut owners) = (Vec::<u32>::new(), HashMap::new());
        for ListedVariant { name, number: written, .. } in listed {
            if let Some((_, at)) = written.filter(|_| !is_kind) {
                let problem = Problem::error(at, "only the list for `Kind` has numbers");
                self.problems.push(problem.help("remove it: a token's number is that of its `kind()`"));
            }
            let next = numbers.last().map_or(Some(0), |last| last.checked_add(1));
            let number = written.map(|(number, _)| number).or(next).unwrap_or_else(|| {
                let problem = Problem::error(name.at, format!("the number of `{}` would pass {}", name.text, u32::MAX));
                self.problems.push(problem.help("give it a smaller one with `=`"));
                u32::MAX
            });
            if let Some(owner) =
                owners.insert(number, name).filter(|_| is_kind && (next.is_some() || written.is_some()))
            {
                let problem = Problem::error(name.at, format!("`{}` already has the number {number}", owner.text));
                let help = "give each kind its own number; one with no `=` has one more than the last";
                self.problems.push(problem.related(owner.at, "listed here").help(help));
            }
            numbers.push(number);
        }
        numbers
    }

    /// Every token must be listed, or else its number would depend on the order of the rules.
    fn check_complete(&mut self, item: &EnumItem, variants: &[EnumVariant]) {
        const MOST_SHOWN: usize = 20;
        let listed: HashSet<_> = variants.iter().map(|variant| variant.token.index()).collect();
        let unlisted = self.spec.interface.tokens.iter().enumerate().filter(|(index, _)| !listed.contains(index));
        let mut missing: Vec<_> = unlisted.map(|(_, token)| token.name.as_str()).collect();
        missing.retain(|name| !self.files.iter().any(|file| file.unparsed_names.contains(*name)));
        if missing.is_empty() {
            return;
        }
        let rest = missing.split_off(missing.len().min(MOST_SHOWN)).len();
        let others = if rest > 0 { format!(" and {rest} more") } else { String::new() };
        let message = format!("the list for `Kind` lacks `{}`{others}", missing.join("`, `"));
        self.problems.push(Problem::error(item.name.at, message).help(if item.name.at.is_inherited() {
            "copy this `enum` into the dialect, and add the new kinds at the end of its list"
        } else {
            "add what is missing at the end, so that the other numbers stay as they are"
        }));
    }
}
