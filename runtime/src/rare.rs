//! A collection that most lexers never use.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

/// It is made when it is first changed. Until then it takes one word, and one test to clone or drop,
/// which counts where a lexer is made for each line or cloned at each bracket.
#[derive(Clone)]
pub(crate) struct Rare<T>(Option<Box<T>>);

impl<T> Default for Rare<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Default> Rare<T> {
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        self.0.get_or_insert_default()
    }

    pub fn take(&mut self) -> T {
        self.0.take().map(|boxed| *boxed).unwrap_or_default()
    }
}

impl<T> Rare<VecDeque<T>> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.get().is_none_or(VecDeque::is_empty)
    }

    #[inline]
    pub fn push_back(&mut self, value: T) {
        self.get_mut().push_back(value);
    }

    #[inline(always)]
    pub fn pop_front(&mut self) -> Option<T> {
        self.0.as_mut()?.pop_front()
    }
}
