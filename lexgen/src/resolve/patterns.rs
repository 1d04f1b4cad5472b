//! Expands the names in patterns, and keeps the result within the limits.

use std::collections::{BTreeMap, BTreeSet};

use super::merge::Merged;
use super::{is_unparsed, names, regex};
use crate::limits;
use crate::pattern::{CaptureId, Node, Pattern};
use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ITEM_WORDS;
use crate::syntax::ast::{self, Expr, ExprKind, Literal, Name, Preamble};

/// A `let` or a group.
struct Definition<'f> {
    name: &'f Name,
    /// A `let`'s one expression, or those of a group's rules.
    alternatives: Vec<&'f Expr>,
    /// `None` for a group.
    preamble: Option<&'f Preamble>,
    /// The base's definition of this name, which is what the name means inside this one.
    replaces: Option<usize>,
    value: Value,
}

enum Value {
    Unused,
    Resolving,
    Done(Option<Pattern>),
}

/// Resolves expressions. A result of `None` means that an error has been reported.
pub struct Patterns<'f, 'p> {
    pub files: &'f [ast::File],
    pub problems: &'p mut Problems,
    definitions: Vec<Definition<'f>>,
    by_name: BTreeMap<&'f str, usize>,
    /// The definition being resolved.
    current: Option<usize>,
    captures: BTreeMap<String, CaptureId>,
    regexes: BTreeMap<&'f str, Pattern>,
    is_text: bool,
    depth: usize,
    /// What counts toward [`limits::PATTERN_SIZE`] so far.
    size: usize,
}

