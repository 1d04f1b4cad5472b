//! A DFA over byte classes, as a dense table.

use super::byte_set::ByteSet;
use crate::id::id;

id! {
    /// A state of a [`Dfa`].
    StateId
}

id! {
    /// What a state accepts: a lowered rule, by its place among all of them. Of two matches of one
    /// length, the lower rank wins.
    Rank
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(0);
}

/// What a state accepts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Accept {
    /// Rules with `not followed by` that outrank `unguarded`, best first.
    pub guarded: Vec<Rank>,
    /// The best rule that asks nothing of the next character.
    pub unguarded: Option<Rank>,
    /// The best rule if the input ends here.
    pub at_end: Option<Rank>,
    /// The rules whose regular part ends here, so that a search starts.
    pub openers: Vec<Rank>,
}

impl Accept {
    /// Whether what comes next makes no difference.
    #[must_use]
    pub fn is_unconditional(&self) -> bool {
        self.guarded.is_empty() && self.openers.is_empty() && self.at_end == self.unguarded
    }

    /// The rule that it accepts whatever comes next.
    #[must_use]
    pub fn certain(&self) -> Option<Rank> {
        self.unguarded.filter(|_| self.is_unconditional())
    }

    /// Every rule that it may accept, perhaps more than once.
    pub fn ranks(&self) -> impl Iterator<Item = Rank> {
        self.guarded.iter().chain(&self.unguarded).chain(&self.at_end).chain(&self.openers).copied()
    }
}

/// A DFA. A start state may accept, but an empty match never counts.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// Each byte's class. Classes are numbered in the order of their first bytes.
    pub classes: [u8; 256],
    /// Each class's bytes.
    pub class_bytes: Vec<ByteSet>,
    /// One row a state, one column a class.
    pub next: Vec<StateId>,
    /// For each state, an index into `accepts`.
    pub accept_of: Vec<usize>,
    /// The distinct things that states accept. The first is nothing.
    pub accepts: Vec<Accept>,
    /// For each set of active rules, the start state at each `Place`.
    pub starts: Vec<[StateId; 3]>,
}

impl Dfa {
    /// The number of states, the dead one included.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.accept_of.len()
    }

    /// The states but the dead one.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (1..self.state_count()).map(StateId::new)
    }

    /// A state's next state for each class.
    #[must_use]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.class_bytes.len();
        &self.next[state.index() * width..][..width]
    }

    /// The state after `byte`.
    #[must_use]
    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        self.next[state.index() * self.class_bytes.len() + self.classes[byte as usize] as usize]
    }

    /// What a state accepts.
    #[must_use]
    pub fn accept(&self, state: StateId) -> &Accept {
        &self.accepts[self.accept_of[state.index()]]
    }

    /// A state's live successors, each with the bytes that lead to it, in the order of those.
    #[must_use]
    pub fn edges(&self, state: StateId) -> Vec<(ByteSet, StateId)> {
        let mut edges: Vec<(ByteSet, StateId)> = Vec::new();
        for (&bytes, &target) in self.class_bytes.iter().zip(self.row(state)) {
            if target == StateId::DEAD {
                continue;
            }
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0 | bytes,
                None => edges.push((bytes, target)),
            }
        }
        edges
    }

    /// The bytes on which a state goes on.
    #[must_use]
    pub fn live_bytes(&self, state: StateId) -> ByteSet {
        self.bytes_where(state, |target| target != StateId::DEAD)
    }

    /// The bytes that lead from a state to one that is `wanted`.
    pub fn bytes_where(&self, state: StateId, wanted: impl Fn(StateId) -> bool) -> ByteSet {
        let mut all = ByteSet::EMPTY;
        for (&bytes, &target) in self.class_bytes.iter().zip(self.row(state)) {
            if wanted(target) {
                all = all | bytes;
            }
        }
        all
    }

    /// The state after `bytes`.
    #[must_use]
    pub fn run(&self, state: StateId, bytes: &[u8]) -> StateId {
        bytes.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    /// Makes one class of those that no state tells apart.
    pub(super) fn merge_classes(&mut self) {
        let width = self.class_bytes.len();
        let alike = |a: usize, b: usize| self.next.chunks_exact(width).all(|row| row[a].0 == row[b].0);
        // Hashes spare most of the comparisons.
        let mut hashes = vec![0u64; width];
        for row in self.next.chunks_exact(width) {
            let mut class = 0;
            while class < width {
                hashes[class] =
                    (hashes[class].rotate_left(5) ^ u64::from(row[class].0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
                class += 1;
            }
        }
        let mut kept: Vec<usize> = Vec::new();
        let mut class_bytes: Vec<ByteSet> = Vec::new();
        for class in 0..width {
            if let Some(index) = kept.iter().position(|&other| hashes[other] == hashes[class] && alike(other, class)) {
                class_bytes[index] = class_bytes[index] | self.class_bytes[class];
            } else {
                kept.push(class);
                class_bytes.push(self.class_bytes[class]);
            }
        }
        if kept.len() < width {
            self.next = self.next.chunks_exact(width).flat_map(|row| kept.iter().map(|&class| row[class])).collect();
        }
        for (class, bytes) in (0..=u8::MAX).zip(&class_bytes) {
            bytes.bytes().for_each(|byte| self.classes[usize::from(byte)] = class);
        }
        self.class_bytes = class_bytes;
    }
}
