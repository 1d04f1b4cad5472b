//! Where in a pattern a capture, `nested` and `line_start` may stand, and how high a count may go.

use std::collections::BTreeSet;

use crate::limits;
use crate::pattern::{CaptureId, Node, Pattern};
use crate::report::Problem;
use crate::source::Location;

/// Checks a node, whose parts have been checked.
pub fn check(node: &Node, at: Location) -> Result<(), Problem> {
    check_count(node, at)?;
    let parts = node.children();
    let (place, capture_help) = match node {
        Node::Sequence(_) if parts.iter().rev().skip(1).any(|part| part.facts().has_search) => {
            return Err(Problem::error(at, "nothing can follow `nested` in a pattern")
                .help("match what follows with a rule of its own"));
        }
        Node::Sequence(_) | Node::Alternatives(_) | Node::Capture(..) | Node::Repeat(_, 0, Some(1)) => return Ok(()),
        Node::Repeat(..) => ("under a repetition", "put the name before the repetition, as in `name:x+`"),
        Node::Until(_) => ("in `until`", "put the name before it, as in `name:until x`"),
        Node::Intersection(left, right) if left.facts().has_capture && right.facts().has_capture => {
            ("on both sides of `&`", "keep the names on one side")
        }
        _ => return refuse_nested(&parts, at, "in an operand of `-` or `&`"),
    };
    refuse_in(&parts, at, place, capture_help)
}

/// Refuses captures and `nested` in a place that needs a plain regular pattern.
pub fn refuse_in(parts: &[&Pattern], at: Location, place: &str, capture_help: &str) -> Result<(), Problem> {
    if parts.iter().any(|part| part.facts().has_capture) {
        return Err(Problem::error(at, format!("a capture cannot stand {place}")).help(capture_help));
    }
    refuse_nested(parts, at, place)
}

fn refuse_nested(parts: &[&Pattern], at: Location, place: &str) -> Result<(), Problem> {
    if parts.iter().any(|part| part.facts().has_search) {
        return Err(Problem::error(at, format!("`nested` cannot stand {place}")).help("give it a rule of its own"));
    }
    Ok(())
}

fn check_count(node: &Node, at: Location) -> Result<(), Problem> {
    match node {
        Node::Repeat(_, min, max) if max.unwrap_or(*min) > limits::REPETITION => {
            Err(Problem::error(at, format!("a count may be at most {}", limits::REPETITION))
                .help("repeat with `+` and add `limit N error \"…\"` to the rule, which adds no states"))
        }
        _ => Ok(()),
    }
}

/// Checks every count in a regex.
pub fn check_counts(pattern: &Pattern, at: Location) -> Result<(), Problem> {
    check_count(pattern.node(), at)?;
    pattern.node().children().into_iter().try_for_each(|part| check_counts(part, at))
}

/// Checks that a rule has few enough captures, and that no match fills one twice.
pub fn check_captures(pattern: &Pattern, at: Location) -> Result<(), Problem> {
    if pattern.captures().len() > limits::CAPTURES {
        return Err(Problem::error(at, format!("a rule may have at most {} captures", limits::CAPTURES))
            .help("take the text apart in the action"));
    }
    let twice = || {
        Problem::error(at, "two captures of one name could both match")
            .help("rename one; a name may recur only in different alternatives")
    };
    distinct_captures(pattern).map(drop).ok_or_else(twice)
}

fn distinct_captures(pattern: &Pattern) -> Option<BTreeSet<CaptureId>> {
    let mut all = BTreeSet::new();
    if let Node::Capture(id, _) = pattern.node() {
        all.insert(*id);
    }
    for part in pattern.node().children().into_iter().filter(|part| part.facts().has_capture) {
        let found = distinct_captures(part)?;
        if !matches!(pattern.node(), Node::Alternatives(_)) && !all.is_disjoint(&found) {
            return None;
        }
        all.extend(found);
    }
    Some(all)
}

/// After a CR, only the next byte tells whether a line has started. The lexer looks at it before a
/// match, but a DFA cannot in the middle of one, so there `line_start` needs a character after it
/// that is not LF. `leading` is whether `pattern` starts the match.
pub fn check_line_start(pattern: &Pattern, leading: bool, at: Location) -> Result<(), Problem> {
    if line_start_is_clear(pattern, leading, true) {
        return Ok(());
    }
    Err(Problem::error(at, "here `line_start` could fall inside a CRLF")
        .help(r#"put it first in the pattern, or before a character that is not a line feed; or match the line end, `"\r\n" | [\r\n]`"#))
}

/// `open` is whether what comes after `pattern` may be nothing, or start with LF.
fn line_start_is_clear(pattern: &Pattern, leading: bool, mut open: bool) -> bool {
    match pattern.node() {
        _ if !pattern.facts().has_line_start => true,
        Node::LineStart => leading || !open,
        Node::Sequence(parts) => {
            let first_filled = parts.iter().position(|part| part.facts().max_len != Some(0)).unwrap_or(parts.len());
            parts.iter().enumerate().rev().all(|(index, part)| {
                let is_clear = line_start_is_clear(part, leading && index <= first_filled, open);
                open = may_start_with_lf(part) || (open && part.facts().matches_empty());
                is_clear
            })
        }
        Node::Repeat(inner, _, max) if *max != Some(1) => {
            line_start_is_clear(inner, false, open || may_start_with_lf(inner))
        }
        Node::Until(inner) => line_start_is_clear(inner, false, true),
        node => node.children().into_iter().all(|part| line_start_is_clear(part, leading, open)),
    }
}

fn may_start_with_lf(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Literal { bytes, .. } | Node::Nested(bytes, _) => bytes.first() == Some(&b'\n'),
        Node::Class(class) => class.contains(b'\n'.into()),
        Node::Until(_) => true,
        Node::Difference(left, _) => may_start_with_lf(left),
        Node::Sequence(parts) => {
            let first_filled = parts.iter().position(|part| !part.facts().matches_empty()).unwrap_or(parts.len());
            parts.iter().take(first_filled + 1).any(may_start_with_lf)
        }
        node => node.children().into_iter().any(may_start_with_lf),
    }
}
