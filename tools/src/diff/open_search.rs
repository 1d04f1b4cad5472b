//! A search for the end of a match, which reads one character at a time. The runtime's searches
//! look at the whole input, so a transducer cannot use them.

use lexgen::internal::{Place, Rank};
use lexgen_runtime::private::Closer;

use crate::alphabet::Character;

/// A search that has not ended. Sorted, the shallowest of otherwise equal ones comes first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OpenSearch {
    pub opener: Rank,
    /// For `until` with a capture, the text that ends it.
    pub delimiter: Vec<u8>,
    /// The last bytes read, which may be the start of a delimiter. Each has a flag: in a `nested`,
    /// that an opening delimiter is guessed to start there, and else that a line does.
    pub pending: Vec<(u8, bool)>,
    /// The guess for the next character, in a `nested` that needs one.
    pub opens_next: Option<bool>,
    /// How many delimiters of a `nested` are open.
    pub depth: usize,
}

impl OpenSearch {
    pub fn new(opener: Rank, delimiter: Vec<u8>) -> Self {
        Self { opener, delimiter, pending: Vec::new(), opens_next: None, depth: 1 }
    }

    /// Reads a character that stands at `place`, and says whether the search ends after it.
    pub fn closes(&mut self, closer: &Closer, character: Character, place: Place) -> bool {
        let guess = self.opens_next.take();
        let flag = guess
            .unwrap_or(matches!(closer, Closer::Delimiter { at_line_start: true, .. }) && place != Place::WithinLine);
        if !matches!(closer, Closer::Before(_)) {
            self.pending.extend(character.bytes().iter().enumerate().map(|(index, &byte)| (byte, flag && index == 0)));
        }
        match closer {
            Closer::Nested { open, close } => self.count(open, close, guess.is_some()),
            Closer::Delimiter { at_line_start, .. } => self.find_delimiter(*at_line_start, character),
            // It ends where the lookahead is guessed to match.
            Closer::Before(_) => false,
        }
    }

    /// Whether `pending` and a text agree for as long as both last.
    fn fits(&self, text: &[u8]) -> bool {
        self.pending.iter().zip(text).all(|(pending, &byte)| pending.0 == byte)
    }

    /// Takes whole delimiters off `pending`, and bytes that start none. Where both fit, the longer counts.
    fn count(&mut self, open: &[u8], close: &[u8], is_guessed: bool) -> bool {
        while self.depth > 0 && !self.pending.is_empty() {
            let opens = if is_guessed { self.pending[0].1 } else { self.fits(open) && !self.fits(close) };
            let (len, depth) = match (opens, self.fits(close)) {
                (true, _) => (open.len(), self.depth + 1),
                (false, true) => (close.len(), self.depth - 1),
                (false, false) => (1, self.depth),
            };
            if len > self.pending.len() {
                break;
            }
            self.pending.drain(..len);
            self.depth = depth;
        }
        self.depth == 0
    }

    fn find_delimiter(&mut self, at_line_start: bool, last: Character) -> bool {
        if self.delimiter.is_empty() {
            self.pending.clear();
            return matches!(last.code, 10 | 13);
        }
        while self.pending.first().is_some_and(|first| first.1 != at_line_start || !self.fits(&self.delimiter)) {
            self.pending.remove(0);
        }
        self.pending.len() >= self.delimiter.len()
    }
}
