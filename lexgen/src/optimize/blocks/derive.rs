//! Sorts a mode's first bytes into words, numbers, blanks, signs and hard tokens.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_runtime::private::{Buckets, MAX_AFTER_CLASSES, Outcome, SKIP, Tag, WordTable};

use super::buckets::{Pairs, cover, has_first};
use super::obstacle::{self, Obstacle};
use super::runs::{self, FEWEST_WORD_STARTS, RunPlan, SHORTEST_RUN};
use crate::automata::{ByteSet, Dfa};
use crate::optimize::perfect_hash::{self, ALL_CASE_BITS, Entry, HashTable};
use crate::optimize::view::ModeView;
use crate::pattern::Word;

/// A DFA that tells fewer ASCII bytes apart mispredicts too little for the block scanner to pay.
const FEWEST_CLASSES: u8 = 14;
/// The loops that are tried as the letters of words, the widest first.
const MOST_CANDIDATES: usize = 6;
/// Signs that may go on with more bytes than this open a string or the like.
const MOST_AFTER_SIGNS: usize = 32;
/// How many texts of signs are tried as tokens.
const MOST_SIGN_STATES: usize = 200;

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
    /// The tokens that are all signs.
    pub signs: BTreeSet<Vec<u8>>,
    /// The words about which direct code is asked.
    pub exceptions: Vec<Vec<u8>>,
    pub(crate) pairs: Vec<Buckets>,
    pub(crate) table: HashTable,
    pub(crate) by_first: [Outcome; 256],
}

impl Blocks {
    /// Whether any keyword is hard in some after classes and not in others.
    pub(crate) fn depends_on_after(&self) -> bool {
        self.table.entries.iter().any(|entry| Tag(entry.value) != Tag::new(Tag(entry.value).outcome(), 0))
    }
}

/// The tables so far. A first byte is hard unless it is in `runs` or in `signs`.
struct Builder<'a> {
    view: &'a ModeView<'a>,
    /// By first byte, the outcome of a word, a number or a run of blanks.
    runs: [Option<Outcome>; 256],
    /// The digits that have that outcome only alone, as `0` often does.
    lone_digits: ByteSet,
    signs: Vec<(Vec<u8>, Outcome)>,
    pairs: Pairs,
    exceptions: Vec<Vec<u8>>,
}

/// An error if the mode does not look like source code. `full` is its DFA with the keywords in it.
pub fn derive(view: &ModeView<'_>, full: &Dfa) -> Result<Blocks, Obstacle> {
    let is_varied = full.classes[..0x80].iter().any(|&class| class >= FEWEST_CLASSES - 1);
    // The obstacles that call for no change come first, since no other change would help.
    let letters = match letters(view).ok_or_else(|| obstacle::in_names(view)) {
        Err(Obstacle::NoNames) => Err(Obstacle::NoNames),
        _ if !is_varied => Err(Obstacle::FewClasses),
        _ if view.conditions.len() > MAX_AFTER_CLASSES => Err(obstacle::in_after_blocks(view.program)),
        letters => letters,
    }?;
    let mut builder = Builder {
        view,
        runs: [None; 256],
        lone_digits: ByteSet::EMPTY,
        signs: Vec::new(),
        pairs: Pairs::new(),
        exceptions: Vec::new(),
    };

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
    if blanks.bytes.bytes().all(|byte| builder.runs[usize::from(byte)].is_none_or(|outcome| outcome >= SKIP)) {
        skipped = skipped | blanks.bytes;
    }
    Ok(builder.finish([words, numbers, blanks], skipped))
}

