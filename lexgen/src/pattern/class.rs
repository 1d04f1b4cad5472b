//! Sets of characters or bytes.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A set of characters, which match as UTF-8, or of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// Sorted and apart, each with its first and last member.
    pub ranges: Vec<(u32, u32)>,
    /// Whether the members are bytes.
    pub of_bytes: bool,
}

impl Class {
    pub(crate) fn any(is_text: bool) -> Self {
        Self { ranges: vec![(0, if is_text { char::MAX.into() } else { 0xFF })], of_bytes: !is_text }
    }

    pub(crate) fn from_unicode(class: &ClassUnicode) -> Self {
        Self { ranges: class.iter().map(|range| (range.start().into(), range.end().into())).collect(), of_bytes: false }
    }

    /// The members as characters, for set operations. A byte becomes the character of its value.
    pub(crate) fn to_unicode(&self) -> ClassUnicode {
        let character = |code| char::from_u32(code).unwrap_or_default();
        ClassUnicode::new(
            self.ranges.iter().map(|&(first, last)| ClassUnicodeRange::new(character(first), character(last))),
        )
    }

    /// Whether each member is one byte long.
    pub(crate) fn is_single_bytes(&self) -> bool {
        self.of_bytes || self.ranges.last().is_none_or(|&(_, last)| last < 0x80)
    }

    /// Whether a character or byte is a member.
    #[must_use]
    pub fn contains(&self, code: u32) -> bool {
        self.ranges.get(self.ranges.partition_point(|range| range.1 < code)).is_some_and(|range| range.0 <= code)
    }
}
