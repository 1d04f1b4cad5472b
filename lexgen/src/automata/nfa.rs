//! Thompson's construction, over bytes. Each pattern is built back to front, onto the state after it.

use super::fragment::{self, Edge, Fragment};
use super::{Budget, TooBig};
use crate::limits;
use crate::pattern::{Node, Pattern};

/// A condition on the place in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    LineStart(bool),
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
}

impl Nfa {
    pub fn new(patterns: &[&Pattern], budget: &mut Budget) -> Result<Self, TooBig> {
        let mut nfa = Self { states: Vec::new(), starts: Vec::new(), ends: Vec::new() };
        for (index, pattern) in patterns.iter().enumerate() {
            let accept = nfa.add(State::Accept(index));
            let start = nfa.build(pattern, accept, budget);
            nfa.ends.push(nfa.states.len());
            let is_full = nfa.states.len() > limits::NFA_STATES;
            nfa.starts
                .push(start.map_err(|error| TooBig { culprit: if is_full { nfa.largest() } else { index }, ..error })?);
        }
        Ok(nfa)
    }

    /// The pattern that a state belongs to.
    pub fn owner(&self, state: usize) -> usize {
        self.ends.partition_point(|&end| end <= state)
    }

    fn largest(&self) -> usize {
        let size = |&index: &usize| self.ends[index] - index.checked_sub(1).map_or(0, |before| self.ends[before]);
        (0..self.ends.len()).max_by_key(size).unwrap_or(0)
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
            Node::LineStart => self.add(State::Look(Look::LineStart(true), next)),
            Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_) | Node::InputStart => {
                self.add(State::Split(Vec::new()))
            } // Lowering leaves none.
            Node::Class(_) | Node::Difference(..) | Node::Intersection(..) | Node::Until(_) => {
                let fragment = fragment::of(pattern, budget)?;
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
        let [within, at_start] = fragment.starts.map(|start| base + start);
        if within == at_start {
            return within;
        }
        let both = vec![
            self.add(State::Look(Look::LineStart(false), within)),
            self.add(State::Look(Look::LineStart(true), at_start)),
        ];
        self.add(State::Split(both))
    }
}
