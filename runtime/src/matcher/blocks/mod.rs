//! The block scanner: cuts source code into tokens 2 kB at a time, with no branch on their kind.
//!
//! A DFA mispredicts about one branch for each token. But most tokens are runs of letters, digits
//! or blanks, or a few signs, and where those end can be told from each pair of neighbours:
//!
//! ```text
//! input    let n2 = a->b + 1.5;
//! cuts     1  11 11111 1111111      a byte starts a token unless it joins the one before
//! hard                     1        a byte at which that may be wrong
//! ```
//!
//! It works in flat passes, none of which waits for the one after:
//!
//! 1. `masks` finds those bits, 64 bytes at a time.
//! 2. `window` turns them into lists of the offsets at which tokens start and end.
//! 3. `fill` looks the listed tokens up, and adds them to a `chunk`. `let`, `=` and `->` are known by a perfect hash, and `n2`,
//!    which the hash does not have, by its first byte.
//! 4. Direct code takes a hard token, and counting bits gives the place in the lists at which to go on.
//!
//! The compiler derives the sets in `tables` from the DFA, so that a token that is not hard is
//! always the DFA's match.

mod back_off;
mod chunk;
mod fill;
mod masks;
mod tables;
mod window;

pub(crate) use chunk::{Ahead, Chunk};
pub(crate) use fill::LAST_OFFSET;
pub use fill::{BlockScanners, Fill};
pub use tables::{BlockTables, Buckets, ByteClass, MAX_AFTER_CLASSES, Run, Tag};
