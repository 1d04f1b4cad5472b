//! Compiles a `.lex` token spec to a Rust lexer. Call `build` from a build script, keep a generated
//! file fresh with `assert_fresh`, or use the `lexgen!` macro of the crate `lexgen-macros`.
//! Generated code needs the crate `lexgen-runtime`.

#![allow(clippy::result_large_err, reason = "a `Problem` is made rarely, and read by its fields")]

mod automata;
#[cfg(feature = "build")]
mod build_script;
mod compile;
mod emit;
mod expand;
mod front_end;
mod id;
#[cfg(feature = "build")]
mod kept;
mod limits;
mod lint;
mod load;
mod optimize;
mod pattern;
mod program;
mod report;
mod resolve;
mod source;
mod syntax;

#[cfg(feature = "build")]
pub use build_script::build;
#[cfg(feature = "build")]
pub use kept::assert_fresh;

/// What lexgen's own macro, command line and tests use. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::automata::{
        Accept, BreadthFirst, Budget, Built, ByteSet, Dfa, Example, Rank, StateId, TooBig, pattern_dfa, shortest_inputs,
    };
    pub use crate::compile::{Compiled, compile};
    #[cfg(feature = "build")]
    pub use crate::emit::{Generated, MappedLine};
    pub use crate::expand::expand;
    pub use crate::front_end::{Analysis, analyze};
    #[cfg(feature = "build")]
    pub use crate::kept::keep;
    pub use crate::load::{Origin, read_file};
    pub use crate::optimize::blocks::Obstacle;
    pub use crate::optimize::{AutomatonPlan, Hashed, Keyword, ModePlan, Plan};
    pub use crate::pattern::{CaptureId, Class, Delimiter, Facts, Node, Part, Pattern, Place, Word};
    pub use crate::program::{
        Automaton, Body, BodyEnd, Capture, Condition, LoweredRule, Operation, Program, Role, TableRule,
    };
    pub use crate::report::{Problem, Report, did_you_mean};
    pub use crate::resolve::LINTS;
    pub use crate::resolve::spec::*;
    pub use crate::source::{FileId, Location, Sources};
    pub use crate::syntax::{CLAUSE_WORDS, ITEM_WORDS, ast, scan, word_at};

    /// The bounds on a spec.
    pub mod limits {
        pub use crate::limits::*;
    }
}
