//! The DFA as the graph that direct code follows.
//!
//! It has only the states between characters: text is valid UTF-8, so a character outside ASCII is
//! one edge. A state's loop on itself becomes a run, which vectors take.

use std::collections::{BTreeSet, HashMap};

use lexgen_runtime::private::{Closer, List};

use crate::automata::{ByteSet, Dfa, Rank, StateId};
use crate::program::{Program, Role};

/// Past so many nodes or edges, direct code would compile too slowly, and the table runs instead.
const MOST_NODES: usize = 1000;
const MOST_EDGES: usize = 4000;

#[derive(Debug)]
pub struct Flow {
    pub nodes: Vec<FlowNode>,
    /// The first nodes are entries, to which nothing leads back. Node 0 takes the first bytes on
    /// which all of the DFA's starts agree. If they differ on some, each start has a node for those.
    pub entry_count: usize,
    /// The first bytes on which the starts differ.
    pub contested: ByteSet,
}

#[derive(Debug)]
pub struct FlowNode {
    pub state: StateId,
    /// The bytes that it takes before it looks at its edges.
    pub run: ByteSet,
    /// Whether the run also takes the characters outside ASCII on which the state loops.
    pub run_has_characters: bool,
    pub edges: Vec<(On, usize)>,
    /// What finds the rest of the match, if a search starts here. The node then has no run and no edges.
    pub search: Option<Search>,
}

#[derive(Debug)]
pub enum Search {
    /// Direct code takes this rule's `nested`, with these delimiters, since nothing else could match as far.
    Nested(Rank, List<u8>, List<u8>),
    /// The table engine matches again from the start.
    ByTable,
}

/// What an edge reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum On {
    Bytes(ByteSet),
    /// Any character outside ASCII.
    AnyCharacter,
    /// A character outside ASCII for which the table gives the target's state.
    Character,
}

struct Builder<'a> {
    program: &'a Program,
    dfa: &'a Dfa,
    /// The state of each node, made or still to make.
    states: Vec<StateId>,
    ids: HashMap<StateId, usize>,
    /// The states that so many more continuation bytes lead to.
    endings: HashMap<(StateId, usize), BTreeSet<StateId>>,
}

impl Flow {
    /// Whether any node reads a whole character outside ASCII.
    pub fn reads_characters(&self) -> bool {
        let is_character = |(on, _): &(On, usize)| matches!(on, On::Character);
        self.nodes.iter().any(|node| node.run_has_characters || node.edges.iter().any(is_character))
    }

    /// `None` if the DFA is too large, or starts with a search.
    pub fn new(program: &Program, dfa: &Dfa) -> Option<Self> {
        let starts: Vec<StateId> = dfa.starts.iter().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
        if starts.iter().any(|&start| !dfa.accept(start).openers.is_empty()) {
            return None;
        }
        let differs = |&byte: &u8| starts.iter().any(|&start| dfa.step(start, byte) != dfa.step(starts[0], byte));
        let mut contested: ByteSet = (0..=u8::MAX).filter(differs).collect();
        if program.is_text() && !ByteSet::ASCII.covers(contested) {
            contested = contested | !ByteSet::ASCII;
        }
        let mut states = vec![starts[0]];
        states.extend(starts.iter().filter(|_| !contested.is_empty()));
        let entry_count = states.len();

        let mut builder = Builder { program, dfa, states, ids: HashMap::new(), endings: HashMap::new() };
        let (mut nodes, mut edges) = (Vec::new(), 0);
        while let Some(&state) = builder.states.get(nodes.len()) {
            let node = match nodes.len() {
                0 => builder.node(state, Some(!contested)),
                index => builder.node(state, (index < entry_count).then_some(contested)),
            };
            edges += node.edges.len();
            nodes.push(node);
            if builder.states.len() > MOST_NODES || edges > MOST_EDGES {
                return None;
            }
        }
        Some(Self { nodes, entry_count, contested })
    }

    pub fn is_entry(&self, node: usize) -> bool {
        node < self.entry_count
    }
}

