//! The block scanner: cuts source code into tokens 64 bytes at a time, with no branch on their kind.
//!
//! A DFA mispredicts about one branch for each token. But most tokens are runs of letters, digits
//! or blanks, or a few signs, and where those end can be told from each pair of neighbours:
//!
//! ```text
//! input    let n2 = a->b + "x";
//! starts   1  11 11111 1111?       `masks`: a byte starts a token unless it joins the one before
//! hard                     1       a byte at which those rules may be wrong
//! ```
//!
//! `cut` looks up the tokens before the first hard one, and adds them to a batch. `let`, `=` and `->`
//! are known by a perfect hash, and `n2`, which the hash does not have, by its first byte. Direct code
//! takes the hard token, and the next block starts after it.
//!
//! The compiler derives the sets in `tables` from the DFA, so that a token that is not hard is
//! always the DFA's match.

mod cut;
mod masks;
mod tables;

pub use cut::{Stop, cut};
pub use tables::{BlockTables, Buckets, ByteClass, MAX_AFTER_CLASSES, Run, Tag};
