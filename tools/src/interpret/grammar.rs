//! The interpreter as the runtime sees it.

use std::fmt;
use std::rc::Rc;

use lexgen::internal::Rank;
use lexgen_runtime::private::{AfterClasses, DEFER, Filler, Match, Outcome, Scene, Start, Stop, Tables};
use lexgen_runtime::private::{Failure, Holds, Matched, Store};
use lexgen_runtime::{Context, Grammar, Input, InputKind, Item};

use super::loaded::{Interpreter, outcome};
use super::rule;
use super::types::{AnyKind, Interpreted, Mode, Token};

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
    const ANY_PLAIN: Outcome = 0;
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
        Stop::Done
    }

    fn changes_mode(_: Outcome) -> bool {
        true
    }

    fn plain(_: Outcome, _: Matched<'_, I>) -> Option<Token<'_, I>> {
        None
    }

    fn computed(_: Outcome, _: Matched<'_, I>) -> Option<Result<Token<'_, I>, Failure>> {
        None
    }

    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Item<'s, Self>> {
        let loaded = Rc::clone(&lex.loaded);
        rule::apply(loaded.program.rule(Rank::new(outcome.into())), &loaded.program, &loaded.tables, lex)
    }
}
