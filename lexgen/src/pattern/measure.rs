//! Makes a pattern from a node, and works out its [`Facts`] from those of its parts.

use std::sync::Arc;

use super::delimiter::Part;
use super::facts::{AT_EOF, AT_INPUT_START, AT_LINE_START, EVERYWHERE, Facts};
use super::tree::{Node, Pattern};

impl Pattern {
    /// A pattern for text, or else for bytes.
    #[must_use]
    pub fn new(node: Node, is_text: bool) -> Self {
        let facts = Facts::of(&node, is_text);
        Self(Arc::new((node, facts)))
    }
}

impl Facts {
    fn of(node: &Node, is_text: bool) -> Self {
        let children = node.children();
        let any = |has: fn(&Self) -> bool| children.iter().any(|child| has(child.facts()));
        let own_size = match node {
            Node::Literal { bytes, .. } => bytes.len(),
            Node::Class(class) => class.ranges.len(),
            Node::Nested(open, close) => open.len() + close.len(),
            Node::UntilBefore(end) => end.facts().size,
            Node::UntilDelimiter(delimiter) => {
                delimiter.parts.iter().map(|part| if let Part::Literal(bytes) = part { bytes.len() } else { 1 }).sum()
            }
            _ => 0,
        };
        let own_depth = if let Node::UntilBefore(end) = node { end.facts().depth } else { 0 };
        let (min_len, max_len) = lengths(node, is_text);
        let (empty, empty_by_eof) = emptiness(node);
        Self {
            is_text,
            size: children
                .iter()
                .fold(own_size.saturating_add(1), |size, child| size.saturating_add(child.facts().size)),
            depth: 1 + children.iter().map(|child| child.facts().depth).max().unwrap_or(own_depth),
            min_len,
            max_len,
            empty,
            empty_by_eof: empty_by_eof & empty,
            has_capture: matches!(node, Node::Capture(..)) || any(|facts| facts.has_capture),
            has_search: matches!(node, Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_))
                || any(|facts| facts.has_search),
            has_until: matches!(node, Node::Until(_)) || any(|facts| facts.has_until),
            has_input_start: matches!(node, Node::InputStart) || any(|facts| facts.has_input_start),
            has_line_start: matches!(node, Node::LineStart) || any(|facts| facts.has_line_start),
        }
    }
}

/// The least and the most characters in a match.
fn lengths(node: &Node, is_text: bool) -> (usize, Option<usize>) {
    let of = |pattern: &Pattern| (pattern.facts().min_len, pattern.facts().max_len);
    match node {
        Node::Literal { bytes, .. } => {
            let len = if is_text { String::from_utf8_lossy(bytes).chars().count() } else { bytes.len() };
            (len, Some(len))
        }
        Node::Class(class) => (1, Some(if is_text || class.is_single_bytes() { 1 } else { 4 })),
        Node::Sequence(parts) => parts.iter().map(of).fold((0, Some(0)), |(min, max), (least, most)| {
            (least.saturating_add(min), max.zip(most).and_then(|(max, most)| most.checked_add(max)))
        }),
        Node::Alternatives(parts) => {
            let widest = |a: (usize, Option<usize>), b: (usize, Option<usize>)| {
                (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b)))
            };
            parts.iter().map(of).reduce(widest).unwrap_or((0, Some(0)))
        }
        Node::Repeat(inner, min, max) => {
            let (least, most) = of(inner);
            (least.saturating_mul(*min as usize), most.zip(*max).and_then(|(most, max)| most.checked_mul(max as usize)))
        }
        Node::Intersection(left, right) => {
            let (left, right) = (of(left), of(right));
            (left.0.max(right.0), left.1.into_iter().chain(right.1).min())
        }
        Node::Difference(inner, _) | Node::Capture(_, inner) => of(inner),
        Node::Until(inner) => (of(inner).0, None),
        Node::Start(inner) => (0, of(inner).1),
        Node::Nested(..) => (1, None),
        Node::UntilBefore(_) | Node::UntilDelimiter(_) => (0, None),
        Node::Eof | Node::LineStart | Node::InputStart => (0, Some(0)),
    }
}

/// Where it matches the empty string, and where it does so by way of an `eof`.
fn emptiness(node: &Node) -> (u8, u8) {
    let of = |pattern: &Pattern| (pattern.facts().empty, pattern.facts().empty_by_eof);
    let both = |a: (u8, u8), b: (u8, u8)| (a.0 & b.0, a.1 | b.1);
    match node {
        Node::Literal { bytes, .. } if bytes.is_empty() => (EVERYWHERE, 0),
        // Whether a search finds its end at once depends on the input, not on the place.
        Node::Literal { .. } | Node::Class(_) | Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_) => {
            (0, 0)
        }
        Node::Sequence(parts) => parts.iter().map(of).fold((EVERYWHERE, 0), both),
        Node::Alternatives(parts) => parts.iter().map(of).fold((0, 0), |a, b| (a.0 | b.0, a.1 | b.1)),
        Node::Repeat(_, _, Some(0)) | Node::Start(_) => (EVERYWHERE, 0),
        Node::Repeat(inner, 0, _) => (EVERYWHERE, of(inner).1),
        Node::Repeat(inner, ..) | Node::Until(inner) | Node::Capture(_, inner) => of(inner),
        Node::Difference(left, right) => (of(left).0 & !of(right).0, of(left).1),
        Node::Intersection(left, right) => both(of(left), of(right)),
        Node::Eof => (AT_EOF, AT_EOF),
        Node::LineStart => (AT_LINE_START, 0),
        Node::InputStart => (AT_INPUT_START, 0),
    }
}
