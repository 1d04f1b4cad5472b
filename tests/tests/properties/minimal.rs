//! The DFA in the generated code is as small as a naive minimizer makes it.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use lexgen_runtime::engine::Table;
use lexgen_tests::random;

use crate::generated::LEXERS;

fn rows(table: &Table) -> Vec<Vec<usize>> {
    let number = |cell: &[u8]| cell.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte));
    let cells: Vec<_> = table.cells.chunks(if table.wide { 4 } else { 2 }).map(number).collect();
    cells.chunks(table.row).map(<[usize]>::to_vec).collect()
}

/// What the last cell of a row means.
fn accepted(table: &Table, cell: usize) -> String {
    if cell == 0 || cell % 2 == 1 {
        return cell.to_string();
    }
    let accept = &table.accepts[cell / 2 - 1];
    let guards: Vec<_> = accept.guards.iter().map(|guard| (guard.0, guard.1)).collect();
    let openers: Vec<_> = accept.openers.iter().map(|opener| (opener.closed, opener.unclosed)).collect();
    format!("{:?}", (guards, accept.otherwise, accept.at_end, openers))
}

/// Numbers the keys from zero, equal keys alike.
fn numbered<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

/// Moore's algorithm: split the states by where they lead until nothing changes.
fn distinguishable(table: &Table, rows: &[Vec<usize>]) -> usize {
    let last = table.row - 1;
    let mut blocks = numbered(rows.iter().map(|row| accepted(table, row[last])));
    loop {
        let targets = |row: &[usize]| row[..last].iter().map(|&target| blocks[target]).collect::<Vec<_>>();
        let finer = numbered(rows.iter().zip(&blocks).map(|(row, block)| (block, targets(row))));
        if finer == blocks {
            return BTreeSet::from_iter(blocks).len();
        }
        blocks = finer;
    }
}

/// The dead state counts as reached.
fn reachable(table: &Table, rows: &[Vec<usize>]) -> usize {
    let mut seen = BTreeSet::new();
    let mut waiting = vec![0, table.starts[0] as usize, table.starts[1] as usize];
    while let Some(state) = waiting.pop() {
        if seen.insert(state) {
            waiting.extend(&rows[state][..table.row - 1]);
        }
    }
    seen.len()
}

#[test]
fn every_state_is_reached_and_no_two_are_equivalent() {
    for &(seed, subject) in LEXERS {
        let spec = random::spec(seed);
        for table in (0..spec.modes.len()).map(|mode| subject.table(mode)) {
            let rows = rows(table);
            let counts = [reachable(table, &rows), distinguishable(table, &rows)];
            assert_eq!(counts, [rows.len(); 2], "seed {seed}:\n{spec}");
        }
    }
}
