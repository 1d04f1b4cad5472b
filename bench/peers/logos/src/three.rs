//! The tokens of `three.lex`. Only the command `build` uses this file.

use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Number,
    #[token("+")] Plus,
}
