//! The interpreter as the runtime sees it.

use std::fmt;
use std::rc::Rc;

use lexgen::internal::Rank;
use lexgen_runtime::private::{
    AfterClasses, BlockScanners, DEFER, Failure, Fill, Holds, Matched, Needs, Outcome, Scanners, Start, Store, Tables,
    Yield,
};
use lexgen_runtime::{Context, Cow, Grammar, Input, InputKind};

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
    const MODE_BITS: u32 = u8::BITS;
    const ANY_PLAIN: Outcome = 0;

    fn kind(_: &Token<'_, I>) -> AnyKind {
        AnyKind
    }

    fn write_payload(token: &Token<'_, I>, out: &mut dyn fmt::Write) -> Option<fmt::Result> {
        token.text.as_ref().map(|text| text.write(out))
    }

    fn outcome_of(token: &Token<'_, I>) -> Outcome {
        outcome(token.id.index())
    }

    fn outcome_of_kind(_: AnyKind) -> Outcome {
        DEFER
    }

    fn plain_kind(_: Outcome) -> Option<AnyKind> {
        None
    }

    fn mode_with_number(number: u8) -> Mode {
        Mode(number)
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

    fn action_lasts(_: Outcome) -> bool {
        false
    }

    // There is no short cut past `apply`.

    fn is_made_of(_: &Token<'_, I>, _: &I) -> bool {
        false
    }

    fn outcome_with_pieces(outcome: Outcome) -> Outcome {
        outcome
    }

    fn with_joined_text<'s>(token: Self::Token<'s>, _: Cow<'s, I>) -> Self::Token<'s> {
        token
    }

    fn plain(_: Outcome, _: Matched<'_, I>) -> Option<Token<'_, I>> {
        None
    }

    fn computed(_: Outcome, _: Matched<'_, I>) -> Option<Result<Token<'_, I>, Failure>> {
        None
    }

    fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Yield<Token<'s, I>>> {
        let loaded = Rc::clone(&lex.loaded);
        rule::apply(loaded.program.rule(Rank::new(outcome.into())), &loaded.program, &loaded.tables, lex)
    }
}

/// There is no direct code: the table engine takes every match.
impl<I: Input + ?Sized> Scanners for Interpreted<I> {
    const NEEDS: Needs = Needs::ALL;
    const READS_TEXT: bool = I::IS_TEXT;
    const AFTER_CLASSES: AfterClasses<'static> = AfterClasses(&[]);

    fn after_blanks(_: Start, _: &[u8], at: &mut usize, _: bool) -> (Outcome, usize) {
        (DEFER, *at)
    }

    fn skip_blanks(_: Start, _: &[u8], at: usize) -> usize {
        at
    }

    fn stops_reading_ahead(_: Outcome) -> bool {
        true
    }
}

impl<I: Input + ?Sized> BlockScanners for Interpreted<I> {
    const HAS_BLOCKS: bool = false;

    fn mode_has_blocks(_: u8) -> bool {
        false
    }

    fn fill_by_mode(_: u8, _: Fill<'_>) {}
}
