//! Where each name of a spec is defined and used, for an editor.

mod collect;
mod table;

pub use table::{Symbol, SymbolKind, Symbols};
