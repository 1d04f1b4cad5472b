//! JavaScript, with the tokens of the bundled `javascript`. Any character outside ASCII counts as a letter.

use std::ops::Range;

use logos::{Lexer, Logos};

/// What the meaning of `/` and `}` depends on.
#[derive(Clone, Default)]
pub struct Context {
    last: Option<Token>,
    /// For each open `${`, the number of open braces inside it.
    braces: Vec<usize>,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug)]
#[logos(extras = Context)]
#[logos(subpattern unicode = r"\\u([0-9A-Fa-f]{4}|\{[0-9A-Fa-f]+\})")]
#[logos(subpattern start = r"[A-Za-z$_]|[^\x00-\x7F]|(?&unicode)")]
#[logos(subpattern name = r"(?&start)((?&start)|[0-9])*")]
#[logos(subpattern digits = r"[0-9](_?[0-9])*")]
#[logos(subpattern non_decimal = r"0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX][0-9A-Fa-f](_?[0-9A-Fa-f])*")]
#[logos(subpattern escape = r"\\([^xu]|\r\n|x[0-9A-Fa-f]{2})|(?&unicode)")]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip(r"//[^\n\r]*", allow_greedy = true))]
#[logos(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
pub enum Token {
    #[token("await")] Await, #[token("break")] Break, #[token("case")] Case, #[token("catch")] Catch,
    #[token("class")] Class, #[token("const")] Const, #[token("continue")] Continue, #[token("debugger")] Debugger,
    #[token("default")] Default, #[token("delete")] Delete, #[token("do")] Do, #[token("else")] Else,
    #[token("enum")] Enum, #[token("export")] Export, #[token("extends")] Extends, #[token("false")] False,
    #[token("finally")] Finally, #[token("for")] For, #[token("function")] Function, #[token("if")] If,
    #[token("import")] Import, #[token("in")] In, #[token("instanceof")] Instanceof, #[token("new")] New,
    #[token("null")] Null, #[token("return")] Return, #[token("super")] Super, #[token("switch")] Switch,
    #[token("this")] This, #[token("throw")] Throw, #[token("true")] True, #[token("try")] Try,
    #[token("typeof")] Typeof, #[token("var")] Var, #[token("void")] Void, #[token("while")] While,
    #[token("with")] With, #[token("yield")] Yield,
    #[regex(r"(?&name)")]
    Identifier,
    #[regex(r"#(?&name)")]
    PrivateIdentifier,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&non_decimal)")]
    Number,
    #[regex(r"((?&digits)|(?&non_decimal))n")]
    BigInt,
    #[regex(r#""([^"\\\n\r]|(?&escape))*"|'([^'\\\n\r]|(?&escape))*'"#)]
    String,
    #[token("`", template)]
    Template,
    TemplateHead, TemplateMiddle, TemplateTail, Regex,
    #[token("{", open_brace)] LBrace, #[token("}", close_brace)] RBrace,
    #[token("/", slash)] #[token("/=", slash)] Slash, SlashEq,
    // The `?.` of `a?.5:1` is no token. Its look-ahead is left out, since logos cannot give text back.
    #[token("?.")] QuestionDot,
    #[token("(")] LParen, #[token(")")] RParen, #[token("[")] LBracket, #[token("]")] RBracket,
    #[token(".")] Dot, #[token("...")] Ellipsis, #[token(";")] Semicolon, #[token(",")] Comma,
    #[token(":")] Colon, #[token("=>")] Arrow, #[token("<")] Lt, #[token(">")] Gt, #[token("<=")] LtEq,
    #[token(">=")] GtEq, #[token("==")] EqEq, #[token("!=")] BangEq, #[token("===")] EqEqEq,
    #[token("!==")] BangEqEq, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("%")] Percent,
    #[token("**")] StarStar, #[token("++")] PlusPlus, #[token("--")] MinusMinus, #[token("<<")] Shl,
    #[token(">>")] Shr, #[token(">>>")] UnsignedShr, #[token("&")] Amp, #[token("|")] Pipe, #[token("^")] Caret,
    #[token("!")] Bang, #[token("~")] Tilde, #[token("&&")] AmpAmp, #[token("||")] PipePipe,
    #[token("??")] QuestionQuestion, #[token("?")] Question, #[token("=")] Eq, #[token("+=")] PlusEq,
    #[token("-=")] MinusEq, #[token("*=")] StarEq, #[token("%=")] PercentEq, #[token("**=")] StarStarEq,
    #[token("<<=")] ShlEq, #[token(">>=")] ShrEq, #[token(">>>=")] UnsignedShrEq, #[token("&=")] AmpEq,
    #[token("|=")] PipeEq, #[token("^=")] CaretEq, #[token("&&=")] AmpAmpEq, #[token("||=")] PipePipeEq,
    #[token("??=")] QuestionQuestionEq,
}

