//! The pattern tree that every later pass works on. A name is expanded by sharing the tree that it stands for.

mod class;
mod delimiter;
mod facts;
mod literals;
mod measure;
mod starts;
mod tree;

pub use class::Class;
pub use delimiter::{CaptureId, Delimiter, Part};
pub use facts::{Facts, Place};
pub use literals::Word;
pub use tree::{Node, Pattern};
