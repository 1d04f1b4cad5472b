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
    /// A class from ranges in any order, which may overlap.
    #[must_use]
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>, of_bytes: bool) -> Self {
        Self { of_bytes, ..Self::from_unicode(&to_unicode(ranges)) }
    }

    /// Every character, or else every byte.
    #[must_use]
    pub fn any(is_text: bool) -> Self {
        Self { ranges: vec![(0, if is_text { char::MAX.into() } else { 0xFF })], of_bytes: !is_text }
    }

    pub(crate) fn from_unicode(class: &ClassUnicode) -> Self {
        Self { ranges: class.iter().map(|range| (range.start().into(), range.end().into())).collect(), of_bytes: false }
    }

    /// The members of either class.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, ClassUnicode::union)
    }

    /// The members that `other` does not have.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, ClassUnicode::difference)
    }

    /// The members of both classes.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, ClassUnicode::intersect)
    }

    fn combine(&self, other: &Self, operation: fn(&mut ClassUnicode, &ClassUnicode)) -> Self {
        let mut set = to_unicode(self.ranges.iter().copied());
        operation(&mut set, &to_unicode(other.ranges.iter().copied()));
        Self { of_bytes: self.of_bytes, ..Self::from_unicode(&set) }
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

/// The ranges in the form that `regex-syntax` has set operations for. A byte becomes the character
/// of its value. A surrogate is no character, so a range that starts or ends with one shrinks.
fn to_unicode(ranges: impl IntoIterator<Item = (u32, u32)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().filter_map(|(first, last)| {
        let (first, last) = (char::from_u32(first).unwrap_or('\u{E000}'), char::from_u32(last).unwrap_or('\u{D7FF}'));
        (first <= last).then(|| ClassUnicodeRange::new(first, last))
    }))
}

#[cfg(test)]
mod tests {
    use super::Class;

    #[test]
    fn set_operations_give_sorted_ranges_that_are_apart() {
        let (left, right) = (Class::new([(20, 30), (0, 9)], true), Class::new([(5, 19)], true));
        assert_eq!(left.union(&right), Class { ranges: vec![(0, 30)], of_bytes: true });
        assert_eq!(left.difference(&right).ranges, [(0, 4), (20, 30)]);
        assert_eq!(left.intersection(&right).ranges, [(5, 9)]);
    }

    #[test]
    fn no_range_starts_or_ends_with_a_surrogate() {
        assert_eq!(Class::any(true).difference(&Class::new([(0, 0xD900)], false)).ranges, [(0xE000, 0x10_FFFF)]);
    }
}
