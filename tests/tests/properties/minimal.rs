//! The DFA in the generated code is as small as a naive minimizer makes it.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use lexgen_runtime::private::Table;
use lexgen_tests::random;

use crate::generated::LEXERS;

/// For each state, its target on each byte, and then its accept cell.
fn rows(table: &Table) -> Vec<Vec<usize>> {
    let row = |state| {
        let targets = (0..=u8::MAX).map(|byte| table.step(state, byte));
        targets.chain([table.accept_cell(state)]).map(|cell| cell as usize).collect()
    };
    (0..).take(table.state_count()).map(row).collect()
}

/// What the last cell of a row means.
fn accepted(table: &Table, cell: usize) -> String {
    if cell == 0 || cell % 2 == 1 {
        return cell.to_string();
    }
    let accept = &table.accepts[cell / 2 - 1];
    let guards: Vec<_> = accept.guards.iter().map(|guard| (guard.0, &guard.1)).collect();
    let openers: Vec<_> = accept.openers.iter().map(|opener| (opener.closed, opener.unclosed)).collect();
    format!("{:?}", (guards, accept.unguarded, accept.at_end, openers))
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
    let last = rows[0].len() - 1;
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
fn reachable(rows: &[Vec<usize>], starts: impl Iterator<Item = u32>) -> usize {
    let mut seen = BTreeSet::new();
    let mut waiting: Vec<_> = starts.map(|state| state as usize).chain([0]).collect();
    while let Some(state) = waiting.pop() {
        if seen.insert(state) {
            waiting.extend(&rows[state][..rows[state].len() - 1]);
        }
    }
    seen.len()
}

#[test]
fn every_state_is_reached_and_no_two_are_equivalent() {
    for &(seed, subject) in LEXERS {
        let (spec, tables) = (random::spec(seed), subject.tables());
        for id in tables.conditions.iter().map(|condition| condition.table).collect::<BTreeSet<_>>() {
            let (table, rows) = (tables.dfa(id), rows(tables.dfa(id)));
            let conditions = tables.conditions.iter().filter(|condition| condition.table == id);
            let starts = conditions.flat_map(|condition| condition.starts);
            let counts = [reachable(&rows, starts), distinguishable(table, &rows)];
            assert_eq!(counts, [rows.len(); 2], "seed {seed}:\n{spec}");
        }
    }
}
