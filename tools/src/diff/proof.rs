//! The proof that two lexers agree: from every start condition, each text is won by rules that mean the same.
//!
//! Lexers of which that holds take the same steps. Where it does not hold they may agree all the
//! same, so what the proof fails at is only a doubt.

use std::collections::{BTreeMap, BTreeSet};

use lexgen::internal::{Accept, BreadthFirst, Condition, Dfa, Mode, ModeId, Place, Program, Rank, Role, StateId};

use super::meaning::{Languages, Meaning, meanings};
use super::rust::have_same_surroundings;
use crate::alphabet::{Character, Minterm, Text};
use crate::walk::{Walk, accepted, refused_by};

/// The most nodes of the product, and steps between them.
const NODES: usize = 600_000;
const STEPS: usize = 60_000_000;
/// The most doubts and words that are kept, and characters in a word; the most samples of one doubt.
const KEPT: usize = 500;
const SAMPLES: usize = 12;
const TOO_LARGE: &str = "the specs have too many states together to compare them all";

/// A rule of each spec. `None` where a spec has none for the text.
pub type Pair = [Option<Rank>; 2];

/// Two rules that win the same texts, and may not do the same with them.
pub struct Doubt {
    pub pair: Pair,
    /// Such texts, shortest first, each with the next character if that decides.
    pub samples: Vec<Text>,
    /// Whether they yield the same, but differ in their limits, messages or texts.
    pub is_of_clauses: bool,
}

#[derive(Default)]
pub struct Proof {
    /// Those with the shortest samples come first.
    pub doubts: Vec<Doubt>,
    /// What else stands in the way, in words.
    pub gaps: Vec<String>,
    /// For each pair of rules, a shortest text that they win.
    pub words: BTreeMap<Pair, Text>,
    agree_below: usize,
}

impl Proof {
    /// No input that starts in this mode, and has fewer characters than this, differs.
    pub fn agree_below(&self, mode: ModeId) -> usize {
        self.agree_below.saturating_sub(usize::from(mode != ModeId::default()))
    }

    /// Notes that nothing is known of inputs from this length on.
    fn give_up(&mut self, reason: &str, length: usize) {
        self.gaps.push(reason.into());
        self.agree_below = self.agree_below.min(length);
    }
}

pub fn attempt(programs: [&Program; 2], alphabet: &[Minterm]) -> Proof {
    let (mut proof, mut languages) = (Proof { agree_below: usize::MAX, ..Proof::default() }, Languages::default());
    if programs[0].interface.input != programs[1].interface.input {
        proof.give_up("their `input` items differ, so a file that is not UTF-8 is decoded differently", 1);
    }
    if !have_same_surroundings(programs) {
        proof.give_up("the `rust` or `state` items differ, or other declarations that Rust can see", 0);
    }
    let modes = mode_numbers(programs, &mut proof.gaps);
    let [Some(old), Some(new)] = [0, 1].map(|side| meanings(programs[side], &modes[side], &mut languages)) else {
        proof.give_up(TOO_LARGE, 0);
        return proof;
    };
    let conditions = conditions(programs, &modes[1]);
    let starts = conditions.iter().enumerate().flat_map(|(index, &condition)| {
        [Place::InputStart, Place::LineStart, Place::WithinLine].map(|place| {
            let states = [0, 1].map(|side| (condition[side].automaton, start(programs[side], condition[side], place)));
            Node { states, start: Some((index, place)), search: None }
        })
    });
    let paths = BreadthFirst::new(starts.take(NODES + 1));
    let looks_ahead = programs[0].ranks().any(|rank| refused_by(programs[0], rank).is_some());
    Prover { programs, alphabet, meanings: [old, new], conditions, paths, looks_ahead, steps: 0, proof }.walk()
}

/// Numbers both specs' modes, so that two have one number if they have one name. If each spec has
/// equally many other modes, those are taken to have been renamed.
fn mode_numbers(programs: [&Program; 2], gaps: &mut Vec<String>) -> [Vec<ModeId>; 2] {
    let [old, new]: [Vec<_>; 2] =
        programs.map(|it| it.interface.modes.iter().map(|Mode { name, preamble: _ }| &name.text).collect());
    if old.len() != new.len() {
        let own = old.iter().chain(&new).filter(|name| !old.contains(name) || !new.contains(name));
        gaps.extend(own.map(|name| format!("only one of them has the mode `{name}`")));
    }
    let renamed = (0..old.len()).filter(|&index| old.len() == new.len() && !new.contains(&old[index]));
    let mut spare = renamed.chain(old.len()..);
    let numbers = new.iter().filter_map(|name| old.iter().position(|other| other == name).or_else(|| spare.next()));
    [(0..old.len()).map(ModeId::new).collect(), numbers.map(ModeId::new).collect()]
}

