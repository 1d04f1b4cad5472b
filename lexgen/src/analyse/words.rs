//! Builds the tables with which the runtime cuts words, numbers and operators without the DFA.
//!
//! The letters are the bytes on which some accepting state loops, as the state for names does, and
//! the digits a smaller such set. A verdict holds of a first byte and any run of its set after it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::{Outcome, Verdict};

use super::Keyword;
use super::exceptions::Names;
use super::outcomes::{VariantPlan, of_token};
use super::walk::Walker;
use crate::automata::{ByteSet, StateId};
use crate::lower::VariantId;

/// Words must start with so many different bytes to pay for classifying all of the input.
const FEWEST_WORD_STARTS: usize = 16;
/// The loops that are tried as a set, the widest first.
const MOST_CANDIDATES: usize = 6;
const LONGEST_OPERATOR: usize = 3;
const MOST_OPERATORS: usize = 64;

/// A token of up to `limit` bytes has this outcome, unless the next byte is in `unless`.
#[derive(Clone, Copy, Debug)]
pub struct Simple {
    pub outcome: Outcome,
    pub limit: usize,
    pub unless: ByteSet,
}

impl Simple {
    fn at_most(self, len: usize) -> Self {
        Self { limit: self.limit.min(len), ..self }
    }
}

#[derive(Debug)]
pub struct Words {
    pub letters: ByteSet,
    pub digits: ByteSet,
    /// The bytes of operators but their last, and those but their first.
    pub operator_bytes: [ByteSet; 2],
    pub operators: Vec<(Vec<u8>, Verdict)>,
    /// The words of which their first byte's verdict does not hold, hashed keywords aside.
    pub exceptions: Vec<(Vec<u8>, Verdict)>,
    /// By first byte.
    pub firsts: [Verdict; 256],
    /// For each of the mode's keywords, the sets of next bytes after which it is not the match.
    pub after_keywords: Vec<u16>,
    /// The sets of next bytes that verdicts name.
    pub sets: Vec<ByteSet>,
}

pub(super) fn find(
    walker: Walker<'_>,
    blanks: ByteSet,
    keywords: &[Keyword],
    hosts: &BTreeSet<VariantId>,
) -> Option<Words> {
    let loops = loops(walker, blanks);
    let widest = loops.iter().take(MOST_CANDIDATES).map(|&set| (set, runs(walker, set, set)));
    let (letters, simple) =
        widest.min_by_key(|(_, runs)| Reverse(runs.len())).filter(|(_, runs)| runs.len() >= FEWEST_WORD_STARTS)?;
    let unsettled: ByteSet = letters.bytes().filter(|byte| !simple.contains_key(byte)).collect();
    let narrower = loops
        .iter()
        .filter(|&&set| unsettled.covers(set))
        .take(MOST_CANDIDATES)
        .map(|&set| (set, runs(walker, set, set)));
    let (digits, numbers) = narrower.min_by_key(|(_, runs)| Reverse(runs.len())).unwrap_or_default();
    let signs = ByteSet::ASCII & !letters & !blanks;
    let singles = runs(walker, signs, ByteSet::EMPTY).into_iter().map(|(byte, token)| (byte, token.at_most(1)));

    let mut words = Words {
        letters,
        digits,
        operator_bytes: [ByteSet::EMPTY; 2],
        operators: Vec::new(),
        exceptions: Vec::new(),
        firsts: [Verdict::NONE; 256],
        after_keywords: Vec::new(),
        sets: Vec::new(),
    };
    let mut names: Vec<_> = simple.into_iter().collect();
    // A caseless table could not keep two exceptions apart that differ only in case.
    if !keywords.iter().any(|keyword| keyword.caseless) {
        for first in (unsettled & !digits).bytes() {
            let Some(Names { usual, exceptions }) = Names::find(walker, first, letters, hosts) else { continue };
            names.push((first, usual));
            for (bytes, token) in exceptions {
                let verdict = token.map_or(Verdict::NONE, |token| words.verdict(token.at_most(bytes.len())));
                words.exceptions.push((bytes, verdict));
            }
        }
    }
    // Names come first, so that if the sets run out it is for rarer tokens.
    for (byte, token) in names.into_iter().chain(numbers).chain(singles) {
        words.firsts[usize::from(byte)] = words.verdict(token);
    }
    words.after_keywords =
        keywords.iter().map(|keyword| words.bits_for(after(walker, keyword, letters, digits))).collect();
    for (bytes, token) in operators(walker, signs.bytes().filter(|&byte| byte != 0).collect()) {
        let (verdict, last) = (words.verdict(token.at_most(bytes.len())), bytes.len() - 1);
        let parts = [&bytes[..last], &bytes[1..]];
        words.operator_bytes = [0, 1].map(|index| words.operator_bytes[index] | parts[index].iter().copied().collect());
        words.operators.push((bytes, verdict));
    }
    Some(words)
}

impl Words {
    fn verdict(&mut self, token: Simple) -> Verdict {
        Verdict::new(token.outcome, self.bits_for(token.unless), token.limit)
    }

