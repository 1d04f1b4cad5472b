//! Finds the matches that their first byte settles: blanks, one-byte tokens and words.
//!
//! A word is a run of the bytes on which some accepting state loops, as the state for names does.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::{Keywords, Outcome, SKIP};

use super::{Keyword, Plan, outcomes};
use crate::automata::{ByteSet, Dfa, StateId};
use crate::lower::VariantId;

/// Words must start with so many different bytes to pay for classifying all of the input.
const FEWEST_WORD_STARTS: usize = 16;
/// The loops that are tried as the word set, the widest first.
const MOST_CANDIDATES: usize = 4;
/// The bit of `unless` for a first byte that settles nothing.
const ALWAYS: u16 = 1 << 15;
const LONGEST_WORD: usize = 64;

/// The runtime's `Starts`, and the sets that go with it.
#[derive(Debug)]
pub struct Starts {
    pub blanks: ByteSet,
    pub words: ByteSet,
    /// Zero if the mode has no words.
    pub max_word: usize,
    pub outcomes: [Outcome; 256],
    pub unless: [u16; 256],
    pub next: [u16; 256],
}

impl Starts {
    /// The first bytes that never reach the DFA.
    pub fn settled(&self) -> ByteSet {
        (0..=u8::MAX).filter(|&byte| self.unless[usize::from(byte)] == 0 && !self.words.contains(byte)).collect()
    }
}

/// A match of up to `limit` bytes has this outcome, unless the next byte is in `unless`.
#[derive(Clone, Copy)]
struct Simple {
    outcome: Outcome,
    limit: usize,
    unless: ByteSet,
}

struct Finder<'a> {
    dfa: &'a Dfa,
    plan: &'a Plan,
    /// The bytes that are a character by themselves.
    whole: ByteSet,
}

pub fn find(dfa: &Dfa, is_text: bool, plan: &Plan, hosts: &BTreeSet<VariantId>, keywords: &[Keyword]) -> Starts {
    let finder = Finder { dfa, plan, whole: if is_text { ByteSet::ASCII } else { !ByteSet::EMPTY } };
    let blanks = finder.blanks();
    let (words, mut simple) = finder.words(blanks).unwrap_or_default();
    let long =
        keywords.iter().map(|keyword| keyword.bytes.len()).filter(|&len| len > Keywords::MAX_SHORT).map(|len| len - 1);
    let max_word = simple.values().map(|word| word.limit).chain(long).fold(LONGEST_WORD, usize::min);
    for byte in (finder.whole & !words & !blanks).bytes() {
        // Only the loop for words looks keywords up.
        let needs_lookup =
            |state| words.is_empty() && dfa.accept(state).otherwise.is_some_and(|variant| hosts.contains(&variant));
        let state = finder.first(byte).filter(|&state| !needs_lookup(state));
        simple.extend(state.and_then(|state| finder.simple(state, ByteSet::EMPTY)).map(|token| (byte, token)));
    }

    let max_word = if words.is_empty() { 0 } else { max_word };
    let mut starts = Starts { blanks, words, max_word, outcomes: [0; 256], unless: [ALWAYS; 256], next: [ALWAYS; 256] };
    for byte in blanks.bytes().map(usize::from) {
        (starts.outcomes[byte], starts.unless[byte]) = (SKIP, 0);
    }
    let mut sets = Vec::new();
    // Words come first, so that if the bits run out it is for rarer tokens.
    let (word_starts, others): (Vec<_>, Vec<_>) = simple.into_iter().partition(|&(byte, _)| words.contains(byte));
    for (byte, Simple { outcome, unless, .. }) in word_starts.into_iter().chain(others) {
        starts.outcomes[usize::from(byte)] = outcome;
        starts.unless[usize::from(byte)] = bits_for(unless, &mut sets);
    }
    for (bit, set) in sets.iter().enumerate() {
        set.bytes().for_each(|byte| starts.next[usize::from(byte)] |= 1 << bit);
    }
    starts
}

/// The bit of a set. When none is free the last takes the union, which only sends more to the DFA.
fn bits_for(set: ByteSet, sets: &mut Vec<ByteSet>) -> u16 {
    if set.is_empty() {
        return 0;
    }
    let bit = sets.iter().position(|&known| known == set).unwrap_or_else(|| {
        if sets.len() < ALWAYS.ilog2() as usize {
            sets.push(ByteSet::EMPTY);
        }
        sets.len() - 1
    });
    sets[bit] = sets[bit] | set;
    1 << bit
}

