//! Fills the symbol table from the syntax trees, so that a rule with an error, or one that a
//! dialect has replaced, still counts.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lexgen::internal::ast::{Clause, Expected, Expr, ExprKind, File, Head, ItemKind, Name, RuleItem, Snippet};
use lexgen::internal::scan::rust::{RustToken, rust_tokens};
use lexgen::internal::{Analysis, Location, Pattern, Spec};

use super::table::{Symbol, SymbolKind, Symbols};

/// Where a name is looked up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    /// `let` items and groups.
    Patterns,
    Tokens,
    Modes,
    /// The captures that `let` items have.
    SharedCaptures,
    /// The other captures of the rule at this place.
    Rule(Location),
}

struct Collector<'a> {
    spec: &'a Spec,
    patterns: &'a HashMap<Location, Pattern>,
    symbols: Vec<Symbol>,
    indexes: BTreeMap<(Scope, &'a str), usize>,
}

impl Symbols {
    /// The names of a spec and its bases.
    #[must_use]
    pub fn of(Analysis { files, spec, patterns, .. }: &Analysis) -> Self {
        let Some(spec) = spec else { return Self::default() };
        let mut collector = Collector { spec, patterns, symbols: Vec::new(), indexes: BTreeMap::new() };
        collector.symbol(Scope::Modes, SymbolKind::Mode, "main");
        for file in files {
            collector.definitions(file);
        }
        for file in files {
            collector.uses(file);
        }
        for symbol in &mut collector.symbols {
            symbol.definitions.sort_unstable();
            symbol.uses.sort_unstable();
        }
        Self { all: collector.symbols }
    }
}

fn captures_in(pattern: &Expr) -> impl Iterator<Item = &Name> {
    let descendants = pattern.descendants().into_iter();
    descendants.filter_map(|expr| if let ExprKind::Capture(name, _) = &expr.kind { Some(name) } else { None })
}