/// The tokens with their spans. It tells the callbacks the last token, which logos does not keep.
#[derive(Clone)]
pub struct Tokens<'s>(Lexer<'s, Token>);

pub fn tokens(text: &str) -> Tokens<'_> {
    Tokens(Token::lexer(text))
}

impl Iterator for Tokens<'_> {
    type Item = (Result<Token, ()>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let lex = &mut self.0;
        let mut item = lex.next()?;
        if let Ok(token) = &mut item
            && !is_skipped(*token)
        {
            if is_keyword(*token) && matches!(lex.extras.last, Some(Token::Dot | Token::QuestionDot)) {
                *token = Token::Identifier;
            }
            lex.extras.last = Some(*token);
        }
        Some((item, lex.span()))
    }
}

/// The variant that keeps blanks has its own answer.
#[allow(clippy::inline_always, reason = "a debug build is not to pay for it")]
#[inline(always)]
const fn is_skipped(_: Token) -> bool {
    false
}

#[rustfmt::skip]
#[allow(clippy::enum_glob_use)]
fn is_keyword(token: Token) -> bool {
    use Token::*;
    matches!(token, Await | Break | Case | Catch | Class | Const | Continue | Debugger | Default | Delete | Do | Else
        | Enum | Export | Extends | False | Finally | For | Function | If | Import | In | Instanceof | New | Null
        | Return | Super | Switch | This | Throw | True | Try | Typeof | Var | Void | While | With | Yield)
}

#[rustfmt::skip]
#[allow(clippy::enum_glob_use)]
fn ends_an_expression(token: Token) -> bool {
    use Token::*;
    matches!(token, Identifier | Number | PrivateIdentifier | BigInt | String | Template | TemplateTail | Regex | This
        | Super | Null | True | False | RParen | RBracket | PlusPlus | MinusMinus)
}

fn slash(lex: &mut Lexer<'_, Token>) -> Result<Token, ()> {
    if lex.extras.last.is_some_and(ends_an_expression) {
        return Ok(if lex.span().len() == 1 { Token::Slash } else { Token::SlashEq });
    }
    let (rest, mut at, mut in_class) = (lex.remainder().as_bytes(), 0, false);
    loop {
        match rest.get(at).ok_or(())? {
            b'/' if !in_class => break,
            b'\n' | b'\r' => return Err(()),
            b'\\' => at += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            _ => {}
        }
        at += 1;
    }
    lex.bump(at + 1 + rest[at + 1..].iter().take_while(|flag| flag.is_ascii_alphanumeric()).count());
    Ok(Token::Regex)
}

fn open_brace(lex: &mut Lexer<'_, Token>) {
    if let Some(braces) = lex.extras.braces.last_mut() {
        *braces += 1;
    }
}

fn close_brace(lex: &mut Lexer<'_, Token>) -> Result<Token, ()> {
    match lex.extras.braces.last_mut() {
        Some(0) => {
            lex.extras.braces.pop();
            return template_part(lex, Token::TemplateMiddle, Token::TemplateTail);
        }
        Some(braces) => *braces -= 1,
        None => {}
    }
    Ok(Token::RBrace)
}

fn template(lex: &mut Lexer<'_, Token>) -> Result<Token, ()> {
    template_part(lex, Token::TemplateHead, Token::Template)
}

/// Reads on to a `${`, and gives `open`, or to a backquote, and gives `closed`.
fn template_part(lex: &mut Lexer<'_, Token>, open: Token, closed: Token) -> Result<Token, ()> {
    let (rest, mut at) = (lex.remainder().as_bytes(), 0);
    loop {
        at += memchr::memchr3(b'`', b'$', b'\\', rest.get(at..).ok_or(())?).ok_or(())?;
        match rest[at..] {
            [b'`', ..] => {
                lex.bump(at + 1);
                return Ok(closed);
            }
            [b'$', b'{', ..] => {
                lex.bump(at + 2);
                lex.extras.braces.push(0);
                return Ok(open);
            }
            [b'$', ..] => at += 1,
            _ => at += 2,
        }
    }
}
