//! `lexgen lsp`, driven over the protocol as an editor drives it.

mod diagnostics;
mod editor;
mod navigation;
mod protocol;
mod writing;
