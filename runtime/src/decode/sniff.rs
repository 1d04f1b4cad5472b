//! What bytes give away about themselves: a mark, wide characters, or that they are not text.

use super::encoding::Encoding::{self, Utf8, Utf16Be, Utf16Le, Utf32Be, Utf32Le};
use super::encoding::Next;
use super::end_mark::CTRL_Z;
use super::tally::is_utf8_so_far;

/// The bytes at the start of the input in which UTF-16 and UTF-32 without a mark are looked for.
pub(super) const HEAD: usize = 1024;

/// UTF-32LE comes first, since its mark starts with that of UTF-16LE.
const MARKED: [Encoding; 5] = [Utf32Le, Utf32Be, Utf8, Utf16Le, Utf16Be];

/// The encoding whose byte-order mark `head` starts with.
pub(super) fn marked(head: &[u8]) -> Option<Encoding> {
    MARKED.into_iter().find(|encoding| head.starts_with(encoding.mark()))
}

/// Whether `head` is no more than the start of a byte-order mark.
#[cfg(feature = "std")]
pub(super) fn may_become_a_mark(head: &[u8]) -> bool {
    MARKED.iter().any(|encoding| encoding.mark().starts_with(head))
}

/// UTF-32 or UTF-16, if `head` is plainly that although it has no mark.
pub(super) fn unmarked(head: &[u8]) -> Option<Encoding> {
    let head = &head[..head.len().min(HEAD)];
    let readings = [Utf16Be, Utf16Le, Utf32Be, Utf32Le].map(|encoding| Some((encoding, Reading::new(encoding, head)?)));
    // Both byte orders may fit: U+4E00, the commonest Chinese character, is an `N` in the other one.
    let plausible = readings.into_iter().flatten().filter(|(_, reading)| reading.is_plausible(head));
    plausible
        .max_by_key(|(_, reading)| (reading.blanks, reading.starts_with_ascii, reading.ascii))
        .map(|(encoding, _)| encoding)
}

/// The characters that bytes give when they are read as UTF-16 or UTF-32, counted by sort.
///
/// Source text always has some ASCII, whose wide form is a byte among zeros. But narrow text with a
/// few NULs has that too, so the other counts look for narrow text.
#[derive(Default)]
struct Reading {
    characters: usize,
    ascii: usize,
    /// ASCII spaces, tabs and line ends.
    blanks: usize,
    starts_with_ascii: bool,
    /// Those whose bytes are all printable ASCII: nearly all of narrow text, and a third of Chinese.
    narrow: usize,
    /// Those of `narrow` with a space or an LF for a byte: common in narrow text, and rare in Chinese.
    narrow_blanks: usize,
}

impl Reading {
    /// `None` if `head` is not text in this encoding.
    fn new(encoding: Encoding, head: &[u8]) -> Option<Self> {
        let (mut reading, mut rest) = (Self::default(), head);
        while !rest.is_empty() {
            let (c, len) = match encoding.next(rest) {
                Next::Char(c, len) => (c, len),
                Next::Incomplete if head.len() == HEAD || rest == [CTRL_Z] => break,
                _ => return None,
            };
            match u8::try_from(c) {
                Ok(CTRL_Z) => {}
                Ok(byte) if is_stray(byte) => return None,
                _ => reading.count(c, &rest[..len]),
            }
            rest = &rest[len..];
        }
        Some(reading)
    }

    fn count(&mut self, c: char, bytes: &[u8]) {
        let is_narrow = bytes.iter().all(|&byte| byte.is_ascii() && !is_stray(byte));
        self.starts_with_ascii |= self.characters == 0 && c.is_ascii();
        self.characters += 1;
        self.ascii += usize::from(c.is_ascii());
        self.blanks += usize::from(c.is_ascii_whitespace());
        self.narrow += usize::from(is_narrow);
        self.narrow_blanks += usize::from(is_narrow && bytes.iter().any(|byte| matches!(byte, b' ' | b'\n')));
    }

    fn is_plausible(&self, head: &[u8]) -> bool {
        let Self { characters, ascii, starts_with_ascii, narrow, narrow_blanks, .. } = *self;
        let has_much_ascii = ascii >= 3 && ascii > narrow && ascii * 16 >= characters;
        // A comment in Chinese or Japanese may have little ASCII besides its delimiters.
        let opens_like_a_comment = ascii >= 3 && starts_with_ascii;
        let is_unlike_narrow_text = ascii >= 2 && narrow * 4 < characters * 3 && !is_utf8_so_far(head);
        let has_few_narrow_blanks = narrow_blanks < ascii + characters / 32;
        has_much_ascii || (has_few_narrow_blanks && (opens_like_a_comment || is_unlike_narrow_text))
    }
}

/// Whether `head` is whole lines of narrow text, as a terminal gives: then nothing is gained by
/// waiting for more.
pub(super) fn is_whole_lines(head: &[u8]) -> bool {
    head.len() > 1 && head.ends_with(b"\n") && !head.iter().any(|&byte| is_stray(byte))
}

/// A control character that text has no use for: all but the blanks and ESC.
fn is_stray(byte: u8) -> bool {
    matches!(byte, 0..=8 | 14..=0x1A | 0x1C..=0x1F)
}

/// Tells binary data from text by the share of stray control characters in any prefix.
#[derive(Clone, Debug, Default)]
pub(super) struct Census {
    seen: u64,
    strays: u64,
    broken_units: u64,
    /// Some start of the text has a few strays, as compressed data does. Valid Unicode is text in spite of this.
    some: bool,
    /// Some start of the text is largely strays, as padding and tables of numbers are.
    many: bool,
}

impl Census {
    /// Counts decoded text.
    pub fn count(&mut self, text: &str) {
        for chunk in text.as_bytes().chunks(256) {
            // A fold, unlike `any`, is turned into vector code.
            if chunk.iter().fold(false, |found, &byte| found | is_stray(byte)) {
                for &byte in chunk {
                    self.seen += 1;
                    if is_stray(byte) {
                        self.count_stray();
                    }
                }
            } else {
                self.seen += chunk.len() as u64;
            }
        }
    }

    /// Counts a unit of UTF-16 or UTF-32 that is no character. Random data has one in about a
    /// hundred bytes of its text, where text that was cut has one in all.
    pub fn count_broken_unit(&mut self) {
        self.broken_units += 1;
        self.some |= self.broken_units >= 8 && self.broken_units * 256 >= self.seen;
    }

    fn count_stray(&mut self) {
        self.strays += 1;
        self.some |= self.strays >= 4 && self.strays * 32 >= self.seen;
        self.many |= self.strays >= 32 && self.strays * 3 >= self.seen;
    }

    pub fn is_binary(&self, is_valid_unicode: bool) -> bool {
        self.many || (self.some && !is_valid_unicode)
    }
}
