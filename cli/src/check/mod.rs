//! `lexgen check`: a spec's errors and warnings, and what its automata show.

mod back_up;

use std::collections::{HashSet, VecDeque};

use anyhow::{Result, bail};
use lexgen::internal::{Compiled, StateId};

use crate::Status;
use crate::alphabet::{self, Character, Symbol};
use crate::spec::SpecName;
use crate::terminal::{self, BOLD, counted, escaped, paint};
use crate::walk::{Walk, accepted, opens_for_good, variant_name};

/// The most keywords and places of backing up that are named.
const NAMED: usize = 6;

pub fn check(name: &SpecName, deny_warnings: bool) -> Result<Status> {
    let compiled = name.load()?.compiled;
    let (spec, warnings) = (&compiled.spec, compiled.warnings.problems.len());
    let counts =
        [(spec.tokens.len(), "token"), (spec.rules.len(), "rule"), (spec.tests.len(), "test"), (warnings, "warning")];
    let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
    let mut lines = vec![format!("{}: lexer {}, {counts}", paint(BOLD, name), spec.name)];
    let symbols = alphabet::symbols(&[&compiled]);
    for (index, mode) in spec.modes.iter().enumerate() {
        lines.extend((spec.modes.len() > 1).then(|| format!("mode {}", mode.name.text)));
        lines.extend(
            facts(&compiled, index, &symbols).iter().map(|(label, fact)| format!("  {label:16} {}", escaped(fact))),
        );
    }
    terminal::print(&(lines.join("\n") + "\n"))?;
    if deny_warnings && warnings > 0 {
        bail!("`{name}` has {}, and --deny-warnings is given", counted(warnings, "warning"));
    }
    Ok(Status::Fine)
}

fn facts(compiled: &Compiled, mode: usize, symbols: &[Symbol]) -> Vec<(&'static str, String)> {
    let (full, plan) = (&compiled.automata[mode], &compiled.plan.modes[mode]);
    let quoted = |input: &[Character]| alphabet::quoted(&alphabet::bytes(input), compiled.spec.is_text());
    let walk = Walk::new(&full.dfa, symbols);

    // The dead state is not counted.
    let (before, after) = (full.states_before - 1, full.dfa.state_count() - 1);
    let mut states = format!("{before} before minimization, {after} after");
    let mut keywords = plan.keywords.len().to_string();
    if !plan.keywords.is_empty() {
        states = format!("{states}, {} without the hashed keywords", plan.dfa.state_count() - 1);
        let words: Vec<_> = plan.keywords.iter().take(NAMED).map(|word| terminal::lossless(&word.bytes)).collect();
        keywords = format!("{keywords}: {}{}", words.join(" "), if plan.keywords.len() > NAMED { " …" } else { "" });
    }
    let mut facts = vec![
        ("NFA states", full.nfa_states.to_string()),
        ("DFA states", states),
        ("byte classes", plan.dfa.class_bytes.len().to_string()),
        ("hashed keywords", keywords),
    ];

    let back_ups = back_up::find(compiled, &walk);
    facts.push((
        "backs up",
        if back_ups.is_empty() { "never".into() } else { format!("in {}", counted(back_ups.len(), "place")) },
    ));
    for back_up in back_ups.iter().take(NAMED) {
        let kept = walk.input(back_up.from);
        let read = quoted(&[&kept[..], &[back_up.by]].concat());
        let to =
            back_up.variant.map_or("an error".into(), |id| format!("{} {}", variant_name(compiled, id), quoted(&kept)));
        let reach = if back_up.is_unbounded { " and any amount more" } else { "" };
        facts.push(("", format!("from {read}{reach} to {to}")));
    }
    facts.extend((back_ups.len() > NAMED).then(|| ("", "…".into())));

    let unmatched = match [1, 0].map(|start| unmatched(compiled, &walk, full.dfa.starts[start])) {
        [Some(input), _] => quoted(&input),
        [None, Some(input)] => format!("{} within a line", quoted(&input)),
        [None, None] => "nothing: every input is covered".into(),
    };
    facts.push(("no rule matches", unmatched));
    facts
}

/// A shortest input at whose start no rule matches.
fn unmatched(compiled: &Compiled, walk: &Walk<'_>, start: StateId) -> Option<Vec<Character>> {
    let (mut queue, mut seen) = (VecDeque::from([(start, Vec::new())]), HashSet::new());
    while let Some((state, input)) = queue.pop_front() {
        let is_open =
            |&next: &Character| input.is_empty() || accepted(compiled, walk.dfa.accept(state), Some(next)).is_none();
        let mut steps: Vec<_> = walk
            .symbols
            .iter()
            .map(|symbol| symbol.example)
            .filter(is_open)
            .map(|c| (c, c.step(walk.dfa, state)))
            .collect();
        // A character that begins no token tells more than a token that is not finished.
        steps.sort_by_key(|&(_, target)| target != StateId::DEAD);
        for (character, target) in
            steps.into_iter().filter(|&(_, target)| !opens_for_good(compiled, walk.dfa.accept(target)))
        {
            if walk.dfa.accept(target).at_end.is_none() {
                return Some([&input[..], &[character]].concat());
            }
            if seen.insert(target) {
                queue.push_back((target, [&input[..], &[character]].concat()));
            }
        }
    }
    None
}
