//! Waiting in a stream for the bytes that decide a match.
//!
//! A match is undecided for as long as one of its scans is at the end of the input. Matching again
//! after each part would take quadratic time on a long token. So that one scan is continued over the
//! new bytes alone, and the match is tried again only when the scan has ended.

use alloc::vec::Vec;

use super::delimiter::{self, Link};
use super::dfa::{Accepts, DEAD, Table, TableId};
use super::memo::Memo;
use super::nested;
use super::search::{OpenScan, Parts, Search};
use super::tables::{Closer, Tables};
use crate::Span;
use crate::characters::boundary_after;

/// A scan that has read the input up to `at`.
pub(crate) struct Watch {
    at: usize,
    scan: Progress,
}

enum Progress {
    Dfa {
        table: TableId,
        state: u32,
    },
    /// `tried` is the length of the try that is under way.
    FirstMatch {
        table: TableId,
        state: u32,
        tried: usize,
    },
    Nested {
        closer: u32,
        depth: usize,
    },
    Delimiter {
        links: Vec<Link>,
        at_line_start: bool,
        matched: usize,
    },
}

/// The state after `bytes`, unless the table dies on them or `stops` on the way.
fn follow(table: &Table, mut state: u32, bytes: &[u8], stops: impl Fn(u32) -> bool) -> Result<u32, u32> {
    for &byte in bytes {
        let next = table.step(state, byte);
        if next != state && (next == DEAD || stops(next)) {
            return Err(next);
        }
        state = next;
    }
    Ok(state)
}

impl Watch {
    /// A watch on a scan that came to the end of `input`. `None` if matching again costs no more.
    pub fn new(open: OpenScan, tables: &Tables, input: &[u8]) -> Option<Self> {
        let len = input.len();
        let (at, scan) = match open {
            OpenScan::Briefly => return None,
            OpenScan::Dfa(table, state) => (len, Progress::Dfa { table, state }),
            OpenScan::FirstMatch(table, from, state) => (len, Progress::FirstMatch { table, state, tried: len - from }),
            OpenScan::Closer(closer, start, end) => match &tables.closers[closer as usize] {
                Closer::Delimiter { at_line_start, parts, captures } => {
                    let links = tables.with_delimiter(parts, captures, input, Span::new(start, end), <[Link]>::to_vec);
                    (end, Progress::Delimiter { links, at_line_start: *at_line_start, matched: 0 })
                }
                _ => (end, Progress::Nested { closer, depth: 1 }),
            },
        };
        Some(Self { at, scan })
    }

    /// The input has lost this many bytes at its front, none of them the match's.
    pub fn shift(&mut self, by: usize) {
        self.at -= by;
    }

    /// Reads the new bytes. `None` if the scan has ended, so that the match may be decided.
    pub fn advance(self, tables: &Tables, input: &[u8]) -> Option<Self> {
        let (fresh, mut at) = (&input[self.at..], input.len());
        if fresh.is_empty() {
            return Some(self);
        }
        let scan = match self.scan {
            Progress::Dfa { table, state } => {
                let state = follow(tables.dfa(table), state, fresh, |_| false).ok()?;
                (!tables.dfa(table).is_final(state)).then_some(Progress::Dfa { table, state })?
            }
            Progress::FirstMatch { table, state, tried } => {
                return Self::first_match(tables, input, table, state, Span::new(self.at - tried, self.at));
            }
            Progress::Nested { closer, depth } => {
                let Closer::Nested { open, close } = &tables.closers[closer as usize] else { return None };
                // A delimiter that starts in the last bytes may be cut short, so those are counted again.
                let sure = (input.len() + 1).saturating_sub(open.len().max(close.len()));
                let counted = nested::count(input, (self.at, depth), sure, open, close);
                at = counted.0;
                let (_, depth_at_end) = nested::count(input, counted, input.len(), open, close);
                (depth_at_end > 0).then_some(Progress::Nested { closer, depth: counted.1 })?
            }
            Progress::Delimiter { links, at_line_start, matched } => {
                let matched = delimiter::find(&links, at_line_start, input, self.at, matched).err()?;
                Progress::Delimiter { links, at_line_start, matched }
            }
        };
        Some(Self { at, scan })
    }

    /// Goes on with the try at `tried`, and if that fails with the tries after it.
    fn first_match(tables: &Tables, input: &[u8], id: TableId, state: u32, tried: Span) -> Option<Self> {
        let table = tables.dfa(id);
        // A match that needs `eof` is none while bytes keep coming.
        let may_match = |state| match table.accepts(state) {
            Accepts::Depends(accept) => accept.unguarded.is_some() || !accept.guards.is_empty(),
            other => matches!(other, Accepts::Rule(_)),
        };
        let mut from = tried.start;
        if !tried.is_empty() && !may_match(state) {
            match follow(table, state, &input[tried.end..], may_match) {
                Ok(state) => return Self::new(OpenScan::FirstMatch(id, from, state), tables, input),
                Err(DEAD) => from = boundary_after(input, from, 1, table.is_text),
                Err(_) => {}
            }
        }
        let mut memo = Memo::new(from);
        let mut search = Search::new(tables, &Parts::FOR_RULES, input, from, &mut memo);
        search.first_match(id, from);
        Self::new(search.open?, tables, input)
    }
}
