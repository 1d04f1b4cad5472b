//! Offsets in bytes, as the compiler counts, and in UTF-16 units, as the page does.

use std::ops::Range;

use serde_json::{Value, json};

use crate::input;

/// The offset in units for each offset in bytes. One inside a character counts as the character's start.
pub struct Offsets(Vec<usize>);

impl Offsets {
    /// For the bytes that [`input::bytes`] makes of a text.
    pub fn of_input(text: &str, is_text: bool) -> Self {
        Self::new(text, 0, is_text)
    }

    /// The compiler drops the byte order marks at the start of a spec, and the editor keeps them.
    pub fn of_spec(spec: &str) -> Self {
        let text = spec.trim_start_matches('\u{FEFF}');
        Self::new(text, spec[..spec.len() - text.len()].chars().count(), true)
    }

    fn new(text: &str, mut unit: usize, is_text: bool) -> Self {
        let mut units = Vec::with_capacity(text.len() + 1);
        for character in text.chars() {
            let is_stand_in = !is_text && input::byte_of(character).is_some();
            units.extend(std::iter::repeat_n(unit, if is_stand_in { 1 } else { character.len_utf8() }));
            unit += character.len_utf16();
        }
        units.push(unit);
        Self(units)
    }

    pub fn unit(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }

    pub fn byte(&self, unit: usize) -> usize {
        self.0.partition_point(|&known| known < unit).min(self.0.len() - 1)
    }

    /// The protocol's `Range`.
    pub fn range(&self, bytes: &Range<usize>) -> Value {
        json!({ "from": self.unit(bytes.start), "to": self.unit(bytes.end) })
    }
}
