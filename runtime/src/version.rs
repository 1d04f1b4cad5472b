//! The one door through which generated source reaches what may change between versions.

/// With a runtime of another version, the import of this fails, and its name says what to do. rustc
/// then reports nothing about the paths that start with it, so that is the only error. A spec's
/// types, clauses and actions name items of `support` directly, so those names must stay.
pub mod generated_for_runtime_0_1_1_so_use_that_version_or_generate_again {
    pub use crate::engine::*;
    pub use crate::{Grammar, support};
}
