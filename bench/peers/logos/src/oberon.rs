//! Oberon, with its limits.

use logos::{Lexer, Logos};

use crate::comment::nested_comment;
use crate::oberon_text::Oberon;

#[rustfmt::skip]
#[allow(non_camel_case_types)]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(extras = Oberon<'s>)]
#[logos(subpattern scale = r"[ED][+-]?[0-9]+")]
#[logos(skip r"[ \t\r\n\x0C]+")]
#[logos(skip(r"\(\*", comment))]
pub enum Token {
    #[token("ARRAY")] T_ARRAY, #[token("BEGIN")] T_BEGIN, #[token("BY")] T_BY,
    #[token("CASE")] T_CASE, #[token("CONST")] T_CONST, #[token("DIV")] T_DIV, #[token("DO")] T_DO,
    #[token("ELSE")] T_ELSE, #[token("ELSIF")] T_ELSIF, #[token("END")] T_END,
    #[token("EXIT")] T_EXIT, #[token("FOR")] T_FOR, #[token("IF")] T_IF,
    #[token("IMPORT")] T_IMPORT, #[token("IN")] T_IN, #[token("IS")] T_IS, #[token("LOOP")] T_LOOP,
    #[token("MOD")] T_MOD, #[token("MODULE")] T_MODULE, #[token("NIL")] T_NIL, #[token("OF")] T_OF,
    #[token("OR")] T_OR, #[token("POINTER")] T_POINTER, #[token("PROCEDURE")] T_PROCEDURE,
    #[token("RECORD")] T_RECORD, #[token("REPEAT")] T_REPEAT, #[token("RETURN")] T_RETURN,
    #[token("THEN")] T_THEN, #[token("TO")] T_TO, #[token("TYPE")] T_TYPE,
    #[token("UNTIL")] T_UNTIL, #[token("VAR")] T_VAR, #[token("WHILE")] T_WHILE,
    #[token("WITH")] T_WITH, #[token("BOOLEAN")] T_BOOLEAN, #[token("CHAR")] T_CHAR,
    #[token("FALSE")] T_FALSE, #[token("INTEGER")] T_INTEGER, #[token("NEW")] T_NEW,
    #[token("REAL")] T_REAL, #[token("TRUE")] T_TRUE,
    #[token("(")] T_LPAREN, #[token("[")] T_LBRACKET, #[token("{")] T_LBRACE,
    #[token(")")] T_RPAREN, #[token("]")] T_RBRACKET, #[token("}")] T_RBRACE,
    #[token(",")] T_COMMA, #[token(";")] T_SEMI, #[token(":")] T_COLON, #[token("|")] T_BAR,
    #[token(":=")] T_ASSIGN, #[token(".")] T_DOT, #[token("..")] T_DOTDOT, #[token("^")] T_ARROW,
    #[token("+")] T_PLUS, #[token("-")] T_MINUS, #[token("*")] T_STAR, #[token("/")] T_SLASH,
    #[token("&")] T_AMPERSAND, #[token("~")] T_TILDE, #[token("=")] T_EQU, #[token("#")] T_NEQ,
    #[token("<")] T_LT, #[token("<=")] T_LTE, #[token(">")] T_GT, #[token(">=")] T_GTE,
    #[regex(r"[A-Za-z][A-Za-z0-9]*", |lex| lex.extras.name(lex.slice()))]
    T_ID,
    #[regex(r"[0-9]+", decimal)]
    #[regex(r"[0-9][0-9A-F]*H", |lex| lex.extras.hexadecimal(lex.slice()))]
    #[regex(r"[0-9]+[A-F][0-9A-F]*", |lex| lex.extras.unmarked_hexadecimal(lex.slice()))]
    T_INT_LITERAL,
    #[regex(r"[0-9][0-9A-F]*X", |lex| lex.extras.character(lex.slice()))]
    T_CHAR_LITERAL,
    #[regex(r"[0-9]+\.([0-9]+(?&scale)?|(?&scale))", |lex| lex.extras.real(lex.slice()))]
    T_REAL_LITERAL,
    #[regex(r#""[^"\r\n]*"|'[^'\r\n]*'"#, |lex| lex.extras.string(lex.slice()))]
    #[regex(r#""[^"\r\n]*|'[^'\r\n]*"#, |lex| lex.extras.open_string(lex.slice()))]
    T_STR_LITERAL,
}

fn comment(lex: &mut Lexer<'_, Token>) {
    let len = nested_comment(lex.remainder().as_bytes(), *b"()", &mut lex.extras.errors);
    lex.bump(len);
}

/// logos has no trailing context, so the real `1.` is told from the range `1..2` here.
fn decimal(lex: &mut Lexer<'_, Token>) -> Token {
    if lex.remainder().starts_with('.') && !lex.remainder().starts_with("..") {
        lex.bump(1);
        lex.extras.real(lex.slice());
        return Token::T_REAL_LITERAL;
    }
    lex.extras.decimal(lex.slice());
    Token::T_INT_LITERAL
}
