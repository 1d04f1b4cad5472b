//! A mode's DFA as its short cuts see it: they must hold in every after class and at every place.

use lexgen_runtime::private::Outcome;

use super::keywords::Hashed;
use super::outcomes::Outcomes;
use crate::automata::{ByteSet, Dfa, StateId};
use crate::program::{Condition, Program};

pub struct ModeView<'a> {
    pub program: &'a Program,
    pub outcomes: &'a Outcomes,
    pub hashed: &'a Hashed,
    pub dfa: &'a Dfa,
    /// By after class.
    pub conditions: &'a [Condition],
    /// The distinct start states.
    pub starts: Vec<StateId>,
}

/// The token that ends in some state.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    pub outcome: Outcome,
    /// A longer token has another outcome.
    pub max_len: usize,
    /// The next bytes with which the match may go on, or be another.
    pub unless: ByteSet,
}

impl<'a> ModeView<'a> {
    /// `places` is 3, or 2 for a view that leaves out the start of the input.
    pub fn new(
        program: &'a Program,
        outcomes: &'a Outcomes,
        hashed: &'a Hashed,
        conditions: &'a [Condition],
        places: usize,
    ) -> Self {
        let of_condition = |condition: &Condition| hashed.dfa.starts[condition.start].into_iter().take(places);
        let mut starts: Vec<_> = conditions.iter().flat_map(of_condition).collect();
        starts.sort_unstable();
        starts.dedup();
        Self { program, outcomes, hashed, dfa: &hashed.dfa, conditions, starts }
    }

    /// The state after a first byte, if it is alive and the same from every start.
    pub fn first(&self, byte: u8) -> Option<StateId> {
        let state = self.dfa.step(self.starts[0], byte);
        let agrees =
            |&start: &StateId| self.dfa.step(start, byte) == state && self.dfa.accept(start).openers.is_empty();
        (state != StateId::DEAD && self.starts.iter().all(agrees)).then_some(state)
    }

    /// The outcome of a match that ends in `state`, if nothing else in the input bears on it.
    pub fn certain_outcome(&self, state: StateId) -> Option<Outcome> {
        let rank = self.dfa.accept(state).certain()?;
        let is_final = self.program.rule(rank).ends_with_match() && !self.hashed.identifier_rules.contains(&rank);
        is_final.then(|| self.outcomes.of(rank).outcome)
    }

    /// The token that starts with `first` and ends in `state`, unless it is a hashed keyword. `None`
    /// if there is none, or if more than the next byte bears on it.
    pub fn ending(&self, state: StateId, first: u8) -> Option<Ending> {
        let accept = self.dfa.accept(state);
        let rank = accept.guarded.first().copied().or(accept.unguarded).filter(|&rank| accept.at_end == Some(rank))?;
        let (rule, planned) = (self.program.rule(rank), self.outcomes.of(rank));
        if !accept.openers.is_empty() || !rule.ends_with_match() {
            return None;
        }
        let mut unless = self.dfa.live_bytes(state);
        if let Some(guard) = &rule.guard {
            unless = unless | ByteSet::ASCII.bytes().filter(|&byte| guard.contains(byte.into())).collect();
            if guard.ranges.last().is_some_and(|range| range.1 >= 0x80) {
                unless = unless | !ByteSet::ASCII;
            }
        }
        Some(match planned.shortcut.filter(|shortcut| shortcut.limit_for(first) > 0) {
            Some(shortcut) => Ending { outcome: shortcut.outcome, max_len: shortcut.limit_for(first), unless },
            None => Ending { outcome: planned.outcome, max_len: usize::MAX, unless },
        })
    }

    /// The ASCII bytes on which a state leads to itself.
    pub fn loop_bytes(&self, state: StateId) -> ByteSet {
        self.dfa.bytes_where(state, |target| target == state) & ByteSet::ASCII
    }
}
