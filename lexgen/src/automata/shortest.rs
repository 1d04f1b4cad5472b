//! Shortest inputs, to show in warnings and reports.

use super::breadth_first::BreadthFirst;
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
    shortest_inputs_from(dfa, (0..dfa.starts.len()).collect(), wanted)
}

/// [`shortest_inputs`], from only some of the DFA's starts.
pub fn shortest_inputs_from<'a>(
    dfa: &'a Dfa,
    own_starts: Vec<usize>,
    wanted: impl Fn(StateId) -> bool + 'a,
) -> impl Iterator<Item = (StateId, Example)> + 'a {
    let starts: Vec<StateId> = own_starts.iter().flat_map(|&start| dfa.starts[start]).collect();
    // The flag tells a start from the same state when some input has led back to it.
    let mut search = BreadthFirst::new(starts.iter().map(|&start| (start, false)));
    std::iter::from_fn(move || {
        loop {
            let (state, has_read) = search.visit()?;
            let mut edges = dfa.edges(state);
            edges.sort_by_cached_key(|&(bytes, _)| !bytes.bytes().any(|byte| byte.is_ascii_graphic()));
            for (bytes, target) in edges {
                search.reach(bytes, (target, true));
            }
            if has_read && wanted(state) {
                let ((start, _), path) = search.path((state, true));
                let index = starts.iter().position(|&other| other == start)?;
                let bytes = path.into_iter().map(plainest).collect();
                return Some((state, Example { bytes, start: own_starts[index / 3], place: Place::ALL[index % 3] }));
            }
        }
    })
}
