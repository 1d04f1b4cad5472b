//! Warnings about a class, a regex or a literal that is legal, but does not mean what it seems to.

use regex_syntax::ast::{self, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem};

use super::regex;
use crate::pattern::Class;
use crate::report::{Problem, Problems};
use crate::source::{Location, Sources};
use crate::syntax::ast::{Expr, ExprKind, File, Literal, Name, Preamble};
use crate::syntax::{TRIPLE_QUOTES, octal_escape};

/// Checks the patterns of one file.
pub fn check(file: &File, sources: &Sources, warnings: &mut Problems) {
    let lets = file.lets.iter().map(|item| (&item.pattern, &item.preamble));
    let rules = file.rules.iter().flat_map(|rule| rule.patterns().map(move |expr| (expr, &rule.preamble)));
    for (pattern, preamble) in lets.chain(rules) {
        for expr in pattern.descendants() {
            let (lint, found) = match &expr.kind {
                ExprKind::Regex(regex) => ("class_operator", class_operator(regex)),
                ExprKind::Sequence(parts) => ("split_regex", split_regex(parts, sources)),
                ExprKind::Literal { literal, .. } => ("octal_escape", octal_in_literal(literal, sources)),
                _ => continue,
            };
            warn(lint, found, preamble, warnings);
            warn("triple_quotes", triple_quotes(expr, sources), preamble, warnings);
        }
    }
}

pub fn warn(lint: &'static str, found: Option<Problem>, preamble: &Preamble, warnings: &mut Problems) {
    if let Some(problem) = found.filter(|_| !preamble.allows(lint)) {
        warnings.push(Problem { lint: Some(lint), ..problem });
    }
}

/// `/https?://x/` is two regexes, and matches no slash.
fn split_regex(parts: &[Expr], sources: &Sources) -> Option<Problem> {
    parts.windows(2).find_map(|pair| {
        let ExprKind::Regex(first) = &pair[0].kind else { return None };
        let at = Location { start: first.at.end, end: pair[1].at.start + 1, ..first.at };
        (sources.text(at.file).get(at.start..at.end) == Some("//")).then(|| {
            Problem::warning(at, "these slashes end one regex and start another")
                .help(r"to match them write `\/\/`; if two regexes are meant, put a blank between them")
                .replace_with(r"\/\/")
        })
    })
}

/// `""" any* """` is three literals, of which the second is ` any* `.
fn triple_quotes(expr: &Expr, sources: &Sources) -> Option<Problem> {
    let ExprKind::Literal { literal: Literal { at, .. }, .. } = expr.kind else { return None };
    sources.text(at.file)[at.start..].starts_with("\"\"\"").then(|| {
        let at = Location { end: at.start + 3, ..at };
        Problem::warning(at, "these quotes are an empty literal, and the start of another").help(TRIPLE_QUOTES)
    })
}

/// `"\033"` is NUL and two digits.
fn octal_in_literal(literal: &Literal, sources: &Sources) -> Option<Problem> {
    let written = sources.excerpt(literal.at);
    let mut characters = written.char_indices().filter(|_| !written.starts_with('r'));
    while let Some((index, character)) = characters.next() {
        if character == '\\'
            && let Some((_, '0')) = characters.next()
            && let Some((3, hex)) = octal_escape(&written[index + 1..])
        {
            let at = Location { start: literal.at.start + index, end: literal.at.start + index + 4, ..literal.at };
            let problem = Problem::warning(at, "this is NUL and two digits: a literal has no octal escapes");
            return Some(problem.help(format!(r"write `{hex}`; or `\x00` for the NUL")).replace_with(hex));
        }
    }
    None
}

/// In `[+--]` and `[!~~#]`, the doubled character is a set operator, and not a member.
fn class_operator(regex: &Name) -> Option<Problem> {
    if !["--", "~~", "&&"].iter().any(|operator| regex.text.contains(operator)) {
        return None;
    }
    let operation = ast::visit(&regex::syntax_tree(regex).ok()?, FindAccident).err()?;
    let (sign, meaning) = match operation.0 {
        ClassSetBinaryOpKind::Difference => ('-', "difference"),
        ClassSetBinaryOpKind::SymmetricDifference => ('~', "symmetric difference"),
        ClassSetBinaryOpKind::Intersection => ('&', "intersection"),
    };
    let message = format!("in a class, `{sign}{sign}` is the {meaning} of two sets, and matches no `{sign}`");
    Some(
        Problem::warning(regex::place(regex, &operation.1), message)
            .help(format!(r"for the character, write `\{sign}`")),
    )
}

/// Stops at the first operator that is unlikely to be meant as one.
struct FindAccident;

impl ast::Visitor for FindAccident {
    type Output = ();
    type Err = (ClassSetBinaryOpKind, ast::Span);

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, operation: &ClassSetBinaryOp) -> Result<(), Self::Err> {
        let (left, right) = (listed(&operation.lhs), listed(&operation.rhs));
        let has_empty_side = left.iter().chain(&right).any(|side| side.ranges.is_empty());
        let are_apart = left.zip(right).is_some_and(|(left, right)| left.intersection(&right).ranges.is_empty());
        if has_empty_side || are_apart { Err((operation.kind, operation.span)) } else { Ok(()) }
    }
}

/// The members of a set that is only characters and ranges.
fn listed(set: &ClassSet) -> Option<Class> {
    let items = match set {
        ClassSet::Item(ClassSetItem::Union(union)) => union.items.as_slice(),
        ClassSet::Item(item) => std::slice::from_ref(item),
        ClassSet::BinaryOp(_) => return None,
    };
    let mut ranges = Vec::new();
    for item in items {
        match item {
            ClassSetItem::Empty(_) => {}
            ClassSetItem::Literal(literal) => ranges.push((literal.c.into(), literal.c.into())),
            ClassSetItem::Range(range) => ranges.push((range.start.c.into(), range.end.c.into())),
            _ => return None,
        }
    }
    Some(Class::new(ranges, false))
}
