//! Where a lexer reads past the end of a match and has to return to it.

use std::collections::HashSet;

use lexgen::internal::{Compiled, StateId, VariantId};

use crate::alphabet::Character;
use crate::walk::{Walk, opens_for_good};

/// A step from a state that accepts, or from the start, to one that may come to nothing.
pub struct BackUp {
    /// A shortest input that leads to the step, and the step's own character.
    pub from: StateId,
    pub by: Character,
    /// What matches instead; `None` at the start.
    pub variant: Option<VariantId>,
    pub is_unbounded: bool,
}

/// One for each state that such a step leads to, those without bound first.
pub fn find(compiled: &Compiled, walk: &Walk<'_>) -> Vec<BackUp> {
    let accept = |state| walk.dfa.accept(state);
    let is_unsure = |state| accept(state).otherwise.is_none() && !opens_for_good(compiled, accept(state));
    let unsure: Vec<_> = walk.states.iter().copied().filter(|&state| is_unsure(state)).collect();
    let mut before = vec![Vec::new(); walk.states.len()];
    for &state in &unsure {
        let targets: HashSet<_> =
            walk.edges(state).map(|(_, target)| target).filter(|&target| is_unsure(target)).collect();
        for target in targets {
            before[walk.index(target)].push(walk.index(state));
        }
    }
    let gives_up =
        |&&state: &&StateId| accept(state).at_end.is_none() || walk.edges(state).count() < walk.symbols.len();
    let may_fail = reaching(&before, unsure.iter().filter(gives_up).map(|&state| walk.index(state)).collect());
    let opening = unsure.iter().filter(|&&state| !accept(state).openers.is_empty()).map(|&state| walk.index(state));
    let is_unbounded = reaching(&before, opening.chain(looping(&before, &may_fail)).collect());

    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for &from in &walk.states {
        let is_start = walk.dfa.starts.contains(&from);
        let variant = accept(from).otherwise.or(accept(from).guarded.first().copied()).filter(|_| !is_start);
        for (symbol, target) in walk.edges(from).filter(|_| is_start || variant.is_some()) {
            let (index, is_unbounded) = (walk.index(target), is_unbounded[walk.index(target)]);
            // A short token that is never finished is an error, and no matter of backing up.
            if may_fail[index] && (is_unbounded || !is_start) && seen.insert(target) {
                found.push(BackUp { from, by: symbol.example, variant, is_unbounded });
            }
        }
    }
    found.sort_by_key(|back_up| !back_up.is_unbounded);
    found
}

/// Which states lead to one of `pending`. `before` lists each state's predecessors.
fn reaching(before: &[Vec<usize>], mut pending: Vec<usize>) -> Vec<bool> {
    let mut reaches = vec![false; before.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reaches[state], true) {
            pending.extend(&before[state]);
        }
    }
    reaches
}

/// The states `among` those marked that lead to a loop of them: what is left when dead ends are peeled off.
fn looping(before: &[Vec<usize>], among: &[bool]) -> impl Iterator<Item = usize> + use<> {
    let marked = || (0..before.len()).filter(|&state| among[state]);
    let mut exits = vec![0usize; before.len()];
    marked().flat_map(|state| &before[state]).for_each(|&earlier| exits[earlier] += 1);
    let mut ends: Vec<_> = marked().filter(|&state| exits[state] == 0).collect();
    while let Some(state) = ends.pop() {
        for &earlier in &before[state] {
            exits[earlier] -= 1;
            ends.extend((exits[earlier] == 0).then_some(earlier));
        }
    }
    (0..before.len()).filter(move |&state| exits[state] > 0)
}