impl Builder<'_> {
    fn id(&mut self, state: StateId) -> usize {
        *self.ids.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }

    /// For an entry, `firsts` are the bytes that it takes.
    fn node(&mut self, state: StateId, firsts: Option<ByteSet>) -> FlowNode {
        let search = self.search(state);
        let mut node = FlowNode { state, run: ByteSet::EMPTY, run_has_characters: false, edges: Vec::new(), search };
        if node.search.is_some() {
            return node;
        }
        let (is_text, taken) = (self.program.is_text(), firsts.unwrap_or(!ByteSet::EMPTY));
        for (bytes, target) in self.dfa.edges(state) {
            let bytes = bytes & if is_text { taken & ByteSet::ASCII } else { taken };
            if target == state && firsts.is_none() && self.can_run(state, Some(bytes)) {
                node.run = bytes;
            } else if !bytes.is_empty() {
                node.edges.push((On::Bytes(bytes), self.id(target)));
            }
        }
        if is_text && taken.covers(!ByteSet::ASCII) {
            let mut targets = self.after_character(state);
            let on = if targets.len() == 1 { On::AnyCharacter } else { On::Character };
            if firsts.is_none() && self.can_run(state, None) && targets.remove(&state) {
                match on {
                    On::AnyCharacter => node.run = node.run | !ByteSet::ASCII,
                    _ => node.run_has_characters = true,
                }
            }
            targets.remove(&StateId::DEAD);
            node.edges.extend(targets.into_iter().map(|target| (on, self.id(target))));
        }
        node
    }

    fn search(&self, state: StateId) -> Option<Search> {
        let openers = &self.dfa.accept(state).openers;
        if let [opener] = openers[..]
            && let Role::Opener { closer, .. } = self.program.rule(opener).role
            && let Closer::Nested { open, close } = &self.program.closers[closer as usize]
            && self.dfa.live_bytes(state).is_empty()
        {
            return Some(Search::Nested(opener, open.clone(), close.clone()));
        }
        (!openers.is_empty()).then_some(Search::ByTable)
    }

    /// Whether a run of `bytes` can be passed without noting a match on the way: either its end is a
    /// match too, or each guard fails before those bytes. `None` stands for characters outside ASCII.
    fn can_run(&self, state: StateId, bytes: Option<ByteSet>) -> bool {
        let accept = self.dfa.accept(state);
        let fails = |&rank| match (&self.program.rule(rank).guard, bytes) {
            (Some(guard), Some(bytes)) => bytes.bytes().all(|byte| guard.contains(byte.into())),
            _ => false,
        };
        accept.unguarded.is_some() || accept.guarded.iter().all(fails)
    }

    /// The states that the characters outside ASCII lead to, the dead one included.
    fn after_character(&mut self, state: StateId) -> BTreeSet<StateId> {
        let mut seconds = BTreeSet::new();
        for lead in 0xC2..=0xF4 {
            let (range, left) = match lead {
                ..=0xDF => ((0x80, 0xBF), 0),
                0xE0 => ((0xA0, 0xBF), 1),
                0xED => ((0x80, 0x9F), 1),
                0xE1..=0xEF => ((0x80, 0xBF), 1),
                0xF0 => ((0x90, 0xBF), 2),
                0xF4 => ((0x80, 0x8F), 2),
                _ => ((0x80, 0xBF), 2),
            };
            seconds.insert((self.dfa.step(state, lead), range, left));
        }
        seconds.into_iter().flat_map(|(state, range, left)| self.after_continuation(state, range, left)).collect()
    }

    /// The states after one byte in `range` and `left` more continuation bytes.
    fn after_continuation(&mut self, state: StateId, range: (u8, u8), left: usize) -> BTreeSet<StateId> {
        if state == StateId::DEAD {
            return BTreeSet::from([state]);
        }
        let mut targets: Vec<_> = (range.0..=range.1).map(|byte| self.dfa.step(state, byte)).collect();
        targets.dedup();
        if left == 0 {
            return targets.into_iter().collect();
        }
        let mut all = BTreeSet::new();
        for target in targets {
            if !self.endings.contains_key(&(target, left)) {
                let endings = self.after_continuation(target, (0x80, 0xBF), left - 1);
                self.endings.insert((target, left), endings);
            }
            all.extend(&self.endings[&(target, left)]);
        }
        all
    }
}
