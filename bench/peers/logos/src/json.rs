//! JSON.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token {
    #[token("{")] LBrace, #[token("[")] LBracket,
    #[token("}")] RBrace, #[token("]")] RBracket,
    #[token(":")] Colon, #[token(",")] Comma,
    #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#)]
    String,
}
