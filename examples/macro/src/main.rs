//! Prints the tokens of an expression, with a lexer from the `lexgen!` macro.

lexgen_macros::lexgen!("src/calc.lex");

fn main() {
    let source = std::env::args().nth(1).unwrap_or_else(|| "let x = 6 in x * 7".to_string());
    for item in Calc::new(&source).with_warnings_in_band() {
        match item {
            Ok(found) => println!("{:?} {:?}", found.span, found.token),
            Err(diagnostic) => eprintln!("{diagnostic}"),
        }
    }
}
