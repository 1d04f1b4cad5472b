//! What a spec generates, as the runtime sees it, and what it is handed to run a rule.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use core::fmt::{self, Debug};
use core::sync::atomic::AtomicBool;

use crate::lexer::modes::Modes;
use crate::lexer::pending::{Pending, Rare};
use crate::private::{BlockScanners, Failure, Matched, Outcome, Store, Tables};
use crate::{Diagnostic, Input, Span, Spanned, TokenKind};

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

/// What a [`Lexer`](crate::Lexer) yields. An error comes just before the token that was repaired, if any.
pub type Item<'s, G> = Result<Spanned<<G as Grammar>::Token<'s>>, Diagnostic>;

/// A compiled spec, for code that works with any lexer. For `lexer Calc;` it is `CalcGrammar`.
///
/// lexgen implements it, in generated code and in its interpreter. It is not for you to implement, since its hidden
/// items may change. The hidden supertrait `BlockScanners` holds the spec's automata, and asks nothing of a caller.
///
/// ```
/// use lexgen_runtime::{Grammar, Lexer, TokenKind};
///
/// fn kinds<G: Grammar>(source: &G::Input) -> Vec<&'static str> {
///     Lexer::<G>::new(source).flatten().map(|found| G::kind(&found.token).name()).collect()
/// }
///
/// lexgen_macros::lexgen!(inline = r#"lexer Calls; token Name(text) = [a-z]+; token Open = "(";"#);
///
/// assert_eq!(kinds::<CallsGrammar>("print("), ["Name", "Open"]);
/// ```
pub trait Grammar: BlockScanners + Sized + 'static {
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
    /// The bits that a mode's number needs; at least one.
    #[doc(hidden)]
    const MODE_BITS: u32;
    /// An outcome for which `plain` gives a token, if there is one.
    #[doc(hidden)]
    const ANY_PLAIN: Outcome;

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

    /// The outcome of a kind.
    #[doc(hidden)]
    fn outcome_of_kind(kind: Self::Kind) -> Outcome;

    /// The kind of the token that `plain` gives for an outcome.
    #[doc(hidden)]
    fn plain_kind(outcome: Outcome) -> Option<Self::Kind>;

    /// The same, and also the kind for a computed outcome that cannot fail, which a buffer can put off.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    fn buffered_kind(outcome: Outcome) -> Option<Self::Kind> {
        Self::plain_kind(outcome)
    }

    /// The inverse of that.
    #[doc(hidden)]
    #[inline(always)]
    fn buffered_outcome(kind: Self::Kind) -> Outcome {
        Self::outcome_of_kind(kind)
    }

    /// Whether `plain` would give this token for `text` and its `buffered_outcome`: it has no payload, or that very slice.
    #[doc(hidden)]
    fn is_made_of(token: &Self::Token<'_>, text: &Self::Input) -> bool;

    /// The mode with a number.
    #[doc(hidden)]
    fn mode_with_number(number: u8) -> Self::Mode;

    /// A mode's number.
    #[doc(hidden)]
    fn mode_number(mode: Self::Mode) -> u8;

    /// The same state, for another input. It is called only for state that does not borrow.
    #[doc(hidden)]
    fn move_store<'to>(store: Self::Store<'_>) -> Self::Store<'to>;

    /// The automata. Generated code has them in static data; the interpreter keeps them in its store.
    #[doc(hidden)]
    fn tables<'a>(store: &'a Self::Store<'_>) -> &'a Tables;

    /// Whether an outcome's action must not run twice: it uses `lex`, or is that of a skip.
    #[doc(hidden)]
    fn action_lasts(outcome: Outcome) -> bool;

    /// What a match leads to if pieces are held, which rule out the short cuts past a rule's limits.
    #[doc(hidden)]
    fn outcome_with_pieces(outcome: Outcome) -> Outcome;

    /// A plain token, with this text in place of its own if it has any.
    #[doc(hidden)]
    fn with_joined_text<'s>(token: Self::Token<'s>, text: Cow<'s, Self::Input>) -> Self::Token<'s>;

    /// The token for an outcome that needs nothing but the matched text.
    #[doc(hidden)]
    fn plain(outcome: Outcome, matched: Matched<'_, Self::Input>) -> Option<Self::Token<'_>>;

    /// The same for an outcome whose action computes the payload from that text alone.
    #[doc(hidden)]
    fn computed(outcome: Outcome, matched: Matched<'_, Self::Input>) -> Option<Result<Self::Token<'_>, Failure>>;

    /// Runs the clauses and the action of any other outcome.
    #[doc(hidden)]
    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Yield<Self::Token<'s>>>;
}

/// A rule's own token.
pub enum Yield<T> {
    /// That of a `token` rule.
    Token(T),
    /// That of a named `skip`.
    Skip(T),
}

pub(crate) type RareOf<'s, G> = Rare<<G as Grammar>::Token<'s>, <<G as Grammar>::Input as ToOwned>::Owned>;

/// The `lex` of an action. In a spec with a `state` item it also has the field `lex.state`.
///
/// A function that an action calls takes it like this:
///
/// ```
/// use lexgen_runtime::Context;
///
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Names;
///     state &'s mut Vec<String>;
///     skip " "+;
///     token Name(usize) = [a-z]+ => { intern(lex, text) };
/// "#);
///
/// fn intern(lex: &mut Context<'_, NamesGrammar>, name: &str) -> usize {
///     lex.state.iter().position(|known| known == name).unwrap_or_else(|| {
///         lex.state.push(name.to_string());
///         lex.state.len() - 1
///     })
/// }
///
/// let mut names = Vec::new();
/// let tokens: Vec<_> = Names::with_state("a b a", &mut names).flatten().map(|found| found.token).collect();
/// assert_eq!(tokens, [Token::Name(0), Token::Name(1), Token::Name(0)]);
/// assert_eq!(names, ["a", "b"]);
/// ```
pub struct Context<'s, G: Grammar> {
    pub(crate) source: &'s G::Input,
    /// While a rule runs, its match, as a range of `source`. Between rules, the span of the last item taken.
    pub(crate) matched: Span,
    pub(crate) pending: Pending<G::Token<'s>>,
    pub(crate) mode: G::Mode,
    /// The after class of the last token taken.
    pub(crate) after: u8,
    /// It is empty only if the whole mode stack is.
    pub(crate) outer_modes: Modes,
    /// Whether warnings are items, or are collected.
    pub(crate) yields_warnings: bool,
    /// Whether an action has asked for its column, so that `rare` should be there to remember the next answer.
    pub(crate) wants_columns: AtomicBool,
    pub(crate) rare: Option<Box<RareOf<'s, G>>>,
    pub(crate) store: G::Store<'s>,
}
