//! A breadth-first search of two lexers side by side, for the first place where their matches differ.
//!
//! Either side's guesses may be wrong. So a place counts only if the input can go on from it to an
//! end where all promises are kept.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use lexgen::internal::ModeId;

use super::clauses::Yield;
use super::guesser::Event;
use super::lexicon::{Lexicon, Look, Source};
use super::side::{ConfigId, Side};
use crate::alphabet::Character;

/// A search's budget, which comes to a few seconds and a few hundred megabytes.
pub const BUDGET: usize = 120_000_000;
/// What a side's unit of work and a node cost of it; a step costs one.
const WORK_COST: usize = 6;
const NODE_COST: usize = 50;
/// Once half of the budget is spent, the ending of an input is sought among only this many nodes.
const FEW_NODES: usize = 32;
/// How deep `nested` is followed, and stacks of modes whose heights differ.
pub const DEPTH: usize = 12;

/// The sources of two matches with one span, or of one match that the other side has no twin of.
pub type Pair = [Option<Source>; 2];

/// An input with a pair's match in it.
pub struct Sample {
    pub input: Vec<Character>,
    pub span: std::ops::Range<usize>,
}

#[derive(Default)]
pub struct Findings {
    /// The shortest input whose matches differ in span or in what they yield.
    pub shortest: Option<Vec<Character>>,
    /// The matches that agree in those, and so may differ only in clauses and actions.
    pub pairs: BTreeMap<Pair, Sample>,
    /// The old side's modes that were entered.
    pub modes: BTreeSet<ModeId>,
    pub is_out_of_budget: bool,
    /// Whether some input was given up where the sides had nested unlike each other.
    pub is_too_deep: bool,
}

type Configs = [ConfigId; 2];

#[derive(Clone, Copy)]
struct Node {
    configs: Configs,
    /// Where each side's match began.
    starts: [usize; 2],
    len: usize,
    /// The node before, and the symbol between.
    from: Option<(usize, usize)>,
}

struct Search<'a> {
    sides: [Side<'a>; 2],
    looks: &'a [Look],
    nodes: Vec<Node>,
    /// Where no input keeps all promises.
    hopeless: HashSet<Configs>,
    steps: usize,
    budget: usize,
    found: Findings,
}

