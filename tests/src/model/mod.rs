//! A spec as a tree that prints itself. It shares no type and no code with the compiler.
//!
//! Text is a sequence of `char`s throughout. In a spec with `input bytes` each stands for one byte.

mod action;
mod files;
mod layer;
mod pattern;
mod print;
mod rule;
mod spec;
mod style;

pub use action::{Action, Statement, Value};
pub use layer::Layer;
pub use pattern::{BODY, Class, Pattern, Property};
pub use rule::{After, Clause, Function, Head, Most, Part, Primitive, Rule, Trailing};
pub use spec::Spec;
pub use style::{Block, Style};
