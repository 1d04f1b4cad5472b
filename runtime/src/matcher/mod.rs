//! The engines that find matches. Generated code calls them; they are not public API.
//!
//! Which rule matches depends on the input and on a [`Start`], and never on an action. Three engines
//! give the same answer:
//!
//! | engine | files | takes |
//! |---|---|---|
//! | the block scanner | `blocks/` | names, numbers, operators and blanks, 64 bytes at a time |
//! | direct code | `direct`, and the spec's generated `scan` | nearly any token, one at a time |
//! | the table engine | `longest`, `search` and what they use | everything, in linear time |
//!
//! The first two give up on a match that depends on input [`LOOKAHEAD`] bytes or more past its end.
//! Streams and the relexer rely on that bound.

#![allow(
    clippy::inline_always,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "only generated code calls this, and its loops depend on the inlining"
)]

mod batch;
pub mod blocks;
pub mod direct;
pub mod keywords;
pub mod outcome;
mod scene;
pub mod table;

pub(crate) use batch::Batch;
pub use batch::Filler;
pub use blocks::Stop;
pub(crate) use outcome::*;
pub use scene::Scene;
pub(crate) use table::{AfterClasses, Memo, OpenScan, Search, Start, TableId, Tables, Watch};
