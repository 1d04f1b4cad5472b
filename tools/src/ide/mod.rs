//! What an editor asks about a spec, which may be half written.
//!
//! A [`Document`] answers for one spec. `references` and `rename` also reach the specs that
//! extend it. Offsets are bytes in [`Document::text`].

mod complete;
mod diagnostics;
mod document;
mod examples;
mod highlight;
mod hover;
mod keywords;
mod lexemes;
mod outline;
mod references;
mod rename;
mod slot;

pub use complete::{Completion, CompletionKind};
pub use diagnostics::{Diagnostic, Fix};
pub use document::{Document, Files, Place};
pub use highlight::{Highlight, Style};
pub use hover::Hover;
pub use outline::Heading;
pub use references::references;
pub use rename::rename;
