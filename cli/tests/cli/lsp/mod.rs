//! `lexgen lsp`, driven over the protocol as an editor drives it.

mod capabilities;
mod diagnostics;
mod disk;
mod editor;
mod navigation;
mod protocol;
mod writing;
