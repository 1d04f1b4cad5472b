//! Texts that may show two rules' clauses to differ.
//!
//! A limit is a counter and a capture is a place, so neither is in the automata. These texts take
//! every edge of the DFA of what both rules match, and go round each of its loops up to each limit.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use lexgen::internal::{BreadthFirst, Dfa, Place, StateId};

use super::lexicon::start;
use crate::alphabet::Character;

/// The most texts listed in order of length, and states whose edges are taken.
const LISTED: usize = 2000;
const STATES: usize = 2000;
/// The most states whose loops are gone round, probes, and characters in one.
const LOOP_STATES: usize = 64;
const PROBES: usize = 200_000;
const LONGEST: usize = 2_000_000;
/// The most steps of the DFA.
const STEPS: usize = 20_000_000;

type Text = Rc<[Character]>;

/// `before`, then `cycle` so many `times`, then `after`.
pub struct Probe {
    before: Text,
    cycle: Text,
    times: usize,
    after: Text,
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
    /// Shortest first.
    pub list: Vec<Probe>,
    /// Whether they are all that the DFA matches.
    pub is_complete: bool,
    /// The steps of the DFA that it took to find them.
    pub steps: usize,
}

impl<'a> Probes<'a> {
    /// `sample` is a text that the rules are known to win.
    pub fn of(dfa: &'a Dfa, alphabet: &'a [Character], limits: &'a [usize], sample: &[Character]) -> Self {
        let mut probes = Self { dfa, alphabet, limits, list: Vec::new(), is_complete: false, steps: 0 };
        probes.add(&sample.into(), &Text::default(), &Text::default());
        probes.is_complete = probes.list_shortest();
        if !probes.is_complete {
            probes.take_edges();
            for at in 0..sample.len().min(16) {
                for &character in alphabet.iter().take(4).chain([&sample[at]]) {
                    probes.add(&sample[..at].into(), &[character].into(), &sample[at..].into());
                }
            }
        }
        probes.list.sort_by_key(Probe::len);
        probes
    }

    fn add(&mut self, before: &Text, cycle: &Text, after: &Text) {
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
        let mut queue = VecDeque::from([(start(self.dfa, Place::InputStart), Text::default())]);
        for _ in 0..LISTED {
            let Some((state, text)) = queue.pop_front() else { return true };
            let room = LISTED.saturating_sub(queue.len());
            queue.extend(self.edges(state).take(room + 1).map(|(c, next)| (next, [&text[..], &[c]].concat().into())));
            if self.accepts(state) {
                self.add(&text, &Text::default(), &Text::default());
            }
        }
        false
    }

    /// Visits the states after `from`, nearest first, up to the first that `is_goal`. Says whether there is one.
    fn explore(
        &mut self,
        from: StateId,
        is_goal: impl Fn(StateId) -> bool,
    ) -> (BreadthFirst<StateId, Character>, bool) {
        let mut paths = BreadthFirst::new([from]);
        for _ in 0..STATES {
            let Some(state) = paths.visit() else { break };
            if is_goal(state) {
                return (paths, true);
            }
            self.steps += self.alphabet.len();
            for (character, target) in self.edges(state) {
                paths.reach(character, target);
            }
        }
        (paths, false)
    }

    /// A shortest text that leads from a state to one that `is_goal`.
    fn way(&mut self, from: StateId, is_goal: impl Fn(StateId) -> bool) -> Option<Text> {
        let (paths, is_found) = self.explore(from, is_goal);
        is_found.then(|| paths.path_to_visited().into())
    }

    fn take_edges(&mut self) {
        let (dfa, mut endings) = (self.dfa, HashMap::new());
        let (paths, _) = self.explore(start(dfa, Place::InputStart), |_| false);
        for (index, state) in paths.states().take(STATES).enumerate() {
            let (before, mut returns): (Text, _) = (paths.path(state).1.into(), HashMap::new());
            for (character, target) in self.edges(state) {
                if self.list.len() >= PROBES || self.steps > STEPS {
                    return;
                }
                let mut ending = |state| {
                    endings
                        .entry(state)
                        .or_insert_with(|| self.way(state, |end| dfa.accept(end).at_end.is_some()))
                        .clone()
                };
                let (Some(from_state), Some(from_target)) = (ending(state), ending(target)) else { continue };
                let back = returns
                    .entry(target)
                    .or_insert_with(|| (index < LOOP_STATES).then(|| self.way(target, |end| end == state)));
                if let Some(Some(back)) = back {
                    self.add(&before, &[&[character], &back[..]].concat().into(), &from_state);
                }
                self.add(&[&before[..], &[character]].concat().into(), &Text::default(), &from_target);
            }
        }
    }
}
