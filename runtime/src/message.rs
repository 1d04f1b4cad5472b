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

/// Where the quoted text starts in [`Message::CHARACTER`] and in [`Message::BYTE`].
const CHARACTER_AT: usize = 22;
const BYTE_AT: usize = 17;

impl Message {
    /// The messages for a character that no rule matches and for such a byte, with nothing quoted yet.
    pub const CHARACTER: Self = Self::Character(
        '\0',
        Short(*b"unexpected character ''''''''''''", 0),
        Short(*br"unexpected character '\u{}}}}}}}}", 0),
    );
    pub const BYTE: Self = Self::Byte(Short(*br"unexpected byte '\x00'           ", 22));

    /// Fills in one of those. It works in place, since to copy bytes that were just written is slow.
    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "the texts are short")]
    pub fn quote(&mut self, quoted: char) {
        let digit = |place: usize| b"0123456789abcdef"[(quoted as usize >> (4 * place)) % 16];
        match self {
            Self::Any(_) => {}
            Self::Byte(Short(text, _)) => (text[BYTE_AT + 2], text[BYTE_AT + 3]) = (digit(1), digit(0)),
            Self::Character(character, plain, escaped) => {
                *character = quoted;
                plain.1 = (CHARACTER_AT + quoted.encode_utf8(&mut plain.0[CHARACTER_AT..]).len() + 1) as u8;
                let escape = &mut escaped.0[CHARACTER_AT..];
                let len = if let Some(index) = b"\0\t\n\r\\'".iter().position(|&byte| char::from(byte) == quoted) {
                    escape[1] = b"0tnr\\'"[index];
                    2
                } else {
                    let count = (quoted as usize | 1).ilog2() as usize / 4 + 1;
                    (0..count).for_each(|place| escape[2 + count - place] = digit(place));
                    count + 4
                };
                escape[len] = b'\'';
                escaped.1 = (CHARACTER_AT + len + 1) as u8;
            }
        }
    }

    pub fn as_str(&self) -> &str {
        let Short(text, len) = match self {
            Self::Any(text) => return text,
            Self::Character(character, plain, _) if *character == '"' || character.escape_debug().len() == 1 => plain,
            Self::Character(_, _, escaped) | Self::Byte(escaped) => escaped,
        };
        str::from_utf8(&text[..usize::from(*len)]).unwrap_or_default()
    }
}

/// Room for the longest of those messages, and a length.
#[derive(Clone)]
pub(crate) struct Short([u8; 33], u8);

#[cfg(test)]
mod tests {
    use alloc::format;

    use crate::{Diagnostic, Span};

    #[test]
    fn an_unmatched_character_is_quoted_as_rust_would() {
        for character in ('\0'..'\u{400}').chain(['€', '\u{200B}', '😀', char::MAX]) {
            assert_eq!(
                Diagnostic::unmatched(Ok(character), Span::default()).message(),
                format!("unexpected character {character:?}")
            );
        }
        assert_eq!(Diagnostic::unmatched(Err(0xF7), Span::default()).message(), r"unexpected byte '\xf7'");
    }
}