/// `alphabet` has one character for each symbol.
pub fn search(lexicons: &[Lexicon<'_>; 2], modes: [ModeId; 2], alphabet: &[Character], budget: usize) -> Findings {
    let looks: Vec<Look> = [None].into_iter().chain(alphabet.iter().copied().map(Some)).collect();
    let mut sides = lexicons.each_ref().map(|lexicon| Side::new(lexicon, &looks));
    let root = Node { configs: [0, 1].map(|side| sides[side].start(modes[side])), starts: [0; 2], len: 0, from: None };
    let mut search = Search {
        sides,
        looks: &looks,
        nodes: vec![root],
        hopeless: HashSet::new(),
        steps: 0,
        budget,
        found: Findings::default(),
    };
    let (mut seen, mut next) = (HashSet::new(), 0);
    while next < search.nodes.len() && search.spent() < budget {
        search.expand(next, &mut seen);
        next += 1;
    }
    search.found.is_out_of_budget |= next < search.nodes.len();
    search.found
}

impl Search<'_> {
    fn spent(&self) -> usize {
        let (work, nodes) = (self.sides[0].work + self.sides[1].work, self.nodes.len() + self.hopeless.len());
        self.steps + work * WORK_COST + nodes * NODE_COST
    }

    fn expand(&mut self, index: usize, seen: &mut HashSet<(Configs, bool)>) {
        let node = self.nodes[index];
        let rows = [0, 1].map(|side| self.sides[side].row(node.configs[side]));
        self.found.modes.extend(self.sides[0].modes(node.configs[0]).last());
        for symbol in 0..self.looks.len() {
            for &(old, old_next) in rows[0].on(symbol) {
                for &(new, new_next) in rows[1].on(symbol) {
                    self.steps += 1;
                    let starts =
                        [(old, 0), (new, 1)].map(|(step, side)| if step.begins { node.len } else { node.starts[side] });
                    let next =
                        Node { configs: [old_next, new_next], starts, len: node.len + 1, from: Some((index, symbol)) };
                    let places = [([old.ended, new.ended], node.starts), ([old.last, new.last], [node.len; 2])];
                    if !places.iter().all(|&(events, starts)| self.agree(events, starts)) {
                        self.note_difference(next);
                        continue;
                    }
                    for (events, starts) in places {
                        self.note_pairs(events, starts, next);
                    }
                    match self.key(next.configs).filter(|_| symbol > 0) {
                        Some(key) if seen.insert((key, starts[0] == starts[1])) => self.nodes.push(next),
                        None if symbol > 0 => self.note_depth(node.configs, next.configs),
                        _ => {}
                    }
                }
            }
        }
    }

    fn agree(&self, events: [Option<Event>; 2], starts: [usize; 2]) -> bool {
        let [old, new] = [0, 1].map(|side| {
            let loud = events[side].map(|event| (self.sides[side].yields(event.source), event.failed_pops));
            loud.filter(|&loud| loud != (Yield::Nothing, 0)).map(|loud| (loud, starts[side]))
        });
        old == new
    }

    fn note_difference(&mut self, next: Node) {
        let best = self.found.shortest.as_ref().map_or(usize::MAX, Vec::len);
        if let Some(input) = self.complete(next, best) {
            self.found.shortest = Some(input);
        }
    }

    fn note_pairs(&mut self, events: [Option<Event>; 2], starts: [usize; 2], next: Node) {
        let [old, new] = events.map(|event| event.map(|event| event.source));
        let pairs = if starts[0] == starts[1] { [[old, new], [None, None]] } else { [[old, None], [None, new]] };
        for (pair, start) in pairs.into_iter().zip(starts) {
            if pair != [None, None]
                && !self.found.pairs.contains_key(&pair)
                && let Some(input) = self.complete(next, usize::MAX)
            {
                self.found.pairs.insert(pair, Sample { input, span: start..next.len - 1 });
            }
        }
    }

    /// What stands for the configurations in a search; `None` if they are too deep to follow.
    ///
    /// Where the stacks of modes are of one height, their lower parts are left out: both sides
    /// return to those together, and the search has been there on the way up.
    fn key(&self, configs: Configs) -> Option<Configs> {
        let sides = [0, 1].map(|side| (&self.sides[side], configs[side]));
        let heights = sides.map(|(side, id)| side.modes(id).len());
        if sides.iter().any(|(side, id)| side.deepest_nest(*id) > DEPTH) {
            None
        } else if heights[0] == heights[1] {
            Some(sides.map(|(side, id)| side.shortened(id)))
        } else {
            (heights[0].max(heights[1]) <= DEPTH).then_some(configs)
        }
    }

    /// Giving up at `next` loses nothing if both sides count the same delimiters, since they will
    /// do at any depth what they do at this one. Nor if a guess on the way was wrong.
    fn note_depth(&mut self, from: Configs, next: Configs) {
        let [old, new] = [0, 1]
            .map(|side| (self.sides[side].deepest_nest(next[side]), self.sides[side].deepest_delimiters(next[side])));
        let is_alike = old.0 > DEPTH && old == new;
        self.found.is_too_deep = self.found.is_too_deep || (!is_alike && self.ending(from, usize::MAX).is_some());
    }

    /// The shortest input through `node` that keeps all promises, if it is shorter than `bound`.
    fn complete(&mut self, node: Node, bound: usize) -> Option<Vec<Character>> {
        let is_at_end = node.from.is_some_and(|(_, symbol)| symbol == 0);
        let room = bound.checked_sub(node.len + usize::from(!is_at_end))?;
        let rest = if is_at_end { Vec::new() } else { self.ending(node.configs, room)? };
        let back = std::iter::successors(node.from, |&(before, _)| self.nodes[before].from);
        let mut input: Vec<_> = back.filter_map(|(_, symbol)| self.looks[symbol]).collect();
        input.reverse();
        input.extend(rest);
        self.steps += input.len();
        Some(input)
    }

    /// The shortest rest of an input, of at most `room` characters.
    fn ending(&mut self, from: Configs, room: usize) -> Option<Vec<Character>> {
        if self.hopeless.contains(&from) {
            return None;
        }
        // Each entry of the trail is the entry before it and a symbol.
        let (mut trail, mut seen) = (vec![(0, 0)], HashSet::from([from]));
        let (mut queue, mut is_cut_short) = (VecDeque::from([(from, 0, 0)]), false);
        while let Some((configs, entry, len)) = queue.pop_front() {
            let rows = [0, 1].map(|side| self.sides[side].row(configs[side]));
            if rows.iter().all(|row| !row.on(0).is_empty()) {
                let back = std::iter::successors(Some(entry), |&entry| Some(trail[entry].0));
                let mut rest: Vec<_> = back.map_while(|entry| self.looks[trail[entry].1]).collect();
                rest.reverse();
                return Some(rest);
            }
            if seen.len() > FEW_NODES && self.spent() + seen.len() * NODE_COST > self.budget / 2 {
                self.found.is_out_of_budget = true;
                return None;
            }
            if len == room {
                is_cut_short = true;
                continue;
            }
            for symbol in 1..self.looks.len() {
                for next in
                    rows[0].on(symbol).iter().flat_map(|old| rows[1].on(symbol).iter().map(|new| [old.1, new.1]))
                {
                    self.steps += 1;
                    if !self.hopeless.contains(&next) && self.key(next).is_some_and(|key| seen.insert(key)) {
                        queue.push_back((next, trail.len(), len + 1));
                        trail.push((entry, symbol));
                    }
                }
            }
        }
        if !is_cut_short {
            self.hopeless.extend(seen);
        }
        None
    }
}
