//! Lays out the runtime's keyword table, and finds its seed and displacements.

use std::collections::BTreeMap;

use lexgen_runtime::engine::{Keywords, Outcome, Slot, Verdict};

use super::words::Words;
use super::{Keyword, Plan};

/// With operators and exceptions, and twice as many slots, a displacement still fits a `u16`.
pub const MOST_KEYWORDS: usize = 28_000;
/// A table with no displacements saves a load, and is worth this many slots.
const MOST_DIRECT_SLOTS: usize = 512;
const DIRECT_TRIES: usize = 1000;

/// The arguments of `Slot::new`.
#[derive(Clone, Debug)]
pub struct Entry {
    pub bytes: Vec<u8>,
    pub caseless: bool,
    pub verdict: Verdict,
}

#[derive(Debug)]
pub struct Table {
    pub seed: u64,
    pub caseless: bool,
    pub displacements: Vec<u16>,
    pub slot_count: usize,
    /// The entries, each with its slot. There is at least one.
    pub entries: Vec<(usize, Entry)>,
    /// The long keywords of each slot, as indexes, sorted as the runtime searches them.
    pub long: Vec<Vec<usize>>,
}

impl Table {
    /// `None` if nothing would look into it.
    pub fn new(keywords: &[Keyword], plan: &Plan, words: Option<&Words>) -> Option<Self> {
        let caseless = keywords.iter().any(|keyword| keyword.caseless);
        let (mut entries, mut long) = (BTreeMap::new(), Vec::<Vec<usize>>::new());
        // The first entry with a key keeps the slot. `keyword` is the index of one that is hashed.
        let mut add = |mut entry: Entry, keyword: Option<usize>| {
            let is_long = entry.bytes.len() > Keywords::MAX_SHORT;
            if is_long {
                entry = Entry { caseless, verdict: Verdict::new(Outcome::try_from(long.len()).ok()?, 0, 0), ..entry };
            }
            let key = Slot::new(&entry.bytes, entry.caseless, entry.verdict).key(caseless);
            let group = usize::from(entries.entry(key).or_insert(entry).verdict.outcome());
            if is_long {
                long.resize(long.len().max(group + 1), Vec::new());
                long[group].extend(keyword);
            }
            Some(())
        };
        for (index, keyword) in keywords.iter().enumerate() {
            let unless = words.map_or(0, |words| words.after_keywords[index]);
            let verdict = Verdict::new(plan.variants[keyword.variant.index()].outcome, unless, keyword.bytes.len());
            add(Entry { bytes: keyword.bytes.clone(), caseless: keyword.caseless, verdict }, Some(index))?;
        }
        if let Some(words) = words {
            // The loop for words always looks, so it needs an entry even if that confirms nothing.
            let filler = (keywords.is_empty() && words.operators.is_empty()).then(|| (Vec::new(), Verdict::NONE));
            for (bytes, verdict) in words.exceptions.iter().chain(&words.operators).cloned().chain(filler) {
                add(Entry { bytes, caseless: false, verdict }, None)?;
            }
        }
        for group in &mut long {
            group
                .sort_by_cached_key(|&index| (keywords[index].bytes.len(), keywords[index].bytes.to_ascii_lowercase()));
        }
        let keys: Vec<u64> = entries.keys().copied().collect();
        let (seed, Placed { displacements, slot_count, slots }) = search(&keys)?;
        Some(Self {
            seed,
            caseless,
            displacements,
            slot_count,
            entries: slots.into_iter().zip(entries.into_values()).collect(),
            long,
        })
    }
}

struct Placed {
    displacements: Vec<u16>,
    slot_count: usize,
    /// Each key's.
    slots: Vec<usize>,
}

fn search(keys: &[u64]) -> Option<(u64, Placed)> {
    keys.first()?;
    // A fixed sequence, so that a spec always compiles to the same code.
    let next = |state: &u64| Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F));
    let seeds = std::iter::successors(next(&1), next).map(|state| (state ^ (state >> 29)) | 1);
    let least = (2 * keys.len()).next_power_of_two();
    // A random seed is perfect with a chance of about `exp(-n² / 2 slots)`.
    let sizes = (0..).map(|doublings| least << doublings).take_while(|&slots| slots <= MOST_DIRECT_SLOTS);
    let direct = sizes
        .filter(|slots| keys.len().pow(2) <= 12 * slots)
        .flat_map(|slots| std::iter::repeat_n((1, slots), DIRECT_TRIES));
    // With displacements, the chance for any distinct keys is over a half, so this ends.
    direct
        .chain(std::iter::repeat((least, least)))
        .zip(seeds)
        .find_map(|((buckets, slots), seed)| Some((seed, place(keys, seed, buckets, slots)?)))
}

fn place(keys: &[u64], seed: u64, bucket_count: usize, slot_count: usize) -> Option<Placed> {
    let mut buckets: Vec<Vec<usize>> = vec![Vec::new(); bucket_count];
    for &key in keys {
        let (bucket, slot) = Keywords::place(key, seed, bucket_count, slot_count);
        if buckets[bucket].contains(&slot) {
            return None;
        }
        buckets[bucket].push(slot);
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut is_taken) = (vec![0; bucket_count], vec![false; slot_count]);
    for bucket in order {
        let shift = (0..slot_count).find(|shift| buckets[bucket].iter().all(|slot| !is_taken[slot ^ shift]))?;
        displacements[bucket] = u16::try_from(shift).ok()?;
        buckets[bucket].iter().for_each(|slot| is_taken[slot ^ shift] = true);
    }
    let slot = |&key: &u64| {
        let (bucket, slot) = Keywords::place(key, seed, bucket_count, slot_count);
        slot ^ usize::from(displacements[bucket])
    };
    Some(Placed { slots: keys.iter().map(slot).collect(), displacements, slot_count })
}
