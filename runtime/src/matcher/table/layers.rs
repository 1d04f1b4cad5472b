//! A map that a clone of a lexer shares, and that either may add to without copying it.
//!
//! It is a stack of sorted lists. New entries go into a short one on top, and when that is full it is
//! merged with those below that are not over twice its size. So there are few, and none that is shared
//! ever changes. A `BTreeMap` would add 40 kB to a program.

use alloc::vec::Vec;

use crate::shared::Shared;

/// The most entries on top, which a clone copies.
const TOP: usize = 16;

/// See the module's docs. A key has the same value in every layer that holds it.
#[derive(Clone)]
pub(super) struct Layers<K, V> {
    top: Vec<(K, V)>,
    below: Option<Shared<Self>>,
}

impl<K, V> Default for Layers<K, V> {
    fn default() -> Self {
        Self { top: Vec::new(), below: None }
    }
}

impl<K: Copy + Ord, V: Copy> Layers<K, V> {
    #[inline(never)]
    fn search(&self, key: K) -> Result<usize, usize> {
        self.top.binary_search_by(|entry| entry.0.cmp(&key))
    }

    pub fn get(&self, key: K) -> Option<V> {
        let mut layers = core::iter::successors(Some(self), |layers| layers.below.as_deref());
        layers.find_map(|layer| Some(layer.top[layer.search(key).ok()?].1))
    }

    /// Adds an entry. A merge asks `keeps` about each key, and tells it how many there are.
    pub fn insert(&mut self, key: K, value: V, keeps: impl Fn(K, usize) -> bool) {
        if let Err(index) = self.search(key) {
            self.top.insert(index, (key, value));
        }
        if self.top.len() < TOP {
            return;
        }
        let mut full = core::mem::take(self);
        while let Some(lower) = full.below.take_if(|lower| lower.top.len() <= 2 * full.top.len()) {
            full = Self { top: merged(&full.top, &lower.top, &keeps), below: lower.below.clone() };
        }
        self.below = Some(Shared::new(full));
    }
}

fn merged<'a, K: Copy + Ord, V: Copy>(
    mut one: &'a [(K, V)],
    mut other: &'a [(K, V)],
    keeps: impl Fn(K, usize) -> bool,
) -> Vec<(K, V)> {
    let (mut all, len) = (Vec::new(), one.len() + other.len());
    loop {
        if one.is_empty() || other.first().zip(one.first()).is_some_and(|(other, one)| other.0 < one.0) {
            (one, other) = (other, one);
        }
        let Some(least) = one.split_off_first() else { break };
        if other.first().is_none_or(|next| next.0 != least.0) && keeps(least.0, len) {
            all.push(*least);
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_keeps_its_entries_and_sees_no_later_ones() {
        let (mut layers, mut clones) = (Layers::default(), Vec::new());
        for step in 0..1000 {
            clones.push(layers.clone());
            layers.insert(step * 7 % 500, step * 7 % 500 + 1, |_, _| true);
        }
        for (len, clone) in clones.iter().enumerate().step_by(37) {
            for step in 0..500 {
                assert_eq!(clone.get(step * 7 % 500), (step < len).then_some(step * 7 % 500 + 1));
            }
            assert!(core::iter::successors(Some(clone), |it| it.below.as_deref()).count() <= 7);
        }
    }
}
