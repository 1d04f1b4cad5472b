//! The subset construction.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use super::budget::{Budget, TooBig};
use super::byte_set::ByteSet;
use super::dfa::{Accept, Dfa, StateId};
use super::nfa::{Look, Nfa, State};
use crate::limits;
use crate::pattern::Place;

/// What a state accepts, given the patterns that match there and those that do at the end of input.
pub type Judge<'a> = &'a dyn Fn(&[usize], &[usize]) -> Accept;

/// A DFA state: its NFA states that read a byte, sorted, and then its index in `Dfa::accepts`.
type Subset = Rc<[usize]>;

/// The work that a new state costs beyond what is counted as it is done.
const STATE_WORK: usize = 100;

struct Builder<'a> {
    nfa: &'a Nfa,
    judge: Judge<'a>,
    shortest: bool,
    has_line_start: bool,
    dfa: Dfa,
    subsets: Vec<Subset>,
    ids: HashMap<Subset, StateId>,
    accept_ids: HashMap<Accept, usize>,
    /// For each NFA state, the last closure that reached it.
    seen: Vec<usize>,
    closures: usize,
    stack: Vec<usize>,
    work: usize,
}

/// Each of `starts` lists the patterns that are active from one start. If `shortest`, an accepting
/// state has no transitions.
pub fn determinize(
    nfa: &Nfa,
    starts: &[Vec<usize>],
    judge: Judge<'_>,
    shortest: bool,
    budget: &mut Budget,
) -> Result<Dfa, TooBig> {
    let has_line_start = nfa.states.iter().any(|state| matches!(state, State::Look(Look::At(_), _)));
    let mut builder = Builder {
        nfa,
        judge,
        shortest,
        has_line_start,
        dfa: empty_dfa(nfa, has_line_start),
        subsets: Vec::new(),
        ids: HashMap::new(),
        accept_ids: HashMap::from([(Accept::default(), 0)]),
        seen: vec![0; nfa.states.len()],
        closures: 0,
        stack: Vec::new(),
        work: 5000,
    };
    builder.state(&[], Place::WithinLine);
    for patterns in starts {
        let kernel: Vec<_> = patterns.iter().map(|&pattern| nfa.starts[pattern]).collect();
        let states = Place::ALL.map(|place| builder.state(&kernel, place));
        builder.dfa.starts.push(states);
        budget.spend(std::mem::take(&mut builder.work))?;
    }
    // Rules that only add up need no more states than their NFA has. Beyond that, states multiply.
    let most_states = limits::DFA_STATES + nfa.states.len();
    let mut targets = vec![Vec::new(); builder.dfa.class_bytes.len()];
    let mut done = 0;
    while done < builder.subsets.len() {
        builder.add_row(done, &mut targets);
        done += 1;
        budget.cells += targets.len();
        let within = if builder.subsets.len() > most_states {
            Err(TooBig::new(format!("more than {} DFA states", limits::DFA_STATES)))
        } else if budget.cells > limits::DFA_CELLS {
            Err(TooBig::new(format!("more than {} DFA transitions", limits::DFA_CELLS)))
        } else {
            budget.spend(std::mem::take(&mut builder.work))
        };
        within.map_err(|error| TooBig { culprit: builder.culprit(), ..error })?;
    }
    Ok(builder.dfa)
}

/// A DFA with no states, and a class for each run of bytes that no edge divides.
fn empty_dfa(nfa: &Nfa, has_line_start: bool) -> Dfa {
    let mut starts_class = [false; 257];
    let line_ends = has_line_start.then(|| State::Bytes(vec![(b'\n', b'\n', 0), (b'\r', b'\r', 0)]));
    for state in nfa.states.iter().chain(&line_ends) {
        if let State::Bytes(edges) = state {
            for &(first, last, _) in edges {
                (starts_class[first as usize], starts_class[last as usize + 1]) = (true, true);
            }
        }
    }
    let (mut classes, mut class_bytes, mut class) = ([0; 256], vec![ByteSet::EMPTY], 0);
    for byte in 0..=u8::MAX {
        if byte > 0 && starts_class[usize::from(byte)] {
            class += 1;
            class_bytes.push(ByteSet::EMPTY);
        }
        classes[usize::from(byte)] = class;
        class_bytes[usize::from(class)].insert(byte);
    }
    Dfa {
        classes,
        class_bytes,
        next: Vec::new(),
        accept_of: Vec::new(),
        accepts: vec![Accept::default()],
        starts: Vec::new(),
    }
}

