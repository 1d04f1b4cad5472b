//! The comparison: the search, and then the clauses and actions of the rules that it has paired.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use lexgen::internal::{Class, ModeId, Node, Pattern, Payload, Rule, Snippet};

use super::clauses::Clauses;
use super::interpreter::{Interpreter, Item, Lexeme};
use super::lexicon::{Lexicon, dfa_of};
use super::probes::Probes;
use super::search::{DEPTH, Pair, Sample, search};
use super::twins::twins;
use crate::alphabet::{self, Character};

/// The time after which no further search or pair of rules is begun.
const PATIENCE: Duration = Duration::from_secs(20);

/// An input that the specs tokenize differently.
#[derive(Clone)]
pub struct Witness {
    /// The modes that it starts in.
    pub modes: [ModeId; 2],
    pub input: Vec<Character>,
    pub results: [Vec<Lexeme>; 2],
}

/// Two rules that match the same text, with clauses that differ.
pub struct Change {
    pub pair: Pair,
    pub clauses: [Vec<String>; 2],
    pub witness: Option<Witness>,
}

#[derive(Default)]
pub struct Comparison {
    pub shortest: Option<Witness>,
    pub changes: Vec<Change>,
    /// Rules whose Rust differs.
    pub actions: BTreeSet<String>,
    /// Rules whose captures were compared only on examples.
    pub sampled: BTreeSet<String>,
    /// Why a difference may have been missed.
    pub gaps: BTreeSet<String>,
}

struct Comparer<'a> {
    lexicons: &'a [Lexicon<'a>; 2],
    interpreters: [Interpreter<'a>; 2],
    alphabet: Vec<Character>,
    /// For each search.
    budget: usize,
    started: Instant,
    result: Comparison,
}

pub fn compare<'a>(lexicons: &'a [Lexicon<'a>; 2], budget: usize) -> Comparison {
    let [old, new] = lexicons.each_ref().map(|lexicon| &lexicon.compiled.spec);
    let symbols = alphabet::symbols(&lexicons.each_ref().map(|lexicon| lexicon.compiled));
    let mut comparer = Comparer {
        lexicons,
        interpreters: lexicons.each_ref().map(Interpreter::new),
        alphabet: symbols.iter().map(|symbol| symbol.example).collect(),
        budget,
        started: Instant::now(),
        result: Comparison::default(),
    };
    if let Some(twins) = twins(lexicons) {
        for ids in twins {
            comparer.compare_rust([0, 1].map(|side| Some(lexicons[side].rule(ids[side]))));
        }
        return comparer.result;
    }
    let mut entered = comparer.compare_from([ModeId::default(); 2]);
    let actions =
        [old, new].into_iter().flat_map(|spec| spec.rules.iter().flat_map(|rule| &rule.action).chain(&spec.rust));
    for (index, mode) in old.modes.iter().enumerate() {
        let twin = new.modes.iter().position(|twin| twin.name.text == mode.name.text);
        let is_named_by_rust = actions.clone().any(|code| code.mentions("Mode") && code.mentions(&mode.name.text));
        if let Some(twin) = twin.filter(|_| is_named_by_rust && !entered.contains(&ModeId::new(index))) {
            entered.extend(comparer.compare_from([index, twin].map(ModeId::new)));
        }
    }
    comparer.result
}

/// Rust code, but for its layout.
pub fn words(code: &Snippet) -> Vec<&str> {
    code.text.split_whitespace().collect()
}

/// Whether two runs give different items, as far as that is known without running Rust.
pub fn differ(old: &[Lexeme], new: &[Lexeme]) -> bool {
    let [old, new] = [old, new].map(|lexemes| {
        lexemes.iter().flat_map(|lexeme| lexeme.items.iter().map(|item| (&lexeme.span, item))).collect::<Vec<_>>()
    });
    let agree = |old: &Item, new: &Item| match (old, new) {
        (Item::Token { name, code, text }, Item::Token { name: new_name, code: new_code, text: new_text }) => {
            (name, code) == (new_name, new_code) && (text == new_text || text.is_none() || new_text.is_none())
        }
        _ => old == new,
    };
    old.len() != new.len() || old.iter().zip(&new).any(|(old, new)| old.0 != new.0 || !agree(old.1, new.1))
}

