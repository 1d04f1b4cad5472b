//! Where a lexer reads past the end of a match and has to return to it.

use std::collections::HashSet;

use lexgen::internal::{Program, Rank, StateId};

use crate::alphabet::Character;
use crate::walk::{Walk, opens_for_good, reaching, refused_by};

/// A step from a state that accepts, or from the start, to one that may come to nothing.
pub struct BackUp {
    pub from: StateId,
    /// The character that the step reads.
    pub by: Character,
    /// What matches instead; `None` at the start.
    pub rule: Option<Rank>,
    /// Whether any amount of input may be read before it is given up.
    pub is_unbounded: bool,
}

/// One for each state that such a step leads to, those without bound first.
pub fn find(program: &Program, walk: &Walk<'_>, starts: &[StateId]) -> Vec<BackUp> {
    let accept = |state| walk.dfa.accept(state);
    let is_unsure = |state| accept(state).unguarded.is_none() && !opens_for_good(program, accept(state));
    let unsure: Vec<_> = walk.states.iter().copied().filter(|&state| is_unsure(state)).collect();
    // For each state that does not accept, those of its kind with an edge to it.
    let mut before = vec![Vec::new(); walk.states.len()];
    for &state in &unsure {
        let targets: HashSet<_> =
            walk.edges(state).map(|(_, target)| target).filter(|&target| is_unsure(target)).collect();
        for target in targets {
            before[walk.index(target)].push(walk.index(state));
        }
    }
    let gives_up =
        |&&state: &&StateId| accept(state).at_end.is_none() || walk.edges(state).count() < walk.alphabet.len();
    let may_fail = reaching(&before, unsure.iter().filter(gives_up).map(|&state| walk.index(state)).collect());
    let searches_far = |state| accept(state).openers.iter().any(|&opener| refused_by(program, opener).is_none());
    let opening = unsure.iter().filter(|&&state| searches_far(state)).map(|&state| walk.index(state));
    let is_unbounded = reaching(&before, opening.chain(looping(&before, &may_fail)).collect());

    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for &from in &walk.states {
        let is_start = starts.contains(&from);
        let rule = accept(from).unguarded.or(accept(from).guarded.first().copied()).filter(|_| !is_start);
        for (minterm, target) in walk.edges(from).filter(|_| is_start || rule.is_some()) {
            let (index, is_unbounded) = (walk.index(target), is_unbounded[walk.index(target)]);
            // A short token that is never finished is an error, and no matter of backing up.
            if may_fail[index] && (is_unbounded || !is_start) && seen.insert(target) {
                found.push(BackUp { from, by: minterm.example, rule, is_unbounded });
            }
        }
    }
    found.sort_by_key(|back_up| !back_up.is_unbounded);
    found
}

/// The states that lead to a loop, where only those marked in `among` count. A state with no edge out
/// is in no loop, so such states are removed until none is left.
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
