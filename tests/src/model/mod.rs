//! A spec as a tree that prints itself. It shares no type and no code with the compiler.
//!
//! Text is a sequence of `char`s throughout. In a spec with `input bytes` each stands for one byte.

mod action;
mod pattern;
mod print;
mod spec;

pub use action::{Action, Statement, Value};
pub use pattern::{Class, Pattern, Property};
pub use spec::{After, Clause, Head, Part, Rule, Spec, Trailing};
