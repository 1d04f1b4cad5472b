//! Texts that may show two rules' clauses to differ.
//!
//! A limit is a counter and a capture is a place, so neither is in the automata. These texts take
//! every edge of the DFA of what both rules match, and go round each of its loops up to each limit.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use lexgen::internal::{Dfa, StateId};

use crate::alphabet::Character;

/// The most texts listed in order of length, and states whose edges are taken.
const LISTED: usize = 2000;
const STATES: usize = 2000;
/// The most states whose loops are gone round, probes, and characters in one.
const LOOP_STATES: usize = 64;
const PROBES: usize = 200_000;
const LONGEST: usize = 2_000_000;

type Word = Rc<[Character]>;

/// `before`, then `cycle` so many `times`, then `after`.
pub struct Probe {
    before: Word,
    cycle: Word,
    times: usize,
    after: Word,
}

impl Probe {
    fn len(&self) -> usize {
        self.before.len() + self.cycle.len() * self.times + self.after.len()
    }

    pub fn text(&self) -> Vec<Character> {
        [&self.before[..], &self.cycle.repeat(self.times), &self.after].concat()
    }
}

pub struct Probes<'a> {
    dfa: &'a Dfa,
    alphabet: &'a [Character],
    limits: &'a [usize],
    list: Vec<Probe>,
}

impl<'a> Probes<'a> {
    /// The probes, shortest first, and whether they are all that `dfa` matches. `sample` is a text
    /// that the rules are known to win.
    pub fn of(
        dfa: &'a Dfa,
        alphabet: &'a [Character],
        limits: &'a [usize],
        sample: &[Character],
    ) -> (Vec<Probe>, bool) {
        let mut probes = Self { dfa, alphabet, limits, list: Vec::new() };
        probes.add(&sample.into(), &Word::default(), &Word::default());
        let is_complete = probes.list_shortest();
        if !is_complete {
            probes.take_edges();
            for at in 0..sample.len().min(16) {
                for &character in alphabet.iter().take(4).chain([&sample[at]]) {
                    probes.add(&sample[..at].into(), &[character].into(), &sample[at..].into());
                }
            }
        }
        probes.list.sort_by_key(Probe::len);
        (probes.list, is_complete)
    }

    fn add(&mut self, before: &Word, cycle: &Word, after: &Word) {
        let mut counts = vec![1];
        for &limit in self.limits.iter().filter(|&&limit| limit < LONGEST && !cycle.is_empty()) {
            // A limit may count anything from the whole text down to the loop alone.
            let fewest = (limit + 1).saturating_sub(before.len() + after.len()) / cycle.len();
            let most = limit / cycle.len() + 1;
            counts.extend((fewest..most).take(8).chain([most]));
        }
        let probe = |times| Probe { before: before.clone(), cycle: cycle.clone(), times, after: after.clone() };
        self.list.extend(counts.into_iter().map(probe).take(PROBES.saturating_sub(self.list.len())));
    }

    fn edges(&self, state: StateId) -> impl Iterator<Item = (Character, StateId)> + use<'a> {
        let dfa = self.dfa;
        self.alphabet.iter().map(move |&c| (c, c.step(dfa, state))).filter(|&(_, next)| next != StateId::DEAD)
    }

    fn accepts(&self, state: StateId) -> bool {
        self.dfa.accept(state).at_end.is_some()
    }

    fn list_shortest(&mut self) -> bool {
        let mut queue = VecDeque::from([(self.dfa.starts[1], Word::default())]);
        for _ in 0..LISTED {
            let Some((state, word)) = queue.pop_front() else { return true };
            let room = LISTED.saturating_sub(queue.len());
            queue.extend(self.edges(state).take(room + 1).map(|(c, next)| (next, [&word[..], &[c]].concat().into())));
            if self.accepts(state) {
                self.add(&word, &Word::default(), &Word::default());
            }
        }
        false
    }

    /// The shortest way to each state from `from`, nearest first, up to the first that `is_goal`.
    fn ways(&self, from: StateId, is_goal: impl Fn(StateId) -> bool) -> Vec<(StateId, Word)> {
        let (mut ways, mut next) = (vec![(from, Word::default())], 0);
        let mut seen = std::collections::HashSet::from([from]);
        while let Some((state, word)) = ways.get(next).filter(|_| next < STATES).cloned() {
            next += 1;
            if is_goal(state) {
                break;
            }
            let fresh = self.edges(state).filter(|&(_, target)| seen.insert(target));
            ways.extend(fresh.map(|(c, target)| (target, [&word[..], &[c]].concat().into())));
        }
        ways.truncate(next);
        ways
    }

    fn way(&self, from: StateId, is_goal: impl Fn(StateId) -> bool) -> Option<Word> {
        self.ways(from, &is_goal).pop().filter(|&(state, _)| is_goal(state)).map(|(_, word)| word)
    }

    fn take_edges(&mut self) {
        let mut endings = HashMap::new();
        for (index, (state, before)) in self.ways(self.dfa.starts[1], |_| false).into_iter().enumerate() {
            let mut returns = HashMap::new();
            for (character, target) in self.edges(state) {
                let mut ending =
                    |state| endings.entry(state).or_insert_with(|| self.way(state, |end| self.accepts(end))).clone();
                let (Some(from_state), Some(from_target)) = (ending(state), ending(target)) else { continue };
                let back = returns
                    .entry(target)
                    .or_insert_with(|| (index < LOOP_STATES).then(|| self.way(target, |end| end == state)));
                if let Some(Some(back)) = back {
                    self.add(&before, &[&[character], &back[..]].concat().into(), &from_state);
                }
                self.add(&[&before[..], &[character]].concat().into(), &Word::default(), &from_target);
            }
            if self.list.len() >= PROBES {
                return;
            }
        }
    }
}
