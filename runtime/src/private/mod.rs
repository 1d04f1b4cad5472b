//! All that only generated code, the compiler and the tools name. It is not public API.

#![allow(clippy::must_use_candidate, clippy::missing_errors_doc, reason = "only generated code calls this")]

mod failure;
mod functions;
mod matched;
mod payload;
mod piece;
mod store;
mod text;

pub use failure::{Failure, Kept, valued};
pub use functions::{character, lower, numeral, replace, upper};
pub use matched::Matched;
pub use payload::{ByDebug, ByDisplay, Payload, shown};
pub use piece::PieceText;
pub use store::{Holds, Lacks, Probe, Store};
pub use text::{Limit, cut, cut_joined, exceeds, excess, join, slice, trim, without};

pub use crate::__lexgen_skip_run as skip_run;
pub use crate::arch::{Bytes, NAME as VECTORS, Vector};
pub use crate::characters::{boundary_after, boundary_before, is_followed_by, is_line_start, utf8_len};
pub use crate::grammar::Yield;
pub use crate::kind::{KindLiteral, compare_caseless};
pub use crate::matcher::blocks::{BlockScanners, BlockTables, Buckets, ByteClass, Fill, MAX_AFTER_CLASSES, Run, Tag};
pub use crate::matcher::direct::{Singles, after_blanks, backed_up, run};
pub use crate::matcher::keywords::{Keywords, LongKeyword, WordTable};
pub use crate::matcher::outcome::{
    DEFER, LOOKAHEAD, MAX_BACK_UP, MAX_DELIMITER, MAX_GIVE_BACK, Match, NO_MATCH, Outcome, SKIP, UNFINISHED, named_skip,
};
pub use crate::matcher::scanners::{Needs, Scanners};
pub use crate::matcher::scene::{AfterClasses, Start};
pub use crate::matcher::table::{
    Accept, CapturePlan, Closer, Condition, Cut, DelimiterPart, GiveBack, Guard, List, Numbers, Opener, Otherwise,
    Plans, RuleEntry, Table, TableId, Tables, nested_end, place, ranges,
};

/// Whether a fuzzer is being built. It has debug assertions, and should still meet the block scanner.
#[allow(unexpected_cfgs, reason = "`cargo fuzz` sets it")]
pub const IS_FUZZING: bool = cfg!(fuzzing);

/// Whether this build and this processor can run a block scanner.
pub fn can_scan_blocks() -> bool {
    crate::arch::HAS_SIMD && crate::arch::can_dispatch()
}

/// Whether two slices are the same part of memory.
#[inline(always)]
pub fn is_same_slice<I: ?Sized>(one: &I, other: &I) -> bool {
    core::ptr::eq(one, other)
}
