//! The two things that a lexer can read: text and bytes.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::characters::is_continuation;
use crate::escape::byte_escape;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// `str`, or `[u8]` for a spec with `input bytes`, where a character is one byte.
///
/// The hidden supertrait `Sealed` keeps any other type from implementing it.
pub trait Input: sealed::Sealed + ToOwned<Owned: Clone> + AsRef<[u8]> + 'static {
    #[doc(hidden)]
    const IS_TEXT: bool;

    /// The bytes in `start..end`; empty if those are not character boundaries.
    #[doc(hidden)]
    fn slice(&self, start: usize, end: usize) -> &Self;

    /// Whether [`slice`](Self::slice) needs no call for these bounds.
    #[doc(hidden)]
    fn slices_quickly(&self, start: usize, end: usize) -> bool;

    /// The longest prefix that is valid, and whether more bytes could not mend the rest.
    #[doc(hidden)]
    fn valid_prefix(bytes: &[u8]) -> (&Self, bool);

    #[doc(hidden)]
    fn concat(pieces: &[&Self]) -> Self::Owned;

    #[doc(hidden)]
    fn with_capacity(bytes: usize) -> Self::Owned;

    #[doc(hidden)]
    fn append(owned: &mut Self::Owned, more: &Self);

    /// Puts the ASCII letters in one case.
    #[doc(hidden)]
    fn set_case(owned: &mut Self::Owned, is_upper: bool);

    /// Drops the bytes before `end`, which is a character boundary.
    #[doc(hidden)]
    fn drop_front(owned: &mut Self::Owned, end: usize);

    #[doc(hidden)]
    fn view(owned: &Self::Owned) -> &Self;

    /// Writes text as it is, and a byte that is not UTF-8 as `\xFF`.
    #[doc(hidden)]
    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result;
}

impl Input for str {
    const IS_TEXT: bool = true;

    #[inline(always)]
    #[allow(clippy::inline_always, reason = "the checks are dropped where the text is not used")]
    fn slice(&self, start: usize, end: usize) -> &Self {
        // `inline` lets the optimizer see that it has no effect, and `cold` keeps it a call.
        #[cold]
        #[inline]
        fn checked(text: &str, start: usize, end: usize) -> &str {
            let Some(part) = text.get(start..end) else { return "" };
            part
        }
        if !cfg!(debug_assertions)
            && self.slices_quickly(start, end)
            && let Some(part) = self.get(start..end)
        {
            return part;
        }
        checked(self, start, end)
    }

    /// Away from the end, these four tests are all that `get` needs of its eight, once it is optimized.
    #[inline(always)]
    fn slices_quickly(&self, start: usize, end: usize) -> bool {
        let bytes = self.as_bytes();
        start < end && end < bytes.len() && !is_continuation(bytes[start]) && !is_continuation(bytes[end])
    }

    fn valid_prefix(bytes: &[u8]) -> (&Self, bool) {
        #[cfg(feature = "simdutf8")]
        {
            // A part of a stream may end inside its last character.
            let last = bytes.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
            let (end, is_broken) = match str::from_utf8(&bytes[last..]) {
                Ok(_) => (bytes.len(), false),
                Err(error) => (last + error.valid_up_to(), error.error_len().is_some()),
            };
            if let Ok(text) = simdutf8::basic::from_utf8(&bytes[..end]) {
                return (text, is_broken);
            }
        }
        match str::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => {
                let text = str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default();
                (text, error.error_len().is_some())
            }
        }
    }

    fn concat(pieces: &[&Self]) -> String {
        pieces.concat()
    }

    #[inline]
    fn with_capacity(bytes: usize) -> String {
        String::with_capacity(bytes)
    }

    #[inline]
    fn append(owned: &mut String, more: &Self) {
        owned.push_str(more);
    }

    #[inline]
    fn set_case(owned: &mut String, is_upper: bool) {
        if is_upper { owned.make_ascii_uppercase() } else { owned.make_ascii_lowercase() }
    }

    fn drop_front(owned: &mut String, end: usize) {
        owned.drain(..end);
    }

    #[inline]
    fn view(owned: &String) -> &Self {
        owned
    }

    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        out.write_str(self)
    }
}

impl Input for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn slice(&self, start: usize, end: usize) -> &Self {
        self.get(start..end).unwrap_or_default()
    }

    #[inline(always)]
    fn slices_quickly(&self, _: usize, _: usize) -> bool {
        true
    }

    fn valid_prefix(bytes: &[u8]) -> (&Self, bool) {
        (bytes, false)
    }

    fn concat(pieces: &[&Self]) -> Vec<u8> {
        pieces.concat()
    }

    #[inline]
    fn with_capacity(bytes: usize) -> Vec<u8> {
        Vec::with_capacity(bytes)
    }

    #[inline]
    fn append(owned: &mut Vec<u8>, more: &Self) {
        owned.extend_from_slice(more);
    }

    #[inline]
    fn set_case(owned: &mut Vec<u8>, is_upper: bool) {
        if is_upper { owned.make_ascii_uppercase() } else { owned.make_ascii_lowercase() }
    }

    fn drop_front(owned: &mut Vec<u8>, end: usize) {
        owned.drain(..end);
    }

    #[inline]
    fn view(owned: &Vec<u8>) -> &Self {
        owned
    }

    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        for chunk in self.utf8_chunks() {
            out.write_str(chunk.valid())?;
            for &byte in chunk.invalid() {
                out.write_str(byte_escape(byte))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_valid_prefix_ends_before_a_cut_character_or_a_bad_byte() {
        let start = "é".repeat(40);
        let ends: [(&[u8], &str, bool); 8] = [
            (b"", "", false),
            (b"\xF0\x9F\x98\x80", "😀", false),
            (b"a\xF0\x9F\x98", "a", false),
            (b"a\x80", "a", true),
            (b"\xED\xA0", "", true),
            (b"\xC3\xC3", "", true),
            (b"a\xFFb", "a", true),
            (b"a\xFFb\xC3", "a", true),
        ];
        for (end, valid, is_broken) in ends {
            for start in ["", &start] {
                let bytes = [start.as_bytes(), end].concat();
                assert_eq!(str::valid_prefix(&bytes), (&*[start, valid].concat(), is_broken), "{end:?}");
            }
        }
    }

    #[test]
    fn a_slice_off_a_character_boundary_is_empty() {
        // A row for each start, and a column for each end. Offset 2 is inside `é`, and 6 is past the end.
        let slices = [
            ["", "a", "", "aé", "aéb", "aébc", ""],
            ["", "", "", "é", "éb", "ébc", ""],
            [""; 7],
            ["", "", "", "", "b", "bc", ""],
            ["", "", "", "", "", "c", ""],
            [""; 7],
            [""; 7],
        ];
        for (start, end) in (0..7).flat_map(|start| (0..7).map(move |end| (start, end))) {
            assert_eq!("aébc".slice(start, end), slices[start][end], "{start}..{end}");
            // Only a build without debug assertions takes the quick path, so its test is checked apart.
            let is_quick = !slices[start][end].is_empty() && end < 5;
            assert_eq!("aébc".slices_quickly(start, end), is_quick, "{start}..{end}");
        }
    }
}
