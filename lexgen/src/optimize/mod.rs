//! A `Program` in, a [`Plan`] out: all that makes generated code faster than the table engine.
//!
//! Nothing here changes what a spec means, and the interpreter does without it. The emitter has only
//! to write the plan down.

pub mod blocks;
pub mod flow;
mod keywords;
pub mod layout;
mod needs;
pub mod outcomes;
pub mod perfect_hash;
mod plan;
mod singles;
mod view;

pub use keywords::{Hashed, Keyword};
pub use plan::{AutomatonPlan, ModePlan, Plan};
pub(crate) use plan::{Ending, optimize};
pub(crate) use singles::Singles;
