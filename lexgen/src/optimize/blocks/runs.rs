//! What holds of the tokens that are a first byte and then a run of some set of bytes.

use std::collections::HashSet;

use lexgen_runtime::private::Outcome;

use crate::automata::{ByteSet, StateId};
use crate::optimize::view::{Ending, ModeView};

/// Words must start with so many different bytes to pay for classifying all of the input.
pub const FEWEST_WORD_STARTS: usize = 16;
/// A run that holds only up to a shorter length would make too many others of its sort hard.
pub const SHORTEST_RUN: usize = 8;
/// The bounds on the states that are walked for one first byte, and on its exceptions.
const MOST_STATES: usize = 256;
const MOST_EXCEPTIONS: usize = 32;
/// Bytes that often stand right after a name. If one word goes on with such a byte, as `"end if"`
/// does, it is better to ask about that word than to call every name before that byte hard.
const OFTEN_AFTER_NAMES: &[u8] = b" \t\r\n()[]{}.,;:=";

/// The runtime's `Run`.
#[derive(Clone, Copy, Debug)]
pub struct RunPlan {
    /// The bytes that join.
    pub bytes: ByteSet,
    /// Other bytes before which a run is hard.
    pub hard_before: ByteSet,
    /// A longer run is hard.
    pub max_len: usize,
}

impl RunPlan {
    pub(super) fn of(bytes: ByteSet) -> Self {
        Self { bytes, hard_before: ByteSet::EMPTY, max_len: usize::MAX }
    }

    /// Narrows it to what also holds of these tokens.
    pub(super) fn admit(&mut self, tokens: Ending) {
        self.hard_before = self.hard_before | (tokens.unless & !self.bytes);
        self.max_len = self.max_len.min(tokens.max_len);
    }
}

/// The tokens that are `first` and then any run of `rest`: their outcome, and up to which length
/// they all have it.
pub fn uniform(view: &ModeView<'_>, first: u8, rest: ByteSet) -> Option<Ending> {
    let from = view.first(first)?;
    let mut all = view.ending(from, first)?;
    let (mut level, mut seen) = (vec![from], HashSet::from([from]));
    let mut len = 1;
    while !level.is_empty() && len < all.max_len {
        let next = level.iter().flat_map(|&state| rest.bytes().map(move |byte| view.dfa.step(state, byte)));
        level = next.filter(|&state| seen.insert(state)).collect();
        for &state in &level {
            match view.ending(state, first).filter(|it| it.outcome == all.outcome && seen.len() <= MOST_STATES) {
                Some(longer) => all = merged(all, Ending { max_len: longer.max_len.max(len), ..longer }),
                None => all.max_len = len,
            }
        }
        len += 1;
    }
    Some(all)
}

fn merged(left: Ending, right: Ending) -> Ending {
    Ending { outcome: left.outcome, max_len: left.max_len.min(right.max_len), unless: left.unless | right.unless }
}

/// The words that start with one byte.
pub struct Words {
    /// What holds of all but the exceptions.
    pub usual: Ending,
    /// The words about which direct code must be asked, such as a keyword that could not be hashed.
    pub exceptions: Vec<Vec<u8>>,
}

/// `None` unless all words that start with `first`, but for a few, end in states that loop on `letters`.
pub fn words(view: &ModeView<'_>, first: u8, letters: ByteSet) -> Option<Words> {
    let (mut looping, mut prefixes): (Option<Ending>, Vec<(Vec<u8>, StateId)>) = (None, Vec::new());
    let (mut pending, mut loops) = (vec![(vec![first], view.first(first)?)], HashSet::new());
    while let Some((word, state)) = pending.pop() {
        if loops.contains(&state) {
            continue;
        }
        if prefixes.len() > MOST_STATES || !view.dfa.accept(state).openers.is_empty() {
            return None;
        }
        if view.loop_bytes(state).covers(letters) {
            let ending = view.ending(state, first).filter(|it| looping.is_none_or(|all| all.outcome == it.outcome))?;
            looping = Some(looping.map_or(ending, |all| merged(all, ending)));
            loops.insert(state);
            continue;
        }
        // A state that a word comes back to has no end of prefixes.
        if prefixes.iter().any(|(prefix, reached)| *reached == state && word.starts_with(prefix)) {
            return None;
        }
        for byte in letters.bytes() {
            let next = Some(view.dfa.step(state, byte)).filter(|&next| next != StateId::DEAD)?;
            pending.extend((!loops.contains(&next)).then(|| ([&word[..], &[byte]].concat(), next)));
        }
        prefixes.push((word, state));
    }

    let mut words = Words { usual: looping?, exceptions: Vec::new() };
    let telling = OFTEN_AFTER_NAMES.iter().copied().collect::<ByteSet>() & !words.usual.unless & !letters;
    let is_usual = |it: &Ending, outcome: Outcome| it.outcome == outcome && (it.unless & telling).is_empty();
    for (word, state) in prefixes {
        match view.ending(state, first).filter(|it| is_usual(it, words.usual.outcome)) {
            Some(ending) => words.usual = merged(words.usual, ending),
            None => words.exceptions.push(word),
        }
    }
    (words.exceptions.len() <= MOST_EXCEPTIONS).then_some(words)
}
