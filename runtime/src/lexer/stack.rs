//! A stack that is cloned in constant time, since the clones share it.

use crate::shared::Shared;

/// A linked list, of which each owner sees a tail.
pub(crate) struct Stack<T>(Option<Shared<Node<T>>>);

struct Node<T> {
    value: T,
    /// Of the stack whose top this is.
    len: usize,
    below: Stack<T>,
}

impl<T> Stack<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |top| top.len)
    }

    pub fn push(&mut self, value: T) {
        self.0 = Some(Shared::new(Node { value, len: self.len() + 1, below: core::mem::take(self) }));
    }

    pub fn pop(&mut self) -> Option<T>
    where
        T: Copy,
    {
        let top = self.0.take()?;
        *self = top.below.clone();
        Some(top.value)
    }

    /// The top, unless a clone shares it.
    pub fn top_mut(&mut self) -> Option<&mut T> {
        Some(&mut Shared::get_mut(self.0.as_mut()?)?.value)
    }

    /// From the top down.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        core::iter::successors(self.0.as_deref(), |node| node.below.0.as_deref()).map(|node| &node.value)
    }
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Clone for Stack<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// In a loop, since dropping each node from the one above would overflow the call stack.
impl<T> Drop for Stack<T> {
    #[inline(never)]
    fn drop(&mut self) {
        while let Some(mut top) = self.0.take().and_then(Shared::into_inner) {
            self.0 = top.below.0.take();
        }
    }
}
