//! What the peers share. A peer is an executable with one generator's lexers; the driver starts
//! them all and asks each in turn for a timed pass (see [`serve`]).

mod actions;
mod consumers;
pub mod kinds;
mod oberon;
mod oz;
mod serve;
pub mod ways;

pub use actions::{Actions, nested_comment};
pub use consumers::{Consumer, Value};
pub use oberon::Oberon;
pub use oz::Oz;
pub use serve::{Input, Lexer, Session, run, serve};