impl Builder<'_> {
    fn add_row(&mut self, state: usize, targets: &mut [Vec<usize>]) {
        let subset = Rc::clone(&self.subsets[state]);
        for &member in &subset[..subset.len() - 1] {
            let State::Bytes(edges) = &self.nfa.states[member] else { continue };
            for &(first, last, target) in edges {
                let (mut class, last) =
                    (self.dfa.classes[first as usize] as usize, self.dfa.classes[last as usize] as usize);
                self.work += last - class + 1;
                while class <= last {
                    targets[class].push(target);
                    class += 1;
                }
            }
        }
        let line_ends = [b'\n', b'\r'].map(|byte| usize::from(self.dfa.classes[usize::from(byte)]));
        // Many classes of a row have the same targets as one of the last few.
        let mut recent: Vec<(usize, StateId)> = Vec::new();
        for class in 0..targets.len() {
            let next = if targets[class].is_empty() {
                StateId::DEAD
            } else if self.has_line_start && line_ends.contains(&class) {
                self.state(&targets[class], Place::LineStart)
            } else if let Some(&(_, next)) =
                recent.iter().rev().take(4).find(|(other, _)| targets[*other] == targets[class])
            {
                next
            } else {
                recent.push((class, self.state(&targets[class], Place::WithinLine)));
                recent[recent.len() - 1].1
            };
            self.dfa.next.push(next);
        }
        targets.iter_mut().for_each(Vec::clear);
    }

    /// The DFA state for what can be reached from `kernel` without reading a byte.
    fn state(&mut self, kernel: &[usize], place: Place) -> StateId {
        let (mut subset, here, met_eof) = self.closure(kernel, place, false);
        let at_end = met_eof.then(|| self.closure(kernel, place, true).1);
        let mut accept_id = 0;
        if met_eof || !here.is_empty() {
            let accept = (self.judge)(&here, at_end.as_ref().unwrap_or(&here));
            if self.shortest && accept.unguarded.is_some() {
                subset.clear();
            }
            accept_id = *self.accept_ids.entry(accept).or_insert_with_key(|accept| {
                self.dfa.accepts.push(accept.clone());
                self.dfa.accepts.len() - 1
            });
        }
        subset.sort_unstable();
        subset.push(accept_id);
        self.work += STATE_WORK / 2;
        if let Some(&id) = self.ids.get(&subset[..]) {
            return id;
        }
        self.work += STATE_WORK;
        let (id, subset) = (StateId::new(self.subsets.len()), Subset::from(subset));
        self.ids.insert(Rc::clone(&subset), id);
        self.subsets.push(subset);
        self.dfa.accept_of.push(accept_id);
        id
    }

    /// The states that read a byte, the patterns that match, sorted, and whether `at_eof` mattered.
    fn closure(&mut self, kernel: &[usize], place: Place, at_eof: bool) -> (Vec<usize>, Vec<usize>, bool) {
        self.closures += 1;
        let (mut readers, mut matched, mut met_eof) = (Vec::with_capacity(kernel.len() + 2), Vec::new(), false);
        let (states, seen) = (&self.nfa.states[..], &mut self.seen[..]);
        self.stack.extend_from_slice(kernel);
        while let Some(state) = self.stack.pop() {
            self.work += 6;
            if seen[state] == self.closures {
                continue;
            }
            seen[state] = self.closures;
            match &states[state] {
                State::Bytes(_) => readers.push(state),
                State::Split(targets) => self.stack.extend_from_slice(targets),
                State::Accept(pattern) => matched.push(*pattern),
                State::Look(look, target) => {
                    met_eof |= matches!(look, Look::Eof(_));
                    let holds = match *look {
                        Look::Eof(wanted) => wanted == at_eof,
                        Look::At(places) => places[place as usize],
                    };
                    if holds {
                        self.stack.push(*target);
                    }
                }
            }
        }
        matched.sort_unstable();
        (readers, matched, met_eof)
    }

    /// The pattern that alone accounts for a good part of the states, if one does: its own NFA states
    /// stand in that many different combinations.
    fn culprit(&self) -> Option<usize> {
        const SAMPLE: usize = 200;
        let mut shares: BTreeMap<usize, BTreeSet<&[usize]>> = BTreeMap::new();
        let sample = self.subsets.iter().rev().step_by(self.subsets.len().div_ceil(SAMPLE));
        for subset in sample {
            for share in subset[..subset.len() - 1].chunk_by(|&a, &b| self.nfa.owner(a) == self.nfa.owner(b)).take(1000)
            {
                shares.entry(self.nfa.owner(share[0])).or_default().insert(share);
            }
        }
        let weight = |shares: &BTreeSet<&[usize]>| shares.iter().map(|share| share.len()).sum::<usize>();
        let (pattern, shares) = shares.into_iter().max_by_key(|(_, shares)| weight(shares))?;
        (10 * shares.len() >= SAMPLE.min(self.subsets.len())).then_some(pattern)
    }
}