    /// The bits for a set. When none is free, the set that it adds least to takes it in, which
    /// only sends more tokens to the DFA.
    fn bits_for(&mut self, set: ByteSet) -> u16 {
        let inside = self.sets.iter().enumerate().filter(|(_, known)| set.covers(**known));
        let (bits, covered) =
            inside.fold((0, ByteSet::EMPTY), |(bits, all), (bit, &known)| (bits | 1 << bit, all | known));
        let rest = set & !covered;
        if rest.is_empty() {
            return bits;
        }
        if self.sets.len() < Verdict::SETS {
            self.sets.push(rest);
            return bits | 1 << (self.sets.len() - 1);
        }
        // The first sets are those of names, which are the most common tokens.
        let bit = (Verdict::SETS / 2..Verdict::SETS).min_by_key(|&bit| (self.sets[bit] | rest).len()).unwrap_or(0);
        self.sets[bit] = self.sets[bit] | rest;
        bits | 1 << bit
    }
}

/// The sets of ASCII bytes on which accepting states loop, the widest first.
fn loops(walker: Walker<'_>, blanks: ByteSet) -> Vec<ByteSet> {
    let dfa = walker.dfa;
    let own_loop = |state| {
        let classes = dfa.row(state).iter().zip(&dfa.class_bytes).filter(|(target, _)| **target == state);
        classes.fold(ByteSet::EMPTY, |all, (_, &bytes)| all | bytes) & ByteSet::ASCII
    };
    let loops: BTreeSet<ByteSet> =
        dfa.states().filter(|&state| batched(walker, state).is_some()).map(own_loop).collect();
    let mut loops: Vec<_> = loops.into_iter().filter(|&set| !set.is_empty() && (set & blanks).is_empty()).collect();
    loops.sort_by_key(|set| Reverse(set.len()));
    loops
}

/// What a state accepts, if a batch can take it.
fn batched(walker: Walker<'_>, state: StateId) -> Option<&VariantPlan> {
    walker.accepted(state).filter(|plan| plan.outcome < walker.plan.first_stop)
}

/// The token that ends in `state` and starts with `first`.
pub(super) fn token(walker: Walker<'_>, state: StateId, first: u8) -> Option<Simple> {
    let plan = batched(walker, state)?;
    let (outcome, limit) = plan
        .shortcut
        .map_or((plan.outcome, usize::MAX), |shortcut| (of_token(shortcut.token), shortcut.limit_for(first)));
    Some(Simple { outcome, limit, unless: walker.live(state) })
}

/// For each of `firsts`, what holds of it followed by any run of `rest`, if one thing does.
fn runs(walker: Walker<'_>, firsts: ByteSet, rest: ByteSet) -> BTreeMap<u8, Simple> {
    // By first state: one state for each thing accepted in the runs, and the bytes that go on after them.
    let mut known = BTreeMap::new();
    let summarize = |from| {
        let (mut accepting, mut unless) = (BTreeMap::new(), ByteSet::EMPTY);
        walker.walk(from, rest, |state| {
            let live = walker.live(state);
            accepting.insert(batched(walker, state)?.outcome, state);
            unless = unless | (live & !rest);
            live.covers(rest).then_some(())
        })?;
        Some((accepting, unless))
    };
    let settle = |byte| {
        let from = walker.first(byte)?;
        let (accepting, unless) = known.entry(from).or_insert_with(|| summarize(from)).as_ref()?;
        let mut all = Simple { unless: *unless, ..token(walker, from, byte)? };
        for &state in accepting.values() {
            all.limit = token(walker, state, byte).filter(|other| other.outcome == all.outcome)?.limit.min(all.limit);
        }
        Some((byte, all))
    };
    firsts.bytes().filter_map(settle).collect()
}

/// The bytes on which the DFA goes on after a keyword, less those that no such proposal ends before.
fn after(walker: Walker<'_>, keyword: &Keyword, letters: ByteSet, digits: ByteSet) -> ByteSet {
    let first = keyword.bytes[0];
    let firsts = if keyword.caseless { [first.to_ascii_lowercase(), first.to_ascii_uppercase()] } else { [first; 2] };
    let is_name = firsts.into_iter().all(|first| (letters & !digits).contains(first));
    let states = keyword.states(walker.dfa).last().unwrap_or_default();
    states.into_iter().fold(ByteSet::EMPTY, |all, state| all | walker.live(state))
        & if is_name { !letters } else { !ByteSet::EMPTY }
}

/// The tokens of two or three `signs`, shortest first.
fn operators(walker: Walker<'_>, signs: ByteSet) -> Vec<(Vec<u8>, Simple)> {
    let mut level: Vec<_> = signs.bytes().filter_map(|byte| Some((vec![byte], walker.first(byte)?))).collect();
    let mut found = Vec::new();
    for len in 2..=LONGEST_OPERATOR {
        let longer = |(bytes, state): &(Vec<u8>, StateId)| {
            // An edge on many bytes leads into a string or a comment.
            let edges = walker.dfa.edges(*state).into_iter().filter(|edge| edge.0.len() <= 2);
            edges
                .flat_map(|(set, target)| (set & signs).bytes().map(move |byte| (byte, target)))
                .map(|(byte, target)| ([bytes, &[byte][..]].concat(), target))
                .collect::<Vec<_>>()
        };
        // A `nested` that opens on the way may match further than the operator.
        level.retain(|&(_, state)| walker.dfa.accept(state).openers.is_empty());
        level = level.iter().flat_map(longer).collect();
        found.extend(level.iter().filter_map(|(bytes, state)| {
            Some((bytes.clone(), token(walker, *state, bytes[0]).filter(|token| token.limit >= len)?))
        }));
    }
    found.truncate(MOST_OPERATORS);
    found
}
