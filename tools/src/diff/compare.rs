//! The comparison: the search, and then the clauses and actions of the rules that it has paired.

use std::collections::{BTreeMap, BTreeSet};

use lexgen::internal::{Class, LoweredRule, ModeId, Node, Pattern, Payload, Program, Rank, Snippet, Yields};
use lexgen_runtime::Span;

use super::bisimulation::bisimilar;
use super::clauses::Clauses;
use super::lexicon::{Lexicon, dfa_of};
use super::probes::Probes;
use super::search::{Pair, Sample, search};
use super::witness::Witness;
use crate::alphabet::{self, Character};

/// A comparison may take as much work as so many full searches.
const SEARCHES: usize = 4;
/// What interpreting one input costs, and each of its characters, in the units of a search's budget.
const INPUT_COST: usize = 200;
const CHARACTER_COST: usize = 20;
/// The most ways of ending the pieces of `more` that are tried after a probe.
const ENDINGS: usize = 4;

/// Two rules that match the same text, with clauses that differ.
pub struct ClauseChange {
    pub pair: Pair,
    pub clauses: [Vec<String>; 2],
    pub witness: Option<Witness>,
}

#[derive(Default)]
pub struct Comparison {
    pub shortest: Option<Witness>,
    pub changes: Vec<ClauseChange>,
    /// Rules whose Rust differs.
    pub actions: BTreeSet<String>,
    /// Rules whose captures were compared only on examples.
    pub sampled: BTreeSet<String>,
    /// Why a difference may have been missed.
    pub gaps: BTreeSet<String>,
}

impl Comparison {
    /// Whether finding no input that differs means that there is none.
    pub fn is_conclusive(&self) -> bool {
        self.gaps.is_empty() && self.changes.is_empty()
    }
}

struct Comparer<'a> {
    lexicons: &'a [Lexicon<'a>; 2],
    programs: [&'a Program; 2],
    alphabet: Vec<Character>,
    /// For each search.
    budget: usize,
    /// What is left for the whole comparison.
    fuel: usize,
    result: Comparison,
}

pub fn compare<'a>(lexicons: &'a [Lexicon<'a>; 2], budget: usize) -> Comparison {
    let programs = lexicons.each_ref().map(|lexicon| lexicon.program);
    let alphabet = alphabet::minterms(&programs).iter().map(|minterm| minterm.example).collect();
    let mut comparer =
        Comparer { lexicons, programs, alphabet, budget, fuel: SEARCHES * budget, result: Comparison::default() };
    if let Some(related) = bisimilar(programs) {
        for ranks in related {
            comparer.compare_rust(ranks.map(Some));
        }
        return comparer.result;
    }
    let mut entered = comparer.compare_from([ModeId::default(); 2]);
    let code = programs.iter().flat_map(|it| it.rules.iter().flat_map(|rule| &rule.action).chain(&it.interface.rust));
    for (index, mode) in programs[0].interface.modes.iter().enumerate() {
        let namesake = programs[1].interface.modes.iter().position(|other| other.name.text == mode.name.text);
        let is_named_by_rust = code.clone().any(|code| code.mentions("Mode") && code.mentions(&mode.name.text));
        if let Some(namesake) = namesake.filter(|_| is_named_by_rust && !entered.contains(&ModeId::new(index))) {
            entered.extend(comparer.compare_from([index, namesake].map(ModeId::new)));
        }
    }
    comparer.result
}

/// Rust code, but for its layout.
pub fn words(code: &Snippet) -> Vec<&str> {
    code.text.split_whitespace().collect()
}

fn ranks(pair: Pair) -> [Option<Rank>; 2] {
    pair.map(|cause| cause?.rank())
}

impl<'a> Comparer<'a> {
    fn rules(&self, pair: Pair) -> [Option<&'a LoweredRule>; 2] {
        [0, 1].map(|side| Some(self.programs[side].rule(ranks(pair)[side]?)))
    }

    /// Returns the old spec's modes that it has entered.
    fn compare_from(&mut self, modes: [ModeId; 2]) -> BTreeSet<ModeId> {
        if !self.spend(0) {
            return BTreeSet::new();
        }
        let found = search(self.lexicons, modes, &self.alphabet, self.budget);
        self.spend(found.spent);
        self.result.gaps.extend(found.gaps);
        match found.shortest.map(|input| Witness::new(self.lexicons, modes, input)) {
            Some(witness) if witness.differs() => self.offer(&witness),
            Some(_) => {
                self.result.gaps.insert("a diagnostic comes from a limit in one spec and not in the other".into());
            }
            None => {}
        }
        let endings = self.endings(&found.pairs);
        for (&pair, sample) in &found.pairs {
            self.compare_rust(ranks(pair));
            self.compare_clauses(modes, pair, sample, &endings);
        }
        found.modes
    }

