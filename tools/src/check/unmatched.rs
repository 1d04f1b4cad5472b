//! A shortest input at whose start no rule matches.

use std::collections::HashSet;

use lexgen::internal::{BreadthFirst, Condition, Dfa, Place, Program, Rank, StateId};
use lexgen_runtime::private::{Closer, TableId};

use crate::alphabet::{Character, Minterm};
use crate::walk::{accepted, cannot_fail, closer_of, opens_for_good, refused_by};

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

/// The most lookaheads that are followed at once.
const LOOKAHEADS: usize = 8;

/// The search reads with the mode's DFA. A rule that starts with `until followed by P` matches unless `P` does at
/// once, and so does one that has come to its `not followed by P`. So the DFA of each such `P` reads along, and must
/// accept on the way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Reading {
    state: StateId,
    is_start: bool,
    /// Each `P` that has not matched yet, with its state.
    lookaheads: [Option<(TableId, StateId)>; LOOKAHEADS],
}

/// `None` if there are too many.
fn listed(lookaheads: impl Iterator<Item = (TableId, StateId)>) -> Option<[Option<(TableId, StateId)>; LOOKAHEADS]> {
    let mut lookaheads = lookaheads.fuse();
    Some(std::array::from_fn(|_| lookaheads.next())).filter(|_| lookaheads.next().is_none())
}

fn from_start(
    program: &Program,
    dfa: &Dfa,
    start: StateId,
    place: Place,
    alphabet: &[Minterm],
) -> Option<Vec<Character>> {
    let ahead = |table: TableId| &program.rule_dfas[table as usize];
    let begin = |table: TableId| (table, ahead(table).starts[0][place as usize]);
    let before =
        |&opener: &Rank| if let Closer::Before(table) = closer_of(program, opener)? { Some(*table) } else { None };
    let openers = &dfa.accept(start).openers;
    if openers.iter().any(|opener| cannot_fail(program, *opener) && before(opener).is_none()) {
        return None;
    }
    let lookaheads = listed(openers.iter().filter_map(before).map(begin).take(LOOKAHEADS))?;
    let mut search = BreadthFirst::new([Reading { state: start, is_start: true, lookaheads }]);
    while let Some(reading) = search.visit() {
        // A character that begins no token tells more than a token that is not finished.
        let mut characters: Vec<_> = alphabet.iter().map(|minterm| minterm.example).collect();
        characters.sort_by_cached_key(|character| character.step(dfa, reading.state) != StateId::DEAD);
        for character in characters {
            let state = character.step(dfa, reading.state);
            let open = reading.lookaheads.into_iter().flatten();
            let open = open.filter(|&(table, at)| ahead(table).accept(at).unguarded.is_none());
            let fresh = dfa.accept(state).openers.iter().filter_map(|&opener| refused_by(program, opener)).map(begin);
            let stepped = open.chain(fresh).map(|(table, at)| (table, character.step(ahead(table), at)));
            let Some(lookaheads) = listed(stepped) else { continue };
            let pending = || lookaheads.into_iter().flatten();
            let has_matched =
                !reading.is_start && accepted(program, dfa.accept(reading.state), Some(character)).is_some();
            if has_matched || opens_for_good(program, dfa.accept(state)) || pending().any(|it| it.1 == StateId::DEAD) {
                continue;
            }
            if dfa.accept(state).at_end.is_none()
                && pending().all(|(table, at)| ahead(table).accept(at).at_end.is_some())
            {
                return Some([search.path(reading).1, vec![character]].concat());
            }
            search.reach(character, Reading { state, is_start: false, lookaheads });
        }
    }
    None
}
