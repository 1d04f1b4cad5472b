//! The first random specs have each form of the language, in a rule that wins. Else the properties
//! could pass for want of it.

use std::collections::BTreeMap;

use lexgen_tests::Event;
use lexgen_tests::model::{BODY, Clause, Function, Head, Layer, Most, Part, Pattern, Rule, Spec, Trailing};
use lexgen_tests::random::{self, Inputs};
use lexgen_tests::reference::{self, Step};

use crate::generated::DEFAULT_SPECS;

fn has_clause(rule: &Rule, test: fn(&Clause) -> bool) -> bool {
    rule.clauses.iter().any(test)
}

/// The forms, each with whether a match of `rule` has used it.
fn forms(spec: &Spec, rule: &Rule, step: &Step) -> Vec<(&'static str, bool)> {
    let raises = step.events.iter().any(|event| matches!(event, Event::Diagnostic(..)));
    let raises_own = step.events.iter().any(|event| matches!(event, Event::Diagnostic(_, None, _)));
    let is_cut_short = step.is_unclosed && !rule.pattern.has(Pattern::is_delimited);
    let reads_code = rule.has_part(|part| matches!(part, Part::Call(Function::Character(_), _)));
    let is_parsed = matches!(rule.head, Head::Parsed(..));
    let has_body = rule.has_part(|part| matches!(part, Part::Capture(BODY)));
    let looks_far = |next: &Pattern| next.has(|part| matches!(part, Pattern::Sequence(_) | Pattern::Repeat(..)));
    let next = if let Some(Trailing::NotFollowedBy(next)) = &rule.trailing { Some(next) } else { None };
    let namesakes = |layer: &Layer| -> Vec<Rule> {
        layer.rules.iter().filter(|other| other.name().is_some() && other.name() == rule.name()).cloned().collect()
    };
    let (base, dialects) = (namesakes(&spec.layers[0]), &spec.layers[1..]);
    let is_replaced = !base.is_empty() && dialects.iter().flat_map(namesakes).any(|new| !new.adds);
    let uses_new_let = |old: &Rule| old.pattern.has(|part| *part == Pattern::Let(0));
    vec![
        ("a word", matches!(rule.head, Head::Word(""))),
        ("a word with a prefix", matches!(rule.head, Head::Word("Kw" | "K_"))),
        ("a word with a code", rule.code().is_some()),
        ("an included rule", rule.include_depth == 1),
        ("a rule that is included by an included file", rule.include_depth == 2),
        ("a raw literal", spec.style.has_raw_literals && rule.literal().is_some()),
        ("lower", rule.has_part(|part| matches!(part, Part::Call(Function::Lower, _)))),
        ("upper", rule.has_part(|part| matches!(part, Part::Call(Function::Upper, _)))),
        ("replace", rule.has_part(|part| matches!(part, Part::Call(Function::Replace(..), _)))),
        ("char", reads_code && !raises_own),
        ("char with no character", reads_code && raises_own),
        ("a call in a call", rule.has_part(|part| matches!(part, Part::Call(_, it) if matches!(**it, Part::Call(..))))),
        ("body", has_body && !step.is_unclosed),
        ("an unclosed body", has_body && step.is_unclosed),
        ("a limit in bytes", raises && has_clause(rule, |it| matches!(it, Clause::Limit(_, Most::Bytes(_), ..)))),
        ("a parsed value", is_parsed && !raises_own),
        ("a value that does not parse", is_parsed && raises_own),
        ("radix", !raises_own && has_clause(rule, |clause| matches!(clause, Clause::Radix(_)))),
        ("the start of a match", is_cut_short),
        ("the start of a match with captures", is_cut_short && !rule.pattern.captures().is_empty()),
        ("a long not followed by", next.is_some_and(looks_far)),
        ("not followed by eof", next.is_some_and(|next| next.has(|part| *part == Pattern::Eof))),
        ("after a group", rule.after.as_ref().is_some_and(|after| after.tokens.iter().any(|it| it.starts_with('g')))),
        ("a group as a pattern", base.iter().any(|old| old.pattern.has(|part| matches!(part, Pattern::Group(_))))),
        ("a replaced token", is_replaced),
        ("|=", rule.adds),
        ("a replaced let", base.iter().any(uses_new_let) && dialects.iter().any(|it| it.lets.contains_key(&0))),
        ("remove", dialects.iter().any(|dialect| !dialect.removed.is_empty())),
    ]
}

#[test]
fn each_form_fires_in_the_specs_that_are_compiled_by_default() {
    let mut fired = BTreeMap::new();
    for seed in 0..DEFAULT_SPECS {
        let spec = random::spec(seed);
        let mut inputs = Inputs::new(&spec, seed);
        for step in (0..40).filter_map(|_| reference::lex(&spec, &inputs.short(), 0, 0)).flatten() {
            for (form, is_used) in step.rule.map_or(Vec::new(), |rule| forms(&spec, &spec.rules[rule], &step)) {
                *fired.entry(form).or_insert(false) |= is_used;
            }
        }
    }
    let missing: Vec<_> = fired.iter().filter(|form| !form.1).map(|form| form.0).collect();
    assert!(!fired.is_empty() && missing.is_empty(), "make these likelier in `random`: {missing:?}");
}