    /// Texts that end the pieces of `more` with a token, without which a piece's text is never seen.
    fn endings<'s>(&self, pairs: &'s BTreeMap<Pair, Sample>) -> Vec<&'s [Character]> {
        let ends = |rule: &LoweredRule| rule.ends_pieces && rule.yields.token().is_some();
        let samples = pairs.iter().filter(|(pair, _)| self.rules(**pair).into_iter().flatten().any(ends));
        samples.map(|(_, sample)| &sample.input[sample.span.start..]).take(ENDINGS).collect()
    }

    /// Says whether there is fuel left.
    fn spend(&mut self, work: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(work);
        if self.fuel == 0 {
            self.result.gaps.insert("there are too many modes or rules that differ to try them all".into());
        }
        self.fuel > 0
    }

    fn offer(&mut self, witness: &Witness) {
        let rank = |witness: &Witness| (witness.modes[0] != ModeId::default(), witness.input.len());
        if self.result.shortest.as_ref().is_none_or(|best| rank(witness) < rank(best)) {
            self.result.shortest = Some(witness.clone());
        }
    }

    fn compare_rust(&mut self, ranks: [Option<Rank>; 2]) {
        let [old, new] = [0, 1].map(|side| {
            let (program, rule) = (self.programs[side], self.programs[side].rule(ranks[side]?));
            let payload = rule.yields.token().map(|id| &program.interface.tokens[id.index()].payload);
            let value = if let Some(Payload::Value(value)) = payload { words(value) } else { Vec::new() };
            Some((words(rule.action.as_ref()?), value))
        });
        if old != new {
            self.result.actions.extend((0..2).find_map(|side| Some(self.programs[side].label(ranks[side]?))));
        }
    }

    fn compare_clauses(&mut self, modes: [ModeId; 2], pair: Pair, sample: &Sample, endings: &[&[Character]]) {
        let [old, new] =
            [0, 1].map(|side| pair[side].map(|it| Clauses::of(self.programs[side], it)).unwrap_or_default());
        let shapes = self.rules(pair).map(|rule| Some(&rule?.shape));
        let is_same_writing = old.written == new.written;
        let is_same_split = old.captures.is_empty() || (old.captures == new.captures && shapes[0] == shapes[1]);
        let is_same =
            is_same_writing && is_same_split && (old.carries_text == new.carries_text || old.written.is_empty());
        if is_same || !self.spend(0) {
            return;
        }
        let (witness, is_complete) = self.probe(modes, pair, sample, &[old.limits, new.limits].concat(), endings);
        if let Some(witness) = &witness {
            self.offer(witness);
        }
        if witness.is_some() || !(is_complete || is_same_writing) {
            self.result.changes.push(ClauseChange { pair, clauses: [old.written, new.written], witness });
        } else if !is_complete {
            self.result.sampled.extend(ranks(pair)[0].map(|rank| self.programs[0].label(rank)));
        }
    }

    /// The texts that both of a pair may match.
    fn common_pattern(&self, pair: Pair) -> Pattern {
        let is_text = self.programs[0].is_text();
        match self.rules(pair).map(|rule| Some(rule?.shape.clone())) {
            [Some(old), Some(new)] => Pattern::new(Node::Intersection(old, new), is_text),
            [Some(only), None] | [None, Some(only)] if pair.contains(&None) => only,
            _ => Pattern::new(Node::Class(Class::any(is_text)), is_text),
        }
    }

    /// A short input on which the pair's clauses differ, and else whether all inputs were tried.
    fn probe(
        &mut self,
        modes: [ModeId; 2],
        pair: Pair,
        sample: &Sample,
        limits: &[usize],
        endings: &[&[Character]],
    ) -> (Option<Witness>, bool) {
        let Ok(dfa) = dfa_of(&self.common_pattern(pair)) else { return (None, false) };
        let (before, after) = (&sample.input[..sample.span.start], &sample.input[sample.span.end..]);
        let Probes { list, is_complete, steps, .. } =
            Probes::of(&dfa, &self.alphabet, limits, &sample.input[sample.span.clone()]);
        self.spend(steps);
        // What comes of pieces depends on other matches, so their own texts are not all that there is to try.
        let rules = self.rules(pair);
        let is_piece = rules.iter().flatten().any(|rule| rule.yields == Yields::Piece);
        let has_pieces = is_piece || rules.iter().flatten().any(|rule| rule.ends_pieces);
        let afters: Vec<_> = [after].into_iter().chain(endings.iter().copied().filter(|_| is_piece)).collect();
        let start = alphabet::bytes(before).len();
        for (probe, after) in list.iter().flat_map(|probe| afters.iter().map(move |after| (probe, after))) {
            let text = probe.text();
            let (span, input) =
                (Span::new(start, start + alphabet::bytes(&text).len()), [before, &text, after].concat());
            if !self.spend(INPUT_COST + CHARACTER_COST * input.len()) {
                return (None, false);
            }
            let witness = Witness::new(self.lexicons, modes, input);
            if witness.differs() && witness.has_matches(pair, span) && (is_piece || witness.differs_at(pair, span)) {
                return (Some(witness), false);
            }
        }
        (None, is_complete && !has_pieces)
    }
}
