//! Oz's values by hand: decoded words, numbers, and strings as lists.

use std::borrow::Cow;
use std::ops::Range;

use crate::kinds::oz::Kind;
use crate::{Actions, Consumer, Value};

/// The payload of the latest Oz token. Each method takes the whole match of one rule.
#[derive(Default)]
pub struct Oz<'s> {
    payload: Payload<'s>,
    /// The number of errors so far.
    pub errors: usize,
}

#[derive(Default)]
enum Payload<'s> {
    #[default]
    LargeInt,
    Word(Cow<'s, str>),
    Int(i64),
    Float(f64),
}

impl<'s> Actions<'s> for Oz<'s> {
    #[inline]
    fn deliver(&self, kind: u8, span: Range<usize>, source: &'s str, to: &mut impl Consumer) {
        if kind == Kind::String as u8 {
            return deliver_list(span, source, to);
        }
        to.token(kind, span, || match &self.payload {
            Payload::LargeInt => Value::None,
            Payload::Word(word) => Value::Text(word.as_bytes()),
            Payload::Int(int) => Value::Int(*int),
            Payload::Float(float) => Value::Float(*float),
        });
    }

    fn errors(&self) -> usize {
        self.errors
    }
}

#[inline]
fn deliver_list(span: Range<usize>, source: &str, to: &mut impl Consumer) {
    let (mut at, end) = (span.start + 1, span.end - 1);
    to.token(Kind::LBracket as u8, span.start..at, || Value::None);
    while at < end {
        let (code, len) = part(&source.as_bytes()[at..]);
        to.token(Kind::Int as u8, at..at + len, || Value::Int(code.into()));
        at += len;
    }
    to.token(Kind::RBracket as u8, end..span.end, || Value::None);
}

impl<'s> Oz<'s> {
    /// A variable or an atom with no quotes.
    #[inline]
    pub fn word(&mut self, text: &'s str) {
        self.payload = Payload::Word(text.into());
    }

    /// A variable in backquotes or an atom in single quotes.
    pub fn quoted_word(&mut self, text: &'s str) {
        let text = if text.starts_with('`') { text } else { &text[1..text.len() - 1] };
        if !text.contains('\\') {
            return self.word(text);
        }
        let (mut decoded, mut at) = (String::with_capacity(text.len()), 0);
        while at < text.len() {
            let (code, len) = part(&text.as_bytes()[at..]);
            decoded.push(code.into());
            at += len;
        }
        self.payload = Payload::Word(decoded.into());
    }

    /// An integer in any radix.
    #[inline]
    pub fn int(&mut self, text: &str) {
        let (sign, unsigned) = text.strip_prefix('~').map_or((1, text), |rest| (-1, rest));
        let magnitude = match unsigned.as_bytes().get(..2) {
            Some(b"0x" | b"0X") => u64::from_str_radix(&unsigned[2..], 16),
            Some(b"0b" | b"0B") => u64::from_str_radix(&unsigned[2..], 2),
            Some([b'0', _]) => u64::from_str_radix(unsigned, 8),
            _ => unsigned.parse(),
        };
        let int = magnitude.ok().and_then(|int| (sign * i128::from(int)).try_into().ok());
        self.payload = int.map_or(Payload::LargeInt, Payload::Int);
    }

    /// `&` and a character.
    #[inline]
    pub fn character(&mut self, text: &str) {
        self.payload = Payload::Int(part(&text.as_bytes()[1..]).0.into());
    }

    /// A float.
    pub fn float(&mut self, text: &str) {
        let text: Cow<'_, str> = if text.contains('~') { text.replace('~', "-").into() } else { text.into() };
        self.payload = Payload::Float(text.parse().unwrap_or(f64::NAN));
    }
}

/// The code and the length of the Latin-1 character or pseudo-character that starts `text`.
#[inline]
fn part(text: &[u8]) -> (u8, usize) {
    let hex = |digit: u8| (digit & 15) + 9 * (digit >> 6);
    match text[0] {
        b'\\' => match text[1] {
            b'0'..=b'3' => ((text[1] & 7) << 6 | (text[2] & 7) << 3 | text[3] & 7, 4),
            b'x' | b'X' => (hex(text[2]) << 4 | hex(text[3]), 4),
            letter => {
                let control = (7..).zip(b"abtnvfr").find(|&(_, &name)| name == letter);
                (control.map_or(letter, |(code, _)| code), 2)
            }
        },
        lead @ 0x80.. => (lead << 6 | text[1] & 63, 2),
        ascii => (ascii, 1),
    }
}
