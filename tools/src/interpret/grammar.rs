//! The interpreter as the runtime sees it.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use lexgen::internal::{ModeId, Program, Rank, TokenId};
use lexgen_runtime::engine::{AfterClasses, DEFER, Filler, Match, Outcome, Scene, Start, Stop, Tables};
use lexgen_runtime::support::{Failure, Holds, Store};
use lexgen_runtime::{Context, Grammar, Input, InputKind, Item, TokenKind};

use super::{Interpreter, outcome, rule};

/// The `Grammar` of every program whose input is `I`. The lexer's state says which program it is.
pub struct Interpreted<I: ?Sized>(PhantomData<I>);

/// A token of an interpreted program.
pub struct Token<'s, I: Input + ?Sized> {
    /// Its kind.
    pub id: TokenId,
    /// Its text, if its kind has a payload.
    pub text: Option<Cow<'s, I>>,
}

impl<I: Input + ?Sized> Token<'_, I> {
    /// Writes its text as `Grammar::write_text` does for generated code. `matched` is the input at its span.
    ///
    /// # Errors
    /// When `out` fails.
    pub fn write_text(&self, program: &Program, matched: &I, out: &mut dyn fmt::Write) -> fmt::Result {
        I::valid_prefix(self.bytes(program, matched)).0.write(out)
    }

    /// The same text, as it is.
    #[must_use]
    pub fn bytes<'a>(&'a self, program: &'a Program, matched: &'a I) -> &'a [u8] {
        let spelling = program.interface.tokens[self.id.index()].spelling.as_deref().map(str::as_bytes);
        self.text.as_deref().map(I::as_ref).or(spelling).unwrap_or(matched.as_ref())
    }
}

impl<I: Input + ?Sized> Clone for Token<'_, I> {
    fn clone(&self) -> Self {
        Self { id: self.id, text: self.text.clone() }
    }
}

impl<I: Input + ?Sized> fmt::Debug for Token<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.text.as_deref().map(|text| text.as_ref().escape_ascii().to_string());
        f.debug_tuple("Token").field(&self.id).field(&text).finish()
    }
}

/// A `TokenKind` is fixed when Rust is compiled, so to the runtime all interpreted tokens are of this
/// one. [`Token::id`] tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AnyKind;

impl TokenKind for AnyKind {
    fn all() -> &'static [Self] {
        &[Self]
    }

    fn name(self) -> &'static str {
        "token"
    }

    fn code(self) -> Option<u32> {
        None
    }

    fn spelling(self) -> Option<&'static str> {
        None
    }
}

/// A mode of an interpreted program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode(u8);

impl From<ModeId> for Mode {
    fn from(mode: ModeId) -> Self {
        Self(u8::try_from(mode.index()).expect("a spec has at most 256 modes"))
    }
}

impl From<Mode> for ModeId {
    fn from(mode: Mode) -> Self {
        Self::new(mode.0.into())
    }
}

impl Store for Interpreter {
    const DEFAULT: Option<fn() -> Self> = None;
    const CLONE: Option<fn(&Self) -> Self> = Some(Self::clone);
    const BORROWS: bool = false;
}

impl Holds<Self> for Interpreter {
    fn wrap(state: Self) -> Self {
        state
    }

    fn into_inner(self) -> Self {
        self
    }

    fn get(&self) -> &Self {
        self
    }

    fn get_mut(&mut self) -> &mut Self {
        self
    }
}

impl<I: Input + ?Sized> Grammar for Interpreted<I> {
    type Input = I;
    type Token<'s> = Token<'s, I>;
    type Kind = AnyKind;
    type Mode = Mode;
    type Store<'s> = Interpreter;

    const NAME: &'static str = "Interpreted";
    const INPUT: InputKind = if I::IS_TEXT { InputKind::Utf8 } else { InputKind::Bytes };
    const HAS_AFTER: bool = true;
    const HAS_BLOCKS: bool = false;
    const AFTER_CLASSES: AfterClasses<'static> = AfterClasses(&[]);

    fn kind(_: &Token<'_, I>) -> AnyKind {
        AnyKind
    }

    fn write_payload(token: &Token<'_, I>, out: &mut dyn fmt::Write) -> Option<fmt::Result> {
        token.text.as_ref().map(|text| text.write(out))
    }

    fn outcome_of(token: &Token<'_, I>) -> Outcome {
        outcome(token.id.index())
    }

    fn mode_number(mode: Mode) -> u8 {
        mode.0
    }

    fn move_store<'to>(store: Self::Store<'_>) -> Self::Store<'to> {
        store
    }

    fn tables<'a>(store: &'a Self::Store<'_>) -> &'a Tables {
        store.tables()
    }

    // There is no direct code and no block scanner, and no short cut past `apply`.

    fn next_match(_: Start, _: &[u8], at: usize, _: bool) -> Match {
        Match { outcome: DEFER, start: at, end: at }
    }

    fn skip_blanks(_: Start, _: &[u8], at: usize) -> usize {
        at
    }

    fn cut(_: u8, _: &mut Filler<'_>, _: &Scene<'_>) -> Stop {
        Stop::Unavailable
    }

    fn changes_mode(_: Outcome) -> bool {
        true
    }

    fn plain(_: Outcome, _: &I) -> Option<Token<'_, I>> {
        None
    }

    fn computed(_: Outcome, _: &I) -> Option<Result<Token<'_, I>, Failure>> {
        None
    }

    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Item<'s, Self>> {
        let loaded = Rc::clone(&lex.loaded);
        rule::apply(loaded.program.rule(Rank::new(outcome.into())), &loaded.program, &loaded.tables, lex)
    }
}