/// The start conditions that the lexers can be in together, the initial ones first. A parser can enter any mode.
fn conditions<'a>([old, new]: [&'a Program; 2], new_modes: &[ModeId]) -> Vec<[&'a Condition; 2]> {
    let [before, after]: [BTreeMap<_, _>; 2] =
        [old, new].map(|it| it.interface.tokens.iter().map(|it| &it.name).zip(&it.after_classes).collect());
    let common = before.iter().filter_map(|(name, &&class)| Some([class, **after.get(name)?].map(usize::from)));
    let (classes, mut seen) = (common.chain([[0, 0]]).collect::<BTreeSet<_>>(), BTreeSet::new());
    let modes =
        new_modes.iter().zip(&new.conditions).filter_map(|(id, it)| old.conditions.get(id.index()).zip(Some(it)));
    let all = modes.flat_map(|(old, new)| classes.iter().map(move |&[before, after]| [&old[before], &new[after]]));
    let fields = |Condition { automaton, start, eof, otherwise }: &'a Condition| (automaton, start, eof, otherwise);
    all.filter(|pair| seen.insert(pair.map(fields))).collect()
}

fn start(program: &Program, condition: &Condition, place: Place) -> StateId {
    program.dfa(condition).starts[condition.start][place as usize]
}

/// Pairs two lists by position.
fn pairs([old, new]: [&[Rank]; 2]) -> impl Iterator<Item = Pair> {
    (0..old.len().max(new.len())).map(|index| [old.get(index).copied(), new.get(index).copied()])
}

/// Whether two pairs of rules rank otherwise in one spec than in the other.
fn is_swapped(own: Pair, rival: Pair) -> bool {
    !rival.contains(&None) && own[0].cmp(&rival[0]) != own[1].cmp(&rival[1])
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// A state of each spec, with the index of its automaton.
    states: [(usize, StateId); 2],
    /// Until a character is read: the index of the start conditions, and the place.
    start: Option<(usize, Place)>,
    /// Two rules whose searches have begun on the way here.
    search: Option<Pair>,
}

