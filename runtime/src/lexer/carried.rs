//! What one match hands on to the next, apart from any input. Streams and the relexer keep it.
//!
//! `Lexer::new` and `clone` exist for every `Grammar`, since generic code relies on that. For a spec
//! whose state cannot support them, the `const` blocks here make a call an error at compile time.

use alloc::borrow::ToOwned;

use super::modes::Modes;
use super::pending::Pending;
use super::pieces::Pieces;
use super::stack::Stack;
use crate::grammar::{Context, Grammar};
use crate::lazy_drop::LazyDrop;
use crate::private::{Holds, Store};

/// The spec's default state.
#[inline(always)]
pub(crate) fn default_store<'s, G: Grammar>() -> G::Store<'s> {
    let default = const {
        <G::Store<'s>>::DEFAULT
            .expect("the spec's `state` is not `Default`: make the lexer with `with_state(source, state)`")
    };
    default()
}

#[inline(always)]
pub(super) fn clone_store<'s, G: Grammar>(store: &G::Store<'s>) -> G::Store<'s> {
    let clone = const {
        <G::Store<'s>>::CLONE.expect("the spec's `state` is not `Clone`, so the lexer cannot be cloned or relex")
    };
    clone(store)
}

/// The same state, to go on with in another input.
fn move_store<'from, 'to, G: Grammar>(store: G::Store<'from>) -> G::Store<'to> {
    const {
        assert!(!<G::Store<'from>>::BORROWS, "the spec's `state` borrows from the input, so it cannot stream or relex");
    }
    G::move_store(store)
}

/// See the module's docs, and `Context` for the fields.
pub(crate) struct Carried<G: Grammar> {
    pub mode: G::Mode,
    after: u8,
    outer_modes: Modes,
    deep_modes: LazyDrop<Stack<u32>>,
    pub pieces: Option<Pieces>,
    joined: Option<<G::Input as ToOwned>::Owned>,
    pub store: G::Store<'static>,
}

impl<G: Grammar> Carried<G> {
    pub fn new(store: G::Store<'static>) -> Self {
        let (outer_modes, deep_modes) = (Modes::EMPTY, LazyDrop::default());
        Self { mode: G::Mode::default(), after: 0, outer_modes, deep_modes, pieces: None, joined: None, store }
    }

    pub fn depth(&self) -> usize {
        self.outer_modes.len(G::MODE_BITS) + self.deep_modes.len() * Modes::capacity(G::MODE_BITS)
    }

    /// Whether lexing would go on alike from both. Neither may hold pieces.
    pub fn same_as<S: PartialEq>(&self, other: &Self) -> bool
    where
        G::Store<'static>: Holds<S>,
    {
        (self.mode, self.after, self.outer_modes) == (other.mode, other.after, other.outer_modes)
            && self.deep_modes.iter().eq(other.deep_modes.iter())
            && self.store.get() == other.store.get()
    }

    pub fn into_context(self, source: &G::Input, at: usize) -> Context<'_, G> {
        let mut lex = Context::<G>::new(source, at, move_store::<G>(self.store));
        (lex.mode, lex.after, lex.outer_modes) = (self.mode, self.after, self.outer_modes);
        lex.pending = self.pieces.map_or(Pending::Nothing, Pending::Pieces);
        let rare = lex.rare_mut();
        (rare.deep_modes, rare.joined) = (self.deep_modes, self.joined);
        lex
    }
}

impl<G: Grammar> From<Context<'_, G>> for Carried<G> {
    fn from(lex: Context<'_, G>) -> Self {
        let Context { mode, after, outer_modes, rare, pending, store, .. } = lex;
        let pieces = if let Pending::Pieces(pieces) = pending { Some(pieces) } else { None };
        let (deep_modes, joined) = rare.map(|rare| (rare.deep_modes, rare.joined)).unwrap_or_default();
        Self { mode, after, outer_modes, deep_modes, pieces, joined, store: move_store::<G>(store) }
    }
}

impl<G: Grammar> Clone for Carried<G> {
    fn clone(&self) -> Self {
        let (deep_modes, joined) = (self.deep_modes.clone(), self.joined.clone());
        Self { deep_modes, joined, store: clone_store::<G>(&self.store), ..*self }
    }
}