impl Comparer<'_> {
    /// Returns the old spec's modes that it has entered.
    fn compare_from(&mut self, modes: [ModeId; 2]) -> BTreeSet<ModeId> {
        if !self.has_time() {
            return BTreeSet::new();
        }
        let found = search(self.lexicons, modes, &self.alphabet, self.budget);
        let gaps = [
            (found.is_out_of_budget, "the specs have too many states together to search them all".to_string()),
            (
                found.is_too_deep,
                format!("they nest or push modes unlike each other, which is followed only {DEPTH} deep"),
            ),
        ];
        self.result.gaps.extend(gaps.into_iter().filter_map(|(applies, gap)| applies.then_some(gap)));
        match found.shortest.map(|input| self.lex(modes, input)) {
            Some(Some(witness)) if differ(&witness.results[0], &witness.results[1]) => self.offer(&witness),
            Some(_) => {
                self.result.gaps.insert("a diagnostic comes from a limit in one spec and not in the other".into());
            }
            None => {}
        }
        for (&pair, sample) in &found.pairs {
            self.compare_rust([0, 1].map(|side| pair[side].flatten().map(|variant| self.lexicons[side].rule(variant))));
            self.compare_clauses(modes, pair, sample);
        }
        found.modes
    }

    fn has_time(&mut self) -> bool {
        let has_time = self.started.elapsed() < PATIENCE;
        self.result.gaps.extend((!has_time).then(|| format!("the comparison was stopped after {PATIENCE:?}")));
        has_time
    }

    fn lex(&mut self, modes: [ModeId; 2], input: Vec<Character>) -> Option<Witness> {
        let [old, new] = [0, 1].map(|side| self.interpreters[side].lex(modes[side], &input));
        Some(Witness { modes, input, results: [old?, new?] })
    }

    fn offer(&mut self, witness: &Witness) {
        let rank = |witness: &Witness| (witness.modes[0] != ModeId::default(), witness.input.len());
        if self.result.shortest.as_ref().is_none_or(|best| rank(witness) < rank(best)) {
            self.result.shortest = Some(witness.clone());
        }
    }

    fn compare_rust(&mut self, rules: [Option<&Rule>; 2]) {
        let specs = self.lexicons.each_ref().map(|lexicon| &lexicon.compiled.spec);
        let [old, new] = [0, 1].map(|side| {
            let payload = rules[side]?.token().map(|id| &specs[side].tokens[id.index()].payload);
            let value = if let Some(Payload::Value(value)) = payload { words(value) } else { Vec::new() };
            Some((words(rules[side]?.action.as_ref()?), value))
        });
        if old != new {
            self.result.actions.extend((0..2).find_map(|side| Some(specs[side].label(rules[side]?))));
        }
    }

    fn compare_clauses(&mut self, modes: [ModeId; 2], pair: Pair, sample: &Sample) {
        let lexicons = self.lexicons;
        let [old, new] =
            [0, 1].map(|side| pair[side].map(|source| Clauses::of(&lexicons[side], source)).unwrap_or_default());
        let shapes = [0, 1].map(|side| pair[side].flatten().map(|variant| &lexicons[side].variant(variant).shape));
        let is_same_writing = old.written == new.written;
        let is_same_split = old.captures.is_empty() || (old.captures == new.captures && shapes[0] == shapes[1]);
        let is_same =
            is_same_writing && is_same_split && (old.carries_text == new.carries_text || old.written.is_empty());
        if is_same || !self.has_time() {
            return;
        }
        let (witness, is_complete) = self.probe(modes, pair, sample, shapes, &[old.limits, new.limits].concat());
        if let Some(witness) = &witness {
            self.offer(witness);
        }
        if witness.is_some() || !(is_complete || is_same_writing) {
            self.result.changes.push(Change { pair, clauses: [old.written, new.written], witness });
        } else if !is_complete {
            self.result
                .sampled
                .extend(pair[0].flatten().map(|variant| lexicons[0].compiled.spec.label(lexicons[0].rule(variant))));
        }
    }

    /// A short input on which the pair's clauses differ, and else whether all inputs were tried.
    fn probe(
        &mut self,
        modes: [ModeId; 2],
        pair: Pair,
        sample: &Sample,
        shapes: [Option<&Pattern>; 2],
        limits: &[usize],
    ) -> (Option<Witness>, bool) {
        let is_text = self.lexicons[0].is_text();
        let both = match shapes {
            [Some(old), Some(new)] => Pattern::new(Node::Intersection(old.clone(), new.clone()), is_text),
            [Some(only), None] | [None, Some(only)] if pair.contains(&None) => only.clone(),
            _ => {
                Pattern::new(Node::Class(Class { ranges: alphabet::everything(is_text), of_bytes: !is_text }), is_text)
            }
        };
        let Ok(dfa) = dfa_of(&both) else { return (None, false) };
        let (before, after) = (&sample.input[..sample.span.start], &sample.input[sample.span.end..]);
        let (probes, is_complete) = Probes::of(&dfa, &self.alphabet, limits, &sample.input[sample.span.clone()]);
        for text in probes.iter().map(super::probes::Probe::text) {
            let span = before.len()..before.len() + text.len();
            let Some(witness) = self.lex(modes, [before, &text, after].concat()) else { return (None, false) };
            let [old, new] = [0, 1].map(|side| {
                let Some(source) = pair[side] else { return Some(&[][..]) };
                witness.results[side]
                    .iter()
                    .find(|found| found.source == source && found.span == span)
                    .map(std::slice::from_ref)
            });
            if old.zip(new).is_some_and(|(old, new)| differ(old, new))
                && differ(&witness.results[0], &witness.results[1])
            {
                return (Some(witness), false);
            }
        }
        (None, is_complete)
    }
}
