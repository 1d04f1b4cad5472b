//! Expands the names in patterns, and keeps the result within the limits.

use std::collections::{HashMap, HashSet};

use super::definitions::{Definition, Definitions, Value};
use super::errors::should_report;
use super::merge::Merged;
use super::{delimiter, names, placement, regex};
use crate::limits;
use crate::pattern::{CaptureId, Node, Pattern};
use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ast::{Expr, ExprKind, File, Literal, Name, Preamble, RuleItem};
use crate::syntax::{CLAUSE_WORDS, LOOK_BEHIND, is_item_word};

/// Resolves expressions. A result of `None` means that an error has been reported.
pub struct Patterns<'f, 'p> {
    pub files: &'f [File],
    pub problems: &'p mut Problems,
    merged: &'p Merged<'f>,
    definitions: Definitions<'f>,
    /// The definition being resolved.
    current: Option<usize>,
    /// Every name that is written as `name:`, in any file.
    written_captures: HashSet<&'f str>,
    captures: HashMap<String, CaptureId>,
    regexes: HashMap<&'f str, Pattern>,
    by_place: HashMap<Location, Pattern>,
    is_text: bool,
    depth: usize,
    /// What counts toward [`limits::PATTERN_SIZE`] so far.
    size: usize,
    /// The same for groups. Many may hold one token, and each resolves its rules again.
    group_size: usize,
}

/// What is left when all rules are resolved.
pub struct Finished {
    /// The names of captures, by id.
    pub captures: Vec<String>,
    pub unused_lets: Vec<(Name, Preamble)>,
    /// The pattern of each `let` and group by the place of its name, and of each rule and clause by its own place.
    pub by_place: HashMap<Location, Pattern>,
}

impl<'f, 'p> Patterns<'f, 'p> {
    pub fn new(files: &'f [File], merged: &'p Merged<'f>, is_text: bool, problems: &'p mut Problems) -> Self {
        let mut written_captures = HashSet::new();
        for file in files {
            let lets = file.lets.iter().map(|item| &item.pattern);
            for expr in lets.chain(file.rules.iter().flat_map(RuleItem::patterns)).flat_map(Expr::descendants) {
                if let ExprKind::Capture(name, _) = &expr.kind {
                    written_captures.insert(name.text.as_str());
                }
            }
        }
        Self {
            files,
            definitions: Definitions::new(files, problems),
            problems,
            merged,
            current: None,
            written_captures,
            captures: HashMap::new(),
            regexes: HashMap::new(),
            by_place: HashMap::new(),
            is_text,
            depth: 0,
            size: 0,
            group_size: 0,
        }
    }

    /// Resolves the definitions that nothing used.
    pub fn finish(mut self) -> Finished {
        let (mut unused_lets, mut unused_groups) = (Vec::new(), Vec::new());
        for index in self.definitions.unused() {
            let Definition { name, item, .. } = self.definitions.all[index];
            match item {
                Some(item) => {
                    self.definition(index, name.at);
                    unused_lets.push((name.clone(), item.preamble.clone()));
                }
                None => unused_groups.push((index, name.at)),
            }
        }
        // A group need not be fit to be a pattern unless it is used as one, so these errors are dropped.
        let problems = self.problems.clone();
        for (index, at) in unused_groups {
            self.definition(index, at);
        }
        *self.problems = problems;
        let mut captures: Vec<_> = self.captures.into_iter().collect();
        captures.sort_by_key(|(_, id)| *id);
        Finished {
            captures: captures.into_iter().map(|(name, _)| name).collect(),
            unused_lets,
            by_place: self.by_place,
        }
    }

