//! Repetitions that take more input, or more states, than their author can have meant.

use super::checker::Checker;
use crate::automata::{Budget, pattern_dfa};
use crate::pattern::{Class, Node, Pattern};
use crate::report::Problem;
use crate::resolve::spec::{Lookahead, Rule};

/// A rule with so many states makes several megabytes of Rust.
const MANY_STATES: usize = 5000;

impl Checker<'_> {
    pub(super) fn last_closer(&mut self, rule: &Rule) {
        let mut parts = Vec::new();
        flatten(&rule.pattern, &mut parts);
        if let Some(Lookahead::FollowedBy(tail)) = &rule.context {
            flatten(tail, &mut parts);
        }
        if runs_past_closer(&parts) {
            let message = "this repeats every character, so it runs to the last closer in the input, not the first";
            let help = r#"write `until` and the closer, as in `"/*" until "*/"`; for a closer that can be escaped, see the recipes"#;
            self.warn("last_closer", &rule.preamble, Problem::warning(rule.pattern_at, message).help(help));
        }
    }

    pub(super) fn large_counts(&mut self, budget: &mut Budget) {
        let large = self.program.automata.iter().filter(|automaton| automaton.built.dfa.state_count() > MANY_STATES);
        for competitor in large.flat_map(|automaton| &automaton.competitors).filter(|it| has_count(&it.pattern)) {
            let states = pattern_dfa(&competitor.pattern, budget).map_or(0, |dfa| dfa.state_count());
            if states > MANY_STATES {
                let rule = self.source(competitor.rank);
                let message = format!(
                    "{} needs {states} states, which makes the lexer large and slow to build",
                    self.spec.label(rule)
                );
                let help = "each count copies its pattern: repeat with `+` and add `limit N error \"…\"`, which adds no states";
                self.warn("many_states", &rule.preamble, Problem::warning(rule.pattern_at, message).help(help));
            }
        }
    }
}

fn has_count(pattern: &Pattern) -> bool {
    matches!(pattern.node(), Node::Repeat(_, min, max) if max.unwrap_or(*min) > 1)
        || pattern.node().children().into_iter().any(has_count)
}

/// Adds what `pattern` matches one after the other.
fn flatten<'p>(pattern: &'p Pattern, parts: &mut Vec<&'p Pattern>) {
    match pattern.node() {
        Node::Sequence(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        Node::Capture(_, inner) => flatten(inner, parts),
        _ => parts.push(pattern),
    }
}

/// An operand of `-` or `&` is not looked into, since the other one may bound it.
fn runs_past_closer(parts: &[&Pattern]) -> bool {
    let is_within = |inner: &Pattern| {
        let mut parts = Vec::new();
        flatten(inner, &mut parts);
        runs_past_closer(&parts)
    };
    let has_inside = |part: &&Pattern| {
        matches!(part.node(), Node::Alternatives(_) | Node::Repeat(..))
            && part.node().children().into_iter().any(is_within)
    };
    let is_closer = |part: &Pattern| part.facts().min_len > 0 && part.words().is_some();
    parts.last().is_some_and(|last| *last.node() != Node::Eof)
        && (parts.windows(2).any(|pair| repeats_every_character(pair[0]) && is_closer(pair[1]))
            || parts.iter().any(has_inside))
}

fn repeats_every_character(pattern: &Pattern) -> bool {
    let Node::Repeat(inner, _, None) = pattern.node() else { return false };
    let choices = if let Node::Alternatives(parts) = inner.node() { parts } else { std::slice::from_ref(inner) };
    let is_text = pattern.facts().is_text;
    let taken = Class::new(choices.iter().filter_map(Pattern::as_class).flat_map(|class| class.ranges), !is_text);
    Class::any(is_text).difference(&taken).ranges.is_empty()
}
