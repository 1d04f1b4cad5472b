//! Random dialects.

use std::collections::BTreeMap;

use super::chance::{one_in, pick};
use super::patterns::Patterns;
use super::rules::{self, Features};
use crate::model::{Class, Clause, Head, Layer, Pattern, Rule};

/// Adds a dialect of the last layer.
pub fn add(patterns: &mut Patterns<'_>, layers: &mut Vec<Layer>, features: Features) {
    let base = Layer::rules_in_force(layers, features.mode_count);
    let mut dialect = Layer::default();
    if layers.len() == 1 {
        name_classes(patterns, &mut layers[0]);
    }
    for &number in layers[0].lets.keys() {
        let wider = Pattern::Choice(vec![Pattern::Let(number), Pattern::Literal(patterns.word())]);
        match patterns.rng.usize(..4) {
            0 | 1 => _ = dialect.lets.insert(number, wider),
            2 => _ = dialect.lets.insert(number, Pattern::Class(patterns.class())),
            _ => {}
        }
    }
    let gone: Vec<_> = layers.iter().flat_map(|layer| layer.removed.clone()).collect();
    let mut adds = BTreeMap::new();
    for _ in 0..patterns.rng.usize(1..4) {
        let model = pick(patterns.rng, &base);
        let mut rule = rule_like(patterns, &model, features);
        if let Some(name) = rule.name() {
            // The base's `after` blocks may still name what was removed.
            if gone.contains(&name) {
                continue;
            }
            let is_inherited = base.iter().any(|old| old.name() == rule.name());
            rule.adds = *adds.entry(name).or_insert(is_inherited && patterns.rng.bool());
            // An added rule cannot give its token another code.
            rule.clauses.retain(|clause| !(rule.adds && matches!(clause, Clause::Code(_))));
        }
        if !matches!(rule.head, Head::Word(_)) || dialect.rules.iter().all(|other| other.name() != rule.name()) {
            dialect.rules.push(rule);
        }
    }
    // One token is sure to stay.
    let last_token = base.iter().rfind(|rule| rule.head.is_token()).and_then(Rule::name);
    let unwanted = pick(patterns.rng, &base).name().filter(|name| !adds.contains_key(name));
    dialect.removed.extend(unwanted.filter(|name| Some(name) != last_token.as_ref()));
    layers.push(dialect);
}

/// A rule that is likely to be for the same token as `model`, and in its mode.
fn rule_like(patterns: &mut Patterns<'_>, model: &Rule, features: Features) -> Rule {
    let mut rule = match (model.head, model.literal()) {
        (Head::Word(_), Some(word)) => {
            let mut rule = Rule::new(model.head, Pattern::Caseless(word.to_vec()));
            rule.clauses.extend(patterns.rng.bool().then(|| Clause::Code(patterns.rng.u32(1000..2000))));
            rule
        }
        _ if one_in(patterns.rng, 4) => rules::rule(patterns, features),
        _ => rules::rule_with_head(patterns, model.head, features),
    };
    let (all, own) = (0..features.mode_count, model.modes[0]);
    rule.modes = all.filter(|&mode| mode == own || one_in(patterns.rng, 3)).collect();
    rule
}

/// Makes a `let` of a class or two, wherever another pattern could stand for them.
fn name_classes(patterns: &mut Patterns<'_>, layer: &mut Layer) {
    let mut named: Vec<Class> = Vec::new();
    let is_picky = |part: &Pattern| {
        matches!(part, Pattern::LineStart | Pattern::Nested(..) | Pattern::Fenced(_) | Pattern::Regex(_))
    };
    for rule in layer.rules.iter_mut().filter(|rule| !rule.pattern.has(is_picky)) {
        rule.pattern.substitute(&mut |part| {
            let Pattern::Class(class) = part else { return None };
            if named.len() < 2 && !named.contains(class) && one_in(patterns.rng, 4) {
                named.push(class.clone());
            }
            named.iter().position(|known| known == class).map(Pattern::Let)
        });
    }
    layer.lets = named.into_iter().map(Pattern::Class).enumerate().collect();
}
