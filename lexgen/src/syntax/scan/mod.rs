//! The one scanner of a spec's text. It never fails, so it also serves for text with errors.
//!
//! The parser asks it where an item and the Rust in it end, recovery what a broken item holds, and
//! an editor how to colour the text. What the parts mean is up to `spec.pest`.

pub mod rust;
mod spec;

pub(crate) use spec::defines_r;
pub use spec::{Kind, Lexeme, Scanner};
