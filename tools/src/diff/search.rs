//! A breadth-first search of two transducers side by side, for the first place where their matches differ.
//!
//! Either side's guesses may be wrong. So a place counts only if the input can go on from it to an
//! end where all obligations are met.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};
use std::ops::Range;

use lexgen::internal::{BreadthFirst, ModeId};

use super::lexicon::{Lexicon, Look};
use super::side::{ConfigId, Side, Starts};
use super::transducer::{Event, Move};
use crate::alphabet::Character;
use crate::trace::Cause;

/// A search's budget, which comes to a few seconds and a few hundred megabytes.
pub const BUDGET: usize = 120_000_000;
/// What a side's unit of work and a vertex cost of it; a step costs one.
const WORK_COST: usize = 6;
const VERTEX_COST: usize = 50;
/// Once half of the budget is spent, the ending of an input is sought among only this many vertices.
const FEW_VERTICES: usize = 32;
/// How deep `nested` is followed, and stacks of modes whose heights differ.
const DEPTH: usize = 12;

/// The causes of two matches with one span. One is `None` if that side has no match with this span.
pub type Pair = [Option<Cause>; 2];

/// An input with a pair's match in it.
pub struct Sample {
    pub input: Vec<Character>,
    /// In characters.
    pub span: Range<usize>,
}

#[derive(Default)]
pub struct Findings {
    /// The shortest input whose matches differ in span or in effect.
    pub shortest: Option<Vec<Character>>,
    /// The matches that agree in those, and so may differ only in clauses and actions.
    pub pairs: BTreeMap<Pair, Sample>,
    /// The old side's modes that were entered.
    pub modes: BTreeSet<ModeId>,
    /// Why a difference may have been missed.
    pub gaps: Vec<String>,
    /// How much of the budget it took.
    pub spent: usize,
}

type Configs = [ConfigId; 2];

/// Both lexers after some input.
#[derive(Clone, Copy)]
struct Vertex {
    configs: Configs,
    starts: [Starts; 2],
    /// The characters read.
    len: usize,
}

impl Vertex {
    /// All that the future needs to know of the starts: which exist, and which are equal.
    fn alignment(&self) -> [bool; 6] {
        let [(old, old_pieces), (new, new_pieces)] =
            self.starts.map(|starts| (Some(starts.of_match), starts.of_pieces));
        [
            old_pieces.is_some(),
            new_pieces.is_some(),
            old == new,
            old == new_pieces,
            old_pieces == new,
            old_pieces == new_pieces,
        ]
    }
}

/// An edge from the vertex that is being expanded.
#[derive(Clone, Copy)]
struct Edge {
    look: Look,
    target: Vertex,
}

struct Product<'a> {
    sides: [Side<'a>; 2],
    looks: &'a [Look],
    /// Vertices with one key have the same future, so only the first of them is expanded.
    paths: BreadthFirst<(Configs, [bool; 6]), Character>,
    /// The vertices that `paths` has yet to visit, in its order.
    queue: VecDeque<Vertex>,
    /// Where no input meets all obligations.
    hopeless: HashSet<Configs>,
    steps: usize,
    budget: usize,
    is_out_of_budget: bool,
    /// Whether some input was given up where the sides had nested unlike each other.
    is_too_deep: bool,
    found: Findings,
}

