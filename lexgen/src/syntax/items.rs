//! Items, from pest's pairs.

use std::rc::Rc;

use super::ast::{
    Blocks, Derive, EnumItem, Expected, Head, Include, ItemKind, Let, ListedVariant, Name, Preamble, RuleItem,
    RustItem, Snippet, Test,
};
use super::clauses::severity;
use super::grammar::{Pair, Production, all, first, the};
use super::habits::misplaced_attribute;
use super::reader::{Attribute, Reader, for_each_rule};
use super::words::item_word;
use crate::limits;
use crate::report::Problem;

impl Reader<'_, '_> {
    pub(super) fn item(&mut self, item: &Pair<'_>) {
        match item.as_rule() {
            Production::allow | Production::rust_attribute => return self.attribute(item),
            Production::block_close => {
                self.take_preamble();
                return self.close_block(item);
            }
            _ => {}
        }
        let item = first(item, Production::token_body).unwrap_or_else(|| item.clone());
        let is_name = |child: &Pair<'_>| matches!(child.as_rule(), Production::name | Production::skip_name);
        let names: Vec<Name> = item.clone().into_inner().filter(is_name).map(|name| self.name(&name)).collect();
        let kind = match item.as_rule() {
            Production::words_item => ItemKind::Words,
            Production::include_item => ItemKind::Setting,
            _ => self.current_kind(),
        };
        let defined = names.first().filter(|_| kind.defines_name()).cloned();
        self.add_item(kind, defined, self.start(&item) + item.as_str().trim_end().len(), false);
        match item.as_rule() {
            Production::enum_item => self.enum_item(&item, &names),
            Production::variant => self.variant(&item),
            _ => self.plain_item(&item, names),
        }
    }

    /// What the item at the offset is, going by its first word and its block.
    pub(super) fn current_kind(&self) -> ItemKind {
        if self.variants.is_some() {
            return ItemKind::Variant;
        }
        if self.group.is_some() {
            return ItemKind::Token;
        }
        item_word(&self.text[self.offset..]).map_or(ItemKind::Unknown, ItemKind::of_word)
    }

    /// An item that takes no attribute but `allow`.
    fn plain_item(&mut self, item: &Pair<'_>, names: Vec<Name>) {
        let preamble = self.take_preamble();
        let name = names.first().cloned().unwrap_or_default();
        match item.as_rule() {
            Production::header => self.header(item, name, preamble),
            Production::input_item => self.file.inputs.push(name),
            Production::let_item => {
                let pattern = self.pattern(&the(item, Production::pattern));
                self.file.lets.push(Let { name, pattern, preamble });
            }
            Production::token_body => self.rule(item, Head::Token, preamble),
            Production::skip_item if names.is_empty() => self.rule(item, Head::Skip, preamble),
            Production::skip_item => self.rule(item, Head::NamedSkip, preamble),
            Production::more_item => self.rule(item, Head::More, preamble),
            Production::on_item => self.rule(item, Head::On, preamble),
            Production::words_item => self.word_list(item, &preamble),
            Production::include_item => {
                let path = self.text_of(&the(item, Production::string));
                let (blocks, allowed) = (self.blocks_for(&path), for_each_rule(&preamble));
                self.file.includes.push(Include { path, file: None, rank: self.file.rules.len(), blocks, allowed });
            }
            Production::group_open => self.open_group(name, preamble),
            Production::mode_open => self.open_mode(names, preamble),
            Production::after_open => self.open_after(item, names, preamble),
            Production::state_item => self.file.states.push(self.rust_type(&the(item, Production::rust_type))),
            Production::error_item => self.file.errors.push(self.rust_type(&the(item, Production::rust_type))),
            Production::runtime_item => self.file.runtimes.push(self.rust_type(&the(item, Production::module_path))),
            Production::rust_item => self.rust_item(item),
            Production::remove_item => self.file.removed.extend(names),
            Production::derive_item => {
                let paths = all(item, Production::rust_path).map(|path| self.name(&path)).collect();
                self.file.derives.push(Derive { paths, target: names.into_iter().next() });
            }
            _ => self.test(item),
        }
    }

    fn attribute(&mut self, pair: &Pair<'_>) {
        let is_allow = pair.as_rule() == Production::allow;
        let allowed = is_allow.then(|| all(pair, Production::name).map(|name| self.name(&name)).collect());
        let code = self.rust_inside(pair);
        self.pending.start.get_or_insert(self.offset);
        self.pending.attributes.push(Attribute { code, allowed });
    }

    /// What stands before an item that is no `enum`, with the warnings that its blocks silence.
    pub(super) fn take_preamble(&mut self) -> Preamble {
        let pending = std::mem::take(&mut self.pending);
        let mut preamble = Preamble { docs: pending.docs, allowed: Vec::new() };
        for attribute in pending.attributes {
            match attribute.allowed {
                Some(names) => preamble.allowed.extend(names),
                None => self.problems.push(misplaced_attribute(&attribute.code)),
            }
        }
        preamble.allowed.extend(self.open_blocks().flat_map(|(_, allowed, _)| allowed).cloned());
        preamble
    }

