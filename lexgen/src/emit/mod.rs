//! Writes a `Program` and its `Plan` down as Rust. It decides nothing.
//!
//! The public types stand where the user asked for the lexer, with every path in them absolute, so
//! that no name of the user's can change their meaning. All else is in an unnamed constant, where
//! it can collide with nothing.

mod actions;
mod blocks;
mod byte_tests;
mod clauses;
mod direct;
mod emitter;
#[cfg(feature = "build")]
mod format;
mod grammar;
mod keywords;
mod kind;
mod lexer;
mod modes;
mod rust_code;
mod spec_tests;
mod tables;
mod types;
mod verbatim;

#[cfg(feature = "build")]
pub use format::{Generated, MappedLine};
#[cfg(feature = "build")]
pub(crate) use lexer::source;
pub(crate) use lexer::tokens;
