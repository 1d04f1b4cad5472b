//! The table engine: it runs a spec's DFAs from their tables, has every feature of the language,
//! and takes linear time on any input. Start at `longest`.

mod captures;
mod delimiter;
mod dfa;
mod layers;
mod longest;
mod memo;
mod nested;
mod search;
mod tables;
mod watch;

pub use dfa::{Accept, Guard, List, Numbers, Opener, Table, TableId, place, ranges};
pub(crate) use memo::Memo;
pub use nested::nested_end;
pub(crate) use search::{OpenScan, Parts, Search};
pub use tables::{CapturePlan, Closer, Condition, Cut, DelimiterPart, GiveBack, Otherwise, Plans, RuleEntry, Tables};
pub(crate) use watch::Watch;
