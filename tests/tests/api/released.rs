//! Code that was written against the first release. It must compile as it stands: add to it, but
//! change nothing.

use std::collections::HashSet;
use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen_runtime::{
    Diagnostic, Feeder, Grammar, Item, Lexer, Lossless, Piece, Relexer, Severity, Span, Spanned, TokenKind,
};

mod calc {
    lexgen_macros::lexgen!(
        inline = r#"
        lexer Calc;
        state Depth;
        rust { #[derive(Clone, Default, PartialEq)] pub struct Depth(pub u8); }
        skip " "+;
        token Name(text) = [a-z]+ limit 3 warning "long";
        token Open = "(" code 1 push inner => { lex.state.0 += 1; };
        mode inner { token Close = ")" pop; }
        "#
    );
}

mod signs {
    lexgen_macros::lexgen!(inline = r#"lexer Signs; input bytes; token Plus = "+";"#);
}

use calc::{Calc, CalcGrammar, Kind, Mode, Token};

/// The kinds' names, by each way that generic code has to make a lexer.
fn names<G: Grammar>(source: &G::Input) -> [Vec<&'static str>; 6] {
    let name = |item: Item<'_, G>| G::kind(&item.unwrap().token).name();
    let lexer = Lexer::<G>::new(source);
    let (mut feeder, mut fed) = (Lexer::<G>::feeder(), Vec::new());
    feeder.push(source.as_ref());
    feeder.close();
    feeder.drain(|item, _| fed.push(name(item))).unwrap();
    [
        lexer.clone().map(name).collect(),
        Lexer::<G>::at(source, lexer.offset()).in_mode(G::Mode::default()).map(name).collect(),
        Lexer::<G>::tokenize(source).tokens.into_iter().map(Ok).map(name).collect(),
        Lexer::<G>::stream(source.as_ref()).map(name).map(Result::unwrap).collect(),
        Lexer::<G>::relexer(source).items().flatten().map(|found| found.token.name()).collect(),
        fed,
    ]
}

#[test]
fn generic_code_needs_no_bound_but_grammar() {
    #[derive(Clone, Debug)]
    struct Parser<'s, G: Grammar>(Lexer<'s, G>);

    assert_eq!(names::<CalcGrammar>("a ()"), [["Name", "Open", "Close"]; 6]);
    assert_eq!(names::<signs::SignsGrammar>(b"+"), [["Plus"]; 6]);
    assert_eq!(Parser(Calc::new("a b")).clone().0.count(), 2);
}

#[test]
fn token_has_a_lifetime_even_if_nothing_borrows() {
    fn first(mut lexer: signs::Signs<'_>) -> Option<Spanned<signs::Token<'_>>> {
        lexer.next()?.ok()
    }

    let Spanned { token, span } = first(signs::Signs::new(b"+")).unwrap();
    assert_eq!((token, token.kind(), span), (signs::Token::Plus, signs::Kind::Plus, Span { start: 0, end: 1 }));
}

#[test]
fn matches_on_tokens_and_pieces_need_no_wildcard() {
    let show = |piece: Piece<Token<'static>>| match piece {
        Piece::Token(Token::Name(name)) => name,
        Piece::Token(token @ (Token::Open | Token::Close)) => token.kind().spelling().unwrap(),
        Piece::Skipped => "_",
    };
    assert_eq!(Calc::new("a ()").lossless().map(|item| show(item.unwrap().token)).collect::<String>(), "a_()");
    assert_eq!((Kind::all().len(), Kind::Open as u32, Kind::Open.code()), (3, 1, Some(1)));
}

#[test]
fn state_is_reached_without_naming_its_type() {
    let mut lexer = Calc::new("(");
    lexer.state_mut().0 = 4;
    lexer.peek();
    assert_eq!((lexer.state().0, lexer.mode(), lexer.remaining()), (5, Mode::inner, "("));
    assert_eq!(Calc::relexer("a b").edit("a(b", 1..2).unwrap().old, 1..2);
}

#[test]
fn the_types_keep_their_traits() {
    fn is_an_error<T: Error + Clone + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn is_shared<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn is_a_lexer<T: FusedIterator + Clone>() {}
    fn is_plain<T: Copy + Debug + Eq + Hash>() {}

    is_an_error::<Diagnostic>();
    is_shared::<(Calc<'_>, Lossless<'_, CalcGrammar>, Feeder<CalcGrammar>, Relexer<CalcGrammar>)>();
    is_a_lexer::<Calc<'_>>();
    is_a_lexer::<Lossless<'_, CalcGrammar>>();
    is_plain::<(Token<'_>, Kind, Mode, Span, Severity, Spanned<Piece<Token<'_>>>)>();

    // A diagnostic is equal to one that was made by hand from its parts.
    let raised: HashSet<_> = Calc::tokenize("?four").diagnostics.into_iter().collect();
    let rebuild = |found: &Diagnostic| Diagnostic::new(found.severity(), found.message().to_string(), found.span());
    assert_eq!(raised.iter().filter(|found| raised.contains(&rebuild(found))).count(), 2);
}
