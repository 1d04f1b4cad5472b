//! A map that a clone of a lexer shares, and that either may add to without copying it.
//!
//! A large layer that is shared is frozen, and a new one is laid over it. Each layer is under half
//! the size of the one below, so there are few, and the entries that fill one pay for its merge.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;

/// A shared layer up to this size is copied instead.
const SMALL: usize = 16;

/// See the module's docs. A key has the same value in every layer that holds it.
#[derive(Clone)]
pub(super) struct Layers<K, V> {
    pub top: BTreeMap<K, V>,
    below: Option<Arc<Self>>,
}

impl<K, V> Default for Layers<K, V> {
    fn default() -> Self {
        Self { top: BTreeMap::new(), below: None }
    }
}

impl<K: Copy + Ord, V: Copy> Layers<K, V> {
    pub fn get(&self, key: K) -> Option<V> {
        core::iter::successors(Some(self), |layers| layers.below.as_deref()).find_map(|it| it.top.get(&key).copied())
    }

    /// The layer to add to. Keys before `first` are no longer needed.
    pub fn top_mut(this: &mut Arc<Self>, first: K) -> &mut BTreeMap<K, V> {
        if this.top.len() > SMALL && Arc::get_mut(this).is_none() {
            *this = Arc::new(Self { top: BTreeMap::new(), below: Some(Arc::clone(this)) });
        }
        let Self { top, below } = Arc::make_mut(this);
        while let Some(merged) = below.take_if(|below| below.top.len() <= 2 * top.len()) {
            top.extend(merged.top.range(first..));
            below.clone_from(&merged.below);
        }
        top
    }
}
