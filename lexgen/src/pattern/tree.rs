//! The nodes of a pattern, and ways to take one apart.

use std::sync::Arc;

use super::class::Class;
use super::delimiter::{CaptureId, Delimiter};
use super::facts::Facts;

/// A node of a [`Pattern`].
#[derive(Debug, PartialEq)]
pub enum Node {
    /// These bytes. If `caseless`, ASCII letters match in either case.
    Literal {
        /// UTF-8, unless the input is bytes.
        bytes: Vec<u8>,
        /// Whether ASCII case is ignored.
        caseless: bool,
    },
    /// One character or byte.
    Class(Class),
    /// Each in turn; with none, the empty string.
    Sequence(Vec<Pattern>),
    /// Any one; with none, nothing.
    Alternatives(Vec<Pattern>),
    /// The pattern, at least and at most so many times.
    Repeat(Pattern, u32, Option<u32>),
    /// What the first matches and the second does not.
    Difference(Pattern, Pattern),
    /// What both match.
    Intersection(Pattern, Pattern),
    /// Everything up to and including the first match.
    Until(Pattern),
    /// `until followed by`: everything before the first match, or to the end of the input. The
    /// pattern is regular and has no captures. It is not part of the match, so it is not a child.
    UntilBefore(Pattern),
    /// Everything up to and including a delimiter that repeats a capture.
    UntilDelimiter(Delimiter),
    /// Balanced delimiters: the opening one and the closing one.
    Nested(Vec<u8>, Vec<u8>),
    /// Every start of a match, cut after any byte. No spec can write it.
    Start(Pattern),
    /// The pattern, with a name for what it matched.
    Capture(CaptureId, Pattern),
    /// The end of the input.
    Eof,
    /// The start of a line.
    LineStart,
    /// The start of the input.
    InputStart,
}

/// A node and what is known of it. Clones share it.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern(pub(super) Arc<(Node, Facts)>);

impl Pattern {
    /// The root.
    #[must_use]
    pub fn node(&self) -> &Node {
        &self.0.0
    }

    /// Its lengths, and what it holds.
    #[must_use]
    pub fn facts(&self) -> &Facts {
        &self.0.1
    }

    /// Tells shared patterns apart, for as long as they live.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Another pattern for the same kind of input.
    pub(crate) fn sibling(&self, node: Node) -> Self {
        Self::new(node, self.facts().is_text)
    }

    pub(crate) fn any(is_text: bool) -> Self {
        Self::new(Node::Class(Class::any(is_text)), is_text)
    }

    /// `any*`, for the same kind of input.
    pub(crate) fn anything(&self) -> Self {
        self.sibling(Node::Repeat(Self::any(self.facts().is_text), 0, None))
    }

    /// The same matches, less the empty one.
    pub(crate) fn not_empty(&self) -> Self {
        if self.facts().empty == 0 {
            return self.clone();
        }
        self.sibling(Node::Difference(self.clone(), self.sibling(Node::Sequence(Vec::new()))))
    }

    /// The captures in it, each with the pattern that it names, outer ones first.
    #[must_use]
    pub fn captures(&self) -> Vec<(CaptureId, Self)> {
        let mut found = Vec::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            if let Node::Capture(id, inner) = pattern.node() {
                found.push((*id, inner.clone()));
            }
            pending.extend(pattern.node().children().into_iter().rev().filter(|child| child.facts().has_capture));
        }
        found
    }

    /// The searches in it, from left to right: `nested`, `until followed by`, and `until` with a capture.
    pub(crate) fn searches(&self) -> Vec<&Node> {
        let mut found = Vec::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            if matches!(pattern.node(), Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_)) {
                found.push(pattern.node());
            }
            pending.extend(pattern.node().children().into_iter().rev().filter(|child| child.facts().has_search));
        }
        found
    }

    /// The same matches, with no captures.
    pub(crate) fn without_captures(&self) -> Self {
        let strip = |parts: &[Self]| parts.iter().map(Self::without_captures).collect();
        match self.node() {
            _ if !self.facts().has_capture => self.clone(),
            Node::Capture(_, inner) => inner.without_captures(),
            Node::Sequence(parts) => self.sibling(Node::Sequence(strip(parts))),
            Node::Alternatives(parts) => self.sibling(Node::Alternatives(strip(parts))),
            Node::Repeat(inner, min, max) => self.sibling(Node::Repeat(inner.without_captures(), *min, *max)),
            Node::Difference(left, right) => self.sibling(Node::Difference(left.without_captures(), right.clone())),
            Node::Intersection(left, right) => {
                self.sibling(Node::Intersection(left.without_captures(), right.without_captures()))
            }
            _ => self.clone(),
        }
    }
}

impl Node {
    /// The patterns directly in it.
    #[must_use]
    pub fn children(&self) -> Vec<&Pattern> {
        match self {
            Self::Sequence(parts) | Self::Alternatives(parts) => parts.iter().collect(),
            Self::Repeat(inner, ..) | Self::Until(inner) | Self::Start(inner) | Self::Capture(_, inner) => vec![inner],
            Self::Difference(left, right) | Self::Intersection(left, right) => vec![left, right],
            Self::Literal { .. }
            | Self::Class(_)
            | Self::Nested(..)
            | Self::UntilBefore(_)
            | Self::UntilDelimiter(_)
            | Self::Eof
            | Self::LineStart
            | Self::InputStart => Vec::new(),
        }
    }
}
