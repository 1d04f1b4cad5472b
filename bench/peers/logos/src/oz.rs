//! Oz.

use harness::{Oz, nested_comment};
use logos::{Lexer, Logos};

#[rustfmt::skip]
#[derive(Logos, Clone, Copy)]
#[logos(extras = Oz<'s>)]
#[logos(subpattern alphanumeric = r"[A-Za-z0-9_À-ÖØ-öø-ÿ]")]
#[logos(subpattern octal = r"[1-3][0-7][0-7]|0[1-7][0-7]|00[1-7]")]
#[logos(subpattern hex = r"[xX]([1-9A-Fa-f][0-9A-Fa-f]|0[1-9A-Fa-f])")]
#[logos(subpattern pseudo = r#"\\((?&octal)|(?&hex)|[abfnrtv\\'"`&])"#)]
#[logos(skip r"[\t-\r ]+|\?")]
#[logos(skip(r"%[^\r\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", comment))]
#[logos(skip(
    r#"'([^'\\]|\\(?s:.))*'|`([^`\\]|\\(?s:.))*`|"([^"\\]|\\(?s:.))*""#,
    |lex| lex.extras.errors += 1,
    priority = 0
))]
pub enum Token {
    #[token("andthen")] Andthen, #[token("at")] At, #[token("attr")] Attr, #[token("case")] Case,
    #[token("catch")] Catch, #[token("choice")] Choice, #[token("class")] Class,
    #[token("cond")] Cond, #[token("declare")] Declare, #[token("define")] Define,
    #[token("dis")] Dis, #[token("div")] Div, #[token("else")] Else, #[token("elsecase")] Elsecase,
    #[token("elseif")] Elseif, #[token("end")] End, #[token("export")] Export,
    #[token("fail")] Fail,
    #[token("false", |lex| label(lex, Token::False, Token::FalseLabel))] False,
    #[token("feat")] Feat, #[token("finally")] Finally, #[token("from")] From, #[token("fun")] Fun,
    #[token("functor")] Functor, #[token("if")] If, #[token("import")] Import, #[token("in")] In,
    #[token("local")] Local, #[token("lock")] Lock, #[token("meth")] Meth, #[token("mod")] Mod,
    #[token("not")] Not, #[token("of")] Of, #[token("or")] Or, #[token("orelse")] Orelse,
    #[token("prepare")] Prepare, #[token("proc")] Proc, #[token("prop")] Prop,
    #[token("raise")] Raise, #[token("require")] Require, #[token("self")] SelfRef,
    #[token("skip")] Skip, #[token("then")] Then, #[token("thread")] Thread,
    #[token("true", |lex| label(lex, Token::True, Token::TrueLabel))] True, #[token("try")] Try,
    #[token("unit", |lex| label(lex, Token::Unit, Token::UnitLabel))] Unit,
    #[token("(")] LParen, #[token("[")] LBracket, #[token("{")] LBrace,
    #[token(")")] RParen, #[token("]")] RBracket, #[token("}")] RBrace,
    #[token("|")] Bar, #[token("#")] Hash, #[token(":")] Colon, #[token("[]")] Alternative,
    #[token("...")] Ellipsis, #[token("=")] Eq, #[token(".")] Dot, #[token(":=")] ColonEq,
    #[token("^")] Caret, #[token("$")] Dollar, #[token("!")] Bang, #[token("_")] Underscore,
    #[token("~")] Tilde, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
    #[token("/")] Slash, #[token("@")] AtSign, #[token("<-")] LeftArrow, #[token(",")] Comma,
    #[token("!!")] BangBang, #[token("<=")] DefaultTo, #[token("==")] EqEq, #[token("\\=")] NotEq,
    #[token("<")] Lt, #[token("=<")] LtEq, #[token(">")] Gt, #[token(">=")] GtEq,
    #[token("=:")] FdEq, #[token("\\=:")] FdNotEq, #[token("<:")] FdLt, #[token("=<:")] FdLtEq,
    #[token(">:")] FdGt, #[token(">=:")] FdGtEq, #[token("::")] FdIn, #[token(":::")] FdAllIn,
    #[regex(r"[A-ZÀ-ÖØ-Þ](?&alphanumeric)*", |lex| {
        lex.extras.word(lex.slice());
        label(lex, Token::Variable, Token::VariableLabel)
    })]
    #[regex(r"`([\x01-\xFF--`\\]|(?&pseudo))*`", |lex| {
        lex.extras.quoted_word(lex.slice());
        label(lex, Token::Variable, Token::VariableLabel)
    })]
    Variable,
    #[regex(r"[a-zß-öø-ÿ](?&alphanumeric)*", |lex| {
        lex.extras.word(lex.slice());
        label(lex, Token::Atom, Token::AtomLabel)
    })]
    #[regex(r"'([\x01-\xFF--'\\]|(?&pseudo))*'", |lex| {
        lex.extras.quoted_word(lex.slice());
        label(lex, Token::Atom, Token::AtomLabel)
    })]
    #[token("\"\"", |lex| lex.extras.word("nil"))]
    Atom,
    VariableLabel, AtomLabel, TrueLabel, FalseLabel, UnitLabel,
    #[regex(r"~?([1-9][0-9]*|0[0-7]*|0[xX][0-9A-Fa-f]+|0[bB][01]+)", |lex| lex.extras.int(lex.slice()))]
    #[regex(r"&([\x01-\xFF--\\]|(?&pseudo))", |lex| lex.extras.character(lex.slice()))]
    Int,
    #[regex(r"~?[0-9]+\.[0-9]*([eE]~?[0-9]+)?", |lex| lex.extras.float(lex.slice()))]
    Float,
    #[regex(r#""([\x01-\xFF--"\\]|(?&pseudo))+""#)]
    String,
}

fn comment(lex: &mut Lexer<'_, Token>) {
    let len = nested_comment(lex.remainder().as_bytes(), *b"//", &mut lex.extras.errors);
    lex.bump(len);
}

fn label(lex: &Lexer<'_, Token>, plain: Token, label: Token) -> Token {
    if lex.remainder().starts_with('(') { label } else { plain }
}
