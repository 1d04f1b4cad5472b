//! Patterns in, minimal DFAs out: NFA over bytes, subset construction, Hopcroft. It knows no spec.

mod breadth_first;
mod budget;
mod build;
mod byte_set;
mod determinize;
mod dfa;
mod fragment;
mod minimize;
mod nfa;
mod shortest;

pub use breadth_first::BreadthFirst;
pub use budget::{Budget, TooBig};
pub use build::{Acceptance, Built, Competitor, competition, pattern_dfa};
pub use byte_set::ByteSet;
pub use dfa::{Accept, Dfa, Rank, StateId};
pub use shortest::{Example, shortest_inputs, shortest_inputs_from};
