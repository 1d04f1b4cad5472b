//! C11 preprocessing tokens.

use logos::{Lexer, Logos};

/// Where the header name of the latest `#include` starts.
#[derive(Clone, Default)]
pub struct Include(Option<usize>);

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(extras = Include)]
#[logos(subpattern splice = r"\\(\r\n|[\r\n])")]
#[logos(subpattern nondigit = r"[A-Za-z_]|[^\x00-\x7F]|\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}")]
#[logos(subpattern open_character = r"[LuU]?'([^'\\\r\n]|\\(?s:.)|(?&splice))*")]
#[logos(subpattern open_string = r#"(u8|[LuU])?"([^"\\\r\n]|\\(?s:.)|(?&splice))*"#)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
#[logos(skip r"(?&splice)")]
#[logos(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
#[logos(skip r"//([^\r\n]|(?&splice))*")]
pub enum Token {
    #[token("auto")] Auto, #[token("break")] Break, #[token("case")] Case, #[token("char")] Char,
    #[token("const")] Const, #[token("continue")] Continue, #[token("default")] Default,
    #[token("do")] Do, #[token("double")] Double, #[token("else")] Else, #[token("enum")] Enum,
    #[token("extern")] Extern, #[token("float")] Float, #[token("for")] For, #[token("goto")] Goto,
    #[token("if")] If, #[token("inline")] Inline, #[token("int")] Int, #[token("long")] Long,
    #[token("register")] Register, #[token("restrict")] Restrict, #[token("return")] Return,
    #[token("short")] Short, #[token("signed")] Signed, #[token("sizeof")] Sizeof,
    #[token("static")] Static, #[token("struct")] Struct, #[token("switch")] Switch,
    #[token("typedef")] Typedef, #[token("union")] Union, #[token("unsigned")] Unsigned,
    #[token("void")] Void, #[token("volatile")] Volatile, #[token("while")] While,
    #[token("_Alignas")] Alignas, #[token("_Alignof")] Alignof, #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool, #[token("_Complex")] Complex, #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary, #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert, #[token("_Thread_local")] ThreadLocal,
    #[regex(r"(?&nondigit)((?&nondigit)|[0-9])*")]
    Identifier,
    #[regex(r"\.?[0-9]([0-9.]|(?&nondigit)|[eEpP][+-])*")]
    Number,
    #[regex(r"(?&open_character)'")]
    Character,
    #[regex(r#"(?&open_string)""#, string)]
    String,
    #[token("[")] #[token("<:")] LBracket, #[token("(")] LParen,
    #[token("{")] #[token("<%")] LBrace,
    #[token("]")] #[token(":>")] RBracket, #[token(")")] RParen,
    #[token("}")] #[token("%>")] RBrace,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon,
    #[token("?")] Question, #[token("...")] Ellipsis, #[token(".")] Dot, #[token("->")] Arrow,
    #[token("++")] PlusPlus, #[token("--")] MinusMinus, #[token("+")] Plus, #[token("-")] Minus,
    #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent, #[token("&")] Amp,
    #[token("|")] Pipe, #[token("^")] Caret, #[token("~")] Tilde, #[token("<<")] Shl,
    #[token(">>")] Shr, #[token("!")] Bang, #[token("&&")] AmpAmp, #[token("||")] PipePipe,
    #[token("<", less)] Lt, #[token(">")] Gt, #[token("<=")] LtEq,
    #[token(">=")] GtEq, #[token("==")] EqEq, #[token("!=")] BangEq, #[token("=")] Eq,
    #[token("+=")] PlusEq, #[token("-=")] MinusEq, #[token("*=")] StarEq, #[token("/=")] SlashEq,
    #[token("%=")] PercentEq, #[token("&=")] AmpEq, #[token("|=")] PipeEq, #[token("^=")] CaretEq,
    #[token("<<=")] ShlEq, #[token(">>=")] ShrEq,
    #[token("#", directive)] #[token("%:", directive)] Hash,
    #[token("##")] #[token("%:%:")] HashHash,
    #[regex(r"(?&open_character)|(?&open_string)|[\x00-\x08\x0E-\x1F$@\\`\x7F]")]
    #[regex(r"[LuU]?''", priority = 9)]
    Other,
    HeaderName,
}

fn directive(lex: &mut Lexer<'_, Token>) {
    let blank = [' ', '\t'];
    if let Some(rest) = lex.remainder().trim_start_matches(blank).strip_prefix("include") {
        lex.extras.0 = Some(lex.source().len() - rest.trim_start_matches(blank).len());
    }
}

fn string(lex: &mut Lexer<'_, Token>) -> Token {
    if lex.extras.0 == Some(lex.span().start) { Token::HeaderName } else { Token::String }
}

fn less(lex: &mut Lexer<'_, Token>) -> Token {
    if lex.extras.0 == Some(lex.span().start)
        && let Some(len) = lex.remainder().find(['>', '\r', '\n'])
        && lex.remainder()[len..].starts_with('>')
    {
        lex.bump(len + 1);
        return Token::HeaderName;
    }
    Token::Lt
}
