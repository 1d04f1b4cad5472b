//! All that only generated code, the compiler and the tools name. It is not public API.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc, reason = "only generated code calls this")]

mod failure;
mod matched;
mod payload;
mod piece;
mod store;
mod text;

pub use failure::{Failure, Kept, valued};
pub use matched::Matched;
pub use payload::{ByDebug, ByDisplay, Payload, shown};
pub use piece::PieceText;
pub use store::{Holds, Lacks, Probe, Store};
pub use text::{cut, cut_joined, exceeds, excess, join, slice, without};

pub use crate::__lexgen_skip_run as skip_run;
pub use crate::arch::{Bytes, NAME as VECTORS, Vector};
pub use crate::characters::{boundary_after, boundary_before, is_followed_by, is_line_start, utf8_len};
pub use crate::matcher::blocks::{
    BlockTables, Buckets, ByteClass, MAX_AFTER_CLASSES, Run, Stop, Tag, cut as cut_blocks,
};
pub use crate::matcher::direct::{Singles, backed_up, next_match, run};
pub use crate::matcher::keywords::{Keywords, LongKeyword, Slot, WordTable};
pub use crate::matcher::outcome::{
    DEFER, LOOKAHEAD, MAX_BACK_UP, MAX_DELIMITER, MAX_GIVE_BACK, Match, NO_MATCH, Outcome, PAUSED, SKIP, UNFINISHED,
    named_skip,
};
pub use crate::matcher::table::{
    Accept, AfterClasses, CapturePlan, Cells, Closer, Condition, Cut, DelimiterPart, GiveBack, Guard, List, Opener,
    Otherwise, Plans, RuleEntry, Start, Table, TableId, Tables, nested_end, place, ranges,
};
pub use crate::matcher::{Filler, Scene};
