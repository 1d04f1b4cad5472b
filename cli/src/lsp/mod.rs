//! `lexgen lsp`: the Language Server Protocol over [`lexgen_tools::ide`].
//!
//! Requests are answered in order, on the main thread; none of them builds a whole lexer.
//! Diagnostics do, so they come from a [thread of their own](checker).

mod checker;
mod convert;
mod positions;
mod requests;
mod semantic_tokens;
mod server;
mod transport;
mod uri;
mod workspace;

pub use server::serve;
