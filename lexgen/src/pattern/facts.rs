//! What can be told of a pattern from its parts, worked out once as each node is made.

use super::{Node, Part, Pattern};

/// What stands before a position in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    /// A character that does not end a line.
    WithinLine,
    /// A line end.
    LineStart,
    /// Nothing. This is the start of a line too.
    InputStart,
}

impl Place {
    /// Every place, in the order of their discriminants.
    pub const ALL: [Self; 3] = [Self::WithinLine, Self::LineStart, Self::InputStart];
}

// Sets of positions at which a pattern may match the empty string. The low three bits are the
// places with more input after them, and the high three are the same places at the end of the input.
const AT_LINE_START: u8 = 0b110_110;
const AT_INPUT_START: u8 = 0b100_100;
const AT_EOF: u8 = 0b111_000;
const EVERYWHERE: u8 = 0b111_111;

#[derive(Debug, PartialEq)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Facts {
    pub is_text: bool,
    /// Characters, ranges and nodes, with shared parts counted at each use.
    pub size: usize,
    pub depth: usize,
    /// No match has fewer characters.
    pub min_len: usize,
    /// No match has more characters.
    pub max_len: Option<usize>,
    /// Where it matches the empty string.
    pub empty: u8,
    /// Where it does so by way of an `eof`.
    empty_by_eof: u8,
    pub has_capture: bool,
    /// Whether it has a part that a DFA cannot match: `Nested`, `UntilBefore` or `UntilDelimiter`.
    pub has_search: bool,
    pub has_until: bool,
    pub has_line_start: bool,
}

impl Facts {
    pub(super) fn of(node: &Node, is_text: bool) -> Self {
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
            has_line_start: matches!(node, Node::LineStart) || any(|facts| facts.has_line_start),
        }
    }

    /// The number of characters that every match has.
    pub fn fixed_len(&self) -> Option<usize> {
        self.max_len.filter(|&max| max == self.min_len)
    }

    /// Whether it matches the empty string somewhere other than at the end of the input.
    pub fn matches_empty(&self) -> bool {
        self.empty & !AT_EOF != 0
    }

    /// Whether an `eof` in it fires when the input ends at `place`.
    pub fn fires_at_eof(&self, place: Place) -> bool {
        self.empty_by_eof & (0b001_000 << place as u8) != 0
    }
}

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
        Node::Nested(..) => (1, None),
        Node::UntilBefore(_) | Node::UntilDelimiter(_) => (0, None),
        Node::Eof | Node::LineStart | Node::InputStart => (0, Some(0)),
    }
}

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
        Node::Repeat(_, _, Some(0)) => (EVERYWHERE, 0),
        Node::Repeat(inner, 0, _) => (EVERYWHERE, of(inner).1),
        Node::Repeat(inner, ..) | Node::Until(inner) | Node::Capture(_, inner) => of(inner),
        Node::Difference(left, right) => (of(left).0 & !of(right).0, of(left).1),
        Node::Intersection(left, right) => both(of(left), of(right)),
        Node::Eof => (AT_EOF, AT_EOF),
        Node::LineStart => (AT_LINE_START, 0),
        Node::InputStart => (AT_INPUT_START, 0),
    }
}
