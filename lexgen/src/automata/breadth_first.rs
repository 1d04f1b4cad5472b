//! Breadth-first search, from which every shortest input comes.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

/// A search over states `S`, whose edges are labelled `L`. The caller takes each state with
/// [`visit`](Self::visit), and names its successors with [`reach`](Self::reach).
///
/// States are numbered in the order in which they are reached, so the nearest come first.
pub struct BreadthFirst<S, L> {
    /// Each state, with the number of the one that it was reached from, and by which edge.
    reached: Vec<(S, Option<(usize, L)>)>,
    numbers: HashMap<S, usize>,
    visited: usize,
}

impl<S: Copy + Eq + Hash, L: Copy> BreadthFirst<S, L> {
    /// A search from these states.
    pub fn new(starts: impl IntoIterator<Item = S>) -> Self {
        let mut search = Self { reached: Vec::new(), numbers: HashMap::new(), visited: 0 };
        for start in starts {
            search.add(start, None);
        }
        search
    }

    fn add(&mut self, state: S, from: Option<(usize, L)>) -> bool {
        let Entry::Vacant(entry) = self.numbers.entry(state) else { return false };
        entry.insert(self.reached.len());
        self.reached.push((state, from));
        true
    }

    /// The nearest state that has not been visited.
    pub fn visit(&mut self) -> Option<S> {
        let &(state, _) = self.reached.get(self.visited)?;
        self.visited += 1;
        Some(state)
    }

    /// Notes an edge from the state that was visited last. Says whether its target is new.
    pub fn reach(&mut self, label: L, target: S) -> bool {
        self.add(target, Some((self.visited - 1, label)))
    }

    /// The states that have been reached, in order.
    #[must_use]
    pub fn states(&self) -> impl ExactSizeIterator<Item = S> {
        self.reached.iter().map(|&(state, _)| state)
    }

    /// The number of a state that has been reached.
    pub fn number(&self, state: S) -> usize {
        self.numbers[&state]
    }

    /// The labels of a shortest path to the state that was visited last.
    #[must_use]
    pub fn path_to_visited(&self) -> Vec<L> {
        self.path(self.reached[self.visited - 1].0).1
    }

    /// A shortest path to a state that has been reached: its start, and its labels.
    pub fn path(&self, state: S) -> (S, Vec<L>) {
        let (mut number, mut labels) = (self.number(state), Vec::new());
        while let Some((before, label)) = self.reached[number].1 {
            labels.push(label);
            number = before;
        }
        labels.reverse();
        (self.reached[number].0, labels)
    }
}
