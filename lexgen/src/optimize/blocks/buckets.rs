//! Covers a set of pairs of bytes with buckets, which the block scanner tests eight at a time.
//!
//! A bucket is a set of values for each of a pair's four nibbles, and holds every pair that can be
//! made of them. `+=`, `-=` and `*=` fit one bucket; `++` and `--` do not, since it would hold `+-`.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::private::Buckets;

pub type Pairs = BTreeSet<[u8; 2]>;

/// With more buckets than this, some are merged although they then hold pairs that were not asked for.
const MOST_BUCKETS: usize = 16;
/// So many pairs that were not asked for are taken in, if all then fits one table. Each is a hard token.
const SPARE_PAIRS: u32 = 12;
/// The most buckets among which the best two to merge are searched for.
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

    /// How many pairs too many the two would hold as one. `None` if a second byte could then be NUL.
    fn cost(self, other: Self) -> Option<u32> {
        let shared = Self([0, 1, 2, 3].map(|nibble| self.0[nibble] & other.0[nibble]));
        let has_controls = |bucket: Self| bucket.0[3] & 1;
        (has_controls(self) == has_controls(other))
            .then(|| self.merged(other).len() + shared.len() - self.len() - other.len())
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

/// Tables that hold all of `pairs`, few others, and none whose second byte is NUL unless it is given.
pub fn cover(pairs: &Pairs) -> Vec<Buckets> {
    // Pairs with one second byte, such as `=`, go together most often.
    let mut columns: BTreeMap<(u8, u8), Bucket> = BTreeMap::new();
    for &pair in pairs {
        let bucket = columns.entry((pair[1], pair[0] >> 4)).or_insert(Bucket::of(pair));
        *bucket = bucket.merged(Bucket::of(pair));
    }
    let mut buckets = Vec::<Bucket>::new();
    for column in columns.into_values() {
        let cheapest =
            buckets.iter().enumerate().filter_map(|(index, bucket)| Some((bucket.cost(column)?, index))).min();
        match cheapest.filter(|&(cost, _)| cost == 0 || buckets.len() >= MOST_SEARCHED) {
            Some((_, index)) => buckets[index] = buckets[index].merged(column),
            None => buckets.push(column),
        }
    }
    while buckets.len() > 8 && merge_cheapest(&mut buckets, |cost, len| cost == 0 || len > MOST_BUCKETS).is_some() {}

    let (mut fewer, mut spare) = (buckets.clone(), SPARE_PAIRS);
    while fewer.len() > 8 {
        let Some(cost) = merge_cheapest(&mut fewer, |cost, _| cost <= spare) else { return tables(&buckets) };
        spare -= cost;
    }
    tables(&fewer)
}

/// Merges the two buckets that cost least, and returns that cost, if `allows` it at this number of buckets.
fn merge_cheapest(buckets: &mut Vec<Bucket>, allows: impl Fn(u32, usize) -> bool) -> Option<u32> {
    let all = (0..buckets.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let cheapest = all.filter_map(|(a, b)| Some((buckets[a].cost(buckets[b])?, a, b))).min();
    let (cost, a, b) = cheapest.filter(|&(cost, ..)| allows(cost, buckets.len()))?;
    buckets[a] = buckets[a].merged(buckets[b]);
    buckets.remove(b);
    Some(cost)
}

/// Whether the tables hold a pair with this first byte.
pub fn has_first(tables: &[Buckets], byte: u8) -> bool {
    tables.iter().any(|[low, high, ..]| low[usize::from(byte & 15)] & high[usize::from(byte >> 4)] != 0)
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
    fn a_cover_holds_all_its_pairs_and_never_nul_as_the_second_byte() {
        for step in [1, 3, 7, 11] {
            let all: Pairs = (0..90u8).map(|n| [33 + n, 1 + (n % 13 * 9 + n / step) % 120]).collect();
            let held = held(&cover(&all));
            assert!(held.is_superset(&all) && held.iter().all(|pair| pair[1] != 0));
        }
    }

    #[test]
    fn the_operators_of_a_usual_language_fit_one_table_with_few_other_pairs() {
        let operators = "++ -- -> << >> <= >= == != && || += -= *= /= %= &= |= ^= // /*";
        let pairs: Pairs = operators.split(' ').map(|text| [text.as_bytes()[0], text.as_bytes()[1]]).collect();
        let tables = cover(&pairs);
        assert_eq!(tables.len(), 1);
        assert!(held(&tables).is_superset(&pairs) && held(&tables).len() <= pairs.len() + SPARE_PAIRS as usize);
    }
}