impl Finder<'_> {
    /// The state after a first byte, if it is the same at the start of a line.
    fn first(&self, byte: u8) -> Option<StateId> {
        let [within, at_start] = self.dfa.starts.map(|start| self.dfa.step(start, byte));
        (within == at_start && within != StateId::DEAD).then_some(within)
    }

    fn live(&self, state: StateId) -> ByteSet {
        self.dfa.edges(state).iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0)
    }

    /// Calls `visit` on each state that bytes of `over` lead to from `from`, and on `from`, until it fails.
    fn walk(&self, from: StateId, over: ByteSet, mut visit: impl FnMut(StateId) -> Option<()>) -> Option<()> {
        let (mut seen, mut pending) = (BTreeSet::from([from]), vec![from]);
        while let Some(state) = pending.pop() {
            visit(state)?;
            let targets =
                self.dfa.edges(state).into_iter().filter(|edge| !(edge.0 & over).is_empty()).map(|edge| edge.1);
            pending.extend(targets.filter(|&target| seen.insert(target)));
        }
        Some(())
    }

    /// The largest set of bytes whose runs are always consumed by skips that have no effect.
    fn blanks(&self) -> ByteSet {
        let mut reads = BTreeMap::new();
        let all_read = |first| {
            let mut bytes = ByteSet::EMPTY;
            self.walk(first, !ByteSet::EMPTY, |state| {
                bytes = bytes | self.live(state);
                let plan = &self.plan.variants[self.dfa.accept(state).certain()?.index()];
                (plan.outcome == SKIP && plan.ends_with_match()).then_some(())
            })?;
            Some(bytes)
        };
        let mut read_after =
            |byte| self.first(byte).and_then(|first| *reads.entry(first).or_insert_with(|| all_read(first)));
        let mut candidates: Vec<(u8, ByteSet)> =
            self.whole.bytes().filter_map(|byte| Some((byte, read_after(byte)?))).collect();
        loop {
            let blanks: ByteSet = candidates.iter().map(|candidate| candidate.0).collect();
            candidates.retain(|candidate| blanks.covers(candidate.1));
            if candidates.len() == blanks.len() {
                return blanks;
            }
        }
    }

    /// The word set that settles the most first bytes, and what it settles.
    fn words(&self, blanks: ByteSet) -> Option<(ByteSet, BTreeMap<u8, Simple>)> {
        let own_loop = |state| {
            let classes = self.dfa.row(state).iter().zip(&self.dfa.class_bytes).filter(|(target, _)| **target == state);
            classes.fold(ByteSet::EMPTY, |all, (_, &bytes)| all | bytes) & self.whole
        };
        let loops: BTreeSet<ByteSet> =
            self.dfa.states().filter(|&state| self.outcome(state).is_some()).map(own_loop).collect();
        let mut loops: Vec<_> =
            loops.into_iter().filter(|&set| set.len() >= FEWEST_WORD_STARTS && (set & blanks).is_empty()).collect();
        loops.sort_by_key(|set| std::cmp::Reverse(set.len()));
        let settled = |words: ByteSet| {
            let mut known = BTreeMap::new();
            let mut simple = |byte| {
                self.first(byte).and_then(|first| *known.entry(first).or_insert_with(|| self.simple(first, words)))
            };
            (words, words.bytes().filter_map(|byte| Some((byte, simple(byte)?))).collect::<BTreeMap<_, _>>())
        };
        let best = loops
            .into_iter()
            .take(MOST_CANDIDATES)
            .map(settled)
            .min_by_key(|(_, simple)| std::cmp::Reverse(simple.len()));
        best.filter(|(_, simple)| simple.len() >= FEWEST_WORD_STARTS)
    }

    /// A state's outcome and the length that it holds up to, if a batch can take it as it is.
    fn outcome(&self, state: StateId) -> Option<(Outcome, usize)> {
        let plan = &self.plan.variants[self.dfa.accept(state).certain()?.index()];
        let (outcome, limit) = plan
            .shortcut
            .filter(|&(limit, _)| limit > 0)
            .map_or((plan.outcome, usize::MAX), |(limit, token)| (outcomes::of_token(token), limit));
        (plan.ends_with_match() && outcome < self.plan.first_stop).then_some((outcome, limit))
    }

    /// What holds for `first` followed by any run of `words`.
    fn simple(&self, first: StateId, words: ByteSet) -> Option<Simple> {
        let (outcome, limit) = self.outcome(first)?;
        let mut simple = Simple { outcome, limit, unless: ByteSet::EMPTY };
        self.walk(first, words, |state| {
            let ((other, limit), live) = (self.outcome(state)?, self.live(state));
            (simple.limit, simple.unless) = (simple.limit.min(limit), simple.unless | (live & !words));
            (other == outcome && live.covers(words)).then_some(())
        })?;
        Some(simple)
    }
}
