//! Finds the matches that their first byte settles: blanks, and tokens of one byte.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::{CAREFUL, Outcome, SKIP};

use super::walk::Walker;
use crate::automata::{ByteSet, StateId};
use crate::lower::VariantId;

#[derive(Debug)]
pub struct Singles {
    pub blanks: ByteSet,
    /// The runtime's `Singles`.
    pub outcomes: [Outcome; 256],
}

impl Singles {
    /// The first bytes that need no DFA.
    pub fn settled(&self) -> ByteSet {
        ByteSet::ASCII.bytes().filter(|&byte| self.outcomes[usize::from(byte)] != CAREFUL).collect()
    }
}

pub(super) fn find(walker: Walker<'_>, hosts: &BTreeSet<VariantId>) -> Singles {
    let blanks = blanks(walker, hosts);
    let single = |byte| {
        let state = walker.first(byte).filter(|&state| walker.live(state).is_empty())?;
        outcome(walker, hosts, state).filter(|&outcome| outcome != SKIP)
    };
    let mut outcomes = [CAREFUL; 256];
    for byte in ByteSet::ASCII.bytes() {
        outcomes[usize::from(byte)] = if blanks.contains(byte) { SKIP } else { single(byte).unwrap_or(CAREFUL) };
    }
    Singles { blanks, outcomes }
}

/// The outcome of a match that ends in `state`, unless that may be a keyword.
fn outcome(walker: Walker<'_>, hosts: &BTreeSet<VariantId>, state: StateId) -> Option<Outcome> {
    let may_be_keyword = walker.dfa.accept(state).otherwise.is_some_and(|variant| hosts.contains(&variant));
    walker.accepted(state).map(|plan| plan.outcome).filter(|_| !may_be_keyword)
}

/// The largest set of bytes whose runs are always consumed by skips that have no effect.
fn blanks(walker: Walker<'_>, hosts: &BTreeSet<VariantId>) -> ByteSet {
    let all_read = |first| {
        let mut bytes = ByteSet::EMPTY;
        walker.walk(first, !ByteSet::EMPTY, |state| {
            bytes = bytes | walker.live(state);
            (outcome(walker, hosts, state)? == SKIP).then_some(())
        })?;
        Some(bytes)
    };
    let mut known = BTreeMap::new();
    let mut read_after =
        |byte| walker.first(byte).and_then(|first| *known.entry(first).or_insert_with(|| all_read(first)));
    let mut candidates: Vec<(u8, ByteSet)> =
        ByteSet::ASCII.bytes().filter_map(|byte| Some((byte, read_after(byte)?))).collect();
    loop {
        let blanks: ByteSet = candidates.iter().map(|candidate| candidate.0).collect();
        candidates.retain(|candidate| blanks.covers(candidate.1));
        if candidates.len() == blanks.len() {
            return blanks;
        }
    }
}
