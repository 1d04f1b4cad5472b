//! Lexing input that arrives in parts, in memory bounded by the longest match and what it looks at.

mod buffer;
mod feeder;
#[cfg(feature = "std")]
mod reader;

pub use feeder::{Feeder, InvalidUtf8, Window};
#[cfg(feature = "std")]
pub use reader::{Stream, StreamMap};
