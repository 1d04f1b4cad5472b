//! Finds the matches that their first byte decides: blanks, and tokens of one byte.

use std::collections::{HashMap, HashSet};

use lexgen_runtime::private::{DEFER, Outcome, SKIP};

use super::view::ModeView;
use crate::automata::{ByteSet, StateId};

#[derive(Debug, PartialEq)]
pub struct Singles {
    pub blanks: ByteSet,
    /// Whether a run of them is one match, which may go on with characters outside ASCII.
    pub blanks_may_go_on: bool,
    /// The runtime's `Singles`.
    pub outcomes: [Outcome; 256],
    /// Whether all that is true at the start of the input too.
    pub hold_at_start: bool,
}

/// `with_start` is the same view, but for also looking at the start of the input.
pub(super) fn find(view: &ModeView<'_>, with_start: &ModeView<'_>) -> Singles {
    let singles = find_in(view);
    Singles { hold_at_start: singles == find_in(with_start), ..singles }
}

fn find_in(view: &ModeView<'_>) -> Singles {
    let closed = blanks(view);
    let open = open_blanks(view).filter(|_| closed.is_empty());
    let blanks = open.unwrap_or(closed);
    let single = |byte| {
        let state = view.first(byte).filter(|&state| view.dfa.live_bytes(state).is_empty())?;
        view.certain_outcome(state).filter(|&outcome| outcome < SKIP)
    };
    let mut outcomes = [DEFER; 256];
    for byte in ByteSet::ASCII.bytes() {
        outcomes[usize::from(byte)] = if blanks.contains(byte) { SKIP } else { single(byte).unwrap_or(DEFER) };
    }
    Singles { blanks, blanks_may_go_on: open.is_some(), outcomes, hold_at_start: true }
}

/// The largest set of bytes of which any run is all skips without effect, however it is cut into matches.
fn blanks(view: &ModeView<'_>) -> ByteSet {
    let mut known = HashMap::new();
    let mut candidates: Vec<(u8, ByteSet)> = Vec::new();
    for byte in ByteSet::ASCII.bytes() {
        let read = view.first(byte).and_then(|first| *known.entry(first).or_insert_with(|| skipped_from(view, first)));
        candidates.extend(read.map(|read| (byte, read)));
    }
    loop {
        let blanks: ByteSet = candidates.iter().map(|candidate| candidate.0).collect();
        candidates.retain(|candidate| blanks.covers(candidate.1));
        if candidates.len() == blanks.len() {
            return blanks;
        }
    }
}

/// The ASCII members of a skip like `\p{White_Space}+`.
fn open_blanks(view: &ModeView<'_>) -> Option<ByteSet> {
    let state = view.first(b' ')?;
    view.certain_outcome(state).filter(|&outcome| outcome >= SKIP)?;
    let blanks = view.dfa.live_bytes(state) & ByteSet::ASCII;
    let is_alike = |byte| view.first(byte) == Some(state) && view.dfa.step(state, byte) == state;
    (!blanks.is_empty() && blanks.bytes().all(is_alike)).then_some(blanks)
}

/// All the bytes that the DFA may read from `from` on, if every state on the way is a skip without effect.
fn skipped_from(view: &ModeView<'_>, from: StateId) -> Option<ByteSet> {
    let (mut seen, mut pending, mut read) = (HashSet::from([from]), vec![from], ByteSet::EMPTY);
    while let Some(state) = pending.pop() {
        view.certain_outcome(state).filter(|&outcome| outcome >= SKIP)?;
        for (bytes, target) in view.dfa.edges(state) {
            read = read | bytes;
            pending.extend(seen.insert(target).then_some(target));
        }
    }
    Some(read)
}
