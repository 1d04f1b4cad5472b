//! A shortest input at whose start no rule matches.

use std::collections::HashSet;

use lexgen::internal::{BreadthFirst, Condition, Dfa, Place, Program, Rank, StateId};
use lexgen_runtime::private::Closer;

use crate::alphabet::{Character, Minterm};
use crate::walk::{accepted, cannot_fail, closer_of, opens_for_good};

pub struct Unmatched {
    pub input: Vec<Character>,
    /// Where the input must stand.
    pub place: Place,
    pub after_class: usize,
}

impl Unmatched {
    /// `None` if the input shows it as it is.
    pub fn place_name(&self) -> Option<&'static str> {
        match self.place {
            Place::InputStart => None,
            Place::LineStart => Some("at the start of a later line"),
            Place::WithinLine => Some("within a line"),
        }
    }
}

/// `conditions` are those of one mode.
pub fn find(program: &Program, conditions: &[Condition], alphabet: &[Minterm]) -> Option<Unmatched> {
    let (dfa, mut tried) = (program.dfa(&conditions[0]), HashSet::new());
    for (after_class, condition) in conditions.iter().enumerate() {
        for place in Place::ALL.into_iter().rev() {
            let start = dfa.starts[condition.start][place as usize];
            if tried.insert(start)
                && let Some(input) = from_start(program, dfa, start, place, alphabet)
            {
                return Some(Unmatched { input, place, after_class });
            }
        }
    }
    None
}

/// The most `until followed by` rules with nothing before the `until` that are followed.
const LOOKAHEADS: usize = 4;

/// The search reads with the mode's DFA. A rule that starts with `until followed by P` matches
/// unless `P` does at once, so the DFA of each such `P` reads along, and must accept on the way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Reading {
    state: StateId,
    is_start: bool,
    /// `None` for a `P` that has matched.
    lookaheads: [Option<StateId>; LOOKAHEADS],
}

fn from_start(
    program: &Program,
    dfa: &Dfa,
    start: StateId,
    place: Place,
    alphabet: &[Minterm],
) -> Option<Vec<Character>> {
    let lookahead = |&opener: &Rank| match closer_of(program, opener)? {
        Closer::Before(table) => Some(&program.rule_dfas[*table as usize]),
        _ => None,
    };
    let openers = &dfa.accept(start).openers;
    if openers.iter().any(|opener| cannot_fail(program, *opener) && lookahead(opener).is_none()) {
        return None;
    }
    let ahead: Vec<&Dfa> = openers.iter().filter_map(lookahead).take(LOOKAHEADS).collect();
    let lookaheads = std::array::from_fn(|index| Some(ahead.get(index)?.starts[0][place as usize]));
    let mut search = BreadthFirst::new([Reading { state: start, is_start: true, lookaheads }]);
    while let Some(reading) = search.visit() {
        // A character that begins no token tells more than a token that is not finished.
        let mut characters: Vec<_> = alphabet.iter().map(|minterm| minterm.example).collect();
        characters.sort_by_cached_key(|character| character.step(dfa, reading.state) != StateId::DEAD);
        for character in characters {
            let mut next = Reading { state: character.step(dfa, reading.state), is_start: false, ..reading };
            for (dfa, state) in ahead.iter().zip(&mut next.lookaheads) {
                *state = state.filter(|&at| dfa.accept(at).unguarded.is_none()).map(|at| character.step(dfa, at));
            }
            let has_matched =
                !reading.is_start && accepted(program, dfa.accept(reading.state), Some(character)).is_some();
            if has_matched
                || opens_for_good(program, dfa.accept(next.state))
                || next.lookaheads.contains(&Some(StateId::DEAD))
            {
                continue;
            }
            let fits = |(dfa, state): (&&Dfa, Option<StateId>)| state.is_none_or(|at| dfa.accept(at).at_end.is_some());
            if dfa.accept(next.state).at_end.is_none() && ahead.iter().zip(next.lookaheads).all(fits) {
                return Some([search.path(reading).1, vec![character]].concat());
            }
            search.reach(character, next);
        }
    }
    None
}
