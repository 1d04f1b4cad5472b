//! The language with Unicode identifiers.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token {
    #[token("else")] Else, #[token("fn")] Fn, #[token("for")] For, #[token("if")] If,
    #[token("in")] In, #[token("let")] Let, #[token("return")] Return, #[token("while")] While,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    String,
    #[token("(")] LParen, #[token("{")] LBrace,
    #[token(")")] RParen, #[token("}")] RBrace,
    #[token(",")] Comma, #[token(";")] Semicolon,
    #[token(".")] Dot, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
    #[token("/")] Slash, #[token("=")] Eq, #[token("==")] EqEq, #[token("<")] Lt, #[token(">")] Gt,
}
