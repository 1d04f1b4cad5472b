//! What the peers share. A peer is an executable with one generator's lexers. The driver starts
//! them all, and asks each in turn for a timed pass.

mod lex;
mod parser;
mod serve;
pub mod ways;

pub use lex::{Lex, Token};
pub use parser::{Buffer, Cursor, Parse, Role};
pub use serve::{Ways, serve};
