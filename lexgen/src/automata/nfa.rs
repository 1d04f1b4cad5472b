//! Thompson's construction, over bytes. Each pattern is built back to front, onto the state after it.

use std::rc::Rc;

use super::budget::{Budget, TooBig};
use super::fragment::{Edge, Fragment};
use crate::limits;
use crate::pattern::{Node, Pattern, Place};

/// A condition on the place in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    /// It holds at each `Place` for which this is true.
    At([bool; 3]),
    /// It holds at the end of the input, or everywhere else.
    Eof(bool),
}

pub enum State {
    Bytes(Vec<Edge>),
    Split(Vec<usize>),
    Look(Look, usize),
    /// The pattern of this index has matched.
    Accept(usize),
}

pub struct Nfa {
    pub states: Vec<State>,
    /// Each pattern's start state.
    pub starts: Vec<usize>,
    /// Each pattern's states end before this one, and start where the last pattern's ended.
    pub ends: Vec<usize>,
    fragment_of: FragmentOf,
}

/// Builds the fragment for a class, a difference, an intersection or an `until`.
pub type FragmentOf = fn(&Pattern, &mut Budget) -> Result<Rc<Fragment>, TooBig>;

impl Nfa {
    pub fn new(patterns: &[&Pattern], fragment_of: FragmentOf, budget: &mut Budget) -> Result<Self, TooBig> {
        let mut nfa = Self { states: Vec::new(), starts: Vec::new(), ends: Vec::new(), fragment_of };
        for (index, pattern) in patterns.iter().enumerate() {
            let accept = nfa.add(State::Accept(index));
            let start = nfa.build(pattern, accept, budget);
            nfa.ends.push(nfa.states.len());
            // The budget may run out at any pattern, so only one that is large itself is to blame.
            let culprit = |nfa: &Self, error: &TooBig| error.culprit.map(|_| index).or_else(|| nfa.largest());
            nfa.starts.push(start.map_err(|error| TooBig { culprit: culprit(&nfa, &error), ..error })?);
        }
        Ok(nfa)
    }

    /// The pattern that a state belongs to.
    pub fn owner(&self, state: usize) -> usize {
        self.ends.partition_point(|&end| end <= state)
    }

    /// The pattern with the most states, if it has a good part of them all.
    fn largest(&self) -> Option<usize> {
        let size = |&index: &usize| self.ends[index] - index.checked_sub(1).map_or(0, |before| self.ends[before]);
        (0..self.ends.len()).max_by_key(size).filter(|index| 10 * size(index) >= self.states.len())
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn build(&mut self, pattern: &Pattern, next: usize, budget: &mut Budget) -> Result<usize, TooBig> {
        budget.spend(10)?;
        let start = match pattern.node() {
            Node::Literal { bytes, caseless } => {
                bytes.iter().rev().fold(next, |next, &byte| self.byte(byte, *caseless, next))
            }
            Node::Sequence(parts) => parts.iter().rev().try_fold(next, |next, part| self.build(part, next, budget))?,
            Node::Alternatives(parts) => {
                let starts = parts.iter().map(|part| self.build(part, next, budget)).collect::<Result<_, _>>()?;
                self.add(State::Split(starts))
            }
            Node::Repeat(inner, min, max) => self.repeat(inner, *min, *max, next, budget)?,
            Node::Capture(_, inner) => self.build(inner, next, budget)?,
            Node::Eof => self.add(State::Look(Look::Eof(true), next)),
            Node::LineStart => self.add(State::Look(Look::At([false, true, true]), next)),
            Node::InputStart => self.add(State::Look(Look::At([false, false, true]), next)),
            // Lowering leaves none of these.
            Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_) => self.add(State::Split(Vec::new())),
            Node::Class(_) | Node::Difference(..) | Node::Intersection(..) | Node::Until(_) | Node::Start(_) => {
                let fragment = (self.fragment_of)(pattern, budget)?;
                budget.spend(fragment.states.iter().map(|state| 4 + 2 * state.edges.len()).sum())?;
                self.embed(&fragment, next)
            }
        };
        if self.states.len() > limits::NFA_STATES {
            return Err(TooBig::new(format!("more than {} NFA states", limits::NFA_STATES)));
        }
        Ok(start)
    }

    fn byte(&mut self, byte: u8, caseless: bool, next: usize) -> usize {
        let mut edges = vec![(byte, byte, next)];
        if caseless && byte.is_ascii_alphabetic() {
            edges.push((byte ^ 0x20, byte ^ 0x20, next));
        }
        self.add(State::Bytes(edges))
    }

    fn repeat(
        &mut self,
        inner: &Pattern,
        mut min: u32,
        max: Option<u32>,
        exit: usize,
        budget: &mut Budget,
    ) -> Result<usize, TooBig> {
        let mut next = exit;
        if let Some(max) = max {
            for _ in min..max {
                let start = self.build(inner, next, budget)?;
                next = self.add(State::Split(vec![start, exit]));
            }
        } else {
            let again = self.add(State::Split(Vec::new()));
            let start = self.build(inner, again, budget)?;
            self.states[again] = State::Split(vec![start, exit]);
            (next, min) = if min == 0 { (again, 0) } else { (start, min - 1) };
        }
        (0..min).try_fold(next, |next, _| self.build(inner, next, budget))
    }

    fn embed(&mut self, fragment: &Fragment, next: usize) -> usize {
        // The fragment's states get their entries in order; what an entry leads to comes after.
        let base = self.states.len();
        self.states.extend(fragment.states.iter().map(|_| State::Split(Vec::new())));
        for (index, state) in fragment.states.iter().enumerate() {
            let bytes =
                State::Bytes(state.edges.iter().map(|&(first, last, target)| (first, last, base + target)).collect());
            let exit = match state.exits {
                [false, false] => None,
                [true, true] => Some(next),
                [_, at_eof] => Some(self.add(State::Look(Look::Eof(at_eof), next))),
            };
            self.states[base + index] = match exit {
                None => bytes,
                Some(exit) if state.edges.is_empty() => State::Split(vec![exit]),
                Some(exit) => State::Split(vec![self.add(bytes), exit]),
            };
        }
        if fragment.starts.iter().all(|&start| start == fragment.starts[0]) {
            return base + fragment.starts[0];
        }
        let mut enter = |place: Place| {
            let look = Look::At(Place::ALL.map(|other| other == place));
            self.add(State::Look(look, base + fragment.starts[place as usize]))
        };
        let entries = Place::ALL.map(&mut enter).to_vec();
        self.add(State::Split(entries))
    }
}