/// The loop that the most first bytes lead into.
fn letters(view: &ModeView<'_>) -> Option<ByteSet> {
    let loops =
        view.dfa.states().filter(|&state| view.dfa.accept_of[state.index()] != 0).map(|state| view.loop_bytes(state));
    let is_wordlike =
        |set: &ByteSet| set.len() >= FEWEST_WORD_STARTS && !b"\0 \n".iter().any(|&byte| set.contains(byte));
    let mut loops: Vec<_> = loops.filter(is_wordlike).collect::<BTreeSet<_>>().into_iter().collect();
    loops.sort_by_key(|set| Reverse(set.len()));
    let starts = |set: ByteSet| {
        set.bytes()
            .filter_map(|first| runs::words(view, first, set))
            .filter(|it| it.usual.max_len >= SHORTEST_RUN)
            .count()
    };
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
                self.runs[usize::from(first)] = Some(words.usual.outcome);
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
                self.lone_digits = self.lone_digits | ByteSet::from_iter([first]);
                tokens.max_len = usize::MAX;
            }
            run.admit(tokens);
            self.runs[usize::from(first)] = Some(tokens.outcome);
        }
        run
    }

    /// The tokens that are all signs, shortest first. Returns the signs that are skipped.
    fn signs(&mut self, signs: ByteSet) -> ByteSet {
        let (view, mut skipped) = (self.view, ByteSet::EMPTY);
        // Keys are padded with zeros, and the scanner joins only ASCII.
        let is_narrow =
            |next: ByteSet| ByteSet::ASCII.covers(next) && !next.contains(0) && next.len() <= MOST_AFTER_SIGNS;
        let mut pending: VecDeque<_> = signs.bytes().filter_map(|sign| Some((vec![sign], view.first(sign)?))).collect();
        for _ in 0..MOST_SIGN_STATES {
            let Some((text, state)) = pending.pop_front() else { break };
            let next = view.dfa.live_bytes(state);
            if !is_narrow(next) || !view.dfa.accept(state).openers.is_empty() {
                continue;
            }
            let last = text[text.len() - 1];
            match view.ending(state, text[0]).filter(|it| is_narrow(it.unless) && it.max_len >= text.len()) {
                // The scanner drops a skip by its first byte, and never looks it up.
                Some(ending) if ending.outcome >= SKIP && (text.len() > 1 || !ending.unless.is_empty()) => continue,
                Some(ending) => {
                    self.pairs.extend(text.windows(2).map(|pair| [pair[0], pair[1]]));
                    self.pairs.extend(ending.unless.bytes().map(|second| [last, second]));
                    self.signs.push((text.clone(), ending.outcome));
                    if ending.outcome >= SKIP {
                        skipped = skipped | ByteSet::from_iter([last]);
                    }
                }
                None if text.len() == 1 => continue,
                None => {}
            }
            let longer = (next & signs).bytes().filter(|_| text.len() < WordTable::KEY_LEN);
            pending.extend(longer.map(|sign| ([&text[..], &[sign]].concat(), view.dfa.step(state, sign))));
        }
        // A skipped sign joins nothing, so a token that ends in one might be cut short.
        self.signs.retain(|(text, _)| text.len() == 1 || !skipped.contains(text[text.len() - 1]));
        skipped
    }

    fn finish(self, [words, numbers, blanks]: [RunPlan; 3], skipped: ByteSet) -> Blocks {
        // What follows a change of mode would be read ahead in vain, so such a token is left to direct code.
        let mode_changes = self.view.outcomes.mode_changes(self.view.program);
        let checked = |tag: Tag| if mode_changes.contains(&tag.outcome()) { Tag::HARD } else { tag };
        let of_run = |first: u8| self.runs[usize::from(first)].map_or(Tag::HARD, |outcome| Tag::new(outcome, 0));

        let word = |bytes: &[u8]| Word { bytes: bytes.to_vec(), caseless: false };
        let mut listed = self.keyword_tags();
        listed.extend(self.lone_digits.bytes().map(|digit| (word(&[digit]), of_run(digit))));
        listed.extend(self.exceptions.iter().map(|bytes| (word(bytes), Tag::HARD)));

        let mut by_first = [Tag::HARD.outcome(); 256];
        for first in (!self.lone_digits).bytes() {
            by_first[usize::from(first)] = checked(of_run(first)).outcome();
        }
        let pairs = cover(&self.pairs);
        for (text, outcome) in &self.signs {
            match text[..] {
                [sign] if !has_first(&pairs, sign) => {
                    by_first[usize::from(sign)] = checked(Tag::new(*outcome, 0)).outcome();
                }
                _ => listed.push((word(text), Tag::new(*outcome, 0))),
            }
        }
        let run_firsts: ByteSet = ByteSet::ASCII.bytes().filter(|&first| of_run(first) != Tag::HARD).collect();
        let lone_signs = self.signs.iter().filter(|(text, _)| text.len() == 1).map(|(text, _)| text[0]).collect();
        let hard_firsts = !(run_firsts | lone_signs);
        for first in hard_firsts.bytes() {
            by_first[usize::from(first)] = Tag::HARD.outcome();
        }
        for (Word { bytes, caseless }, tag) in &mut listed {
            let cases =
                if *caseless { [bytes[0].to_ascii_lowercase(), bytes[0].to_ascii_uppercase()] } else { [bytes[0]; 2] };
            if cases.iter().any(|&first| hard_firsts.contains(first)) {
                *tag = Tag::HARD;
            }
        }
        Blocks {
            words,
            numbers,
            blanks,
            skipped,
            hard_firsts,
            signs: self.signs.into_iter().map(|(text, _)| text).collect(),
            exceptions: self.exceptions,
            pairs,
            table: table(listed.into_iter().map(|(word, tag)| (word, checked(tag))).collect()),
            by_first,
        }
    }

    /// A bit for each after class in which a keyword is not the match.
    fn hard_after(&self, is_active: &[bool]) -> u16 {
        let bit =
            |(class, condition): (usize, &crate::program::Condition)| u16::from(!is_active[condition.start]) << class;
        self.view.conditions.iter().enumerate().map(bit).sum()
    }

    fn keyword_tags(&self) -> Vec<(Word, Tag)> {
        let mut tags = Vec::new();
        for keyword in self.view.hashed.keywords.iter().filter(|keyword| keyword.word.bytes.is_ascii()) {
            let (planned, hard_after) = (self.view.outcomes.of(keyword.rank), self.hard_after(&keyword.is_active));
            if hard_after.count_ones() as usize == self.view.conditions.len() {
                continue;
            }
            let is_hard = perfect_hash::is_long(&keyword.word);
            tags.push((keyword.word.clone(), if is_hard { Tag::HARD } else { Tag::new(planned.outcome, hard_after) }));
        }
        tags
    }
}

/// Words that would share a slot get one that calls them hard.
fn table(tags: Vec<(Word, Tag)>) -> HashTable {
    let is_caseless = tags.iter().any(|(word, _)| word.caseless);
    let mut entries = BTreeMap::new();
    for (word, tag) in tags {
        let entry = Entry::new(&word, tag.0, is_caseless);
        let shared =
            Entry { ignored: if is_caseless { ALL_CASE_BITS } else { 0 }, value: Tag::HARD.0, ..entry.clone() };
        entries.entry(perfect_hash::hashed(&word, is_caseless)).and_modify(|taken| *taken = shared).or_insert(entry);
    }
    if entries.is_empty() {
        // The scanner always looks, so it needs a slot. No token that it cuts has a byte outside ASCII.
        entries.insert(0xFF, Entry { bytes: vec![0xFF], ignored: 0, value: Tag::HARD.0 });
    }
    HashTable::new(entries, is_caseless)
}
