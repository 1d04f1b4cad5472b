//! A DFA seen one character at a time, without the states inside a character.

use lexgen::internal::{Accept, BreadthFirst, Dfa, Program, Rank, Role, StateId};
use lexgen_runtime::private::{Closer, TableId};

use crate::alphabet::{Character, Minterm};

/// The part of a DFA that some of its starts lead to.
pub struct Walk<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a [Minterm],
    /// The live states between characters, nearest to a start first.
    pub states: Vec<StateId>,
    paths: BreadthFirst<StateId, Character>,
}

impl<'a> Walk<'a> {
    pub fn new(dfa: &'a Dfa, starts: impl IntoIterator<Item = StateId>, alphabet: &'a [Minterm]) -> Self {
        let paths = BreadthFirst::new(starts.into_iter().filter(|&start| start != StateId::DEAD));
        let mut walk = Self { dfa, alphabet, states: Vec::new(), paths };
        while let Some(state) = walk.paths.visit() {
            walk.states.push(state);
            for (minterm, target) in walk.edges(state) {
                walk.paths.reach(minterm.example, target);
            }
        }
        walk
    }

    /// The edges that do not lead to the dead state.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (&'a Minterm, StateId)> + use<'a> {
        let dfa = self.dfa;
        let edges = self.alphabet.iter().map(move |minterm| (minterm, minterm.example.step(dfa, state)));
        edges.filter(|&(_, target)| target != StateId::DEAD)
    }

    /// A state's place in [`states`](Self::states).
    pub fn index(&self, state: StateId) -> usize {
        self.paths.number(state)
    }

    /// A shortest input that leads to a state.
    pub fn input(&self, state: StateId) -> Vec<Character> {
        self.paths.path(state).1
    }
}

/// The rule that a state accepts before a character, or before the end of the input. Searches are left out.
pub fn accepted(program: &Program, accept: &Accept, next: Option<Character>) -> Option<Rank> {
    let Some(next) = next else { return accept.at_end };
    let passes = |&rank: &Rank| program.rule(rank).guard.as_ref().is_none_or(|class| !class.contains(next.code));
    accept.guarded.iter().copied().find(passes).or(accept.unguarded)
}

/// What a rule searches for once the DFA has accepted it, if it is an opener.
pub fn closer_of(program: &Program, rank: Rank) -> Option<&Closer> {
    match program.rule(rank).role {
        Role::Opener { closer, .. } => Some(&program.closers[closer as usize]),
        _ => None,
    }
}

/// The table of an opener's `not followed by`, if that is what it searches for.
pub fn refused_by(program: &Program, opener: Rank) -> Option<TableId> {
    if let Closer::Unless(table) = closer_of(program, opener)? { Some(*table) } else { None }
}

/// Whether an opener leads to a match whatever follows it: it has `unclosed`, or may run to the end of the input.
pub fn cannot_fail(program: &Program, opener: Rank) -> bool {
    matches!(program.rule(opener).role, Role::Opener { unclosed: Some(_), .. })
        || matches!(closer_of(program, opener), Some(Closer::Before(_)))
}

/// Whether a search that cannot fail starts in a state.
pub fn opens_for_good(program: &Program, accept: &Accept) -> bool {
    accept.openers.iter().any(|&opener| cannot_fail(program, opener))
}

/// Which states lead to one of `pending`. `before` lists each state's predecessors.
pub fn reaching(before: &[Vec<usize>], mut pending: Vec<usize>) -> Vec<bool> {
    let mut reaches = vec![false; before.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reaches[state], true) {
            pending.extend(&before[state]);
        }
    }
    reaches
}
