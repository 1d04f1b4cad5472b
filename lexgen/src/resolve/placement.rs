//! Where in a pattern a capture, a search and an anchor may stand, and how high a count may go.
//!
//! A search is `nested`, `until followed by`, or `until` with a capture. A DFA cannot match one, so
//! it ends its pattern: the DFA matches what stands before it, and the runtime searches on from there.

use std::collections::HashSet;

use crate::limits;
use crate::pattern::{CaptureId, Node, Part, Pattern};
use crate::report::Problem;
use crate::source::Location;

/// Checks a node, whose parts have been checked.
pub fn check(node: &Node, at: Location) -> Result<(), Problem> {
    check_count(node, at)?;
    let parts = node.children();
    let (place, capture_help) = match node {
        Node::Sequence(parts) => return check_sequence(parts, at),
        Node::Alternatives(_) | Node::Capture(..) | Node::Repeat(_, 0, Some(1)) => return Ok(()),
        Node::UntilBefore(end) => return check_lookahead(end, at, "in `until followed by`", true),
        Node::Repeat(..) => ("under a repetition", "put the name before the repetition, as in `name:x+`"),
        Node::Until(_) => ("in `until`", "put the name before it, as in `name:until x`"),
        Node::Intersection(left, right) if left.facts().has_capture && right.facts().has_capture => {
            ("on both sides of `&`", "keep the names on one side")
        }
        _ => return refuse_searches(&parts, at, "in an operand of `-` or `&`"),
    };
    refuse_in(&parts, at, place, capture_help)
}

fn check_sequence(parts: &[Pattern], at: Location) -> Result<(), Problem> {
    if let Some(search) = parts.iter().rev().skip(1).find(|part| part.facts().has_search) {
        let problem = Problem::error(at, format!("nothing can follow {} in a pattern", search_name(search)));
        return Err(problem.help("match what follows with a rule of its own"));
    }
    let mut after_text = parts.iter().skip_while(|part| part.facts().min_len == 0);
    if after_text.any(|part| matches!(part.node(), Node::InputStart)) {
        let problem = Problem::error(at, "`input_start` can never match after a character");
        return Err(problem.help("put it first in the pattern"));
    }
    Ok(())
}

/// What messages call the first search in `pattern`.
pub fn search_name(pattern: &Pattern) -> &'static str {
    match pattern.searches().first() {
        Some(Node::UntilBefore(_)) => "`until followed by`",
        Some(Node::UntilDelimiter(_)) => "a capture in `until`",
        _ => "`nested`",
    }
}

/// Checks a pattern that is looked for and not taken. `leading` is as for [`check_line_start`].
pub fn check_lookahead(pattern: &Pattern, at: Location, place: &str, leading: bool) -> Result<(), Problem> {
    refuse_in(&[pattern], at, place, "capture only in the rule's own pattern")?;
    if pattern.facts().has_input_start {
        let problem = Problem::error(at, format!("`input_start` cannot stand {place}"));
        return Err(problem.help("put it first in the rule's own pattern"));
    }
    check_line_start(pattern, leading, at)
}

/// Checks the pattern of a `not followed by`.
pub fn check_short(pattern: &Pattern, at: Location) -> Result<(), Problem> {
    let facts = pattern.facts();
    Err(if facts.max_len.is_none_or(|len| len > limits::LOOK_AHEAD) {
        Problem::error(at, format!("`not followed by` looks at no more than {} characters", limits::LOOK_AHEAD))
            .help("for a longer text, add a rule `followed by` it, which will win as the longer match")
    } else if facts.has_line_start {
        Problem::error(at, "`line_start` cannot stand in `not followed by`")
            .help(r#"write the line end, as in `"\n#"`"#)
    } else if facts.matches_empty() {
        Problem::error(at, "this matches the empty string, which follows everything").help("drop the `?`")
    } else {
        return Ok(());
    })
}

/// Checks each delimiter that repeats a capture, in a rule's whole pattern.
pub fn check_delimiters(pattern: &Pattern, has_unclosed: bool, at: Location) -> Result<(), Problem> {
    if !repeats_only_earlier_captures(pattern, &mut Vec::new()) {
        let problem = Problem::error(at, "`until` repeats a capture that does not stand before it");
        return Err(problem.help(r#"name the opener earlier in the same alternative, as in `fence:"~"+ until fence`"#));
    }
    if !has_unclosed && pattern.searches().iter().any(|search| matches!(search, Node::UntilDelimiter(_))) {
        // Without it, each of many openers could search to the end of the input in vain.
        let problem = Problem::error(at, "a rule with a capture in `until` needs `unclosed`");
        return Err(problem.help(r#"add `unclosed error "…"`, for an input that ends before the delimiter"#));
    }
    Ok(())
}

/// `earlier` holds the captures that end before `pattern` starts.
fn repeats_only_earlier_captures(pattern: &Pattern, earlier: &mut Vec<CaptureId>) -> bool {
    match pattern.node() {
        _ if !pattern.facts().has_search => true,
        Node::UntilDelimiter(delimiter) => {
            delimiter.parts.iter().all(|part| !matches!(part, Part::Capture(id) if !earlier.contains(id)))
        }
        Node::Sequence(parts) => {
            let Some((last, before)) = parts.split_last() else { return true };
            let outer = earlier.len();
            earlier.extend(before.iter().flat_map(Pattern::captures).map(|(id, _)| id));
            let is_good = repeats_only_earlier_captures(last, earlier);
            earlier.truncate(outer);
            is_good
        }
        node => node.children().into_iter().all(|part| repeats_only_earlier_captures(part, earlier)),
    }
}

/// Refuses captures and searches in a place that needs a plain regular pattern.
fn refuse_in(parts: &[&Pattern], at: Location, place: &str, capture_help: &str) -> Result<(), Problem> {
    if parts.iter().any(|part| part.facts().has_capture) {
        return Err(Problem::error(at, format!("a capture cannot stand {place}")).help(capture_help));
    }
    refuse_searches(parts, at, place)
}

fn refuse_searches(parts: &[&Pattern], at: Location, place: &str) -> Result<(), Problem> {
    if let Some(part) = parts.iter().find(|part| part.facts().has_search) {
        return Err(
            Problem::error(at, format!("{} cannot stand {place}", search_name(part))).help("give it a rule of its own")
        );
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

fn distinct_captures(pattern: &Pattern) -> Option<HashSet<CaptureId>> {
    let mut all = HashSet::new();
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
        Node::Until(_) | Node::UntilBefore(_) | Node::UntilDelimiter(_) => true,
        Node::Difference(left, _) => may_start_with_lf(left),
        Node::Sequence(parts) => {
            let first_filled = parts.iter().position(|part| !part.facts().matches_empty()).unwrap_or(parts.len());
            parts.iter().take(first_filled + 1).any(may_start_with_lf)
        }
        node => node.children().into_iter().any(may_start_with_lf),
    }
}
