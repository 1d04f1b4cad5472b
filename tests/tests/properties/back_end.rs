//! What differs between generated code and the interpreter: how a lexer is made, and its names.

use std::marker::PhantomData;

use lexgen::internal::{ModeId, Program};
use lexgen_runtime::private::{Holds, Store};
use lexgen_runtime::{Change, Feeder, Grammar, Input, Lexer, Relexer, Span, TokenKind, Tokenized};
use lexgen_tests::model::Spec;
use lexgen_tools::interpret::{self, Interpreter};

/// The number of a token's kind, and its payload.
pub type Kept = (usize, Option<String>);

type InputOf<B> = <<B as BackEnd>::Grammar as Grammar>::Input;

pub trait BackEnd: 'static {
    type Grammar: Grammar;

    fn new_lexer<'s>(&self, input: &'s InputOf<Self>) -> Lexer<'s, Self::Grammar>;
    fn new_lexer_at<'s>(&self, input: &'s InputOf<Self>, offset: usize) -> Lexer<'s, Self::Grammar>;
    /// `None` for the interpreter, whose state has no default.
    fn all_tokens<'s>(&self, _: &'s InputOf<Self>) -> Option<Tokenized<<Self::Grammar as Grammar>::Token<'s>>> {
        None
    }
    fn new_feeder(&self) -> Feeder<Self::Grammar>;
    fn new_relexer(&self, input: &InputOf<Self>) -> Relexer<Self::Grammar, Kept>;
    fn edit(relexer: &mut Relexer<Self::Grammar, Kept>, input: &InputOf<Self>, replaced: Span) -> Change;
    fn store(&self) -> <Self::Grammar as Grammar>::Store<'static>;
    /// The mode that has this number in the model.
    fn mode(&self, number: usize) -> <Self::Grammar as Grammar>::Mode;
    fn kind_number(token: &<Self::Grammar as Grammar>::Token<'_>) -> usize;
    fn kind_name(&self, number: usize) -> &str;
    /// The code of each kind.
    fn codes(&self) -> Vec<Option<u32>>;

    fn keep(token: &<Self::Grammar as Grammar>::Token<'_>) -> Kept {
        let mut text = String::new();
        let has_payload = Self::Grammar::write_payload(token, &mut text).is_some();
        (Self::kind_number(token), if has_payload { Some(text) } else { None })
    }
}

/// The generated code for a grammar with these modes, and the state `S`.
pub struct Generated<G: Grammar, S>(pub &'static [G::Mode], pub PhantomData<S>);

impl<G: Grammar, S: PartialEq + 'static> BackEnd for Generated<G, S>
where
    G::Store<'static>: Holds<S>,
{
    type Grammar = G;

    fn new_lexer<'s>(&self, input: &'s G::Input) -> Lexer<'s, G> {
        Lexer::new(input)
    }

    fn new_lexer_at<'s>(&self, input: &'s G::Input, offset: usize) -> Lexer<'s, G> {
        Lexer::at(input, offset)
    }

    fn all_tokens<'s>(&self, input: &'s G::Input) -> Option<Tokenized<G::Token<'s>>> {
        Some(Lexer::<G>::tokenize(input))
    }

    fn new_feeder(&self) -> Feeder<G> {
        Lexer::feeder()
    }

    fn new_relexer(&self, input: &G::Input) -> Relexer<G, Kept> {
        Lexer::<G>::relexer_keeping(input, |token| Self::keep(&token))
    }

    fn edit(relexer: &mut Relexer<G, Kept>, input: &G::Input, replaced: Span) -> Change {
        relexer.edit(input, replaced).expect("the edit fits")
    }

    fn store(&self) -> G::Store<'static> {
        <G::Store<'static>>::DEFAULT.expect("the state is `Default`")()
    }

    fn mode(&self, number: usize) -> G::Mode {
        self.0[number]
    }

    fn kind_number(token: &G::Token<'_>) -> usize {
        let mut number = 0;
        while G::Kind::all()[number] != G::kind(token) {
            number += 1;
        }
        number
    }

    fn kind_name(&self, number: usize) -> &str {
        G::Kind::all()[number].name()
    }

    fn codes(&self) -> Vec<Option<u32>> {
        G::Kind::all().iter().map(|kind| kind.code()).collect()
    }
}

/// The interpreter, for a program whose input is `I`.
pub struct Interpreted<I: ?Sized>(Interpreter, PhantomData<I>);

impl<I: ?Sized> Interpreted<I> {
    pub fn new(program: &Program) -> Self {
        Self(Interpreter::new(program.clone()), PhantomData)
    }
}

impl<I: Input + ?Sized> BackEnd for Interpreted<I> {
    type Grammar = interpret::Interpreted<I>;

    fn new_lexer<'s>(&self, input: &'s I) -> Lexer<'s, Self::Grammar> {
        self.0.lexer(input)
    }

    fn new_lexer_at<'s>(&self, input: &'s I, offset: usize) -> Lexer<'s, Self::Grammar> {
        let mut lexer = self.0.lexer(input);
        lexer.seek(offset);
        lexer
    }

    fn new_feeder(&self) -> Feeder<Self::Grammar> {
        self.0.feeder()
    }

    fn new_relexer(&self, input: &I) -> Relexer<Self::Grammar, Kept> {
        self.0.relexer(input, |token| Self::keep(&token))
    }

    fn edit(relexer: &mut Relexer<Self::Grammar, Kept>, input: &I, replaced: Span) -> Change {
        relexer.edit(input, replaced).expect("the edit fits")
    }

    fn store(&self) -> Interpreter {
        self.0.clone()
    }

    fn mode(&self, number: usize) -> interpret::Mode {
        let (modes, name) = (&self.0.program().interface.modes, Spec::mode_name(number));
        ModeId::new(modes.iter().position(|mode| mode.name.text == name).expect("the spec has that mode")).into()
    }

    fn kind_number(token: &interpret::Token<'_, I>) -> usize {
        token.id.index()
    }

    fn kind_name(&self, number: usize) -> &str {
        &self.0.program().interface.tokens[number].name
    }

    fn codes(&self) -> Vec<Option<u32>> {
        self.0.program().interface.tokens.iter().map(|token| token.code).collect()
    }
}
