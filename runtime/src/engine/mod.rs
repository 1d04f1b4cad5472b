//! The engines that find matches. Generated code calls them; they are not public API.
//!
//! Which rule matches depends on the input and on a [`Start`], and never on an action. Three engines
//! give the same answer:
//!
//! | engine | files | takes |
//! |---|---|---|
//! | the block scanner | `blocks/` | names, numbers, operators and blanks, 64 bytes at a time |
//! | direct code | `direct`, and the spec's generated `scan` | nearly any token, one at a time |
//! | the table engine | `longest`, `search` and what they use | everything, in linear time |
//!
//! The first two give up on a match that depends on input [`LOOKAHEAD`] bytes or more past its end.
//! Streams and the relexer rely on that bound.

#![allow(
    clippy::inline_always,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "only generated code calls this, and its loops depend on the inlining"
)]

mod batch;
mod blocks;
mod captures;
mod delimiter;
mod direct;
mod keywords;
mod layers;
mod longest;
mod memo;
mod nested;
mod outcome;
mod scene;
mod search;
mod table;
mod tables;
mod watch;

pub(crate) use batch::Batch;
pub use batch::Filler;
pub use blocks::{BlockTables, Buckets, ByteClass, MAX_AFTER_CLASSES, Run, Stop, Tag, cut};
pub use direct::{Singles, backed_up, next_match, run};
pub use keywords::{Keywords, LongKeyword, Slot, WordTable};
pub(crate) use memo::Memo;
pub use nested::nested_end;
pub(crate) use outcome::{BATCH_END, HELD};
pub use outcome::{
    DEFER, LOOKAHEAD, MAX_BACK_UP, MAX_DELIMITER, MAX_GIVE_BACK, Match, NO_MATCH, Outcome, PAUSED, SKIP, UNFINISHED,
    named_skip,
};
pub use scene::Scene;
pub(crate) use search::{OpenScan, Search};
pub use table::{Accept, Cells, Guard, List, Opener, Table, TableId, place, ranges};
pub use tables::{
    AfterClasses, CapturePlan, Closer, Condition, Cut, DelimiterPart, GiveBack, Otherwise, Plans, RuleEntry, Start,
    Tables,
};
pub(crate) use watch::Watch;

pub use crate::__lexgen_skip_run as skip_run;
pub use crate::arch::{Bytes, NAME as VECTORS, Vector};
pub use crate::characters::{boundary_after, boundary_before, is_followed_by, is_line_start, utf8_len};
