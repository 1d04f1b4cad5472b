//! Small deterministic automata that the NFA copies in: UTF-8 classes, and the operators that
//! only a DFA can compute.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Sequences;

use super::dfa::{Dfa, StateId};
use crate::pattern::Class;

/// A range of bytes, and the state that they lead to.
pub type Edge = (u8, u8, usize);

#[derive(Default)]
pub struct State {
    pub edges: Vec<Edge>,
    /// Whether a match may end here: before more input, and at the end of the input.
    pub exits: [bool; 2],
}

pub struct Fragment {
    pub states: Vec<State>,
    /// For each `Place`.
    pub starts: [usize; 3],
}

pub fn from_dfa(dfa: &Dfa) -> Fragment {
    let mut runs: Vec<(u8, u8, usize)> = Vec::new();
    for (class, bytes) in dfa.class_bytes.iter().enumerate() {
        runs.extend(bytes.ranges().into_iter().map(|(first, last)| (first, last, class)));
    }
    runs.sort_unstable();
    let state = |id| {
        let (row, accept) = (dfa.row(id), dfa.accept(id));
        let mut edges = Vec::new();
        for &(first, last, class) in runs.iter().filter(|run| row[run.2].index() != 0) {
            add_edge(&mut edges, (first, last, row[class].index()));
        }
        State { edges, exits: [accept.unguarded.is_some(), accept.at_end.is_some()] }
    };
    Fragment {
        states: std::iter::once(State::default()).chain(dfa.states().map(state)).collect(),
        starts: dfa.starts[0].map(StateId::index),
    }
}

/// Lets the fragment of a minimal DFA end anywhere. From each of its states but the dead one, a match is ahead.
pub fn starts_of(mut whole: Fragment) -> Fragment {
    whole.states.iter_mut().skip(1).for_each(|state| state.exits = [true; 2]);
    whole
}

/// Adds an edge after the others, joining it to the last where it goes on from that.
fn add_edge(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.last_mut() {
        Some(last) if last.2 == edge.2 && last.1.checked_add(1) == Some(edge.0) => last.1 = edge.1,
        _ => edges.push(edge),
    }
}

/// The minimal automaton of a class: a trie of its UTF-8 sequences, with equal suffixes shared.
pub fn from_class(class: &Class) -> Fragment {
    let mut sequences: Vec<Vec<(u8, u8)>> = Vec::new();
    for &(first, last) in &class.ranges {
        if let (true, Ok(first), Ok(last)) = (class.is_single_bytes(), u8::try_from(first), u8::try_from(last)) {
            sequences.push(vec![(first, last)]);
        } else if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
            let ranges = |sequence: regex_syntax::utf8::Utf8Sequence| {
                sequence.as_slice().iter().map(|range| (range.start, range.end)).collect()
            };
            sequences.extend(Utf8Sequences::new(first, last).map(ranges));
        }
    }
    let mut states = vec![State { edges: Vec::new(), exits: [true; 2] }];
    let start = share(&sequences, 0, &mut states, &mut HashMap::new());
    Fragment { states, starts: [start; 3] }
}

/// The state for sorted `sequences` that agree in their first `depth` ranges.
fn share(
    sequences: &[Vec<(u8, u8)>],
    depth: usize,
    states: &mut Vec<State>,
    known: &mut HashMap<Vec<Edge>, usize>,
) -> usize {
    if sequences.first().is_some_and(|sequence| sequence.len() == depth) {
        return 0;
    }
    let mut edges = Vec::new();
    for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let (first, last) = group[0][depth];
        add_edge(&mut edges, (first, last, share(group, depth + 1, states, known)));
    }
    *known.entry(edges).or_insert_with_key(|edges| {
        states.push(State { edges: edges.clone(), exits: [false; 2] });
        states.len() - 1
    })
}
