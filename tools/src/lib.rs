//! What lexgen's command line, language server and playground do with a spec.
//!
//! Nothing here reads a file, writes to a terminal or runs a spec's Rust, so it all builds for
//! WebAssembly. The crate serves lexgen's own programs, and may change in any release.

#![doc(hidden)]

mod alphabet;
pub mod check;
mod clause;
pub mod diff;
pub mod explain;
pub mod graph;
pub mod ide;
pub mod interpret;
pub mod symbols;
pub mod testing;
pub mod text;
pub mod trace;
mod walk;
