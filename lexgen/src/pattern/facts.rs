//! What can be told of a pattern from its parts, worked out once as each node is made.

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
pub(super) const AT_LINE_START: u8 = 0b110_110;
pub(super) const AT_INPUT_START: u8 = 0b100_100;
pub(super) const AT_EOF: u8 = 0b111_000;
pub(super) const EVERYWHERE: u8 = 0b111_111;

/// What is known of a pattern without building an automaton.
#[derive(Debug, PartialEq)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Facts {
    /// Whether it matches text, and not bytes.
    pub is_text: bool,
    /// Characters, ranges and nodes, with shared parts counted at each use.
    pub size: usize,
    /// Levels of nodes.
    pub depth: usize,
    /// No match has fewer characters.
    pub min_len: usize,
    /// No match has more characters.
    pub max_len: Option<usize>,
    /// The positions at which it matches the empty string, one bit each.
    pub empty: u8,
    /// Where it does so by way of an `eof`.
    pub(super) empty_by_eof: u8,
    /// Whether it has a capture.
    pub has_capture: bool,
    /// Whether it has a part that a DFA cannot match: `Nested`, `UntilBefore` or `UntilDelimiter`.
    pub has_search: bool,
    /// Whether it has an `Until`.
    pub has_until: bool,
    /// Whether it has a `LineStart`.
    pub has_line_start: bool,
    /// Whether it has an `InputStart`.
    pub has_input_start: bool,
}

impl Facts {
    /// The number of characters that every match has.
    #[must_use]
    pub fn fixed_len(&self) -> Option<usize> {
        self.max_len.filter(|&max| max == self.min_len)
    }

    /// Whether it matches the empty string somewhere other than at the end of the input.
    #[must_use]
    pub fn matches_empty(&self) -> bool {
        self.empty & !AT_EOF != 0
    }

    /// Whether an `eof` in it fires when the input ends at `place`.
    #[must_use]
    pub fn fires_at_eof(&self, place: Place) -> bool {
        self.empty_by_eof & (0b001_000 << place as u8) != 0
    }
}
