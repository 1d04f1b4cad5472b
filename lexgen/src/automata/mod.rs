//! Patterns in, minimal DFAs out: NFA over bytes, subset construction, Hopcroft.

mod byte_set;
mod determinize;
mod dfa;
mod fragment;
mod minimize;
mod nfa;

use std::collections::HashMap;
use std::rc::Rc;

use crate::limits;
use crate::lower::{Role, Variant, VariantId};
use crate::pattern::Pattern;
use crate::report::Problem;
use crate::resolve::spec::{Lookahead, Rule, Spec};
pub use byte_set::ByteSet;
use determinize::determinize;
pub use dfa::{Accept, Dfa, StateId};
use fragment::Fragment;
use minimize::minimize;
use nfa::Nfa;

/// What is left of a spec's limits, and the work that need not be done twice.
#[derive(Default)]
pub struct Budget {
    work: usize,
    cells: usize,
    /// By the address of a pattern, which is kept alive so that no other can take the address.
    fragments: HashMap<usize, (Pattern, Rc<Fragment>)>,
}

impl Budget {
    fn spend(&mut self, work: usize) -> Result<(), TooBig> {
        self.work += work;
        if self.work > limits::WORK { Err(TooBig::new("too much work to build".to_owned())) } else { Ok(()) }
    }
}

/// An automaton would pass a limit.
#[derive(Debug)]
pub struct TooBig {
    needs: String,
    /// The pattern most to blame, as an index into those that the automaton was built from.
    culprit: usize,
}

impl TooBig {
    fn new(needs: String) -> Self {
        Self { needs, culprit: 0 }
    }

    pub(crate) fn blame(&self, spec: &Spec, rule: &Rule) -> Problem {
        Problem::error(rule.at.to(rule.pattern_at), format!("{} needs {}", spec.label(rule), self.needs)).help(
            "each count copies its pattern, and doubles the states if what comes before it matches the same text; \
             repeat with `+` and add `limit N error \"…\"`, or check the text in an action",
        )
    }
}

/// A mode's minimal DFA.
#[derive(Clone, Debug)]
pub struct ModeDfa {
    /// The DFA.
    pub dfa: Dfa,
    /// The states of the NFA that it came from.
    pub nfa_states: usize,
    /// Its states before minimization, the dead one included.
    pub states_before: usize,
}

/// The variants that are active in each mode, best first.
pub(crate) fn by_mode(spec: &Spec, variants: &[Variant]) -> Vec<Vec<VariantId>> {
    let mut modes = vec![Vec::new(); spec.modes.len()];
    for (index, variant) in variants.iter().enumerate() {
        let mode = spec.rules[variant.rule.index()].modes[0];
        modes[mode.index()].push(VariantId::new(index));
    }
    modes
}

pub(crate) fn for_modes(spec: &Spec, variants: &[Variant], budget: &mut Budget) -> Result<Vec<ModeDfa>, Problem> {
    let build = |ids: &Vec<VariantId>| {
        let patterns: Vec<_> = ids.iter().map(|id| &variants[id.index()].pattern).collect();
        for_variants(spec, variants, ids, &patterns, budget)
    };
    by_mode(spec, variants).iter().map(build).collect()
}

/// The DFA in which the variants `ids` compete, each with its entry of `patterns`.
pub(crate) fn for_variants(
    spec: &Spec,
    variants: &[Variant],
    ids: &[VariantId],
    patterns: &[&Pattern],
    budget: &mut Budget,
) -> Result<ModeDfa, Problem> {
    let variant = |id: VariantId| &variants[id.index()];
    let is_opener = |id: &VariantId| matches!(variant(*id).role, Role::Opener { .. });
    let is_guarded = |id: &VariantId| matches!(variant(*id).context(spec), Some(Lookahead::NotFollowedBy(_)));
    let accept = |here: &[usize], at_end: &[usize]| {
        let (openers, matches): (Vec<_>, Vec<_>) = here.iter().map(|&index| ids[index]).partition(is_opener);
        Accept {
            otherwise: matches.iter().copied().find(|id| !is_guarded(id)),
            guarded: matches.into_iter().take_while(is_guarded).collect(),
            at_end: at_end.iter().map(|&index| ids[index]).find(|id| !is_opener(id)),
            openers,
        }
    };
    build(patterns, &accept, false, budget).map_err(|error| match ids.get(error.culprit) {
        Some(&id) => error.blame(spec, &spec.rules[variant(id).rule.index()]),
        None => Problem::error(None, format!("the spec needs {}", error.needs)),
    })
}

/// The minimal DFA of one pattern, which has no `nested`. It accepts as variant 0.
///
/// # Errors
/// If it would pass a limit.
pub fn pattern_dfa(pattern: &Pattern, budget: &mut Budget) -> Result<Dfa, TooBig> {
    combine(&[pattern], |matched| !matched.is_empty(), false, budget)
}

/// The DFA that accepts, as variant 0, where `wanted` holds of the patterns that match. If
/// `shortest`, it stops at its first match.
fn combine(
    patterns: &[&Pattern],
    wanted: fn(&[usize]) -> bool,
    shortest: bool,
    budget: &mut Budget,
) -> Result<Dfa, TooBig> {
    let only = |matched: &[usize]| wanted(matched).then_some(VariantId(0));
    let accept =
        |here: &[usize], at_end: &[usize]| Accept { otherwise: only(here), at_end: only(at_end), ..Accept::default() };
    build(patterns, &accept, shortest, budget).map(|built| built.dfa)
}

fn build(
    patterns: &[&Pattern],
    accept: determinize::Judge<'_>,
    shortest: bool,
    budget: &mut Budget,
) -> Result<ModeDfa, TooBig> {
    let nfa = Nfa::new(patterns, budget)?;
    let dfa = determinize(&nfa, accept, shortest, budget)?;
    Ok(ModeDfa { nfa_states: nfa.states.len(), states_before: dfa.state_count(), dfa: minimize(dfa) })
}
