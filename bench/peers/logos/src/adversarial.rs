//! Those rules of `adversarial.lex` that logos can express.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug)]
pub enum Token {
    #[token("a")]
    A,
    #[regex("a*b")]
    Ab,
    #[regex(r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    Comment,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[token("x", head)]
    Head,
    #[regex("(?s).", priority = 0)]
    Other,
}

fn head(lex: &mut Lexer<'_, Token>) -> Token {
    if lex.remainder().trim_start_matches('x').starts_with('y') { Token::Head } else { Token::Other }
}
