//! Finds the seeds and displacements for the runtime's keyword table.

use lexgen_runtime::engine::{Keywords, Slot};

use super::Keyword;

/// With twice as many slots, a displacement still fits a `u16`.
pub const MOST_KEYWORDS: usize = 1 << 15;
/// A table with no displacements saves a load, and is worth this many slots.
const MOST_DIRECT_SLOTS: usize = 256;
const TRIES: usize = 1000;

#[derive(Debug)]
pub struct Table {
    pub seeds: [u64; 2],
    pub caseless: bool,
    pub displacements: Vec<u16>,
    /// Indexes into the keywords.
    pub slots: Vec<Option<usize>>,
    /// The keywords that are too long for a slot, sorted as the runtime searches them.
    pub long: Vec<usize>,
}

impl Table {
    pub fn new(keywords: &[Keyword]) -> Option<Self> {
        let caseless = keywords.iter().any(|keyword| keyword.caseless);
        let (short, mut long): (Vec<_>, Vec<_>) =
            (0..keywords.len()).partition(|&index| keywords[index].bytes.len() <= Keywords::MAX_SHORT);
        long.sort_by_cached_key(|&index| keywords[index].bytes.to_ascii_lowercase());
        let key =
            |&index: &usize| (Slot::new(&keywords[index].bytes, keywords[index].caseless, 0).key(caseless), index);
        let mut keys: Vec<_> = short.iter().map(key).collect();
        keys.sort_unstable();
        let needs_both = keys.windows(2).any(|pair| pair[0].0[0] == pair[1].0[0]);

        // A fixed sequence, so that a spec always compiles to the same code.
        let mut state = 1u64;
        let mut random = || {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
            (state ^ (state >> 29)) | 1
        };
        let least = (2 * keys.len()).next_power_of_two().max(2);
        // A random seed is perfect with a chance of about `exp(-n² / 2 slots)`.
        let direct = (0..).map(|doublings| least << doublings).take_while(|&slots| slots <= MOST_DIRECT_SLOTS);
        let mut shapes =
            direct.filter(|slots| keys.len().pow(2) <= 12 * slots).map(|slots| (1, slots)).chain([(least / 2, least)]);
        shapes.find_map(|(buckets, slots)| {
            (0..TRIES).find_map(|_| {
                let seeds = [random(), if needs_both { random() } else { 0 }];
                let (displacements, slots) = place(&keys, seeds, buckets, slots)?;
                Some(Self { seeds, caseless, displacements, slots, long: long.clone() })
            })
        })
    }
}

fn place(
    keys: &[([u64; 2], usize)],
    seeds: [u64; 2],
    bucket_count: usize,
    slot_count: usize,
) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); bucket_count];
    for &(key, keyword) in keys {
        let (bucket, slot) = Keywords::place(key, seeds, bucket_count, slot_count);
        if buckets[bucket].iter().any(|taken| taken.0 == slot) {
            return None;
        }
        buckets[bucket].push((slot, keyword));
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut slots) = (vec![0; bucket_count], vec![None; slot_count]);
    for bucket in order {
        let shift =
            (0..slot_count).find(|shift| buckets[bucket].iter().all(|(slot, _)| slots[slot ^ shift].is_none()))?;
        displacements[bucket] = u16::try_from(shift).ok()?;
        for &(slot, keyword) in &buckets[bucket] {
            slots[slot ^ shift] = Some(keyword);
        }
    }
    Some((displacements, slots))
}
