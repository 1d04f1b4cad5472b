//! A spec's `state`, and what its type can do.

use core::marker::PhantomData;

/// A grammar's wrapper for its `state`.
pub trait Store: Sized {
    /// Makes the default, if the state is `Default`.
    const DEFAULT: Option<fn() -> Self>;
    /// Makes a copy, if the state is `Clone`.
    const CLONE: Option<fn(&Self) -> Self>;
    /// Whether the state's type names the input's lifetime.
    const BORROWS: bool;
}

/// Reaches the state inside a [`Store`].
pub trait Holds<S> {
    /// The store for a state.
    fn wrap(state: S) -> Self;

    /// The state.
    fn into_inner(self) -> S;

    /// The state.
    fn get(&self) -> &S;

    /// The state, to change.
    fn get_mut(&mut self) -> &mut S;
}

impl Store for () {
    const DEFAULT: Option<fn()> = Some(|| ());
    const CLONE: Option<fn(&Self)> = Some(|()| ());
    const BORROWS: bool = false;
}

impl Holds<()> for () {
    fn wrap((): ()) {}

    fn into_inner(self) {}

    fn get(&self) -> &() {
        self
    }

    fn get_mut(&mut self) -> &mut () {
        self
    }
}

/// Finds out which traits the state `S` of the store `W` has. `Probe::<W, S>::DEFAULT` is the
/// inherent constant if its bound holds, and that of [`Lacks`] if not.
pub struct Probe<W, S>(PhantomData<(W, S)>);

impl<W: Holds<S>, S: Default> Probe<W, S> {
    /// For [`Store::DEFAULT`].
    pub const DEFAULT: Option<fn() -> W> = Some(|| W::wrap(S::default()));
}

impl<W: Holds<S>, S: Clone> Probe<W, S> {
    /// For [`Store::CLONE`].
    pub const CLONE: Option<fn(&W) -> W> = Some(|store| W::wrap(store.get().clone()));
}

/// See [`Probe`].
pub trait Lacks<W> {
    /// For [`Store::DEFAULT`].
    const DEFAULT: Option<fn() -> W> = None;
    /// For [`Store::CLONE`].
    const CLONE: Option<fn(&W) -> W> = None;
}

impl<W, S> Lacks<W> for Probe<W, S> {}
