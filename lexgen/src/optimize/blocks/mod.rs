//! Derives a mode's tables for the runtime's block scanner from its DFA.
//!
//! The scanner cuts the input into runs (words, numbers, blanks), pairs of signs and single signs.
//! Wherever the DFA could cut otherwise, the tables must call the token hard. They may call more
//! tokens hard than that, which costs only speed.

mod buckets;
mod derive;
mod obstacle;
mod runs;

pub use derive::Blocks;
pub(super) use derive::derive;
pub use obstacle::Obstacle;
pub use runs::RunPlan;
