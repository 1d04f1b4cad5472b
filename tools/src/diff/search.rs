//! Looks for inputs that bear out the proof's doubts. It may miss them, but what it finds is confirmed.
//!
//! An input has three parts: a *lead* that takes the lexers to the right start condition, a text for
//! the rules in doubt, and an *ending* of a few words, which shows what those leave behind, such as a mode.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use lexgen::internal::{LoweredRule, ModeId, Operation, Program, Role, Yields};
use lexgen_runtime::private::Closer;

use super::examples::{examples, for_functions};
use super::proof::{Doubt, Pair, Proof};
use super::witness::{Lexers, Witness};
use crate::alphabet::{Character, Minterm, Text, characters, literals};
use crate::walk::closer_of;

/// The characters that may be interpreted from `main`, and again from all other modes. A run costs `RUN` more.
const FUEL: usize = 10_000_000;
const RUN: usize = 200;
/// The most leads from one mode after which a doubt is probed, and characters in a probe that is not stretched.
const LEADS: usize = 4;
const LONGEST: usize = 1000;
/// The most endings of one number of words, and the most words in one.
const ENDINGS: usize = 300;
const ENDING_WORDS: u32 = 4;
/// The most inputs that are stretched to pass a limit, characters in the part that is repeated, and the largest limit.
const STRETCHED: usize = 60;
const REPEATED: usize = 8;
const LIMIT: usize = 1 << 20;

#[derive(Default)]
pub struct Found {
    /// The shortest input that was found. One that starts in `main` is preferred.
    pub best: Option<Witness>,
    /// For doubts about clauses: an input that shows the difference, and the mode that it starts in.
    pub examples: BTreeMap<Pair, (ModeId, Text)>,
}

struct Searcher<'a> {
    programs: [&'a Program; 2],
    alphabet: &'a [Minterm],
    lexers: Lexers,
    /// A text for each rule, those that change the mode or end pieces first, and then each character.
    words: Vec<Text>,
    /// The modes that inputs start in.
    modes: [ModeId; 2],
    fuel: usize,
    found: Found,
}

pub fn search(programs: [&Program; 2], alphabet: &[Minterm], proof: &Proof) -> Found {
    let mut words: Vec<_> = proof.words.iter().collect();
    let is_lasting = |pair| rules(programs, pair).any(|rule| rule.changes_mode() || rule.ends_pieces);
    words.sort_by_key(|&(&pair, text)| (!is_lasting(pair), text.len()));
    let words = words.into_iter().map(|(_, text)| text.clone()).chain(alphabet.iter().map(|it| vec![it.example]));
    let (words, lexers) = (distinct(words.filter(|word| !word.is_empty())), Lexers::new(programs));
    let (modes, found) = Default::default();
    let mut searcher = Searcher { programs, alphabet, lexers, words, modes, fuel: 0, found };
    let [old, new] = programs.map(|program| &program.interface.modes);
    for (index, mode) in old.iter().enumerate() {
        let Some(namesake) = new.iter().position(|other| other.name.text == mode.name.text) else { continue };
        searcher.modes = [index, namesake].map(ModeId::new);
        searcher.fuel = if index == 0 { FUEL } else { FUEL / (old.len() - 1) };
        searcher.try_leads(proof);
    }
    searcher.found
}

fn rules(programs: [&Program; 2], pair: Pair) -> impl Iterator<Item = &LoweredRule> {
    programs.into_iter().zip(pair).filter_map(|(program, rank)| Some(program.rule(rank?)))
}

fn distinct(texts: impl IntoIterator<Item = Text>) -> Vec<Text> {
    let mut seen = HashSet::new();
    texts.into_iter().filter(|text| seen.insert(text.clone())).collect()
}

/// Texts of so many words. The more there are in one, the fewer words it is made from.
fn endings(words: &[Text], count: u32) -> Vec<Text> {
    let choice = (1..=words.len()).take_while(|choice| choice.pow(count) <= ENDINGS).count();
    let ending = |number: usize| (0..count).flat_map(|at| words[number / choice.pow(at) % choice].clone()).collect();
    (0..choice.pow(count)).map(ending).collect()
}

