//! A `Spec` in, a [`Program`] out: the lexer as plain data, with the meaning of every clause decided.
//!
//! The emitter writes a program as Rust, and the interpreter in `lexgen-tools` runs it.

mod build;
mod captures;
mod clauses;
mod conditions;
mod data;
mod lower;
mod rule;
mod tables;

pub(crate) use build::build;
pub use data::{Automaton, Condition, Program};
pub use rule::{Body, BodyEnd, Capture, LoweredRule, Operation, Role};
pub use tables::TableRule;
