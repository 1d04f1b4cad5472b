//! Checks that the names which `words` makes are free.

use std::collections::HashMap;

use crate::report::{Problem, Problems};
use crate::syntax::ast::{ExprKind, File, Head, RuleItem};

/// A word may not share its name with another rule. In a dialect, it may replace the base's rule for the same word.
pub fn check(files: &[File], problems: &mut Problems) {
    let mut inherited: HashMap<&str, &RuleItem> = HashMap::new();
    for file in files {
        for name in &file.removed {
            inherited.remove(name.text.as_str());
        }
        let mut own: HashMap<&str, &RuleItem> = HashMap::new();
        for rule in file.rules.iter().filter(|rule| rule.head != Head::Listed) {
            let Some(name) = rule.token() else { continue };
            let first = *own.entry(name).or_insert(rule);
            let base = inherited.get(name).filter(|base| rule.head == Head::Word && !are_one_word(base, rule));
            match (first.head, rule.head) {
                (_, Head::Word) if !std::ptr::eq(first, rule) => problems.push(taken(rule, first)),
                (Head::Word, _) if !std::ptr::eq(first, rule) => problems.push(taken(first, rule)),
                _ => base.into_iter().for_each(|base| problems.push(taken(rule, base))),
            }
        }
        inherited.extend(own);
    }
}

fn are_one_word(first: &RuleItem, second: &RuleItem) -> bool {
    let text = |rule: &RuleItem| match &rule.pattern.as_ref()?.kind {
        ExprKind::Literal { literal, .. } => Some(literal.text().to_ascii_lowercase()),
        _ => None,
    };
    text(first) == text(second)
}

fn taken(word: &RuleItem, other: &RuleItem) -> Problem {
    let problem = Problem::error(word.name.at, format!("this word's name, `{}`, is taken", word.name.text));
    let help = if other.head == Head::Word && are_one_word(word, other) {
        "list each word once; for a word of several modes, write `mode a, b { … }`"
    } else {
        "add `prefix Kw` to the list, or give the word a rule of its own"
    };
    problem.related(other.name.at, "by this").help(help)
}
