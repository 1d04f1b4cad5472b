//! What a spec generates, as the runtime sees it.

use core::fmt::{self, Debug};
use core::hash::Hash;

use crate::engine::{Automaton, Match, Outcome, Storage};
use crate::{Context, Input, Item};

/// A spec's `input` item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputKind {
    /// Text. A file that is not UTF-8 is taken for Windows-1252, with a warning.
    Utf8,
    /// Text. A file that is not UTF-8 is Latin-1.
    Latin1,
    /// Bytes, never decoded.
    Bytes,
}

/// A generated `Kind`, for code that works with any lexer. Only generated code implements it.
pub trait TokenKind: Copy + Debug + Eq + Hash + 'static {
    /// Every kind, in the order of declaration.
    fn all() -> &'static [Self];

    /// The token's name in the spec.
    fn name(self) -> &'static str;

    /// The number that the spec's `code` clause gives.
    fn code(self) -> Option<u32>;

    /// The token's text, if it has just one spelling.
    fn spelling(self) -> Option<&'static str>;
}

/// A compiled spec, for code that works with any lexer. Only generated code implements it.
pub trait Grammar: Sized + 'static {
    /// `str`, or `[u8]` for `input bytes`.
    type Input: Input + ?Sized;
    /// The generated `Token`.
    type Token<'s>: Clone + Debug;
    /// The generated `Kind`.
    type Kind: TokenKind;
    /// The generated `Mode`, or `()` for a spec without modes. The default is `main`.
    type Mode: Copy + Debug + Default + Eq;
    /// Wraps the spec's `state`, whose type may be private and so cannot be named here.
    #[doc(hidden)]
    type Store: Clone + Default;
    /// Room for matches found ahead.
    #[doc(hidden)]
    type Storage: Storage;

    /// The name after `lexer`.
    const NAME: &'static str;
    /// How files for this lexer are decoded.
    const INPUT: InputKind;

    /// The number of kinds.
    #[doc(hidden)]
    const KINDS: Outcome;

    /// A token's kind.
    fn kind(token: &Self::Token<'_>) -> Self::Kind;

    /// Writes a token's payload: its `Display`, or else its `Debug`. `None` if it has none.
    #[doc(hidden)]
    fn write_payload(token: &Self::Token<'_>, out: &mut dyn fmt::Write) -> Option<fmt::Result>;

    /// Writes a token's text as `lexgen run` shows it: the payload; with no payload, the kind's
    /// spelling if it has just one, else `matched`, which is the input at the token's span.
    ///
    /// # Errors
    /// When `out` or the payload's `Display` fails.
    fn write_text(token: &Self::Token<'_>, matched: &Self::Input, out: &mut dyn fmt::Write) -> fmt::Result {
        Self::write_payload(token, out).unwrap_or_else(|| match Self::kind(token).spelling() {
            Some(spelling) => out.write_str(spelling),
            None => matched.write(out),
        })
    }

    /// The next match by the mode's direct code.
    #[doc(hidden)]
    fn next_match(mode: Self::Mode, input: &[u8], at: usize) -> Match;

    /// The mode's tables.
    #[doc(hidden)]
    fn automaton(mode: Self::Mode) -> &'static Automaton;

    /// The token for an outcome that needs nothing but the matched text.
    #[doc(hidden)]
    fn plain(outcome: Outcome, text: &Self::Input) -> Option<Self::Token<'_>>;

    /// Runs the clauses and the action of any other outcome, and returns an item that is not queued.
    #[doc(hidden)]
    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Item<'s, Self>>;
}