/// `alphabet` has one character for each minterm.
pub fn search(lexicons: &[Lexicon<'_>; 2], modes: [ModeId; 2], alphabet: &[Character], budget: usize) -> Findings {
    let looks: Vec<Look> = [None].into_iter().chain(alphabet.iter().copied().map(Some)).collect();
    let mut sides = lexicons.each_ref().map(|lexicon| Side::new(lexicon, &looks));
    let configs = [0, 1].map(|side| sides[side].start(modes[side]));
    let root = Vertex { configs, starts: [Starts::default(); 2], len: 0 };
    let mut product = Product {
        sides,
        looks: &looks,
        paths: BreadthFirst::new([(configs, root.alignment())]),
        queue: VecDeque::from([root]),
        hopeless: HashSet::new(),
        steps: 0,
        budget,
        is_out_of_budget: false,
        is_too_deep: false,
        found: Findings::default(),
    };
    while product.spent() < budget
        && let Some(vertex) = product.paths.visit().and(product.queue.pop_front())
    {
        product.expand(vertex);
    }
    Findings { gaps: product.gaps(), spent: product.spent(), ..product.found }
}

impl Product<'_> {
    fn spent(&self) -> usize {
        let (work, vertices) =
            (self.sides[0].work + self.sides[1].work, self.paths.states().len() + self.hopeless.len());
        self.steps + work * WORK_COST + vertices * VERTEX_COST
    }

    fn gaps(&self) -> Vec<String> {
        let is_too_large =
            self.is_out_of_budget || !self.queue.is_empty() || self.sides.iter().any(|it| it.has_lost_moves);
        let gaps = [
            (is_too_large, "the specs have too many states together to search them all".to_owned()),
            (
                self.is_too_deep,
                format!("they nest or push modes unlike each other, which is followed only {DEPTH} deep"),
            ),
            (
                self.sides.iter().any(|side| side.has_met_capture),
                "a delimiter that repeats a capture is followed only after the shortest openers".to_owned(),
            ),
        ];
        gaps.into_iter().filter_map(|(applies, gap)| applies.then_some(gap)).collect()
    }

    fn expand(&mut self, vertex: Vertex) {
        let rows = [0, 1].map(|side| self.sides[side].row(vertex.configs[side]));
        self.found.modes.extend(self.sides[0].modes(vertex.configs[0]).last());
        for (index, &look) in self.looks.iter().enumerate() {
            for (old, old_next) in rows[0].on(index) {
                for (new, new_next) in rows[1].on(index) {
                    self.steps += 1;
                    self.take(vertex, look, [old, new], [*old_next, *new_next]);
                }
            }
        }
    }

    /// Makes a move on each side.
    fn take(&mut self, from: Vertex, look: Look, moves: [&Move; 2], configs: Configs) {
        let mut starts = from.starts;
        let [old, new] = &mut starts;
        let agree =
            self.sides[0].sightings(moves[0], from.len, old).eq(self.sides[1].sightings(moves[1], from.len, new));
        for (starts, _) in starts.iter_mut().zip(moves).filter(|(_, step)| step.begins) {
            starts.of_match = from.len;
        }
        let edge = Edge { look, target: Vertex { configs, starts, len: from.len + usize::from(look.is_some()) } };
        if !agree {
            let best = self.found.shortest.as_ref().map_or(usize::MAX, Vec::len);
            if let Some(input) = self.complete(edge, best) {
                self.found.shortest = Some(input);
            }
            return;
        }
        self.note_pairs(moves.map(|step| step.ended), from.starts.map(|starts| starts.of_match), from.len, edge);
        for index in 0..moves[0].empty.len().max(moves[1].empty.len()) {
            self.note_pairs(moves.map(|step| step.empty.get(index).copied()), [from.len; 2], from.len, edge);
        }
        let Some(character) = look else { return };
        match self.key(configs) {
            Some(key) if self.paths.reach(character, (key, edge.target.alignment())) => {
                self.queue.push_back(edge.target);
            }
            Some(_) => {}
            None => self.note_depth(from.configs, configs),
        }
    }

    fn note_pairs(&mut self, events: [Option<Event>; 2], starts: [usize; 2], end: usize, edge: Edge) {
        let [old, new] = events.map(|event| Some(event?.cause).filter(|&cause| cause != Cause::Unfinished));
        let pairs = if starts[0] == starts[1] { [[old, new], [None, None]] } else { [[old, None], [None, new]] };
        for (pair, start) in pairs.into_iter().zip(starts) {
            if pair != [None, None]
                && !self.found.pairs.contains_key(&pair)
                && let Some(input) = self.complete(edge, usize::MAX)
            {
                self.found.pairs.insert(pair, Sample { input, span: start..end });
            }
        }
    }

    /// What stands for two states in a search; `None` if they are too deep to follow.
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
    /// do at any depth what they do at this one. Nor does it if a guess on the way was wrong.
    fn note_depth(&mut self, from: Configs, next: Configs) {
        let [old, new] = [0, 1]
            .map(|side| (self.sides[side].deepest_nest(next[side]), self.sides[side].deepest_delimiters(next[side])));
        let is_alike = old.0 > DEPTH && old == new;
        self.is_too_deep = self.is_too_deep || (!is_alike && self.ending(from, usize::MAX).is_some());
    }

    /// The shortest input through `edge` that meets all obligations, if it is shorter than `bound`.
    fn complete(&mut self, edge: Edge, bound: usize) -> Option<Vec<Character>> {
        let room = bound.checked_sub(edge.target.len + 1)?;
        let rest = if edge.look.is_some() { self.ending(edge.target.configs, room)? } else { Vec::new() };
        let input: Vec<_> = self.paths.path_to_visited().into_iter().chain(edge.look).chain(rest).collect();
        self.steps += input.len();
        Some(input)
    }

    /// The shortest rest of an input that meets all obligations, of at most `room` characters.
    fn ending(&mut self, from: Configs, room: usize) -> Option<Vec<Character>> {
        if self.hopeless.contains(&from) {
            return None;
        }
        let (mut paths, mut queue, mut is_cut_short) = (BreadthFirst::new([from]), VecDeque::from([(from, 0)]), false);
        while let Some((configs, len)) = paths.visit().and(queue.pop_front()) {
            let rows = [0, 1].map(|side| self.sides[side].row(configs[side]));
            if rows.iter().all(|row| !row.on(0).is_empty()) {
                return Some(paths.path_to_visited());
            }
            let reached = paths.states().len();
            if reached > FEW_VERTICES && self.spent() + reached * VERTEX_COST > self.budget / 2 {
                self.is_out_of_budget = true;
                return None;
            }
            if len == room {
                is_cut_short = true;
                continue;
            }
            for (index, character) in self.looks.iter().enumerate().filter_map(|(index, &look)| Some((index, look?))) {
                for next in rows[0].on(index).iter().flat_map(|old| rows[1].on(index).iter().map(|new| [old.1, new.1]))
                {
                    self.steps += 1;
                    if !self.hopeless.contains(&next) && self.key(next).is_some_and(|key| paths.reach(character, key)) {
                        queue.push_back((next, len + 1));
                    }
                }
            }
        }
        if !is_cut_short {
            self.hopeless.extend(paths.states());
        }
        None
    }
}
