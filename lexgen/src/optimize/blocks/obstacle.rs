//! Why a mode has no block scanner. `derive` decides that it has none; this only finds what to blame.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_runtime::private::MAX_AFTER_CLASSES;

use super::runs::{FEWEST_WORD_STARTS, SHORTEST_RUN};
use crate::automata::{ByteSet, Dfa, Rank, StateId};
use crate::optimize::view::ModeView;
use crate::program::{Condition, Program};

/// A run that takes blanks and more ASCII bytes than this is text, as in a string, and no name.
const MOST_LETTERS: usize = 80;

/// What keeps the block scanner from a mode. There may be more than one such thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No rule matches names.
    NoNames,
    /// The rules tell so few ASCII bytes apart that the scanner would not pay.
    FewClasses,
    /// The spec has too many after classes.
    AfterClasses {
        /// The last rule in an `after` block, in any mode.
        rule: Option<Rank>,
        /// How many there may be.
        most: usize,
    },
    /// This rule's names may hold this byte: NUL, a blank or a line end.
    Separator(Rank, u8),
    /// This rule for names has `followed by` or `recover to`.
    Context(Rank),
    /// This rule starts as a name does, but not after every token or not at every place.
    Conditional(Rank),
    /// This rule for names has a `limit` below this length.
    ShortLimit(Rank, usize),
    /// These two rules share the names between them, by more than the first byte.
    Rivals(Rank, Rank),
    /// This rule for names is not a first byte and then a loop.
    NoLoop(Rank),
}

pub fn in_after_blocks(program: &Program) -> Obstacle {
    let rules = |condition: &Condition| -> BTreeSet<_> {
        program.active_rules(condition).chain(condition.otherwise.iter().copied()).collect()
    };
    let pairs = program.conditions.iter().flat_map(|conditions| conditions.windows(2));
    let conditional = pairs.flat_map(|pair| &rules(&pair[0]) ^ &rules(&pair[1]));
    Obstacle::AfterClasses { rule: conditional.max_by_key(|&rank| program.rule(rank).at), most: MAX_AFTER_CLASSES }
}

/// For a mode in which no loop will do as the letters of words.
pub fn in_names(view: &ModeView<'_>) -> Obstacle {
    let Some((first, state)) = typical_name(view) else { return Obstacle::NoNames };
    let (dfa, any) = (view.dfa, !ByteSet::EMPTY);
    let Some(rule) = rules_from(dfa, state, any).next() else { return Obstacle::NoNames };
    if let Some(&byte) = b"\0 \n".iter().find(|&&byte| dfa.step(state, byte) == state) {
        Obstacle::Separator(rule, byte)
    } else if !view.program.rule(rule).ends_with_match() {
        Obstacle::Context(rule)
    } else if view.first(first).is_none() {
        let rules = |start| -> BTreeSet<_> { rules_from(dfa, dfa.step(start, first), any).collect() };
        let usual = view.starts[0];
        let other = view.starts.iter().find(|&&start| dfa.step(start, first) != dfa.step(usual, first));
        let differing = other.and_then(|&other| (&rules(usual) ^ &rules(other)).pop_first());
        let search = view.starts.iter().find_map(|&start| dfa.accept(start).openers.first().copied());
        search.map_or(Obstacle::Conditional(differing.unwrap_or(rule)), Obstacle::NoLoop)
    } else if view.ending(state, first).is_some_and(|ending| ending.max_len < SHORTEST_RUN) {
        Obstacle::ShortLimit(rule, SHORTEST_RUN)
    } else if let Some(rival) = rules_from(dfa, state, letters(view, state)).find(|&other| other != rule) {
        Obstacle::Rivals(rival.min(rule), rival.max(rule))
    } else {
        Obstacle::NoLoop(rule)
    }
}

/// The ASCII bytes that go on with a name in `state`: its loop, if it has a wide one.
fn letters(view: &ModeView<'_>, state: StateId) -> ByteSet {
    let looping = view.loop_bytes(state);
    if looping.len() >= FEWEST_WORD_STARTS { looping } else { view.dfa.live_bytes(state) & ByteSet::ASCII }
}

/// The state that the most names are in after two bytes, and the first byte of one of them.
fn typical_name(view: &ModeView<'_>) -> Option<(u8, StateId)> {
    let mut firsts: BTreeMap<StateId, ByteSet> = BTreeMap::new();
    for &start in &view.starts {
        for first in ByteSet::ASCII.bytes() {
            // Few keywords have a `z` in second place.
            for second in [b'z', b'Z', first] {
                firsts.entry(view.dfa.run(start, &[first, second])).or_default().insert(first);
            }
        }
    }
    firsts.retain(|&state, _| {
        let letters = letters(view, state);
        letters.len() >= FEWEST_WORD_STARTS && !(letters.contains(b' ') && letters.len() > MOST_LETTERS)
    });
    let all = firsts.values().fold(ByteSet::EMPTY, |all, &set| all | set);
    let (&state, set) = firsts.iter().max_by_key(|(_, set)| set.len()).filter(|_| all.len() >= FEWEST_WORD_STARTS)?;
    let first = set.bytes().find(|&first| view.first(first).is_none()).or(set.bytes().last())?;
    Some((first, state))
}

/// The rules that may match on the way from `state` over `bytes`, the nearest first.
fn rules_from(dfa: &Dfa, state: StateId, bytes: ByteSet) -> impl Iterator<Item = Rank> {
    let (mut pending, mut seen) = (VecDeque::from([state]), BTreeSet::from([state]));
    std::iter::from_fn(move || {
        let state = pending.pop_front()?;
        let taken = dfa.edges(state).into_iter().filter(|&(on, _)| !(on & bytes).is_empty());
        pending.extend(taken.map(|(_, target)| target).filter(|&target| seen.insert(target)));
        Some(dfa.accept(state).ranks())
    })
    .flatten()
}
