//! Making, copying and comparing what one match hands on to the next.
//!
//! `Lexer::new` and `clone` exist for every `Grammar`, since generic code relies on that. For a spec
//! whose state cannot support them, the `const` blocks here make a call an error at compile time.

use alloc::vec::Vec;

use crate::grammar::{Carried, Grammar};
use crate::matcher::Start;
use crate::private::{Holds, Store};

impl<'s, G: Grammar> Carried<'s, G> {
    #[inline(always)]
    pub fn new(store: G::Store<'s>) -> Self {
        Self { mode: G::Mode::default(), outer_modes: Vec::new(), after: 0, pieces: None, store }
    }

    /// With the state's default.
    #[inline(always)]
    pub fn initial() -> Self {
        let default = const {
            <G::Store<'s>>::DEFAULT
                .expect("the spec's `state` is not `Default`: make the lexer with `with_state(source, state)`")
        };
        Self::new(default())
    }

    /// The same, to go on with in another input.
    #[inline]
    pub fn moved<'to>(self) -> Carried<'to, G> {
        const {
            assert!(
                !<G::Store<'s>>::BORROWS,
                "the spec's `state` borrows from the input, so it cannot stream or relex"
            );
        }
        let Self { mode, outer_modes, after, pieces, store } = self;
        Carried { mode, outer_modes, after, pieces, store: G::move_store(store) }
    }

    #[inline(always)]
    pub fn start(&self) -> Start {
        Start { mode: G::mode_number(self.mode), after: if G::HAS_AFTER { self.after } else { 0 } }
    }

    /// Whether lexing would go on alike from both. Neither may hold pieces.
    pub fn same_as<S: PartialEq>(&self, other: &Self) -> bool
    where
        G::Store<'s>: Holds<S>,
    {
        self.start() == other.start() && self.outer_modes == other.outer_modes && self.store.get() == other.store.get()
    }
}

impl<'s, G: Grammar> Clone for Carried<'s, G> {
    #[inline]
    fn clone(&self) -> Self {
        let clone = const {
            <G::Store<'s>>::CLONE.expect("the spec's `state` is not `Clone`, so the lexer cannot be cloned or relex")
        };
        let outer_modes = if self.outer_modes.is_empty() { Vec::new() } else { self.outer_modes.clone() };
        Self { outer_modes, pieces: self.pieces.clone(), store: clone(&self.store), ..*self }
    }
}
