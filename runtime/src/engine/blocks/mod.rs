//! The block scanner: cuts source code into tokens 64 bytes at a time, with no branch on their kind.
//!
//! A DFA mispredicts about one branch for each token. But most tokens are runs of letters, digits
//! or blanks, or one or two signs, and where those end can be told from each pair of neighbours:
//!
//! ```text
//! input    let n2 = a->b + "x";
//! starts   1  11 11111 1111?       `masks`: a byte starts a token unless it joins the one before
//! hard                     1       a byte at which those rules may be wrong
//! ```
//!
//! `cuts` turns the bits before the first hard token into offsets. Direct code takes that token, and
//! the next block starts after it. Once a few hundred tokens are cut, `fill` finds the outcomes of
//! all of them in one loop: by a perfect hash for keywords and pairs of signs, else by first byte.
//!
//! The compiler derives the sets in `tables` from the DFA, so that a token without a hard byte is
//! always the DFA's match.

mod cuts;
mod fill;
mod masks;
mod tables;

pub use fill::{Entry, Fill, Filled, fill};
pub use tables::{BlockTables, Buckets, ByteClass, MAX_AFTER_CLASSES, Run, Tag};
