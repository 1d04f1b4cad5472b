//! Puts together a closing delimiter that repeats a capture. The runtime looks for it as one plain
//! string, so it may hold nothing but literals and captures.

use crate::limits;
use crate::pattern::{CaptureId, Delimiter, Node, Part, Pattern};
use crate::report::Problem;
use crate::source::Location;

pub fn not_plain(at: Location) -> Problem {
    Problem::error(at, "a delimiter with a capture holds only captures and case-sensitive literals").help(
        r#"write it like `until ("]" level "]")`, perhaps with `line_start` first; give each other form its own rule"#,
    )
}

#[derive(Default)]
pub struct Builder {
    at_line_start: bool,
    parts: Vec<Part>,
}

impl Builder {
    pub fn add_capture(&mut self, id: CaptureId) {
        self.parts.push(Part::Capture(id));
    }

    /// Adds what stands at `at`, which may be the name of a `let`.
    pub fn add_pattern(&mut self, pattern: &Pattern, at: Location) -> Result<(), Problem> {
        match pattern.node() {
            Node::Sequence(parts) => return parts.iter().try_for_each(|part| self.add_pattern(part, at)),
            Node::LineStart if self.parts.is_empty() => self.at_line_start = true,
            Node::Literal { bytes, caseless: false } => self.parts.push(Part::Literal(bytes.clone())),
            _ => return Err(not_plain(at)),
        }
        Ok(())
    }

    pub fn finish(self, at: Location) -> Result<Delimiter, Problem> {
        let literal_len = |part: &Part| if let Part::Literal(bytes) = part { bytes.len() } else { 0 };
        if self.parts.len() > limits::CAPTURES
            || self.parts.iter().map(literal_len).sum::<usize>() > limits::DELIMITER_BYTES
        {
            let (parts, bytes) = (limits::CAPTURES, limits::DELIMITER_BYTES);
            let message = format!("a delimiter may have at most {parts} parts, with {bytes} bytes in its literals");
            return Err(Problem::error(at, message).help("capture more of the opener, and repeat that"));
        }
        Ok(Delimiter { at_line_start: self.at_line_start, parts: self.parts })
    }
}
