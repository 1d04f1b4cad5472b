//! A hint for the optimizer. The standard one is newer than the oldest Rust that this crate supports.

/// Marks the path that calls it as rarely taken.
#[cold]
#[inline(always)]
pub(crate) fn cold() {}
