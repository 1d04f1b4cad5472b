//! Oberon's limits and repairs by hand. Text is borrowed unless pieces must be joined.

use std::borrow::Cow;

/// The text of the latest Oberon token. Each method takes the whole match of one rule.
#[derive(Clone, Default)]
pub struct Oberon<'s> {
    text: Cow<'s, str>,
    /// The number of errors so far.
    pub errors: usize,
}

impl<'s> Oberon<'s> {
    /// The text of the latest token.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// An identifier.
    #[inline]
    pub fn name(&mut self, text: &'s str) {
        self.text = self.limit(text, 40).into();
    }

    /// Decimal digits.
    #[inline]
    pub fn decimal(&mut self, text: &'s str) {
        self.text = self.limit(trim_zeros(text, 1), 10).into();
    }

    /// Hex digits and `H`.
    #[inline]
    pub fn hexadecimal(&mut self, text: &'s str) {
        self.suffixed(text, 10);
    }

    /// Hex digits whose `H` is missing.
    #[cold]
    pub fn unmarked_hexadecimal(&mut self, text: &'s str) {
        self.errors += 1;
        self.text = [self.limit(trim_zeros(text, 1), 10), "H"].concat().into();
    }

    /// Hex digits and `X`.
    #[inline]
    pub fn character(&mut self, text: &'s str) {
        self.suffixed(text, 3);
    }

    /// A real number.
    pub fn real(&mut self, text: &'s str) {
        let zeros = text.len() - text.trim_start_matches('0').len();
        let kept_zero = usize::from(text.as_bytes()[zeros] == b'.');
        let text = &text[zeros - kept_zero..];
        let scale_at = text.bytes().position(|byte| byte >= b'D').unwrap_or(text.len());
        let (mantissa, rest) = text.split_at(scale_at);
        let (scale, exponent) = rest.split_at(rest.find(char::is_numeric).unwrap_or(0));
        let mantissa = self.limit(mantissa, 10 + kept_zero);
        let pieces = [mantissa, scale, self.limit(trim_zeros(exponent, 1), 3)];
        let whole = pieces.iter().map(|piece| piece.len()).sum::<usize>() == text.len();
        self.text = if whole { text.into() } else { pieces.concat().into() };
    }

    /// A string with both its quotes.
    #[inline]
    pub fn string(&mut self, text: &'s str) {
        self.text = self.limit(&text[1..text.len() - 1], 80).into();
    }

    /// A string with no closing quote.
    #[cold]
    pub fn open_string(&mut self, text: &'s str) {
        self.errors += 1;
        self.text = self.limit(&text[1..], 80).into();
    }

    #[inline]
    fn suffixed(&mut self, text: &'s str, limit: usize) {
        let text = trim_zeros(text, 2);
        self.text = if text.len() <= limit + 1 {
            text.into()
        } else {
            [self.limit(text, limit), &text[text.len() - 1..]].concat().into()
        };
    }

    #[inline]
    fn limit(&mut self, text: &'s str, limit: usize) -> &'s str {
        if text.len() <= limit { text } else { self.cut(text, limit) }
    }

    #[cold]
    fn cut(&mut self, text: &'s str, limit: usize) -> &'s str {
        let end = text.char_indices().nth(limit).map_or(text.len(), |(at, _)| at);
        self.errors += usize::from(end < text.len());
        &text[..end]
    }
}

/// Drops leading zeros while more than `keep` characters are left.
#[inline]
fn trim_zeros(mut text: &str, keep: usize) -> &str {
    while text.len() > keep
        && let Some(rest) = text.strip_prefix('0')
    {
        text = rest;
    }
    text
}
