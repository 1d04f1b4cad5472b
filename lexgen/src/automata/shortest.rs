//! Shortest inputs, to show in warnings and reports.

use std::collections::VecDeque;

use super::byte_set::ByteSet;
use super::dfa::{Dfa, StateId};
use crate::pattern::Place;

/// An input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The bytes. For a text lexer they are UTF-8 if they end in a state between characters.
    pub bytes: Vec<u8>,
    /// Which of the DFA's starts they are read from.
    pub start: usize,
    /// Where they stand.
    pub place: Place,
}

impl Example {
    /// The bytes as a literal of a spec.
    #[must_use]
    pub fn quoted(&self) -> String {
        str::from_utf8(&self.bytes)
            .map_or_else(|_| format!("\"{}\"", self.bytes.escape_ascii()), |text| format!("{text:?}"))
    }
}

/// The byte that is easiest to read.
fn plainest(bytes: ByteSet) -> u8 {
    let rank = |&byte: &u8| {
        (!byte.is_ascii_lowercase(), !byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic(), byte != b' ', byte)
    };
    bytes.bytes().min_by_key(rank).unwrap_or_default()
}

/// For each state that `wanted` holds of, a shortest input that leads there and is not empty.
/// Shorter inputs come first.
pub fn shortest_inputs<'a>(
    dfa: &'a Dfa,
    wanted: impl Fn(StateId) -> bool + 'a,
) -> impl Iterator<Item = (StateId, Example)> + 'a {
    /// A state that was reached: by which bytes, and from which earlier step.
    struct Step(StateId, ByteSet, Option<usize>);

    let mut steps: Vec<Step> = dfa.starts.iter().flatten().map(|&start| Step(start, ByteSet::EMPTY, None)).collect();
    let mut queue: VecDeque<usize> = (0..steps.len()).collect();
    let mut seen = vec![false; dfa.state_count()];
    std::iter::from_fn(move || {
        loop {
            let mut index = queue.pop_front()?;
            let state = steps[index].0;
            let mut edges = dfa.edges(state);
            edges.retain(|edge| !std::mem::replace(&mut seen[edge.1.index()], true));
            edges.sort_by_cached_key(|edge| !plainest(edge.0).is_ascii_graphic());
            for (bytes, target) in edges {
                queue.push_back(steps.len());
                steps.push(Step(target, bytes, Some(index)));
            }
            if steps[index].2.is_some() && wanted(state) {
                let mut bytes = Vec::new();
                while let Step(_, by, Some(from)) = steps[index] {
                    bytes.push(plainest(by));
                    index = from;
                }
                bytes.reverse();
                return Some((state, Example { bytes, start: index / 3, place: Place::ALL[index % 3] }));
            }
        }
    })
}
