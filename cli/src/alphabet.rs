//! Characters in place of bytes: the DFAs read UTF-8, but people read and write characters.
//!
//! For `input bytes`, a character is a byte.

use std::collections::{BTreeSet, HashMap};

use lexgen::internal::{Compiled, Dfa, Lookahead, Node, Pattern, StateId};

/// Sorted and apart, each with its first and last member.
pub type Ranges = Vec<(u32, u32)>;

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// Characters that no pattern tells apart.
pub struct Symbol {
    pub ranges: Ranges,
    pub example: Character,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character {
    pub code: u32,
    bytes: [u8; 4],
    len: u8,
}

impl Character {
    pub fn new(code: u32, is_text: bool) -> Self {
        let mut bytes = code.to_le_bytes();
        let len = char::from_u32(code).filter(|_| is_text).map_or(1, |c| c.encode_utf8(&mut bytes).len());
        Self { code, bytes, len: len.to_le_bytes()[0] }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    pub fn step(self, dfa: &Dfa, state: StateId) -> StateId {
        self.bytes().iter().fold(state, |state, &byte| dfa.step(state, byte))
    }
}

pub fn characters(bytes: &[u8], is_text: bool) -> Vec<Character> {
    if is_text {
        String::from_utf8_lossy(bytes).chars().map(|c| Character::new(c.into(), true)).collect()
    } else {
        bytes.iter().map(|&byte| Character::new(byte.into(), false)).collect()
    }
}

pub fn bytes(characters: &[Character]) -> Vec<u8> {
    characters.iter().flat_map(Character::bytes).copied().collect()
}

/// Every character.
pub fn everything(is_text: bool) -> Ranges {
    if is_text { vec![(0, SURROGATES.0 - 1), (SURROGATES.1 + 1, char::MAX.into())] } else { vec![(0, 0xFF)] }
}

/// The symbols of specs with the same kind of input, those with the most readable examples first.
pub fn symbols(specs: &[&Compiled]) -> Vec<Symbol> {
    let is_text = specs.iter().all(|compiled| compiled.spec.is_text());
    let mut sets = BTreeSet::from([everything(is_text), vec![(10, 10)], vec![(13, 13)]]);
    for rule in specs.iter().flat_map(|compiled| &compiled.spec.rules) {
        let mut patterns: Vec<&Pattern> = [&rule.pattern].into_iter().chain(&rule.recover).collect();
        match &rule.context {
            Some(Lookahead::FollowedBy(pattern)) => patterns.push(pattern),
            Some(Lookahead::NotFollowedBy(class)) => drop(sets.insert(class.ranges.clone())),
            None => {}
        }
        while let Some(pattern) = patterns.pop() {
            add_sets(pattern.node(), is_text, &mut sets);
            patterns.extend(pattern.node().children());
        }
    }
    let symbol = |ranges: Ranges| Symbol { example: Character::new(most_readable(&ranges), is_text), ranges };
    let mut symbols: Vec<_> = partition(&sets, is_text).into_iter().map(symbol).collect();
    symbols.sort_by_key(|symbol| readability(symbol.example.code));
    symbols
}

fn add_sets(node: &Node, is_text: bool, sets: &mut BTreeSet<Ranges>) {
    let mut add_each = |bytes: &[u8], caseless: bool| {
        for Character { code, .. } in characters(bytes, is_text) {
            let has_cases = caseless && u8::try_from(code).is_ok_and(|byte| byte.is_ascii_alphabetic());
            let codes = if has_cases { vec![code & !0x20, code | 0x20] } else { vec![code] };
            sets.insert(codes.into_iter().map(|code| (code, code)).collect());
        }
    };
    match node {
        Node::Literal { bytes, caseless } => add_each(bytes, *caseless),
        Node::Nested(open, close) => add_each(&[&open[..], close].concat(), false),
        Node::Class(class) if !sets.contains(&class.ranges) => drop(sets.insert(class.ranges.clone())),
        _ => {}
    }
}

/// The coarsest division of all characters that splits none of its parts across a set's edge.
fn partition(sets: &BTreeSet<Ranges>, is_text: bool) -> Vec<Ranges> {
    let edges: BTreeSet<u32> = sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]).collect();
    let edges: Vec<u32> = edges.into_iter().collect();
    // For each interval between two edges, its part. A set renames the parts of its intervals.
    let (mut parts, mut count) = (vec![0; edges.len() - 1], 1);
    for set in sets {
        let mut renamed = HashMap::new();
        for &(first, last) in set {
            let index = |code| edges.partition_point(|&edge| edge < code);
            for part in &mut parts[index(first)..index(last + 1)] {
                let fresh = count + renamed.len();
                *part = *renamed.entry(*part).or_insert(fresh);
            }
        }
        count += renamed.len();
    }
    let mut ranges: HashMap<usize, Ranges> = HashMap::new();
    for (part, interval) in parts.into_iter().zip(edges.windows(2)) {
        if !is_text || !(SURROGATES.0..=SURROGATES.1).contains(&interval[0]) {
            ranges.entry(part).or_default().push((interval[0], interval[1] - 1));
        }
    }
    ranges.into_values().collect()
}

fn most_readable(ranges: &Ranges) -> u32 {
    let early = ranges.iter().flat_map(|&(first, last)| first..=last).take(256);
    early.min_by_key(|&code| readability(code)).unwrap_or_default()
}

fn readability(code: u32) -> (u8, u32) {
    let rank = match char::from_u32(code).unwrap_or_default() {
        'a'..='z' => 0,
        '1'..='9' => 1,
        'A'..='Z' | '0' => 2,
        '"' | '\\' | ' ' => 4,
        '!'..='~' => 3,
        '\n' | '\t' | '\r' => 5,
        c if c.is_alphanumeric() => 6,
        _ => 7,
    };
    (rank, code)
}

/// As a spec would write the string.
pub fn quoted(bytes: &[u8], is_text: bool) -> String {
    if is_text {
        format!("{:?}", String::from_utf8_lossy(bytes))
    } else {
        format!("\"{}\"", bytes.escape_ascii().to_string().replace("\\'", "'"))
    }
}
