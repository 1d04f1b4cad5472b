//! What bytes give away about themselves: a mark, wide characters, or that they are not text.

use super::encoding::Encoding::{self, Utf8, Utf16Be, Utf16Le, Utf32Be, Utf32Le};
use super::encoding::Next;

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
    [Utf32Le, Utf32Be, Utf16Le, Utf16Be].into_iter().find(|&encoding| is_plainly(encoding, head))
}

/// Source text always has some ASCII, whose wide form is a byte among zeros. Narrow text with a few
/// NULs has that too, but far more units that are two printable bytes.
fn is_plainly(encoding: Encoding, head: &[u8]) -> bool {
    let (mut ascii, mut narrow_pairs, mut rest) = (0, 0, head);
    while !rest.is_empty() {
        match encoding.next(rest) {
            Next::Char(c, len) if !u8::try_from(c).is_ok_and(is_stray) => {
                ascii += usize::from(c.is_ascii());
                narrow_pairs += usize::from(rest[..len].iter().all(|&byte| byte.is_ascii() && !is_stray(byte)));
                rest = &rest[len..];
            }
            Next::Incomplete if head.len() == HEAD => break,
            _ => return false,
        }
    }
    ascii >= 3 && ascii > narrow_pairs && ascii * 16 >= head.len() / encoding.unit()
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
    /// As in compressed data. Unicode that is valid in spite of this is text.
    some: bool,
    /// As in padding and tables of numbers.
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