struct Prover<'a> {
    programs: [&'a Program; 2],
    alphabet: &'a [Minterm],
    meanings: [Vec<Meaning<'a>>; 2],
    conditions: Vec<[&'a Condition; 2]>,
    paths: BreadthFirst<Node, Character>,
    /// Whether the old spec has a long `not followed by`.
    looks_ahead: bool,
    steps: usize,
    proof: Proof,
}

impl<'a> Prover<'a> {
    /// Visits the product of the DFAs breadth first. An input that leads to a node has at least the node's
    /// *depth* in characters: those of its text, and one more if a match has to come first.
    fn walk(mut self) -> Proof {
        let must_read = self.conditions[0].iter().all(|condition| condition.otherwise.is_empty());
        let mut depths = vec![usize::from(must_read); self.paths.states().len()];
        depths[0] = 0;
        while let Some(node) = self.paths.visit() {
            let depth = depths[self.paths.number(node)];
            if depths.len() > NODES || self.steps > STEPS {
                self.proof.give_up(TOO_LARGE, depth);
                break;
            }
            let dfas = [0, 1].map(|side| &self.programs[side].automata[node.states[side].0].built.dfa);
            let searches = self.check(node, dfas, depth);
            let blanks = node.start.map(|(index, _)| self.blanks(self.conditions[index])).unwrap_or_default();
            for next in self.alphabet.iter().map(|minterm| minterm.example).filter(|it| !blanks.contains(it)) {
                let states = [0, 1].map(|side| (node.states[side].0, next.step(dfas[side], node.states[side].1)));
                if states.iter().any(|&(_, state)| state != StateId::DEAD) {
                    for search in searches.iter().copied().map(Some).chain([None]) {
                        depths
                            .extend(self.paths.reach(next, Node { states, start: None, search }).then_some(depth + 1));
                    }
                }
            }
            self.steps += self.alphabet.len() * (1 + searches.len());
        }
        self.proof
    }

    /// Compares the rules that win at a node. Returns the searches that are under way.
    fn check(&mut self, node: Node, dfas: [&Dfa; 2], depth: usize) -> Vec<Pair> {
        let accepts = [0, 1].map(|side| dfas[side].accept(node.states[side].1));
        // Each winner has the next character that it needs.
        let (mut searches, mut winners) = (Vec::from_iter(node.search), BTreeMap::new());
        // `accepted` reads the other fields.
        for openers in pairs(accepts.map(|Accept { guarded: _, unguarded: _, at_end: _, openers }| &**openers)) {
            let unclosed = [0, 1].map(|side| match self.programs[side].rule(openers[side]?).role {
                Role::Opener { closer: _, unclosed } => unclosed,
                Role::Match | Role::Rest | Role::Otherwise => None,
            });
            searches.extend([openers, unclosed].into_iter().filter(|pair| !pair.contains(&None)));
            winners.extend([(openers, None), (unclosed, None)]);
        }
        if node.start.is_none() {
            for next in [None].into_iter().chain(self.alphabet.iter().map(|minterm| Some(minterm.example))) {
                let pair = [0, 1].map(|side| accepted(self.programs[side], accepts[side], next));
                winners.entry(pair).or_insert(next);
                // A long `not followed by` opens one character after its match, so its rivals are those of this node.
                if let Some(next) = next.filter(|_| self.looks_ahead) {
                    let later =
                        [0, 1].map(|side| &*dfas[side].accept(next.step(dfas[side], node.states[side].1)).openers);
                    let looks = |own: &Pair| own[0].is_some_and(|rank| refused_by(self.programs[0], rank).is_some());
                    if let Some(own) = pairs(later).filter(looks).find(|own| is_swapped(*own, pair)) {
                        self.doubt([0, 1].map(|side| own[side].min(pair[side])), Some(next), depth, 0);
                    }
                }
            }
        }
        for (pair, next) in winners {
            self.meet(pair, next, depth);
            // A DFA has ranked its own matches, but a search meets its rivals only when it ends.
            if let Some(own) = searches.iter().find(|&&own| is_swapped(own, pair)) {
                self.doubt([0, 1].map(|side| own[side].min(pair[side])), next, depth, 0);
            }
            self.steps += searches.len();
        }
        // The only empty matches that count are those of `eof` and `otherwise`.
        if let Some((condition, place)) = node.start.map(|(index, place)| (self.conditions[index], place)) {
            for pair in pairs(condition.map(|it| &*it.otherwise)).chain([condition.map(|it| it.eof[place as usize])]) {
                self.meet(pair, None, depth);
            }
        }
        searches
    }

    fn meanings(&self, pair: Pair) -> [Option<&Meaning<'a>>; 2] {
        [0, 1].map(|side| pair[side].map(|rank| &self.meanings[side][rank.index()]))
    }

    fn text(&self, next: Option<Character>) -> Text {
        self.paths.path_to_visited().into_iter().chain(next).collect()
    }

    /// Notes that two rules win the text of the node at hand.
    fn meet(&mut self, pair: Pair, next: Option<Character>, depth: usize) {
        if self.proof.words.len() < KEPT && depth < KEPT && !self.proof.words.contains_key(&pair) {
            self.proof.words.insert(pair, self.text(next));
        }
        match self.meanings(pair) {
            [old, new] if old == new => {}
            [Some(old), Some(new)] => self.doubt(pair, next, depth, old.agrees_below(new)),
            _ => self.doubt(pair, next, depth, 0),
        }
    }

    /// `least` is how many characters a match must have to show a difference.
    fn doubt(&mut self, pair: Pair, next: Option<Character>, depth: usize, least: usize) {
        self.proof.agree_below = self.proof.agree_below.min(least.max(depth + usize::from(next.is_some())));
        let doubts = &self.proof.doubts;
        let index = doubts.iter().position(|doubt| doubt.pair == pair).unwrap_or(doubts.len());
        if index < KEPT && doubts.get(index).is_none_or(|doubt| doubt.samples.len() < SAMPLES) {
            if index == doubts.len() {
                let is_of_clauses = matches!(self.meanings(pair), [Some(old), Some(new)] if old.has_other_clauses(new));
                self.proof.doubts.push(Doubt { pair, samples: Vec::new(), is_of_clauses });
            }
            let text = self.text(next);
            // Long samples would otherwise fill the memory.
            self.steps += size_of_val(&*text);
            self.proof.doubts[index].samples.push(text);
        }
    }

    /// The characters of which both lexers skip any run, and nothing with it. It does not matter in
    /// how many matches they do so: `skip " "+;` agrees with `skip " ";`.
    fn blanks(&mut self, condition: [&Condition; 2]) -> BTreeSet<Character> {
        let mut blanks: BTreeSet<_> = self.alphabet.iter().map(|minterm| minterm.example).collect();
        // For each state that blanks lead to: those, and what its match may go on to take. `None` leaves the skip.
        let mut runs = BTreeMap::<_, (Vec<_>, BTreeSet<_>)>::new();
        for (side, place) in [0, 1].into_iter().flat_map(|side| Place::ALL.map(|place| (side, place))) {
            let (program, meanings) = (self.programs[side], &self.meanings[side]);
            let (dfa, start) = (program.dfa(condition[side]), start(program, condition[side], place));
            let only_skips = |state| dfa.accept(state).ranks().all(|rank| meanings[rank.index()].is_plain_skip());
            blanks.retain(|&blank| {
                let first = blank.step(dfa, start);
                let is_blank = dfa.accept(first).certain().is_some() && only_skips(first) && only_skips(start);
                if !is_blank || self.steps > STEPS {
                    return false;
                }
                let (firsts, _) = runs.entry((side, first)).or_insert_with(|| {
                    let walk = Walk::new(dfa, [first], self.alphabet);
                    self.steps += walk.states.len() * self.alphabet.len();
                    let edges = walk.states.iter().flat_map(|&state| walk.edges(state));
                    (Vec::new(), edges.map(|(minterm, next)| only_skips(next).then_some(minterm.example)).collect())
                });
                firsts.push(blank);
                true
            });
        }
        loop {
            let count = blanks.len();
            for (firsts, takes) in runs.values() {
                if !takes.iter().all(|taken| taken.is_some_and(|it| blanks.contains(&it))) {
                    blanks.retain(|blank| !firsts.contains(blank));
                }
            }
            if blanks.len() == count {
                return blanks;
            }
        }
    }
}
