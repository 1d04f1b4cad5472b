//! Characters in place of bytes: the DFAs read UTF-8, but people read and write characters.
//!
//! For `input bytes`, a character is a byte.

use std::collections::{BTreeSet, HashMap};

use lexgen::internal::{Class, Dfa, Node, Pattern, Program, StateId};
use lexgen_runtime::private::{Closer, DelimiterPart};

/// Sorted and apart, each with its first and last member.
type Ranges = Vec<(u32, u32)>;

/// An input, or a part of one.
pub type Text = Vec<Character>;

/// Characters that no pattern tells apart, so that one of them can stand for all.
pub struct Minterm {
    pub class: Class,
    pub example: Character,
}

/// A character with its encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// The minterms of programs with the same kind of input, those with the most readable examples first.
pub fn minterms(programs: &[&Program]) -> Vec<Minterm> {
    let is_text = programs.iter().all(|program| program.is_text());
    let mut sets = BTreeSet::from([Class::any(is_text).ranges]);
    add_literal(b"\r\n", false, is_text, &mut sets);
    for program in programs {
        let mut patterns: Vec<&Pattern> = program.rule_patterns.iter().collect();
        for rule in &program.rules {
            patterns.push(&rule.pattern);
            sets.extend(rule.guard.iter().map(|class| class.ranges.clone()));
        }
        while let Some(pattern) = patterns.pop() {
            match pattern.node() {
                Node::Literal { bytes, caseless } => add_literal(bytes, *caseless, is_text, &mut sets),
                Node::Class(class) if !sets.contains(&class.ranges) => drop(sets.insert(class.ranges.clone())),
                node => patterns.extend(node.children()),
            }
        }
        for closer in &program.closers {
            add_literal(&literals(closer).concat(), false, is_text, &mut sets);
        }
    }
    let classes = partition(&sets).into_iter().map(|ranges| Class::new(ranges, !is_text));
    let minterm = |class: Class| Some(Minterm { example: Character::new(most_readable(&class)?, is_text), class });
    let mut minterms: Vec<_> = classes.filter_map(minterm).collect();
    minterms.sort_by_key(|minterm| readability(minterm.example.code));
    minterms
}

/// The fixed texts that a search looks for.
pub fn literals(closer: &Closer) -> Vec<&[u8]> {
    match closer {
        Closer::Nested { open, close } => vec![close, open],
        Closer::Before(_) | Closer::Unless(_) => Vec::new(),
        Closer::Delimiter { parts, .. } => parts
            .iter()
            .filter_map(|part| if let DelimiterPart::Literal(bytes) = part { Some(&**bytes) } else { None })
            .collect(),
    }
}

/// Adds a set for each character of a literal.
fn add_literal(bytes: &[u8], caseless: bool, is_text: bool, sets: &mut BTreeSet<Ranges>) {
    for Character { code, .. } in characters(bytes, is_text) {
        let has_cases = caseless && u8::try_from(code).is_ok_and(|byte| byte.is_ascii_alphabetic());
        let codes = if has_cases { vec![code & !0x20, code | 0x20] } else { vec![code] };
        sets.insert(codes.into_iter().map(|code| (code, code)).collect());
    }
}

/// The coarsest division of all characters that splits none of its parts across a set's edge.
fn partition(sets: &BTreeSet<Ranges>) -> Vec<Ranges> {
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
        ranges.entry(part).or_default().push((interval[0], interval[1] - 1));
    }
    ranges.into_values().collect()
}

fn most_readable(class: &Class) -> Option<u32> {
    let codes = class.ranges.iter().flat_map(|&(first, last)| first..=last);
    let early = codes.filter(|&code| char::from_u32(code).is_some()).take(256);
    early.min_by_key(|&code| readability(code))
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
