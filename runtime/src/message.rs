//! The text of a diagnostic.

use alloc::string::String;

/// Some inputs are full of unmatched characters, so their messages need no allocation.
#[derive(Clone)]
pub(crate) enum Message {
    Any(String),
    /// Both ways to quote a character: as it is, and as an escape. To choose takes Unicode's tables, which
    /// only a program that reads messages should link.
    Character(char, Short, Short),
    Byte(Short),
}

impl Message {
    /// For a character that no rule matches, or else for such a byte.
    #[inline]
    pub fn unmatched(character: Result<char, u8>) -> Self {
        let character = match character {
            Ok(character) => character,
            Err(byte) => {
                let escape = [b'\\', b'x', digit(byte.into(), 1), digit(byte.into(), 0)];
                return Self::Byte(const { Short::new("unexpected byte '") }.quoting(&escape));
            }
        };
        let start = const { Short::new("unexpected character '") };
        let mut escape = *b"\\u{}}}}}}}";
        let len = if let Some(index) = b"\0\t\n\r\\'".iter().position(|&byte| char::from(byte) == character) {
            escape[1] = b"0tnr\\'"[index];
            2
        } else {
            let count = (u32::from(character) | 1).ilog2() / 4 + 1;
            (0..count).rev().zip(&mut escape[3..]).for_each(|(place, byte)| *byte = digit(character.into(), place));
            count as usize + 4
        };
        Self::Character(
            character,
            start.quoting(character.encode_utf8(&mut [0; 4]).as_bytes()),
            start.quoting(&escape[..len]),
        )
    }

    pub fn as_str(&self) -> &str {
        let short = match self {
            Self::Any(text) => return text,
            Self::Character(character, plain, _) if *character == '"' || character.escape_debug().len() == 1 => plain,
            Self::Character(_, _, escaped) | Self::Byte(escaped) => escaped,
        };
        str::from_utf8(&short.bytes[..usize::from(short.len)]).unwrap_or_default()
    }
}

/// A text with room for the longest of those messages.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    bytes: [u8; 33],
    len: u8,
}

impl Short {
    #[allow(clippy::cast_possible_truncation, reason = "the array is short")]
    const fn new(text: &str) -> Self {
        let mut bytes = [b'\''; 33];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Self { bytes, len: text.len() as u8 }
    }

    /// Adds `quoted`, and takes in one of the quotes that fill the rest.
    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the array is short")]
    fn quoting(mut self, quoted: &[u8]) -> Self {
        self.bytes[usize::from(self.len)..][..quoted.len()].copy_from_slice(quoted);
        Self { len: self.len + quoted.len() as u8 + 1, ..self }
    }
}

/// A number's hexadecimal digit, counted from the right.
#[inline(always)]
fn digit(number: u32, place: u32) -> u8 {
    b"0123456789abcdef"[(number >> (4 * place)) as usize % 16]
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    #[test]
    fn an_unmatched_character_is_quoted_as_rust_would() {
        for character in ('\0'..'\u{400}').chain(['€', '\u{200B}', '😀', char::MAX]) {
            assert_eq!(Message::unmatched(Ok(character)).as_str(), format!("unexpected character {character:?}"));
        }
        assert_eq!(Message::unmatched(Err(0xFF)).as_str(), r"unexpected byte '\xff'");
    }
}
