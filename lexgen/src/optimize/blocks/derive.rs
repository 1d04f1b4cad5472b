//! Sorts a mode's first bytes into words, numbers, blanks, signs and hard tokens.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::{Buckets, MAX_AFTER_CLASSES, Outcome, SKIP, Tag};

use super::buckets::{Pairs, exact_cover, loose_cover};
use super::runs::{self, RunPlan};
use crate::automata::{ByteSet, Dfa};
use crate::optimize::outcomes::Code;
use crate::optimize::perfect_hash::{self, ALL_CASE_BITS, Entry, HashTable};
use crate::optimize::view::{Ending, ModeView};
use crate::pattern::Word;

/// A DFA that tells fewer ASCII bytes apart mispredicts too little for the block scanner to pay.
const FEWEST_CLASSES: u8 = 14;
/// Words must start with so many different bytes to pay for classifying all of the input.
const FEWEST_WORD_STARTS: usize = 16;
/// The loops that are tried as the letters of words, the widest first.
const MOST_CANDIDATES: usize = 6;
/// A run that holds only up to a shorter length would make too many others of its sort hard.
const SHORTEST_RUN: usize = 8;
/// A sign that may go on with more bytes than this opens a string or the like, and so does a pair.
const MOST_AFTER_SIGN: usize = 32;
const MOST_AFTER_PAIR: usize = 8;
const MOST_PAIRS: usize = 128;

/// The runtime's `BlockTables`.
#[derive(Debug)]
pub struct Blocks {
    /// Names and keywords.
    pub words: RunPlan,
    /// Runs of digits.
    pub numbers: RunPlan,
    /// Runs of blanks.
    pub blanks: RunPlan,
    /// The bytes of skips without effect.
    pub skipped: ByteSet,
    /// The first bytes of tokens that are always left to direct code.
    pub hard_firsts: ByteSet,
    /// The tokens of two signs.
    pub pairs: BTreeSet<[u8; 2]>,
    /// The words about which direct code is asked.
    pub exceptions: Vec<Vec<u8>>,
    pub(crate) pair_buckets: Vec<Buckets>,
    pub(crate) hard_pair_buckets: Vec<Buckets>,
    pub(crate) depend_on_after: ByteSet,
    pub(crate) firsts: [u32; 128],
    pub(crate) table: HashTable,
    pub(crate) has_doubts: bool,
}

/// The tables so far. A byte is a hard first byte until it has an outcome.
struct Builder<'a> {
    view: &'a ModeView<'a>,
    firsts: [Option<Outcome>; 128],
    pairs: BTreeMap<[u8; 2], Outcome>,
    hard_pairs: Pairs,
    exceptions: Vec<Vec<u8>>,
}

/// `None` if the mode does not look like source code. `full` is its DFA with the keywords in it.
pub fn derive(view: &ModeView<'_>, full: &Dfa) -> Option<Blocks> {
    let is_varied = full.classes[..0x80].iter().any(|&class| class >= FEWEST_CLASSES - 1);
    (is_varied && view.conditions.len() <= MAX_AFTER_CLASSES).then_some(())?;
    let letters = letters(view)?;
    let mut builder =
        Builder { view, firsts: [None; 128], pairs: BTreeMap::new(), hard_pairs: Pairs::new(), exceptions: Vec::new() };

    let all_digits: ByteSet = (b'0'..=b'9').collect();
    let has_numbers = (letters.covers(all_digits) || (letters & all_digits).is_empty()) && view.first(b'1').is_some();
    let digits = if has_numbers { all_digits } else { ByteSet::EMPTY };
    let words = builder.words(letters, letters & !digits);
    let mut numbers = builder.runs(digits, true);
    if letters.covers(digits) {
        // The scanner calls a number before a letter hard by itself.
        numbers.hard_before = numbers.hard_before & !letters;
    }
    let after_blank = view.first(b' ').map(|state| view.loop_bytes(view.dfa.step(state, b' ')));
    let is_apart = |set: &ByteSet| set.contains(b' ') && !set.contains(0) && (*set & (letters | digits)).is_empty();
    let blanks = builder.runs(after_blank.filter(is_apart).unwrap_or_default(), false);

    // Keys are padded with zeros, so NUL stays hard.
    let signs = ByteSet::ASCII & !letters & !digits & !blanks.bytes & !ByteSet::from_iter([0]);
    let mut skipped = builder.signs(signs);
    if blanks.bytes.bytes().all(|byte| builder.firsts[usize::from(byte)].is_none_or(|outcome| outcome >= SKIP)) {
        skipped = skipped | blanks.bytes;
    }
    Some(builder.finish([words, numbers, blanks], skipped))
}

