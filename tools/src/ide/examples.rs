//! The shortest texts that a pattern matches.

use std::collections::{BTreeMap, VecDeque};

use lexgen::internal::{Budget, ByteSet, CaptureId, Dfa, Node, Part, Pattern, TooBig, pattern_dfa};

/// Enough for a class of all Unicode's letters, and few enough to fail before anyone has to wait.
const STEPS: usize = 4_000_000;
/// Stands for the text that a search passes over.
const GAP: &[u8] = b"...";

/// Up to `count` matches, the shortest first. Of characters that are treated alike, only a few are tried.
pub fn examples(pattern: &Pattern, count: usize) -> Result<Vec<Vec<u8>>, TooBig> {
    let budget = &mut Budget::of_steps(STEPS);
    let regular = if pattern.facts().has_search {
        without_searches(pattern, &mut BTreeMap::new(), budget)?
    } else {
        pattern.clone()
    };
    Ok(shortest_matches(&pattern_dfa(&regular, budget)?, count))
}

/// Puts a literal in the place of each search. A delimiter may repeat a capture, so each capture is
/// held to one text, which `captures` keeps.
fn without_searches(
    pattern: &Pattern,
    captures: &mut BTreeMap<CaptureId, Vec<u8>>,
    budget: &mut Budget,
) -> Result<Pattern, TooBig> {
    let literal = |bytes| Node::Literal { bytes, caseless: false };
    let mut each =
        |parts: &[Pattern]| parts.iter().map(|part| without_searches(part, captures, budget)).collect::<Result<_, _>>();
    let node = match pattern.node() {
        _ if !pattern.facts().has_search && !pattern.facts().has_capture => return Ok(pattern.clone()),
        Node::Sequence(parts) => Node::Sequence(each(parts)?),
        Node::Alternatives(parts) => Node::Alternatives(each(parts)?),
        Node::Repeat(inner, min, max) => Node::Repeat(without_searches(inner, captures, budget)?, *min, *max),
        Node::Capture(_, inner) if inner.facts().has_search => return without_searches(inner, captures, budget),
        Node::Capture(id, inner) => match shortest_matches(&pattern_dfa(inner, budget)?, 1).pop() {
            Some(text) => {
                captures.insert(*id, text.clone());
                literal(text)
            }
            None => return Ok(inner.clone()),
        },
        Node::Nested(open, close) => literal([open, GAP, close].concat()),
        Node::UntilBefore(_) => literal(GAP.to_vec()),
        Node::UntilDelimiter(delimiter) => {
            let mut text = [GAP, if delimiter.at_line_start { b"\n" } else { b"" }].concat();
            for part in &delimiter.parts {
                match part {
                    Part::Literal(bytes) => text.extend(bytes),
                    Part::Capture(id) => text.extend(captures.get(id).into_iter().flatten()),
                }
            }
            literal(text)
        }
        _ => return Ok(pattern.clone()),
    };
    Ok(Pattern::new(node, pattern.facts().is_text))
}

/// A breadth-first search that enters each state up to `count` times, since no more of the ways
/// there can start one of the `count` shortest matches.
fn shortest_matches(dfa: &Dfa, count: usize) -> Vec<Vec<u8>> {
    // A way is an index into this: the way before its last byte, and that byte. The first is empty.
    let mut ways = vec![(0, 0)];
    // At the start of the input, `line_start` and `input_start` both hold.
    let [.., start] = dfa.starts[0];
    let (mut pending, mut entries) = (VecDeque::from([(start, 0)]), vec![0; dfa.state_count()]);
    let mut found = Vec::new();
    while let Some((state, way)) = pending.pop_front().filter(|_| found.len() < count) {
        if dfa.accept(state).ranks().next().is_some() {
            let back = std::iter::successors(Some(way), |&way| Some(ways[way].0)).take_while(|&way| way != 0);
            let mut text: Vec<u8> = back.map(|way| ways[way].1).collect();
            text.reverse();
            found.push(text);
        }
        let edges = dfa.edges(state).into_iter();
        let mut steps: Vec<_> =
            edges.flat_map(|(bytes, to)| samples(bytes).into_iter().map(move |byte| (byte, to))).collect();
        steps.sort_by_key(|&(byte, _)| (sort_of(byte), byte));
        for (byte, target) in steps {
            if entries[target.index()] < count {
                entries[target.index()] += 1;
                pending.push_back((target, ways.len()));
                ways.push((way, byte));
            }
        }
    }
    found
}

/// All of a small set. Of a large one, the first of each sort that is plain to read; or, if it has
/// one sort, as `[0-9]` does, the first and the last.
fn samples(bytes: ByteSet) -> Vec<u8> {
    const SMALL: usize = 8;
    let mut all: Vec<u8> = bytes.bytes().collect();
    all.sort_by_key(|&byte| sort_of(byte));
    if all.len() > SMALL && !all.iter().all(u8::is_ascii_punctuation) {
        let (first, last) = (all[0], all[all.len() - 1]);
        if first.is_ascii_graphic() && sort_of(first) == sort_of(last) {
            return vec![first, last];
        }
        all.dedup_by_key(|byte| sort_of(*byte));
        all.truncate(all.iter().filter(|byte| byte.is_ascii_graphic()).count().max(1));
    }
    all
}

/// Lower for what is plainer to read.
fn sort_of(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' => 0,
        b'A'..=b'Z' => 1,
        b'0'..=b'9' => 2,
        _ if byte.is_ascii_graphic() => 3,
        b' ' => 4,
        _ => 5,
    }
}
