//! What a spec generates, as the runtime sees it, and what it is handed to run a rule.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::hash::Hash;

use crate::column::Columns;
use crate::matcher::{AfterClasses, Filler, Match, Outcome, Scene, Start, Stop, Tables};
use crate::pieces::Pieces;
use crate::private::{Failure, Matched, Store};
use crate::rare::Rare;
use crate::{Diagnostic, Input, Span, Spanned};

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

    /// The kind for which `kind as u32` is `number`.
    #[must_use]
    fn from_number(number: u32) -> Option<Self> {
        Self::all().get(usize::try_from(number).ok()?).copied()
    }

    /// The first kind whose [`code`](Self::code) is `code`.
    #[must_use]
    fn from_code(code: u32) -> Option<Self> {
        Self::all().iter().copied().find(|kind| kind.code() == Some(code))
    }
}

/// What a [`Lexer`](crate::Lexer) yields. An error comes just before the token that was repaired, if any.
pub type Item<'s, G> = Result<Spanned<<G as Grammar>::Token<'s>>, Diagnostic>;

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
    type Store<'s>: Store;

    /// The name after `lexer`.
    const NAME: &'static str;
    /// How files for this lexer are decoded.
    const INPUT: InputKind;

    /// Whether the spec has `after` blocks, so that the last token must be tracked.
    #[doc(hidden)]
    const HAS_AFTER: bool;
    /// Whether any mode has a block scanner.
    #[doc(hidden)]
    const HAS_BLOCKS: bool;
    /// An outcome for which `plain` gives a token, if there is one.
    #[doc(hidden)]
    const ANY_PLAIN: Outcome;
    /// The after class that each outcome is expected to leave, for reading ahead.
    #[doc(hidden)]
    const AFTER_CLASSES: AfterClasses<'static>;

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

    /// The outcome of a token's kind.
    #[doc(hidden)]
    fn outcome_of(token: &Self::Token<'_>) -> Outcome;

    /// A mode's number.
    #[doc(hidden)]
    fn mode_number(mode: Self::Mode) -> u8;

    /// The same state, for another input. It is called only for state that does not borrow.
    #[doc(hidden)]
    fn move_store<'to>(store: Self::Store<'_>) -> Self::Store<'to>;

    /// The automata. Generated code has them in static data; the interpreter keeps them in its store.
    #[doc(hidden)]
    fn tables<'a>(store: &'a Self::Store<'_>) -> &'a Tables;

    /// The next match by direct code: see `engine::next_match`.
    #[doc(hidden)]
    fn next_match(start: Start, input: &[u8], at: usize, keeps_skips: bool) -> Match;

    /// The end of the run of blanks at `at`: see `engine::Singles`.
    #[doc(hidden)]
    fn skip_blanks(start: Start, input: &[u8], at: usize) -> usize;

    /// Runs the mode's block scanner, if it has one: see `engine::cut`.
    #[doc(hidden)]
    fn cut(mode: u8, filler: &mut Filler<'_>, scene: &Scene<'_>) -> Stop;

    /// Whether an outcome's rule has `push`, `pop` or `goto`.
    #[doc(hidden)]
    fn changes_mode(outcome: Outcome) -> bool;

    /// The token for an outcome that needs nothing but the matched text.
    #[doc(hidden)]
    fn plain(outcome: Outcome, matched: Matched<'_, Self::Input>) -> Option<Self::Token<'_>>;

    /// The same for an outcome whose action computes the payload from that text alone.
    #[doc(hidden)]
    fn computed(outcome: Outcome, matched: Matched<'_, Self::Input>) -> Option<Result<Self::Token<'_>, Failure>>;

    /// Runs the clauses and the action of any other outcome, and returns an item that is not queued.
    #[doc(hidden)]
    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Item<'s, Self>>;
}

/// All that one match hands on to the next.
pub(crate) struct Carried<'s, G: Grammar> {
    pub mode: G::Mode,
    pub outer_modes: Vec<G::Mode>,
    /// The last token's after class.
    pub after: u8,
    /// What `more` rules have matched since the last other rule.
    pub pieces: Option<Pieces<G::Input>>,
    pub store: G::Store<'s>,
}

/// The `lex` of an action. In a spec with a `state` item it also has the field `lex.state`.
pub struct Context<'s, G: Grammar> {
    pub(crate) source: &'s G::Input,
    /// Where `source` starts in the whole input. Not zero only in a stream.
    pub(crate) offset: usize,
    /// The current match, as a range of `source`.
    pub(crate) matched: Span,
    /// What the current match has yet to yield.
    pub(crate) queue: Rare<VecDeque<Item<'s, G>>>,
    /// Whether skips are handed out too, as `lossless` needs.
    pub(crate) keeps_skips: bool,
    pub(crate) columns: Columns,
    pub(crate) carried: Carried<'s, G>,
}
