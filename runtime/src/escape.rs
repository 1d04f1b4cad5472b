//! Making text safe to show. The runtime, the compiler and the command line all escape by this one rule.

use alloc::borrow::Cow;
use alloc::string::String;

/// Whether a reader would miss or mistake the character: a control character, a blank other than the
/// space, or one that has no shape of its own, such as U+202E, which reverses the rest of its line.
#[must_use]
pub fn is_hidden(c: char) -> bool {
    // Unicode's Default_Ignorable_Code_Point, and the annotation marks U+FFF9 to U+FFFB.
    let is_shapeless = matches!(
        u32::from(c),
        0xAD | 0x34F
            | 0x61C
            | 0x115F..=0x1160
            | 0x17B4..=0x17B5
            | 0x180B..=0x180F
            | 0x200B..=0x200F
            | 0x202A..=0x202E
            | 0x2060..=0x206F
            | 0x3164
            | 0xFE00..=0xFE0F
            | 0xFEFF
            | 0xFFA0
            | 0xFFF0..=0xFFFB
            | 0x1_BCA0..=0x1_BCA3
            | 0x1_D173..=0x1_D17A
            | 0xE_0000..=0xE_0FFF
    );
    is_shapeless || c.is_control() || (c.is_whitespace() && c != ' ')
}

/// The text on one line, with Rust's escape for each character that [`is_hidden`].
#[must_use]
pub fn escaped(text: &str) -> Cow<'_, str> {
    escaped_except(text, &[])
}

/// [`escaped`], but the characters in `kept` stay as they are.
#[must_use]
pub fn escaped_except<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    let needs_escape = |c| is_hidden(c) && !kept.contains(&c);
    if !text.contains(needs_escape) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if needs_escape(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

/// `\x00` to `\xFF`.
static BYTE_ESCAPES: [[u8; 4]; 256] = {
    const DIGITS: &[u8] = b"0123456789ABCDEF";
    let (mut table, mut byte) = ([[0; 4]; 256], 0);
    while byte < 256 {
        table[byte] = [b'\\', b'x', DIGITS[byte / 16], DIGITS[byte % 16]];
        byte += 1;
    }
    table
};

/// What stands in a token's text for a byte that is not UTF-8.
pub(crate) fn byte_escape(byte: u8) -> &'static str {
    str::from_utf8(&BYTE_ESCAPES[usize::from(byte)]).unwrap_or_default()
}

/// The byte that a piece of a token's text stands for, if the runtime wrote that piece for one.
///
/// A `fmt::Write` takes only text, so the byte 0xFF reaches it as `\xFF`, just as those four characters
/// of the input do. Their addresses tell them apart.
#[inline]
#[must_use]
pub fn escaped_byte(piece: &str) -> Option<u8> {
    let offset = piece.as_ptr().addr().wrapping_sub(BYTE_ESCAPES.as_ptr().addr());
    u8::try_from(offset / 4).ok().filter(|_| piece.len() == 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_odd_blanks_and_shapeless_characters_are_escaped() {
        let text = "\n\x1B\u{9B}\u{A0}\u{3000}\u{2028}\u{200B}\u{202E}\u{3164}\u{E0041}";
        assert_eq!(escaped(text), r"\n\u{1b}\u{9b}\u{a0}\u{3000}\u{2028}\u{200b}\u{202e}\u{3164}\u{e0041}");
        assert_eq!(escaped_except("\t\0", &['\t']), "\t\\u{0}");
    }

    #[test]
    fn an_escaped_byte_is_told_from_text_that_looks_like_it() {
        for byte in 0..=255 {
            let text = alloc::format!("\\x{byte:02X}");
            assert_eq!(byte_escape(byte), text);
            assert_eq!((escaped_byte(byte_escape(byte)), escaped_byte(&text)), (Some(byte), None));
        }
    }

    #[test]
    fn letters_combining_marks_quotes_and_backslashes_are_kept() {
        let text = "a 'é' \"e\u{301}\" \\ हिन्दी 漢 😀";
        assert_eq!(escaped(text), text);
    }
}
