//! What a way needs of a lexer.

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
