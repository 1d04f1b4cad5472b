//! A calculator: lexgen makes the tokens, and LALRPOP parses them.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_runtime::{Diagnostic, Spanned};

lexgen_macros::lexgen!("src/arithmetic.lex");
lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar
);

fn evaluate(source: &str) -> Result<f64, ParseError<usize, Token<'static>, Diagnostic>> {
    let tokens = Arithmetic::new(source).map(|item| item.map(Spanned::into_triple));
    grammar::SumParser::new().parse(tokens)
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or_else(|| "2 * (3.5 + 17.5)".to_string());
    match evaluate(&source) {
        Ok(value) => println!("{source} = {value}"),
        Err(error) => eprintln!("{error:?}"),
    }
}

#[test]
fn products_bind_tighter_than_sums() {
    assert_eq!(evaluate("1 + 2 * (3 - -1) / 4"), Ok(3.0));
}

#[test]
fn a_lexical_error_reaches_the_caller() {
    assert!(matches!(evaluate("1 + @"), Err(ParseError::User { error }) if error.span().start == 4));
}
