//! The functions of a `text` clause. Each leaves a text borrowed if it changes nothing.

use alloc::borrow::Cow;

use crate::Input;
use crate::arch::{Bytes, VECTOR_LEN, Vector};
use crate::matcher::direct::run;

/// `text` with its ASCII letters in lower case. It may be a part of `source`.
#[inline(always)]
pub fn lower<'t, I: Input + ?Sized>(source: &I, text: Cow<'t, I>) -> Cow<'t, I> {
    if has_letter(source.as_ref(), (*text).as_ref(), b'A') { with_case(text, false) } else { text }
}

/// `text` with its ASCII letters in upper case. It may be a part of `source`.
#[inline(always)]
pub fn upper<'t, I: Input + ?Sized>(source: &I, text: Cow<'t, I>) -> Cow<'t, I> {
    if has_letter(source.as_ref(), (*text).as_ref(), b'a') { with_case(text, true) } else { text }
}

/// Whether `text` has one of the 26 letters from `first` on. Where `source` has a whole vector at its place,
/// a short text costs no branch on its length.
#[inline(always)]
fn has_letter(source: &[u8], text: &[u8], first: u8) -> bool {
    let offset = text.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
    match source.get(offset..).and_then(<[u8]>::first_chunk) {
        Some(bytes) if text.len() <= VECTOR_LEN => {
            Bytes::load(bytes).within(first, first + 25).first_flag(0).unwrap_or(VECTOR_LEN) < text.len()
        }
        _ => text.iter().fold(false, |found, byte| found | (byte.wrapping_sub(first) < 26)),
    }
}

fn with_case<I: Input + ?Sized>(text: Cow<'_, I>, is_upper: bool) -> Cow<'_, I> {
    let mut owned = text.into_owned();
    I::set_case(&mut owned, is_upper);
    Cow::Owned(owned)
}

/// `text` with each `from`, which is not empty, replaced by `to`, from the left.
#[inline]
pub fn replace<'t, I: Input + ?Sized>(text: Cow<'t, I>, from: &I, to: &I) -> Cow<'t, I> {
    let (bytes, wanted) = ((*text).as_ref(), from.as_ref());
    let find = |mut at: usize| loop {
        at = run(bytes, at, |bytes| !bytes.is(wanted[0]), |byte| byte != wanted[0]);
        if at == bytes.len() || bytes[at..].starts_with(wanted) {
            return at;
        }
        at += 1;
    };
    let (mut done, mut found) = (0, find(0));
    if found == bytes.len() || wanted == to.as_ref() {
        return text;
    }
    let mut replaced = I::with_capacity(bytes.len());
    while found < bytes.len() {
        I::append(&mut replaced, text.slice(done, found));
        I::append(&mut replaced, to);
        done = found + wanted.len();
        found = find(done);
    }
    I::append(&mut replaced, text.slice(done, found));
    Cow::Owned(replaced)
}

/// The character, or in bytes the byte, that has the code `digits`. If there is none, it is U+FFFD, and `lacks` is set.
pub fn character<I: Input + ?Sized>(digits: &I, radix: u32, lacks: &mut bool) -> Cow<'static, I> {
    let add = |code: u32, &digit: &u8| code.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?);
    let code = digits.as_ref().iter().try_fold(0, add).filter(|_| !digits.as_ref().is_empty());
    let mut room = [0; 4];
    let bytes = match (code.and_then(char::from_u32), code.map(u8::try_from)) {
        (Some(character), _) if I::IS_TEXT => character.encode_utf8(&mut room).as_bytes(),
        (_, Some(Ok(byte))) => &[byte],
        _ => {
            *lacks = true;
            "\u{FFFD}".as_bytes()
        }
    };
    Cow::Owned(I::valid_prefix(bytes).0.to_owned())
}

/// Bytes as the text of a primitive value. If they are not UTF-8, it is one that no such type can parse.
#[inline]
pub fn numeral(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap_or("??")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_counts_only_inside_the_text_wherever_that_stands() {
        let source = "Xabc@[`{defghijklmnopqrstuvwZyzéabcdefghijklmnopqrstuA";
        let ends = || (0..=source.len()).filter(|&end| source.is_char_boundary(end));
        for text in ends().flat_map(|start| ends().filter_map(move |end| source.get(start..end))) {
            let (small, large) = (lower(source, text.into()), upper(source, text.into()));
            assert_eq!((&*small, &*large), (&*text.to_ascii_lowercase(), &*text.to_ascii_uppercase()));
            assert_eq!(matches!(small, Cow::Borrowed(_)), small == text);
            assert_eq!(matches!(large, Cow::Borrowed(_)), large == text);
        }
    }

    #[test]
    fn replacing_goes_from_the_left_and_borrows_if_nothing_is_found() {
        for text in ["", "'", "''", "'''", "a''é''''b", "a ' in a text of more than one vector, and '' too"] {
            let replaced = replace(text.into(), "''", "'");
            assert_eq!(replaced, text.replace("''", "'"));
            assert_eq!(matches!(replaced, Cow::Borrowed(_)), !text.contains("''"));
        }
    }

    #[test]
    fn only_the_digits_of_a_character_or_a_byte_give_one() {
        let read = |digits: &str| {
            let mut lacks = [false; 2];
            let (text, bytes) = (character(digits, 16, &mut lacks[0]), character(digits.as_bytes(), 16, &mut lacks[1]));
            ((!lacks[0]).then_some(text.into_owned()), (!lacks[1]).then_some(bytes.into_owned()))
        };
        assert_eq!(read("0000000000e9"), (Some("é".into()), Some([0xE9].into())));
        assert_eq!(read("20AC"), (Some("€".into()), None));
        for digits in ["", "+41", "4g", "d800", "110000", "100000041"] {
            assert_eq!(read(digits), (None, None), "{digits}");
        }
    }
}
