//! Rust, with the tokens of the bundled `rust`. Any character outside ASCII counts as a letter.

use logos::{Lexer, Logos};

use crate::comment::nested_comment;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(subpattern word = r"([A-Za-z_]|[^\x00-\x7F])([0-9A-Za-z_]|[^\x00-\x7F])*")]
#[logos(subpattern suffix = r"[A-Za-z_][0-9A-Za-z_]*")]
#[logos(subpattern number_suffix = r"[A-DF-Za-df-z][0-9A-Za-z_]*")]
#[logos(subpattern decimal = r"[0-9][0-9_]*")]
#[logos(subpattern escape = r#"\\(['"nrt\\0]|x[0-9A-Fa-f]{2}|u\{([0-9A-Fa-f]_*){1,6}\})"#)]
#[logos(subpattern string = r#""([^"\\]|(?&escape)|\\\r?\n)*"(?&suffix)?"#)]
#[logos(subpattern character = r"'([^'\\\n\r\t]|(?&escape))'(?&suffix)?")]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", comment))]
pub enum Token {
    #[token("as")] As, #[token("async")] Async, #[token("await")] Await, #[token("break")] Break,
    #[token("const")] Const, #[token("continue")] Continue, #[token("crate")] Crate, #[token("dyn")] Dyn,
    #[token("else")] Else, #[token("enum")] Enum, #[token("extern")] Extern, #[token("false")] False,
    #[token("fn")] Fn, #[token("for")] For, #[token("if")] If, #[token("impl")] Impl, #[token("in")] In,
    #[token("let")] Let, #[token("loop")] Loop, #[token("match")] Match, #[token("mod")] Mod,
    #[token("move")] Move, #[token("mut")] Mut, #[token("pub")] Pub, #[token("ref")] Ref,
    #[token("return")] Return, #[token("self")] SelfValue, #[token("Self")] SelfType, #[token("static")] Static,
    #[token("struct")] Struct, #[token("super")] Super, #[token("trait")] Trait, #[token("true")] True,
    #[token("type")] Type, #[token("unsafe")] Unsafe, #[token("use")] Use, #[token("where")] Where,
    #[token("while")] While, #[token("abstract")] Abstract, #[token("become")] Become, #[token("box")] Box,
    #[token("do")] Do, #[token("final")] Final, #[token("gen")] Gen, #[token("macro")] Macro,
    #[token("override")] Override, #[token("priv")] Priv, #[token("try")] Try, #[token("typeof")] Typeof,
    #[token("unsized")] Unsized, #[token("virtual")] Virtual, #[token("yield")] Yield,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
    #[token("^")] Caret, #[token("!")] Not, #[token("&")] And, #[token("|")] Or, #[token("&&")] AndAnd,
    #[token("||")] OrOr, #[token("<<")] Shl, #[token(">>")] Shr, #[token("+=")] PlusEq, #[token("-=")] MinusEq,
    #[token("*=")] StarEq, #[token("/=")] SlashEq, #[token("%=")] PercentEq, #[token("^=")] CaretEq,
    #[token("&=")] AndEq, #[token("|=")] OrEq, #[token("<<=")] ShlEq, #[token(">>=")] ShrEq, #[token("=")] Eq,
    #[token("==")] EqEq, #[token("!=")] Ne, #[token(">")] Gt, #[token("<")] Lt, #[token(">=")] Ge,
    #[token("<=")] Le, #[token("@")] At, #[token("_", priority = 9)] Underscore, #[token(".")] Dot,
    #[token("..")] DotDot, #[token("...")] DotDotDot, #[token("..=")] DotDotEq, #[token(",")] Comma,
    #[token(";")] Semicolon, #[token(":")] Colon, #[token("::")] PathSep, #[token("->")] RArrow,
    #[token("=>")] FatArrow, #[token("<-")] LArrow, #[token("#")] Pound, #[token("$")] Dollar,
    #[token("?")] Question, #[token("~")] Tilde,
    #[token("(")] LParen, #[token("[")] LBracket, #[token("{")] LBrace,
    #[token(")")] RParen, #[token("]")] RBracket, #[token("}")] RBrace,
    #[regex(r"(r#)?(?&word)")]
    Identifier,
    #[regex(r"'(r#)?(?&word)")]
    Lifetime,
    #[regex(r"(?&character)")] Char,
    #[regex(r"b(?&character)")] Byte,
    #[regex(r"(?&string)")] String,
    #[regex(r"b(?&string)")] ByteString,
    #[regex(r"c(?&string)")] CString,
    #[regex(r##"r#*""##, raw_string)] RawString,
    #[regex(r##"br#*""##, raw_string)] RawByteString,
    #[regex(r##"cr#*""##, raw_string)] RawCString,
    #[regex(r"(?&decimal)(?&number_suffix)")]
    Integer,
    #[regex(r"(?&decimal)", decimal)]
    #[regex(r"(?&decimal)\.(?&decimal)(?&number_suffix)?")]
    #[regex(r"(?&decimal)(\.(?&decimal))?[eE][+-]?_*(?&decimal)(?&suffix)?")]
    Float,
}

fn comment(lex: &mut Lexer<'_, Token>) {
    lex.bump(nested_comment(lex.remainder().as_bytes(), *b"//", &mut 0));
}

fn raw_string(lex: &mut Lexer<'_, Token>) -> bool {
    let (opener, rest) = (lex.slice(), lex.remainder());
    let hashes = opener[..opener.len() - 1].trim_start_matches(char::is_alphabetic);
    let end = memchr::memchr_iter(b'"', rest.as_bytes()).find(|&quote| rest[quote + 1..].starts_with(hashes));
    end.map(|quote| lex.bump(quote + 1 + hashes.len())).is_some()
}

/// logos has no trailing context, so the float `1.` is told from `1..2` and `1.max(2)` here.
fn decimal(lex: &mut Lexer<'_, Token>) -> Token {
    if let Some(rest) = lex.remainder().strip_prefix('.')
        && !rest.starts_with(|next: char| next == '.' || next == '_' || next.is_alphabetic())
    {
        lex.bump(1);
        return Token::Float;
    }
    Token::Integer
}