impl<'f, 'p> Patterns<'f, 'p> {
    pub fn new(files: &'f [ast::File], merged: &Merged<'f>, is_text: bool, problems: &'p mut Problems) -> Self {
        let (definitions, by_name, captures, regexes) = Default::default();
        let mut this = Self {
            files,
            problems,
            definitions,
            by_name,
            current: None,
            captures,
            regexes,
            is_text,
            depth: 0,
            size: 0,
        };
        let mut groups = BTreeSet::new();
        for file in files {
            for item in &file.lets {
                this.define(&item.name, vec![&item.pattern], Some(&item.preamble));
            }
            for (name, _) in file.groups.iter().filter(|(name, _)| groups.insert(&name.text)) {
                let in_force = |rules: &Vec<&'f ast::Rule>| {
                    rules
                        .iter()
                        .filter(|rule| rule.name.at.file == rules[0].name.at.file)
                        .filter_map(|rule| rule.pattern.as_ref())
                        .collect::<Vec<_>>()
                };
                let members = merged.groups[name.text.as_str()].iter().filter_map(|member| merged.history.get(member));
                this.define(name, members.flat_map(in_force).collect(), None);
            }
        }
        this
    }

    fn define(&mut self, name: &'f Name, alternatives: Vec<&'f Expr>, preamble: Option<&'f Preamble>) {
        // A group called `text` or `error` does no harm; it just cannot be used as a pattern.
        if preamble.is_some() {
            self.problems.take(names::check_pattern(name));
        }
        let replaces = self.by_name.insert(&name.text, self.definitions.len());
        if let Some(first) = replaces.map(|index| self.definitions[index].name.at).filter(|at| at.file == name.at.file)
        {
            let problem = Problem::error(first.max(name.at), format!("`{}` is defined twice", name.text));
            self.problems.push(
                problem
                    .related(first.min(name.at), "first here")
                    .help("rename one; a `tokens` block names a pattern too"),
            );
        }
        self.definitions.push(Definition { name, alternatives, preamble, replaces, value: Value::Unused });
    }

    /// Checks the `let`s that nothing used. Returns the names of captures, and those `let`s.
    pub fn finish(mut self) -> (Vec<String>, Vec<(Name, Preamble)>) {
        let is_unused =
            |definition: &Definition<'_>| matches!(definition.value, Value::Unused) && definition.preamble.is_some();
        let unused: Vec<usize> =
            self.by_name.values().copied().filter(|&index| is_unused(&self.definitions[index])).collect();
        let mut lets = Vec::new();
        for index in unused {
            let Definition { name, preamble, .. } = self.definitions[index];
            self.definition(index, name.at);
            lets.extend(preamble.map(|preamble| (name.clone(), preamble.clone())));
        }
        let mut captures: Vec<_> = self.captures.into_iter().collect();
        captures.sort_by_key(|(_, id)| *id);
        (captures.into_iter().map(|(name, _)| name).collect(), lets)
    }

    /// The id of a capture name that some pattern has.
    pub fn capture(&self, name: &str) -> Option<CaptureId> {
        self.captures.get(name).copied()
    }

    /// The names of the captures in `pattern`.
    pub fn capture_names(&self, pattern: &Pattern) -> Vec<&str> {
        let ids: BTreeSet<_> = pattern.captures().into_iter().map(|(id, _)| id).collect();
        self.captures.iter().filter(|(_, id)| ids.contains(id)).map(|(name, _)| name.as_str()).collect()
    }

    /// A pattern that a rule uses, and which so counts toward the spec's size.
    pub fn of_rule(&mut self, expr: &'f Expr) -> Option<Pattern> {
        let pattern = self.resolve(expr)?;
        self.charge(pattern.facts().size, expr.at)?;
        Some(pattern)
    }

    fn fail<T>(&mut self, problem: Problem) -> Option<T> {
        self.problems.take(Err(problem))
    }

    fn charge(&mut self, size: usize, at: Location) -> Option<()> {
        let was_within = self.size <= limits::PATTERN_SIZE;
        self.size = self.size.saturating_add(size);
        if was_within && self.size > limits::PATTERN_SIZE {
            let message = format!(
                "with their names expanded, the patterns pass {} characters and ranges here",
                limits::PATTERN_SIZE
            );
            self.problems.push(Problem::error(at, message).help("use large patterns and Unicode classes fewer times"));
        }
        (self.size <= limits::PATTERN_SIZE).then_some(())
    }

    fn resolve(&mut self, expr: &'f Expr) -> Option<Pattern> {
        self.depth += 1;
        let pattern = if self.depth <= 2 * limits::NESTING { self.resolve_kind(expr) } else { self.too_deep(expr.at) };
        self.depth -= 1;
        match pattern? {
            pattern if pattern.facts().depth > limits::NESTING => self.too_deep(expr.at),
            pattern if pattern.facts().size > limits::PATTERN_SIZE => self.charge(usize::MAX, expr.at).and(None),
            pattern => Some(pattern),
        }
    }

    fn too_deep(&mut self, at: Location) -> Option<Pattern> {
        let message = format!("with its names expanded, this pattern nests more than {} deep", limits::NESTING);
        self.fail(Problem::error(at, message).help("write it flatter"))
    }

    /// Resolves all of them, even after one fails, for the errors of each.
    fn all(&mut self, exprs: impl IntoIterator<Item = &'f Expr>) -> Option<Vec<Pattern>> {
        exprs.into_iter().map(|expr| self.resolve(expr)).collect::<Vec<_>>().into_iter().collect()
    }

    fn resolve_kind(&mut self, expr: &'f Expr) -> Option<Pattern> {
        let node = match &expr.kind {
            ExprKind::Error => return None,
            ExprKind::Name(name) => return self.name(&Name { text: name.clone(), at: expr.at }),
            ExprKind::Regex(text) => return self.regex(text),
            ExprKind::Literal { literal, caseless: true } => {
                return Some(regex::caseless(literal.bytes(self.is_text), self.is_text));
            }
            ExprKind::Literal { literal, .. } => Node::Literal { bytes: literal.bytes(self.is_text), caseless: false },
            ExprKind::Sequence(parts) => Node::Sequence(self.all(parts)?),
            ExprKind::Alternatives(parts) => Node::Alternatives(self.all(parts)?),
            ExprKind::Difference(left, right) => {
                let (left, right) = (self.resolve(left), self.resolve(right));
                Node::Difference(left?, right?.without_captures())
            }
            ExprKind::Intersection(left, right) => {
                let (left, right) = (self.resolve(left), self.resolve(right));
                Node::Intersection(left?, right?)
            }
            ExprKind::Repeat { inner, min, max } => Node::Repeat(self.resolve(inner)?, *min, *max),
            ExprKind::Until(inner) => Node::Until(self.resolve(inner)?),
            ExprKind::Nested(open, close) => self.nested(open, close)?,
            ExprKind::Capture(name, inner) => {
                self.problems.take(names::check_capture(name))?;
                let next = CaptureId::new(self.captures.len());
                Node::Capture(*self.captures.entry(name.text.clone()).or_insert(next), self.resolve(inner)?)
            }
        };
        self.problems.take(super::placement::check(&node, expr.at))?;
        Some(Pattern::new(node, self.is_text))
    }

    fn nested(&mut self, open: &Literal, close: &Literal) -> Option<Node> {
        let at = open.at.to(close.at);
        let (open, close) = (open.bytes(self.is_text), close.bytes(self.is_text));
        if open.is_empty() || close.is_empty() || open == close {
            let problem = Problem::error(at, "`nested` needs two delimiters that differ and are not empty");
            return self.fail(problem.help("for text between equal delimiters, write it like `\"|\" until \"|\"`"));
        }
        if open.len().max(close.len()) > limits::DELIMITER_BYTES {
            let problem = Problem::error(at, format!("a delimiter may have at most {} bytes", limits::DELIMITER_BYTES));
            return self.fail(
                problem.help("count the depth with a mode: `push` at the opening text and `pop` at the closing"),
            );
        }
        Some(Node::Nested(open, close))
    }

    fn regex(&mut self, text: &'f Name) -> Option<Pattern> {
        if let Some(known) = self.regexes.get(text.text.as_str()) {
            return Some(known.clone());
        }
        let (tree, cost) = self.problems.take(regex::parse(text))?;
        self.charge(cost, text.at)?;
        let pattern = self.problems.take(regex::translate(text, &tree, self.is_text))?;
        self.problems.take(super::placement::check_counts(&pattern, text.at))?;
        self.regexes.insert(&text.text, pattern.clone());
        Some(pattern)
    }

    fn name(&mut self, name: &Name) -> Option<Pattern> {
        match name.text.as_str() {
            "any" => return Some(Pattern::any(self.is_text)),
            "eof" => return Some(Pattern::new(Node::Eof, self.is_text)),
            "line_start" => return Some(Pattern::new(Node::LineStart, self.is_text)),
            _ => {}
        }
        let inherited = self
            .current
            .map(|index| &self.definitions[index])
            .filter(|own| own.name.text == name.text)
            .and_then(|own| own.replaces);
        match inherited.or_else(|| self.by_name.get(name.text.as_str()).copied()) {
            Some(index) => self.definition(index, name.at),
            None if is_unparsed(self.files, name) || self.problems.is_full() => None,
            None => self.fail(self.unknown(name)),
        }
    }

    fn unknown(&self, name: &Name) -> Problem {
        let text = name.text.as_str();
        let problem = Problem::error(name.at, format!("no pattern is called `{text}`"));
        if ITEM_WORDS.contains(&text) {
            return Problem::error(name.at, format!("missing `;` before `{text}`")).help("every item ends with one");
        }
        if text == "r" {
            return problem.help("there are no raw strings: write a regex between slashes, like `/[a-z]+/`");
        }
        if self.files.iter().flat_map(|file| &file.rules).any(|rule| rule.is_token && rule.name.text == text) {
            return problem
                .help(format!("`{text}` is a token; name its pattern with `let`, and use that in both places"));
        }
        let known = self.by_name.keys().copied().chain(names::PATTERN_WORDS).chain(crate::syntax::CLAUSE_WORDS);
        problem.suggest(
            text,
            known,
            &format!("define it with `let {text} = …;`, or write `\"{text}\"` to match the word"),
        )
    }

    fn definition(&mut self, index: usize, used_at: Location) -> Option<Pattern> {
        let definition = &mut self.definitions[index];
        match &definition.value {
            Value::Done(pattern) => return pattern.clone(),
            Value::Resolving => {
                let problem =
                    Problem::error(used_at, format!("`{}` is defined in terms of itself", definition.name.text));
                return self.fail(
                    problem
                        .help("patterns cannot recurse: use `*` or `+`, `nested` for balanced delimiters, or a mode"),
                );
            }
            Value::Unused => definition.value = Value::Resolving,
        }
        let (alternatives, is_group) = (definition.alternatives.clone(), definition.preamble.is_none());
        let outer = self.current.replace(index);
        let pattern = self.all(alternatives).and_then(|mut parts| {
            if !is_group {
                return parts.pop();
            }
            let union = Pattern::new(Node::Alternatives(parts), self.is_text);
            if union.facts().size > limits::PATTERN_SIZE {
                self.charge(usize::MAX, used_at).and(None)
            } else {
                Some(union.without_captures())
            }
        });
        self.current = outer;
        self.definitions[index].value = Value::Done(pattern.clone());
        pattern
    }
}
