//! A `nested` pattern that is open, read one character at a time.

use lexgen::internal::VariantId;

/// Sorted, the shallowest of otherwise equal nests comes first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nest {
    pub opener: VariantId,
    /// The start of a delimiter.
    pub pending: Vec<u8>,
    pub depth: usize,
}

impl Nest {
    pub fn new(opener: VariantId) -> Self {
        Self { opener, pending: Vec::new(), depth: 1 }
    }

    /// Reads `bytes`, and says whether they close it. That is known at once, since `close` is not
    /// a part of a longer `open`.
    pub fn closes(&mut self, bytes: &[u8], open: &[u8], close: &[u8]) -> bool {
        self.pending.extend_from_slice(bytes);
        while self.depth > 0 {
            let pending = &self.pending[..];
            let len = if pending.starts_with(close) {
                self.depth -= 1;
                close.len()
            } else if close.starts_with(pending) {
                return false;
            } else if pending.starts_with(open) {
                self.depth += 1;
                open.len()
            } else if open.starts_with(pending) {
                return false;
            } else {
                1
            };
            self.pending.drain(..len);
        }
        true
    }
}