    /// Whether `expr` is the word `otherwise`, and no `let` or group has taken that name.
    pub fn is_otherwise(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Name(name) if name.text == "otherwise") && !self.definitions.has("otherwise")
    }

    /// The id of a capture name that some pattern has.
    pub fn capture(&self, name: &str) -> Option<CaptureId> {
        self.captures.get(name).copied()
    }

    /// The names of the captures in `pattern`.
    pub fn capture_names(&self, pattern: &Pattern) -> Vec<&str> {
        let ids: HashSet<_> = pattern.captures().into_iter().map(|(id, _)| id).collect();
        self.captures.iter().filter(|(_, id)| ids.contains(id)).map(|(name, _)| name.as_str()).collect()
    }

    /// A pattern that a rule uses, and which so counts toward the spec's size.
    pub fn of_rule(&mut self, expr: &'f Expr) -> Option<Pattern> {
        let pattern = self.resolve(expr)?;
        self.charge(pattern.facts().size, expr.at)?;
        self.by_place.insert(expr.at, pattern.clone());
        Some(pattern)
    }

    fn fail<T>(&mut self, problem: Problem) -> Option<T> {
        self.problems.take(Err(problem))
    }

    /// Counts toward [`limits::PATTERN_SIZE`]. `None` once that is passed.
    pub fn charge(&mut self, size: usize, at: Location) -> Option<()> {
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
            ExprKind::Name(name) => return self.name(name),
            ExprKind::Regex(text) => return self.regex(text),
            ExprKind::Literal { literal, caseless: true } => {
                return Some(regex::caseless(literal.bytes(self.is_text), self.is_text));
            }
            ExprKind::Literal { literal, .. } => Node::Literal { bytes: literal.bytes(self.is_text), caseless: false },
            ExprKind::Sequence(parts) => self.sequence(parts)?,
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
            ExprKind::Until(inner) if self.repeats_capture(inner) => self.delimiter(inner)?,
            ExprKind::Until(inner) => Node::Until(self.resolve(inner)?),
            ExprKind::UntilBefore(inner) => Node::UntilBefore(self.resolve(inner)?),
            ExprKind::Nested(open, close) => self.nested(open, close)?,
            ExprKind::Capture(name, inner) => {
                self.problems.take(names::check_capture(name))?;
                Node::Capture(self.capture_id(name), self.resolve(inner)?)
            }
        };
        self.problems.take(placement::check(&node, expr.at))?;
        Some(Pattern::new(node, self.is_text))
    }

    /// An item like `skip " ";` parses as more of the pattern before it, if that lacks its `;`.
    fn sequence(&mut self, parts: &'f [Expr]) -> Option<Node> {
        for (last, next) in parts.iter().zip(&parts[1..]) {
            if let (ExprKind::Name(first), ExprKind::Name(second)) = (&last.kind, &next.kind)
                && (first.text.as_str(), second.text.as_str()) == ("preceded", "by")
                && !self.definitions.has("preceded")
            {
                return self
                    .fail(Problem::error(last.at.to(next.at), "a pattern cannot look behind").help(LOOK_BEHIND));
            }
            if let ExprKind::Name(name) = &next.kind
                && is_item_word(&name.text)
                && !self.definitions.has(&name.text)
                && !self.written_captures.contains(name.text.as_str())
                && should_report(name, self.files, self.problems)
            {
                // A true `after` item has a block, which would not have parsed as a pattern.
                if name.text == "after" {
                    let problem = Problem::error(name.at, "`after` is a block, not a clause");
                    return self.fail(problem.help("put the rule inside `after Name, group { … }`"));
                }
                let problem = Problem::error(name.at, format!("missing `;` before `{}`", name.text));
                let fix = Some((Location { start: last.at.end, ..last.at }, ";".to_owned()));
                return self.fail(Problem { fix, ..problem.help("every item ends with one") });
            }
        }
        self.all(parts).map(Node::Sequence)
    }

    /// The id for a capture of this name.
    pub fn capture_id(&mut self, name: &Name) -> CaptureId {
        let next = CaptureId::new(self.captures.len());
        *self.captures.entry(name.text.clone()).or_insert(next)
    }

    /// The capture that `expr` names. A `let`, a group or a built-in pattern of that name comes first.
    fn as_capture(&self, expr: &'f Expr) -> Option<&'f Name> {
        let ExprKind::Name(name) = &expr.kind else { return None };
        let is_pattern = self.definitions.has(&name.text) || names::PATTERN_WORDS.contains(&name.text.as_str());
        (!is_pattern && self.written_captures.contains(name.text.as_str())).then_some(name)
    }

    fn repeats_capture(&self, expr: &'f Expr) -> bool {
        expr.descendants().into_iter().any(|part| self.as_capture(part).is_some())
    }

    /// The operand of an `until` that repeats a capture.
    fn delimiter(&mut self, operand: &'f Expr) -> Option<Node> {
        let mut builder = delimiter::Builder::default();
        let mut pending = vec![operand];
        while let Some(expr) = pending.pop() {
            if let ExprKind::Sequence(parts) = &expr.kind {
                pending.extend(parts.iter().rev());
            } else if let Some(name) = self.as_capture(expr) {
                builder.add_capture(self.capture_id(name));
            } else if self.repeats_capture(expr) {
                return self.fail(delimiter::not_plain(expr.at));
            } else {
                let pattern = self.resolve(expr)?;
                self.charge(pattern.facts().size, expr.at)?;
                self.problems.take(builder.add_pattern(&pattern, expr.at))?;
            }
        }
        self.problems.take(builder.finish(operand.at)).map(Node::UntilDelimiter)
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
        self.problems.take(placement::check_counts(&pattern, text.at))?;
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
        match self.definitions.find(&name.text, self.current) {
            Some(index) => self.definition(index, name.at),
            None if name.text == "input_start" => Some(Pattern::new(Node::InputStart, self.is_text)),
            None if should_report(name, self.files, self.problems) => self.fail(self.unknown(name)),
            None => None,
        }
    }

    fn unknown(&self, name: &Name) -> Problem {
        let text = name.text.as_str();
        let problem = Problem::error(name.at, format!("no pattern is called `{text}`"));
        if text == "otherwise" {
            let problem = Problem::error(name.at, "`otherwise` must be a rule's whole pattern");
            return problem.help("give it a rule of its own, like `skip otherwise pop;`");
        }
        if text == "radix" {
            return problem.help("the clause is written `radix 16`");
        }
        if text == "ir" {
            return problem.help("a raw literal cannot ignore case: write `i\"…\"`, with `\\\\` for a backslash");
        }
        if self.merged.tokens.contains_key(text) {
            return problem
                .help(format!("`{text}` is a token; name its pattern with `let`, and use that in both places"));
        }
        if self.written_captures.contains(text) {
            return problem.help(format!("`{text}` is a capture, which only `until` can repeat, as in `until {text}`"));
        }
        let built_in = names::PATTERN_WORDS.into_iter().chain(["otherwise", "input_start"]).chain(CLAUSE_WORDS);
        let help = format!("define it with `let {text} = …;`, or write `\"{text}\"` to match the word");
        problem.suggest(text, self.definitions.by_name.keys().copied().chain(built_in), &help)
    }

    fn definition(&mut self, index: usize, used_at: Location) -> Option<Pattern> {
        let definition = &mut self.definitions.all[index];
        let Definition { name, item, .. } = *definition;
        match &definition.value {
            Value::Done(pattern) => return pattern.clone(),
            Value::Resolving => {
                let problem = Problem::error(used_at, format!("`{}` is defined in terms of itself", name.text));
                let help = "patterns cannot recurse: use `*` or `+`, `nested` for balanced delimiters, or a mode";
                return self.fail(problem.help(help));
            }
            Value::Unused => definition.value = Value::Resolving,
        }
        let outer = self.current.replace(index);
        let pattern = match item {
            Some(item) => self.resolve(&item.pattern),
            None => self.group(name, used_at),
        };
        self.current = outer;
        self.definitions.all[index].value = Value::Done(pattern.clone());
        self.by_place.extend(pattern.clone().map(|pattern| (name.at, pattern)));
        pattern
    }

    /// The union of the patterns of a group's tokens.
    fn group(&mut self, name: &Name, used_at: Location) -> Option<Pattern> {
        let merged = self.merged;
        let rules = merged.groups[name.text.as_str()].iter().flat_map(|member| &merged.tokens[member].in_force);
        let mut parts = Vec::new();
        for rule in rules {
            let expr = rule.pattern.as_ref().filter(|expr| !self.is_otherwise(expr));
            let part = expr.map(|expr| self.resolve(expr));
            self.group_size += match (&part, expr) {
                (Some(Some(pattern)), _) => pattern.facts().size,
                (_, Some(failed)) => failed.at.end - failed.at.start,
                (_, None) => 1,
            };
            if self.group_size > limits::PATTERN_SIZE {
                return self.charge(usize::MAX, used_at).and(None);
            }
            parts.extend(part);
        }
        let parts = parts.into_iter().collect::<Option<_>>()?;
        Some(Pattern::new(Node::Alternatives(parts), self.is_text).without_captures())
    }
}
