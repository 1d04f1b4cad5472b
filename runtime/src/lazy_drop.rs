//! A field that costs a program no code unless it is used.

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

/// A `T` that is dropped through a pointer, which is set when it is first changed. So only a program
/// that can change one links the code to drop it. The default `T` must own nothing.
#[derive(Clone, Default)]
pub(crate) struct LazyDrop<T> {
    value: ManuallyDrop<T>,
    release: Option<fn(&mut T)>,
}

impl<T> Deref for LazyDrop<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Default> DerefMut for LazyDrop<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        self.release = Some(|value| *value = T::default());
        &mut self.value
    }
}

impl<T> Drop for LazyDrop<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(release) = self.release {
            release(&mut self.value);
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::*;

    #[test]
    fn a_value_and_its_clone_are_dropped() {
        let (counted, mut lazy) = (Rc::new(()), LazyDrop::default());
        *lazy = Some(Rc::clone(&counted));
        let clone = lazy.clone();
        assert_eq!(Rc::strong_count(&counted), 3);
        drop((lazy, clone));
        assert_eq!(Rc::strong_count(&counted), 1);
    }
}
