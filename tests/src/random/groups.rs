//! Random `tokens` groups, and their uses.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::chance::{one_in, pick};
use crate::model::{After, Head, Layer, Pattern, Rule};

/// Whether it may stand anywhere in another pattern.
fn is_plain(pattern: &Pattern) -> bool {
    use Pattern::{Capture, Eof, InputStart, LineStart, Otherwise};
    !pattern.has(|part| part.is_delimited() || matches!(part, Capture(..) | Eof | InputStart | LineStart | Otherwise))
}

/// Adds `g0`, which serves as a pattern, and `g1`, which may hold any token. Both serve in `after`.
pub fn add(rng: &mut Rng, layers: &mut [Layer], mode_count: usize, is_like_a_language: bool) {
    let in_force = Layer::rules_in_force(layers, mode_count);
    let is_fit = |rule: &Rule| if is_like_a_language { rule.literal().is_some() } else { is_plain(&rule.pattern) };
    let is_name_fit = |rule: &Rule| in_force.iter().filter(|other| other.name() == rule.name()).all(is_fit);
    let mut rules: Vec<_> = layers.iter_mut().flat_map(|layer| &mut layer.rules).collect();
    let mut group = None;
    let mut members = [BTreeSet::new(), BTreeSet::new()];
    for rule in rules.iter_mut().filter(|rule| rule.head.is_token()) {
        // Neighbours mostly share a block.
        if !is_like_a_language || one_in(rng, 4) {
            group = pick(rng, &[Some(0), Some(0), Some(1), None]);
        }
        rule.group = group.filter(|&group| group == 1 || is_name_fit(rule));
        if let Some(group) = rule.group.filter(|_| in_force.iter().any(|other| other.name() == rule.name())) {
            members[group].insert(rule.name());
        }
    }
    for rule in rules {
        let may_change = is_plain(&rule.pattern) && !matches!(rule.head, Head::Word(_));
        if may_change && !members[0].is_empty() && !members[0].contains(&rule.name()) && rng.bool() {
            let (own, group) = (rule.pattern.clone(), Pattern::Group(0));
            rule.pattern = match rng.usize(..3) {
                _ if is_like_a_language && rule.literal().is_some() => own,
                0 if !is_like_a_language => Pattern::Sequence(vec![group, own]),
                1 if !is_like_a_language => Pattern::Choice(vec![own, group]),
                _ => Pattern::Difference(Box::new([own, group])),
            };
        }
        let group = rng.usize(..2);
        let odds = if rule.after.is_some() {
            2
        } else if is_like_a_language {
            60
        } else {
            8
        };
        if !members[group].is_empty() && one_in(rng, odds) {
            let after = rule.after.get_or_insert(After { tokens: Vec::new(), negated: rng.bool() });
            after.tokens.push(format!("g{group}"));
        }
    }
}
