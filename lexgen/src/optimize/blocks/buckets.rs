//! Covers a set of pairs of bytes with buckets, which the block scanner tests eight at a time.
//!
//! A bucket is a set of values for each of a pair's four nibbles, and holds every pair that can be
//! made of them. `+=`, `-=` and `*=` fit one bucket; `++` and `--` do not, since it would hold `+-`.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::Buckets;

pub type Pairs = BTreeSet<[u8; 2]>;

/// The most buckets for an exact cover, and for one that may hold more pairs than it must.
const MOST_EXACT: usize = 24;
const MOST_LOOSE: usize = 16;
/// It is worth so many pairs too many to get down to eight buckets.
const CHEAP_MERGE: u32 = 8;
/// With more buckets than this, neighbours are merged without looking for the best.
const MOST_SEARCHED: usize = 48;

/// A bit for each value of the low and the high nibble of the first byte, then of the second.
#[derive(Clone, Copy)]
struct Bucket([u16; 4]);

impl Bucket {
    fn of([first, second]: [u8; 2]) -> Self {
        Self([first & 15, first >> 4, second & 15, second >> 4].map(|nibble| 1 << nibble))
    }

    fn merged(self, other: Self) -> Self {
        Self([0, 1, 2, 3].map(|nibble| self.0[nibble] | other.0[nibble]))
    }

    fn len(self) -> u32 {
        self.0.iter().map(|values| values.count_ones()).product()
    }

    fn holds(self, pair: [u8; 2]) -> bool {
        self.merged(Self::of(pair)).0 == self.0
    }
}

fn tables(buckets: &[Bucket]) -> Vec<Buckets> {
    let mut tables = vec![[[0; 16]; 4]; buckets.len().div_ceil(8)];
    for (index, bucket) in buckets.iter().enumerate() {
        for (table, values) in tables[index / 8].iter_mut().zip(bucket.0) {
            for (value, bits) in table.iter_mut().enumerate() {
                *bits |= u8::from(values >> value & 1 == 1) << (index % 8);
            }
        }
    }
    tables
}

/// Tables that hold some of `pairs` and no other pair. Those that do not fit are removed and returned.
pub fn exact_cover(pairs: &mut Pairs) -> (Vec<Buckets>, Pairs) {
    let is_exact = |bucket: Bucket| {
        let len = bucket.len() as usize;
        len <= pairs.len() && pairs.iter().filter(|&&pair| bucket.holds(pair)).count() == len
    };
    // Pairs with one second byte, such as `=`, go together most often.
    let mut ordered: Vec<_> = pairs.iter().copied().collect();
    ordered.sort_by_key(|&[first, second]| (second, first));
    let (mut buckets, mut left_over) = (Vec::<Bucket>::new(), Pairs::new());
    for pair in ordered {
        let single = Bucket::of(pair);
        if let Some(bucket) = buckets.iter_mut().find(|bucket| is_exact(bucket.merged(single))) {
            *bucket = bucket.merged(single);
        } else if buckets.len() < MOST_EXACT {
            buckets.push(single);
        } else {
            left_over.insert(pair);
        }
    }
    left_over.retain(|&pair| !buckets.iter().any(|bucket| bucket.holds(pair)));
    pairs.retain(|pair| !left_over.contains(pair));
    (tables(&buckets), left_over)
}

/// Tables that hold all of `pairs`, and few others.
pub fn loose_cover(pairs: &Pairs) -> Vec<Buckets> {
    let mut rows: BTreeMap<(u8, u8), Bucket> = BTreeMap::new();
    for &pair in pairs {
        let bucket = rows.entry((pair[0], pair[1] >> 4)).or_insert(Bucket::of(pair));
        *bucket = bucket.merged(Bucket::of(pair));
    }
    let mut buckets: Vec<_> = rows.into_values().collect();
    while buckets.len() > MOST_SEARCHED {
        buckets = buckets.chunks(2).map(|two| two[0].merged(two[two.len() - 1])).collect();
    }
    while buckets.len() > 8 {
        let added = |&(a, b): &(usize, usize)| {
            buckets[a].merged(buckets[b]).len().saturating_sub(buckets[a].len() + buckets[b].len())
        };
        let all = (0..buckets.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let Some((a, b)) =
            all.min_by_key(added).filter(|best| buckets.len() > MOST_LOOSE || added(best) <= CHEAP_MERGE)
        else {
            break;
        };
        buckets[a] = buckets[a].merged(buckets[b]);
        buckets.remove(b);
    }
    tables(&buckets)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(tables: &[Buckets]) -> Pairs {
        let holds = |&[a, b]: &[u8; 2]| {
            let nibbles = [a & 15, a >> 4, b & 15, b >> 4].map(usize::from);
            tables.iter().any(|table| table.iter().zip(nibbles).fold(0xFF, |all, (bits, at)| all & bits[at]) != 0)
        };
        (0..0x80).flat_map(|a| (0..0x80).map(move |b| [a, b])).filter(holds).collect()
    }

    #[test]
    fn an_exact_cover_holds_just_the_pairs_that_it_keeps_and_a_loose_one_holds_all() {
        for step in [1, 3, 7, 11] {
            let all: Pairs = (0..90u8).map(|n| [33 + n, 33 + (n % 13 * 7 + n / step) % 90]).collect();
            let mut kept = all.clone();
            let (tables, left_over) = exact_cover(&mut kept);
            assert_eq!((held(&tables), &kept | &left_over), (kept, all.clone()));
            assert!(held(&loose_cover(&all)).is_superset(&all));
        }
    }
}
