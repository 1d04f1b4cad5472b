//! What the code for a rule's clauses and action calls. It is not public API.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc, reason = "only generated code calls this")]

mod failure;
mod matched;
mod payload;
mod piece;
mod store;
mod text;

pub use failure::{Failure, Kept, valued};
pub use matched::Matched;
pub use payload::{ByDebug, ByDisplay, Payload, shown};
pub use piece::PieceText;
pub use store::{Holds, Lacks, Probe, Store};
pub use text::{cut, cut_joined, exceeds, excess, join, slice, without};
