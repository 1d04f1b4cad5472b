//! The `lexgen!` macro. The code that it generates needs the crate `lexgen-runtime`.

use proc_macro::TokenStream;

/// Compiles a spec to a lexer, a `Token` and a `Kind`, in the module where it stands.
///
/// `lexgen!("src/calc.lex")` reads a file, relative to the crate's `Cargo.toml`, and an edit to
/// the file, or to one that it extends or includes, rebuilds the crate. `lexgen!(inline = "…")` takes the text.
/// The docs of the crate `lexgen-runtime` say what a lexer can do.
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Calc;
///     skip " "+;
///     token Plus = "+";
///     token Number(u32) = [0-9]+;
/// "#);
///
/// let tokens: Vec<Token> = Calc::new("1 + 20").map(|item| item.unwrap().token).collect();
/// assert_eq!(tokens, [Token::Number(1), Token::Plus, Token::Number(20)]);
/// ```
#[proc_macro]
pub fn lexgen(input: TokenStream) -> TokenStream {
    lexgen::internal::expand(input.into()).into()
}
