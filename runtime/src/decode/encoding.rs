//! The encodings: their names, their marks and their characters.

use core::fmt;
use core::str::FromStr;

/// What Windows-1252 has at 0x80 to 0x9F. Its five gaps keep their Latin-1 meaning, as in browsers.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// A way to store text. `FromStr` takes the usual names, such as `utf-16le`, `latin1` and `cp1252`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// UTF-16, low byte first: what Windows calls Unicode.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// UTF-32, low byte first.
    Utf32Le,
    /// UTF-32, high byte first.
    Utf32Be,
    /// ISO 8859-1.
    Latin1,
    /// Latin-1 with punctuation in place of the control characters 0x80 to 0x9F.
    Windows1252,
}

/// What some bytes start with.
pub(super) enum Next {
    /// A character, and its length in bytes.
    Char(char, usize),
    /// This many bytes that are no character.
    Malformed(usize),
    /// The start of a character.
    Incomplete,
}

impl Encoding {
    /// The byte-order mark; empty if the encoding has none.
    pub(super) fn mark(self) -> &'static [u8] {
        match self {
            Self::Utf8 => b"\xEF\xBB\xBF",
            Self::Utf16Le => b"\xFF\xFE",
            Self::Utf16Be => b"\xFE\xFF",
            Self::Utf32Le => b"\xFF\xFE\0\0",
            Self::Utf32Be => b"\0\0\xFE\xFF",
            Self::Latin1 | Self::Windows1252 => b"",
        }
    }

    /// The bytes in a code unit.
    pub(super) fn unit(self) -> usize {
        match self {
            Self::Utf8 | Self::Latin1 | Self::Windows1252 => 1,
            Self::Utf16Le | Self::Utf16Be => 2,
            Self::Utf32Le | Self::Utf32Be => 4,
        }
    }

    /// The first character of `bytes`.
    pub(super) fn next(self, bytes: &[u8]) -> Next {
        let Some(first) = self.code_unit(bytes, 0) else { return Next::Incomplete };
        let scalar = |code, len| char::from_u32(code).map_or(Next::Malformed(len), |c| Next::Char(c, len));
        match (self, first) {
            (Self::Utf8, 0x80..) => next_utf8(bytes),
            (Self::Windows1252, 0x80..0xA0) => Next::Char(WINDOWS_1252[usize::from(bytes[0] - 0x80)], 1),
            (Self::Utf16Le | Self::Utf16Be, 0xD800..0xDC00) => match self.code_unit(bytes, 2) {
                Some(low @ 0xDC00..0xE000) => scalar(0x1_0000 + ((first - 0xD800) << 10) + (low - 0xDC00), 4),
                Some(_) => Next::Malformed(2),
                None => Next::Incomplete,
            },
            _ => scalar(first, self.unit()),
        }
    }

    fn code_unit(self, bytes: &[u8], at: usize) -> Option<u32> {
        let unit = bytes.get(at..at + self.unit())?.iter();
        let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        Some(if matches!(self, Self::Utf16Be | Self::Utf32Be) { unit.fold(0, append) } else { unit.rfold(0, append) })
    }
}

fn next_utf8(bytes: &[u8]) -> Next {
    let bytes = &bytes[..bytes.len().min(4)];
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(c) => Next::Char(c, c.len_utf8()),
        None => {
            str::from_utf8(bytes).err().and_then(|error| error.error_len()).map_or(Next::Incomplete, Next::Malformed)
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            Self::Utf32Le => "UTF-32LE",
            Self::Utf32Be => "UTF-32BE",
            Self::Latin1 => "Latin-1",
            Self::Windows1252 => "Windows-1252",
        })
    }
}

/// A name that is no [`Encoding`]'s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownEncoding;

impl fmt::Display for UnknownEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the encodings are utf-8, utf-16le, utf-16be, utf-32le, utf-32be, latin-1 and windows-1252")
    }
}

impl core::error::Error for UnknownEncoding {}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        match name.replace(['-', '_'], "").to_ascii_lowercase().as_str() {
            "utf8" => Ok(Self::Utf8),
            "utf16" | "utf16le" => Ok(Self::Utf16Le),
            "utf16be" => Ok(Self::Utf16Be),
            "utf32" | "utf32le" => Ok(Self::Utf32Le),
            "utf32be" => Ok(Self::Utf32Be),
            "latin1" | "iso88591" => Ok(Self::Latin1),
            "windows1252" | "cp1252" => Ok(Self::Windows1252),
            _ => Err(UnknownEncoding),
        }
    }
}
