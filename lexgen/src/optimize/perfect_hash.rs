//! Lays out the runtime's `WordTable`, and finds its seed and displacements.

use std::collections::{BTreeMap, HashMap, HashSet};

use lexgen_runtime::private::{Outcome, WordTable};

use crate::pattern::Word;

/// With twice as many places, and a few more words for the block scanner, a displacement still fits a `u16`.
const MOST_KEYWORDS: usize = 28_000;
/// A table with no displacements saves a load, and is worth this many places.
const MOST_DIRECT_PLACES: usize = 4096;
const DIRECT_TRIES: usize = 20_000;
/// Bit 5 of every byte, in which the two cases of an ASCII letter differ.
pub const ALL_CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;

/// What a slot is made of.
#[derive(Clone, Debug)]
pub struct Entry {
    pub bytes: Vec<u8>,
    pub ignored: u64,
    pub value: u32,
}

impl Entry {
    /// The entry for a word, in a table that has caseless words or not.
    pub fn new(word: &Word, value: u32, table_is_caseless: bool) -> Self {
        let letter = |(index, byte): (usize, &u8)| if byte.is_ascii_alphabetic() { 0x20 << (8 * index) } else { 0 };
        let ignored = match word {
            // Long words share a slot, and are compared again afterwards.
            _ if table_is_caseless && is_long(word) => ALL_CASE_BITS,
            Word { caseless: true, bytes } => bytes.iter().take(WordTable::KEY_LEN).enumerate().map(letter).sum(),
            _ => 0,
        };
        Self { bytes: word.bytes.clone(), ignored, value }
    }
}

pub fn is_long(word: &Word) -> bool {
    word.bytes.len() > WordTable::KEY_LEN
}

/// What a table hashes of a word. Words for which it is the same share a slot.
pub fn hashed(word: &Word, table_is_caseless: bool) -> u64 {
    WordTable::hashed(WordTable::key(&word.bytes, 0), table_is_caseless)
}

/// Picks the keywords that can share a [`KeywordTable`].
pub struct Admission {
    is_caseless: bool,
    /// For each slot that is taken, whether it is for long words.
    slots: HashMap<u64, bool>,
    long: HashSet<Vec<u8>>,
}

impl Admission {
    pub fn new(is_caseless: bool) -> Self {
        Self { is_caseless, slots: HashMap::new(), long: HashSet::new() }
    }

    /// Whether the word fits with those that were admitted before.
    pub fn admits(&mut self, word: &Word) -> bool {
        let (key, is_long) = (hashed(word, self.is_caseless), is_long(word));
        let has_slot = self.slots.get(&key).is_none_or(|&for_long| for_long && is_long);
        let fits = has_slot
            && self.slots.len() + self.long.len() < MOST_KEYWORDS
            && (!is_long || self.long.insert(word.bytes.to_ascii_lowercase()));
        if fits {
            self.slots.insert(key, is_long);
        }
        fits
    }
}

/// The runtime's `WordTable`.
#[derive(Debug)]
pub struct HashTable {
    pub seed: u64,
    pub is_caseless: bool,
    pub displacements: Vec<u16>,
    pub places: Vec<u16>,
    /// There is at least one.
    pub entries: Vec<Entry>,
}

impl HashTable {
    /// The table for entries, each under what is [`hashed`] of it. There must be one.
    pub fn new(entries: BTreeMap<u64, Entry>, is_caseless: bool) -> Self {
        let keys: Vec<u64> = entries.keys().copied().collect();
        let (seed, Placed { displacements, places }) = search(&keys);
        Self { seed, is_caseless, displacements, places, entries: entries.into_values().collect() }
    }
}

/// The runtime's `Keywords`.
#[derive(Debug)]
pub struct KeywordTable {
    pub table: HashTable,
    /// The long keywords of each slot, sorted as the runtime searches them.
    pub long: Vec<Vec<(Word, Outcome)>>,
}

impl KeywordTable {
    /// The table for keywords that one [`Admission`] has admitted.
    pub fn new<'w>(keywords: impl Iterator<Item = (&'w Word, Outcome)> + Clone) -> Self {
        let is_caseless = keywords.clone().any(|(word, _)| word.caseless);
        let (mut entries, mut long) = (BTreeMap::new(), Vec::<Vec<_>>::new());
        for (word, outcome) in keywords {
            let next_group = u32::try_from(long.len()).expect("the keywords are limited");
            let len = u32::try_from(WordTable::key_len(word.bytes.len())).expect("a key is short");
            let value = if is_long(word) { next_group } else { len << 16 | u32::from(outcome) };
            let entry =
                entries.entry(hashed(word, is_caseless)).or_insert_with(|| Entry::new(word, value, is_caseless));
            if is_long(word) {
                long.resize(long.len().max(entry.value as usize + 1), Vec::new());
                long[entry.value as usize].push((word.clone(), outcome));
            }
        }
        for group in &mut long {
            group.sort_by_cached_key(|(word, _)| (word.bytes.len(), word.bytes.to_ascii_lowercase()));
        }
        Self { table: HashTable::new(entries, is_caseless), long }
    }
}

struct Placed {
    displacements: Vec<u16>,
    places: Vec<u16>,
}

fn search(keys: &[u64]) -> (u64, Placed) {
    // A fixed sequence, so that a spec always compiles to the same code.
    let mut state = 1u64;
    let mut next_seed = || {
        state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
        (state ^ (state >> 29)) | 1
    };
    let least = (2 * keys.len()).next_power_of_two();
    // A random seed is perfect with a chance of about `exp(-n² / 2 places)`.
    let sizes = (0..).map(|doublings| least << doublings).take_while(|&places| places <= MOST_DIRECT_PLACES);
    for places in sizes.filter(|places| keys.len().pow(2) <= 18 * places) {
        // For each place, the last seed that has taken it.
        let mut taken_by = vec![0; places];
        let mut is_perfect = |seed| {
            keys.iter()
                .all(|&key| std::mem::replace(&mut taken_by[WordTable::place(key, seed, 1, places).1], seed) != seed)
        };
        let seed = std::iter::repeat_with(&mut next_seed).take(DIRECT_TRIES).find(|&seed| is_perfect(seed));
        if let Some(found) = seed.and_then(|seed| Some((seed, place(keys, seed, 1, places)?))) {
            return found;
        }
    }
    // With displacements, the chance for any distinct keys is over a half, so this ends.
    loop {
        let seed = next_seed();
        if let Some(placed) = place(keys, seed, least, least) {
            return (seed, placed);
        }
    }
}

fn place(keys: &[u64], seed: u64, bucket_count: usize, place_count: usize) -> Option<Placed> {
    let mut buckets: Vec<Vec<usize>> = vec![Vec::new(); bucket_count];
    for &key in keys {
        let (bucket, at) = WordTable::place(key, seed, bucket_count, place_count);
        if buckets[bucket].contains(&at) {
            return None;
        }
        buckets[bucket].push(at);
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut is_taken) = (vec![0; bucket_count], vec![false; place_count]);
    for bucket in order {
        let shift = (0..place_count).find(|shift| buckets[bucket].iter().all(|at| !is_taken[at ^ shift]))?;
        displacements[bucket] = u16::try_from(shift).ok()?;
        buckets[bucket].iter().for_each(|at| is_taken[at ^ shift] = true);
    }
    let mut places = vec![0; place_count];
    for (index, &key) in (0..).zip(keys) {
        let (bucket, at) = WordTable::place(key, seed, bucket_count, place_count);
        places[at ^ usize::from(displacements[bucket])] = index;
    }
    Some(Placed { displacements, places })
}