/// Whether the name at `index` could be a variable: it is no field, method or part of a path.
fn is_variable(tokens: &[RustToken<'_>], index: usize) -> bool {
    let text = |index: Option<usize>| index.and_then(|index| tokens.get(index)).map_or("", |token| token.text);
    let (second_last, last) = (text(index.checked_sub(2)), text(index.checked_sub(1)));
    let is_member = (last == "." && second_last != ".") || (last == ":" && second_last == ":");
    !is_member && text(Some(index + 1)) != ":"
}

impl<'a> Collector<'a> {
    fn symbol(&mut self, scope: Scope, kind: SymbolKind, name: &'a str) -> &mut Symbol {
        let index = *self.indexes.entry((scope, name)).or_insert(self.symbols.len());
        if index == self.symbols.len() {
            let (definitions, uses) = Default::default();
            self.symbols.push(Symbol { kind, name: name.to_owned(), definitions, uses, pattern: None });
        }
        &mut self.symbols[index]
    }

    fn define(&mut self, scope: Scope, kind: SymbolKind, name: &'a Name) {
        let pattern = self.patterns.get(&name.at).filter(|_| scope == Scope::Patterns).cloned();
        let symbol = self.symbol(scope, kind, &name.text);
        symbol.definitions.push(name.at);
        // A dialect's `let` replaces what its base had. A group's later blocks only add to the first.
        if kind != SymbolKind::Group || symbol.kind != kind || pattern.is_some() {
            (symbol.kind, symbol.pattern) = (kind, pattern);
        }
    }

    /// Notes a use of the first symbol of that name in `scopes`, if there is one.
    fn refer(&mut self, scopes: &[Scope], name: &'a str, at: Location) {
        if let Some(&index) = scopes.iter().find_map(|&scope| self.indexes.get(&(scope, name))) {
            self.symbols[index].uses.push(at);
        }
    }

    fn definitions(&mut self, file: &'a File) {
        for item in &file.lets {
            self.define(Scope::Patterns, SymbolKind::Let, &item.name);
            for name in captures_in(&item.pattern) {
                self.define(Scope::SharedCaptures, SymbolKind::Capture, name);
            }
        }
        for (name, _) in &file.groups {
            self.define(Scope::Patterns, SymbolKind::Group, name);
        }
        for (name, _) in &file.modes {
            self.define(Scope::Modes, SymbolKind::Mode, name);
        }
        for rule in file.rules.iter().filter(|rule| rule.token().is_some()) {
            if rule.head != Head::Listed || !self.indexes.contains_key(&(Scope::Tokens, &rule.name.text)) {
                self.define(Scope::Tokens, SymbolKind::Token, &rule.name);
            }
        }
        for item in file.items.iter().filter(|item| item.is_broken) {
            let Some(name) = &item.name else { continue };
            match item.kind {
                ItemKind::Let => self.define(Scope::Patterns, SymbolKind::Let, name),
                ItemKind::Group => self.define(Scope::Patterns, SymbolKind::Group, name),
                ItemKind::Token | ItemKind::Skip => self.define(Scope::Tokens, SymbolKind::Token, name),
                ItemKind::Mode => self.define(Scope::Modes, SymbolKind::Mode, name),
                _ => {}
            }
        }
    }

    fn uses(&mut self, file: &'a File) {
        for item in &file.lets {
            self.pattern(&item.pattern, Scope::SharedCaptures);
        }
        for rule in &file.rules {
            self.rule(rule);
        }
        for name in file.afters.iter().flat_map(|block| &block.names) {
            self.refer(&[Scope::Tokens, Scope::Patterns], &name.text, name.at);
        }
        let expected = file.tests.iter().flat_map(|test| &test.expected);
        let tested =
            expected.filter_map(|expected| if let Expected::Token(name, _) = expected { Some(name) } else { None });
        for name in file.removed.iter().chain(tested) {
            self.refer(&[Scope::Tokens], &name.text, name.at);
        }
        for variant in file.enums.iter().filter_map(|item| item.variants.as_ref()).flatten() {
            let name = &variant.name;
            let index = self.indexes.get(&(Scope::Tokens, &name.text));
            if index.is_some_and(|&index| self.symbols[index].definitions[0] != name.at) {
                self.refer(&[Scope::Tokens], &name.text, name.at);
            }
        }
        for code in file.rust.iter().filter_map(|item| item.code.as_ref()) {
            self.rust(code, &[], &BTreeSet::new());
        }
    }

    fn pattern(&mut self, pattern: &'a Expr, captures: Scope) {
        for expr in pattern.descendants() {
            if let ExprKind::Name(name) = &expr.kind
                && !["any", "eof", "line_start"].contains(&name.text.as_str())
            {
                self.refer(&[Scope::Patterns, captures, Scope::SharedCaptures], &name.text, name.at);
            }
        }
    }

    fn rule(&mut self, rule: &'a RuleItem) {
        let own = Scope::Rule(rule.name.at);
        let scopes = [own, Scope::SharedCaptures];
        let mut captures = BTreeSet::new();
        for name in rule.patterns().flat_map(captures_in) {
            let is_shared = self.indexes.contains_key(&(Scope::SharedCaptures, &name.text));
            self.define(if is_shared { Scope::SharedCaptures } else { own }, SymbolKind::Capture, name);
            captures.insert(name.text.as_str());
        }
        if let Some(pattern) = rule.pattern.as_ref().and_then(|expr| self.patterns.get(&expr.at)) {
            captures.extend(pattern.captures().iter().map(|(id, _)| self.spec.captures[id.index()].as_str()));
        }
        for pattern in rule.patterns() {
            self.pattern(pattern, own);
        }
        for (clause, _) in &rule.clauses {
            self.clause(clause, &scopes);
        }
        let values = rule.clauses.iter().filter_map(|(clause, _)| clause.message()?.value.as_ref());
        for code in values.chain(&rule.action) {
            self.rust(code, &scopes, &captures);
        }
    }

    fn clause(&mut self, clause: &'a Clause, captures: &[Scope]) {
        if let Clause::Push(mode) | Clause::Goto(mode) = clause {
            self.refer(&[Scope::Modes], &mode.text, mode.at);
        }
        for name in clause.captures() {
            self.refer(captures, &name.text, name.at);
        }
    }

    /// Finds `Token::Name`, `Kind::Name`, `Mode::name`, and the `captures` that the code can see.
    fn rust(&mut self, code: &'a Snippet, scopes: &[Scope], captures: &BTreeSet<&str>) {
        let tokens = rust_tokens(&code.text);
        for (index, token) in tokens.iter().enumerate() {
            let at = || code.location(token.start, token.start + token.text.len());
            if let [.., owner, first, second] = &tokens[..index]
                && (first.text, second.text) == (":", ":")
                && let Some(scope) = self.scope_of_enum(owner.text)
            {
                self.refer(&[scope], token.text, at());
            } else if captures.contains(token.text) && is_variable(&tokens, index) {
                self.refer(scopes, token.text, at());
            }
        }
    }

    fn scope_of_enum(&self, name: &str) -> Option<Scope> {
        let token = self.spec.interface.token_enum.as_ref().map_or("Token", |named| &named.name);
        let kind = self.spec.interface.kind_enum.as_ref().map_or("Kind", |named| &named.name);
        if name == token || name == kind { Some(Scope::Tokens) } else { (name == "Mode").then_some(Scope::Modes) }
    }
}