    /// The doc comment and the attributes of an `enum` or a variant, all of which are Rust's.
    fn take_rust_preamble(&mut self) -> (Vec<String>, Vec<Snippet>) {
        let pending = std::mem::take(&mut self.pending);
        (pending.docs, pending.attributes.into_iter().map(|attribute| attribute.code).collect())
    }

    fn header(&mut self, item: &Pair<'_>, name: Name, preamble: Preamble) {
        if !self.file.name.text.is_empty() {
            let problem = Problem::error(name.at, "a spec defines one lexer").related(self.file.name.at, "the first");
            return self.problems.push(problem.help("put this one in a file of its own"));
        }
        self.file.base = first(item, Production::string).map(|path| self.text_of(&path));
        (self.file.name, self.file.preamble) = (name, preamble);
    }

    fn rule(&mut self, item: &Pair<'_>, head: Head, preamble: Preamble) {
        let mut children = item.clone().into_inner().skip(usize::from(head == Head::NamedSkip));
        let Some(name) = children.next() else { return };
        let mut rule = RuleItem::new(head, self.name(&name));
        rule.preamble = preamble;
        rule.blocks = self.blocks_for(&rule.name);
        for child in children {
            match child.as_rule() {
                Production::rust_type => rule.payload = Some(self.rust_type(&child)),
                Production::adds => rule.adds = Some(self.at(&child)),
                Production::pattern => rule.pattern = Some(self.pattern(&child)),
                Production::rust_block => rule.action = Some(self.rust_inside(&child)),
                _ => rule.clauses.extend(self.clause(&child)),
            }
        }
        self.file.rules.push(rule);
    }

    /// The open blocks, for one more rule.
    pub(super) fn blocks_for(&mut self, rule: &Name) -> Blocks {
        Blocks {
            modes: self.modes_for(rule),
            after: self.after.as_ref().map(|block| Rc::clone(&block.gives)),
            group: self.group.as_ref().map(|block| Rc::clone(&block.gives)),
        }
    }

    /// The modes of the open block, for one more rule.
    fn modes_for(&mut self, rule: &Name) -> Rc<[Name]> {
        let Some(block) = &self.mode else { return Rc::default() };
        self.shared_rules += block.gives.len();
        if self.shared_rules <= limits::SHARED_RULES {
            return Rc::clone(&block.gives);
        }
        if self.shared_rules - block.gives.len() <= limits::SHARED_RULES {
            let message = format!("counted once for each of their modes, the rules pass {} here", limits::SHARED_RULES);
            self.problems.push(Problem::error(rule.at, message).help("share fewer rules, or among fewer modes"));
        }
        Rc::default()
    }

    fn rust_item(&mut self, item: &Pair<'_>) {
        let rust = match first(item, Production::string) {
            Some(path) => RustItem { path: Some(self.text_of(&path)), code: None },
            None => RustItem { path: None, code: Some(self.rust_inside(&the(item, Production::rust_block))) },
        };
        self.file.rust.push(rust);
    }

    fn enum_item(&mut self, item: &Pair<'_>, names: &[Name]) {
        let (docs, attributes) = self.take_rust_preamble();
        let has_list = first(item, Production::brace).is_some();
        if has_list {
            self.variants = Some(self.block(names[0].clone(), &Preamble::default(), ()));
        }
        self.file.enums.push(EnumItem {
            name: names[0].clone(),
            target: names[1].clone(),
            visibility: first(item, Production::visibility).map(|visibility| self.name(&visibility)),
            docs,
            attributes,
            variants: has_list.then(Vec::new),
        });
    }

    fn variant(&mut self, item: &Pair<'_>) {
        let (docs, attributes) = self.take_rust_preamble();
        let number = first(item, Production::number).map(|number| (self.number(&number), self.at(&number)));
        let variant = ListedVariant { name: self.name(&the(item, Production::name)), docs, attributes, number };
        if let Some(variants) = self.file.enums.last_mut().and_then(|item| item.variants.as_mut()) {
            variants.push(variant);
        }
    }

    fn test(&mut self, item: &Pair<'_>) {
        let mut expected = Vec::new();
        for child in item.clone().into_inner() {
            let text = first(&child, Production::string).map(|text| self.text_of(&text).text);
            let text =
                text.or_else(|| first(&child, Production::signed_number).map(|number| number.as_str().to_owned()));
            match child.as_rule() {
                Production::expected_token => {
                    expected.push(Expected::Token(self.name(&the(&child, Production::name)), text));
                }
                Production::expected_diagnostic => expected.push(Expected::Diagnostic(severity(&child), text)),
                _ => {}
            }
        }
        let input = self.literal(&the(item, Production::string));
        self.file.tests.push(Test { input, expected, at: self.at(item) });
    }
}