/// The loop that the most first bytes lead into.
fn letters(view: &ModeView<'_>) -> Option<ByteSet> {
    let loops =
        view.dfa.states().filter(|&state| view.dfa.accept_of[state.index()] != 0).map(|state| view.loop_bytes(state));
    let is_wordlike =
        |set: &ByteSet| set.len() >= FEWEST_WORD_STARTS && !b"\0 \n".iter().any(|&byte| set.contains(byte));
    let mut loops: Vec<_> = loops.filter(is_wordlike).collect::<BTreeSet<_>>().into_iter().collect();
    loops.sort_by_key(|set| Reverse(set.len()));
    let starts = |set: ByteSet| set.bytes().filter(|&first| runs::words(view, first, set).is_some()).count();
    let counted = loops.into_iter().take(MOST_CANDIDATES).map(|set| (set, starts(set)));
    counted
        .min_by_key(|&(_, count)| Reverse(count))
        .filter(|&(_, count)| count >= FEWEST_WORD_STARTS)
        .map(|(set, _)| set)
}

impl Builder<'_> {
    fn words(&mut self, letters: ByteSet, firsts: ByteSet) -> RunPlan {
        let mut run = RunPlan::of(letters);
        for first in firsts.bytes() {
            if let Some(words) = runs::words(self.view, first, letters).filter(|it| it.usual.max_len >= SHORTEST_RUN) {
                run.admit(words.usual);
                self.firsts[usize::from(first)] = Some(words.usual.outcome);
                self.exceptions.extend(words.exceptions);
            }
        }
        run
    }

    /// Runs of `bytes`. If `allows_lone`, a first byte that is a token only alone, as `0` often is,
    /// is hard only before another of them.
    fn runs(&mut self, bytes: ByteSet, allows_lone: bool) -> RunPlan {
        let mut run = RunPlan::of(bytes);
        for first in bytes.bytes() {
            let Some(mut tokens) = runs::uniform(self.view, first, bytes) else { continue };
            if tokens.max_len < SHORTEST_RUN {
                if !allows_lone {
                    continue;
                }
                self.hard_pairs.extend(bytes.bytes().map(|second| [first, second]));
                tokens.max_len = usize::MAX;
            }
            run.admit(tokens);
            self.firsts[usize::from(first)] = Some(tokens.outcome);
        }
        run
    }

    /// The tokens of one sign and of two. Returns the signs that are skipped.
    fn signs(&mut self, signs: ByteSet) -> ByteSet {
        let view = self.view;
        let is_narrow = |it: &Ending, most: usize| ByteSet::ASCII.covers(it.unless) && it.unless.len() <= most;
        let single = |first: u8| view.ending(view.first(first)?, first).filter(|it| is_narrow(it, MOST_AFTER_SIGN));
        let skipped: ByteSet =
            signs.bytes().filter(|&sign| single(sign).is_some_and(|it| it.outcome >= SKIP)).collect();
        let pairable = signs & !skipped;
        for first in signs.bytes() {
            let (Some(state), Some(alone)) = (view.first(first), single(first)) else { continue };
            self.firsts[usize::from(first)] = Some(alone.outcome);
            for second in alone.unless.bytes() {
                let can_pair = pairable.contains(first) && pairable.contains(second) && self.pairs.len() < MOST_PAIRS;
                let pair = view.ending(view.dfa.step(state, second), first);
                match pair.filter(|it| can_pair && it.max_len >= 2 && is_narrow(it, MOST_AFTER_PAIR)) {
                    Some(pair) => {
                        self.pairs.insert([first, second], pair.outcome);
                        self.hard_pairs.extend(pair.unless.bytes().map(|third| [second, third]));
                    }
                    None => drop(self.hard_pairs.insert([first, second])),
                }
            }
        }
        skipped
    }

    fn finish(mut self, [words, numbers, blanks]: [RunPlan; 3], skipped: ByteSet) -> Blocks {
        let mut pairs: Pairs = self.pairs.keys().copied().collect();
        let (pair_buckets, left_over) = exact_cover(&mut pairs);
        self.hard_pairs.extend(left_over);
        self.hard_pairs.retain(|pair| !pairs.contains(pair));

        let word = |bytes: &[u8]| Word { bytes: bytes.to_vec(), caseless: false };
        let mut tags = self.keyword_tags();
        tags.extend(pairs.iter().map(|pair| (word(pair), Tag::new(self.pairs[pair], 0))));
        tags.extend(self.exceptions.iter().map(|bytes| (word(bytes), Tag::ASK)));
        let table = table(&tags);
        let is_hard = |byte: u8| self.firsts.get(usize::from(byte)).copied().flatten().is_none();
        Blocks {
            words,
            numbers,
            blanks,
            skipped,
            hard_firsts: (0..=u8::MAX).filter(|&byte| is_hard(byte)).collect(),
            hard_pair_buckets: loose_cover(&self.hard_pairs),
            pairs,
            pair_buckets,
            depend_on_after: self.depend_on_after(),
            firsts: self.firsts.map(|outcome| outcome.map_or(0, |outcome| Tag::new(outcome, 0).0)),
            has_doubts: table.entries.iter().any(|(_, entry)| entry.value > u32::from(Outcome::MAX)),
            table,
            exceptions: self.exceptions,
        }
    }

    /// A bit for each after class in which a keyword is not the match.
    fn wrong_after(&self, is_active: &[bool]) -> u16 {
        let bit =
            |(class, condition): (usize, &crate::program::Condition)| u16::from(!is_active[condition.start]) << class;
        self.view.conditions.iter().enumerate().map(bit).sum()
    }

    fn keyword_tags(&self) -> Vec<(Word, Tag)> {
        let mut tags = Vec::new();
        for keyword in self.view.hashed.keywords.iter().filter(|keyword| keyword.word.bytes.is_ascii()) {
            let (planned, wrong_after) = (self.view.outcomes.of(keyword.rank), self.wrong_after(&keyword.is_active));
            if wrong_after.count_ones() as usize == self.view.conditions.len() {
                continue;
            }
            let must_ask = planned.code == Code::ModeChange || perfect_hash::is_long(&keyword.word);
            tags.push((keyword.word.clone(), if must_ask { Tag::ASK } else { Tag::new(planned.outcome, wrong_after) }));
        }
        tags
    }

    fn depend_on_after(&self) -> ByteSet {
        let (dfa, conditions) = (self.view.dfa, self.view.conditions);
        let firsts =
            |start: usize, byte: u8| dfa.starts[start].map(|state| (dfa.step(state, byte), &dfa.accept(state).openers));
        let differs =
            |&byte: &u8| conditions.iter().any(|it| firsts(it.start, byte) != firsts(conditions[0].start, byte));
        let mut bytes: ByteSet = (0..=u8::MAX).filter(differs).collect();
        for keyword in &self.view.hashed.keywords {
            if conditions.iter().any(|it| keyword.is_active[it.start] != keyword.is_active[conditions[0].start]) {
                let first = keyword.word.bytes[0];
                bytes = bytes | ByteSet::from_iter([first.to_ascii_lowercase(), first.to_ascii_uppercase()]);
            }
        }
        bytes
    }
}

/// Words that would share a slot get one that says to ask direct code.
fn table(tags: &[(Word, Tag)]) -> HashTable {
    let is_caseless = tags.iter().any(|(word, _)| word.caseless);
    let mut entries = BTreeMap::new();
    for (word, tag) in tags {
        let entry = Entry::new(word, tag.0, is_caseless);
        let shared = Entry { ignored: if is_caseless { ALL_CASE_BITS } else { 0 }, value: Tag::ASK.0, ..entry.clone() };
        entries.entry(perfect_hash::hashed(word, is_caseless)).and_modify(|taken| *taken = shared).or_insert(entry);
    }
    if entries.is_empty() {
        // The scanner always looks, so it needs a slot. No token that it cuts has a byte outside ASCII.
        entries.insert(0xFF, Entry { bytes: vec![0xFF], ignored: 0, value: 0 });
    }
    HashTable::new(entries, is_caseless)
}