impl Searcher<'_> {
    /// Lexes an input both ways, and keeps it if it is the best so far. `None` if the fuel has run out.
    fn run(&mut self, input: Text) -> Option<Witness> {
        self.fuel = self.fuel.saturating_sub(RUN + input.len());
        let witness = (self.fuel > 0).then(|| self.lexers.run(self.modes, input))?;
        if self.would_be_best(witness.input.len()) && witness.differs() {
            self.found.best = Some(witness.clone());
        }
        Some(witness)
    }

    fn would_be_best(&self, length: usize) -> bool {
        let score = |modes: [ModeId; 2], length| (modes[0] != ModeId::default(), length);
        self.found.best.as_ref().is_none_or(|best| score(self.modes, length) < score(best.modes, best.input.len()))
    }

    /// Tries the doubts after each lead that takes the lexers somewhere new, shortest first.
    fn try_leads(&mut self, proof: &Proof) -> Option<()> {
        // A lead is kept as its length and its words.
        let (mut leads, mut seen) = (BTreeSet::from([(0, Vec::<usize>::new())]), HashSet::new());
        let (mut probes, least) = (vec![0; proof.doubts.len()], proof.agree_below(self.modes[0]));
        while let Some((length, words)) = leads.pop_first() {
            let is_open = |this: &Self, doubt: &Doubt| {
                (doubt.is_of_clauses && !this.found.examples.contains_key(&doubt.pair))
                    || this.would_be_best(least.max(length + doubt.samples[0].len()))
            };
            proof.doubts.iter().find(|doubt| is_open(self, doubt))?;
            let lead = self.run(words.iter().flat_map(|&word| self.words[word].clone()).collect())?;
            if !seen.insert(lead.stops) {
                continue;
            }
            for (doubt, probes) in proof.doubts.iter().zip(&mut probes) {
                if !is_open(self, doubt) {
                    continue;
                }
                let plain = self.run([&lead.input[..], &doubt.samples[0]].concat())?;
                let may_probe = *probes < LEADS && (length == 0 || plain.longest(doubt.pair) != [None; 2]);
                *probes += usize::from(may_probe);
                let shown = Some(plain).filter(|plain| self.shows(doubt, plain));
                if let Some(witness) = shown.or_else(|| may_probe.then(|| self.probe(&lead.input, doubt))?) {
                    self.found.examples.entry(doubt.pair).or_insert((self.modes[0], witness.input));
                }
            }
            self.fuel = self.fuel.saturating_sub(RUN / 4 * self.words.len());
            let longer = |(index, word): (usize, &Text)| (length + word.len(), [&words[..], &[index]].concat());
            leads.extend(self.words.iter().enumerate().map(longer));
        }
        Some(())
    }

    /// Whether an input differs. If clauses are in doubt, both rules must take the same text, and the
    /// difference must be theirs, unless they only hold a piece.
    fn shows(&self, doubt: &Doubt, witness: &Witness) -> bool {
        let [old, new] = witness.longest(doubt.pair);
        let is_piece = rules(self.programs, doubt.pair).any(|rule| rule.yields == Yields::Piece);
        let is_theirs = |side: usize, rank| old.is_some() && old == new && (is_piece || rank == doubt.pair[side]);
        (0..2).any(|side| witness.missed(side).is_some_and(|it| !doubt.is_of_clauses || is_theirs(side, it.rank)))
    }

    /// Tries many texts for a doubt's rules, alone and then with ever longer endings, until one shows it.
    fn probe(&mut self, lead: &[Character], doubt: &Doubt) -> Option<Witness> {
        let (mut texts, mut words, mut limits) = (doubt.samples.clone(), Vec::new(), BTreeSet::new());
        for (program, rank) in self.programs.into_iter().zip(doubt.pair).filter_map(|(it, rank)| Some((it, rank?))) {
            let (rule, closer) = (program.rule(rank), closer_of(program, rank));
            texts.extend(examples(if rule.role == Role::Match { &rule.pattern } else { &rule.shape }, self.alphabet));
            texts.extend(for_functions(program, rule, self.alphabet));
            let pieces = self.words.iter().take(if rule.ends_pieces { STRETCHED } else { 0 });
            texts.extend(pieces.map(|piece| [&piece[..], &doubt.samples[0]].concat()));
            // What the rule searches for makes the likeliest ending.
            words.extend(closer.into_iter().flat_map(literals).map(|bytes| characters(bytes, program.is_text())));
            let before = closer.and_then(|it| {
                if let Closer::Before(table) | Closer::Unless(table) = it { Some(*table) } else { None }
            });
            let sought = rule.recover.into_iter().chain(before).map(|table| &program.rule_patterns[table as usize]);
            words.extend(sought.flat_map(|pattern| examples(pattern, self.alphabet).into_iter().take(4)));
            limits.extend(rule.operations.iter().filter_map(|operation| match *operation {
                Operation::RaiseIfLonger(_, limit, _) if limit.least() <= LIMIT => Some(limit.least()),
                _ => None,
            }));
        }
        let (texts, words) = (distinct(texts), distinct(words.into_iter().chain(self.words.iter().cloned())));
        for count in 0..=ENDING_WORDS {
            let (endings, mut matched) = (endings(&words, count), Vec::new());
            // The plainer a text, the more endings it gets.
            let share = |index: usize| endings.iter().take((ENDINGS / (index + 1).pow(2)).max(3));
            let inputs =
                texts.iter().enumerate().flat_map(|(at, text)| share(at).map(|end| [lead, text, end].concat()));
            let mut inputs = distinct(inputs.filter(|input| input.len() <= LONGEST));
            inputs.sort_by_key(Vec::len);
            for input in inputs {
                let witness = self.run(input)?;
                if self.shows(doubt, &witness) {
                    return Some(witness);
                }
                matched.extend(
                    (count < 2 && !limits.is_empty() && witness.longest(doubt.pair) != [None; 2]).then_some(witness),
                );
            }
            let stretched =
                matched.iter().take(STRETCHED).find_map(|base| self.stretch(base, lead.len(), doubt, &limits));
            if stretched.is_some() {
                return stretched;
            }
        }
        None
    }

    /// Repeats a part of an input, past its lead, until the match in doubt just passes a limit.
    fn stretch(&mut self, base: &Witness, lead: usize, doubt: &Doubt, limits: &BTreeSet<usize>) -> Option<Witness> {
        let input = &base.input;
        for (width, end) in (1..=REPEATED).flat_map(|width| (lead + width..=input.len()).map(move |end| (width, end))) {
            let with = |copies: usize| [&input[..end], &input[end - width..end].repeat(copies), &input[end..]].concat();
            if self.run(with(1))?.longest(doubt.pair) <= base.longest(doubt.pair) {
                continue;
            }
            // What a limit counts is anything from all of the input down to that part alone.
            let counts = |limit: &usize| (limit + 1).saturating_sub(input.len()).div_ceil(width)..=limit / width;
            for copies in limits.iter().flat_map(counts) {
                let witness = self.run(with(copies))?;
                if self.shows(doubt, &witness) {
                    return Some(witness);
                }
            }
        }
        None
    }
}
