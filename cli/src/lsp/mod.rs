//! `lexgen lsp`: the Language Server Protocol over [`lexgen_tools::ide`].
//!
//! Requests are answered in order, on the main thread; none of them builds a whole lexer.
//! Diagnostics do, so they come from a [thread of their own](checker).

mod checker;
mod client;
mod convert;
mod fixes;
mod parent;
mod positions;
mod request;
mod requests;
mod semantic_tokens;
mod server;
mod transport;
mod uri;
mod watch;
mod workspace;

pub use server::serve;
