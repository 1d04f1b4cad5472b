//! How a pattern's matches start.

use super::class::Class;
use super::tree::{Node, Pattern};
use crate::limits;

impl Pattern {
    /// Every start of a match, from the empty one to the whole. It has no captures.
    pub(crate) fn starts(&self) -> Self {
        let starts = self.sibling(Node::Start(self.without_captures()));
        if self.facts().is_text { self.sibling(Node::Intersection(starts, self.anything())) } else { starts }
    }

    /// A pattern for finding the captures in one of the [`starts`](Self::starts). A capture that has begun
    /// holds what was read, and each part from the left takes as much as it can. `None` if it would be too deep.
    pub(crate) fn starts_with_captures(&self) -> Option<Self> {
        Some(self.sibling(match self.node() {
            _ if !self.facts().has_capture => return Some(self.starts()),
            Node::Capture(id, inner) => Node::Capture(*id, inner.starts_with_captures()?),
            Node::Alternatives(parts) => {
                Node::Alternatives(parts.iter().map(Self::starts_with_captures).collect::<Option<_>>()?)
            }
            Node::Sequence(parts) => return self.sequence_starts(parts),
            Node::Repeat(inner, ..) => Node::Repeat(inner.starts_with_captures()?, 0, Some(1)),
            // What is left is `-` and `&`, of which one side has the captures.
            node => {
                let side = node.children().into_iter().find(|side| side.facts().has_capture)?;
                Node::Intersection(side.starts_with_captures()?, self.starts())
            }
        }))
    }

    /// The text ends in the first of `parts`; or else that one is whole, and the same goes for the others.
    fn sequence_starts(&self, parts: &[Self]) -> Option<Self> {
        let starts_from = |index: usize| self.sibling(Node::Sequence(parts[index..].to_vec())).starts();
        let count = parts.iter().rposition(|part| part.facts().has_capture)? + 1;
        let mut rest = starts_from(count);
        for (index, part) in parts[..count].iter().enumerate().rev() {
            let ends_here = self.sibling(Node::Intersection(part.starts_with_captures()?, starts_from(index)));
            let goes_on = self.sibling(Node::Sequence(vec![part.clone(), rest]));
            rest = self.sibling(Node::Alternatives(vec![ends_here, goes_on]));
            (rest.facts().depth <= 2 * limits::NESTING).then_some(())?;
        }
        Some(rest)
    }

    /// A class that has the first character of every match, and perhaps more.
    pub(crate) fn firsts(&self) -> Class {
        let is_text = self.facts().is_text;
        let ranges = match self.node() {
            Node::Class(class) if is_text || class.is_single_bytes() => class.ranges.clone(),
            Node::Literal { bytes, caseless } => {
                let first = if is_text {
                    String::from_utf8_lossy(bytes).chars().next()
                } else {
                    bytes.first().map(|&it| it.into())
                };
                let cases = |c: char| if *caseless { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c; 2] };
                first.into_iter().flat_map(cases).map(|case| (case.into(), case.into())).collect()
            }
            Node::Sequence(parts) => {
                let filled = parts.iter().position(|part| part.facts().min_len > 0).unwrap_or(parts.len());
                parts.iter().take(filled + 1).flat_map(|part| part.firsts().ranges).collect()
            }
            Node::Alternatives(parts) => parts.iter().flat_map(|part| part.firsts().ranges).collect(),
            Node::Repeat(inner, ..) | Node::Difference(inner, _) | Node::Intersection(inner, _) => {
                inner.firsts().ranges
            }
            Node::Eof => Vec::new(),
            _ => Class::any(is_text).ranges,
        };
        Class::new(ranges, !is_text)
    }
}
