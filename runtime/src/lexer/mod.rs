//! The lexer that users hold: an iterator over tokens and errors.
//!
//! To follow a token, read `step` and then the `matcher` module.

mod adapters;
pub(crate) mod carried;
pub(crate) mod column;
mod context;
pub(crate) mod modes;
mod notes;
mod peek;
pub(crate) mod pending;
mod pieces;
mod rule;
mod stack;
pub(crate) mod step;
pub(crate) mod warnings;

use alloc::vec::Vec;
use core::fmt;

use crate::characters::boundary_at_or_after;
use crate::grammar::{Context, Grammar};
use crate::matcher::Matcher;
use crate::private::Holds;
use crate::{Diagnostic, Input, Span};
use notes::Notes;
use pending::Pending;

/// An iterator over the tokens of one input. A spec's `lexer Calc;` makes `Calc` a name for it.
///
/// Its items are `Result<Spanned<Token>, Diagnostic>`. An error comes just before the token that was repaired, so
/// `?` stops at the first, and a loop sees them all. Warnings are no items: they wait in
/// [`warnings`](Self::warnings), unless you ask for them [in band](Self::with_warnings_in_band).
///
/// A clone is a checkpoint. It goes on from the same place, with its own modes, state and warnings.
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Names;
///     skip " "+;
///     token Name(text) = [a-z]+ limit 3 warning "name too long";
/// "#);
///
/// let mut lexer = Names::new("x width");
/// assert_eq!(lexer.next().unwrap()?.token, Token::Name("x"));
///
/// let checkpoint = lexer.clone();
/// assert_eq!(lexer.next().unwrap()?.token, Token::Name("wid"));
/// assert_eq!((lexer.slice(), lexer.warnings()[0].message()), ("width", "name too long"));
/// assert_eq!((checkpoint.remaining(), checkpoint.warnings().len()), (" width", 0));
/// # Ok::<(), lexgen_runtime::Diagnostic>(())
/// ```
///
/// # State
///
/// Some methods have the bound `G::Store: Holds<S>`. Both names are hidden, and together they say only that `S` is
/// the type in the spec's `state` item, or `()` if it has none. Rust infers it.
///
/// Other methods need more of that type. If it falls short, the call does not compile, and the error says why.
///
/// | for | the state must |
/// |---|---|
/// | `new`, `at`, `tokenize` | Be `Default`. Otherwise use [`with_state`](Self::with_state). |
/// | `clone` | Be `Clone`. |
/// | `stream`, `feeder` | Be `Default`, and not borrow. |
/// | `relexer` | Be `Default`, `Clone` and `PartialEq`, and not borrow. |
#[repr(C)] // In the other order, `new` makes a copy that stalls, and a lexer for each line is 5% slower.
pub struct Lexer<'s, G: Grammar> {
    matcher: Matcher<Notes>,
    pub(crate) lex: Context<'s, G>,
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// A lexer at the start of `source`. The spec's `state`, if it has one, must be `Default`.
    #[inline]
    #[must_use]
    pub fn new(source: &'s G::Input) -> Self {
        Self::resume(Context::new(source, 0, carried::default_store::<G>()))
    }

    /// A lexer at the start of `source`, with this as the spec's `state`.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    #[inline]
    #[must_use]
    pub fn with_state<S>(source: &'s G::Input, state: S) -> Self
    where
        G::Store<'s>: Holds<S>,
    {
        Self::resume(Context::new(source, 0, Holds::wrap(state)))
    }

    /// A lexer that starts at a byte offset, or at the next character if that is inside one.
    /// Spans still count from the start of `source`.
    #[must_use]
    pub fn at(source: &'s G::Input, offset: usize) -> Self {
        let at = boundary_at_or_after(source.as_ref(), offset, G::Input::IS_TEXT);
        Self::resume(Context::new(source, at, carried::default_store::<G>()))
    }

    #[inline(always)]
    pub(crate) fn resume(lex: Context<'s, G>) -> Self {
        Self { matcher: Matcher::new(lex.matched.end, Notes::default()), lex }
    }

    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(mut self) -> Self {
        self.lex.yields_warnings = true;
        self
    }

    /// The whole input.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'s G::Input {
        self.lex.source
    }

    /// The span of the last item taken; `peek` does not change it. Before the first item, and after
    /// [`seek`](Self::seek), it is empty and at [`offset`](Self::offset). At the end it is empty too.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.lex.matched
    }

    /// The input at [`span`](Self::span).
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'s G::Input {
        self.lex.source.slice(self.lex.matched.start, self.lex.matched.end)
    }

    /// The offset after the match that gave the last item taken.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.lex.rare.as_ref().map_or(0, |rare| rare.resume).max(self.lex.matched.end)
    }

    /// The input from [`offset`](Self::offset) on.
    #[must_use]
    pub fn remaining(&self) -> &'s G::Input {
        self.lex.source.slice(self.offset(), self.lex.source.as_ref().len())
    }

    /// The current mode.
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.lex.mode()
    }

    /// How many modes have been pushed and not yet popped.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.lex.depth()
    }

    /// The spec's `state`.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    #[must_use]
    pub fn state<S>(&self) -> &S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.store.get()
    }

    /// The spec's `state`, to change.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.store.get_mut()
    }

    /// Gives the spec's `state` back.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    #[must_use]
    pub fn into_state<S>(self) -> S
    where
        G::Store<'s>: Holds<S>,
    {
        self.lex.store.into_inner()
    }

    /// The warnings raised so far.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        self.lex.rare.as_ref().map_or(&[], |rare| rare.warnings.as_slice())
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.lex.rare.as_mut().map(|rare| rare.warnings.take()).unwrap_or_default()
    }
}

impl<G: Grammar> Clone for Lexer<'_, G> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn in_full<'s, G: Grammar>(lexer: &Lexer<'s, G>) -> Lexer<'s, G> {
            Lexer { lex: lexer.lex.clone(), matcher: lexer.matcher.clone() }
        }
        if !self.is_settled() || self.lex.rare.as_ref().is_some_and(|rare| !rare.is_idle) || self.matcher.has_overrun()
        {
            return in_full(self);
        }
        // Many a parser clones only to see the next token. On a path of its own, the optimizer need not make that clone.
        if let Some(found) = self.matcher.in_chunk::<G>().filter(|found| G::plain_kind(found.outcome).is_some()) {
            return Self { lex: self.lex.clone_with(Pending::Match(found), None), matcher: self.matcher.clone() };
        }
        Self { lex: self.lex.clone_with(Pending::Nothing, None), matcher: self.matcher.clone() }
    }
}

impl<G: Grammar> fmt::Debug for Lexer<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(G::NAME).field("offset", &self.offset()).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
