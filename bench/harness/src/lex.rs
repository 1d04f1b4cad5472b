//! What a way needs of a lexer, and what it makes of the tokens.

use std::ops::Range;

/// What a way reads of a token.
pub struct Token {
    /// The side's own number for the kind.
    pub kind: usize,
    /// What an action computed, or else 0.
    pub value: u32,
    /// Where the token stands.
    pub span: Range<usize>,
}

/// One side's lexer for one language, with the side's own iterator and items.
pub trait Lex {
    /// A token or an error.
    type Item<'s>;
    /// Starts on a text.
    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>>;
    /// The token, unless the item is an error.
    fn token(item: &Self::Item<'_>) -> Option<Token>;
    /// The name of a token's kind, which is the same on every side.
    fn name(item: &Self::Item<'_>) -> String;
}

/// The result of a pass, which depends on every token.
#[derive(Default)]
pub(crate) struct Sums {
    /// Of spans and values, and so the same on every side.
    pub(crate) shared: usize,
    /// Of the kinds, which each side numbers in its own way.
    pub(crate) kinds: usize,
}

impl Sums {
    #[allow(clippy::inline_always, reason = "a debug build is to time the lexer, and not this")]
    #[inline(always)]
    pub(crate) fn add(&mut self, token: &Token) {
        self.shared = self.shared.rotate_left(5) ^ (token.span.start * 2 + token.span.end + token.value as usize);
        self.kinds += token.kind;
    }
}
