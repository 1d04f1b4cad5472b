// C11 preprocessing tokens.
use super::Kind::{self, *};

/// The header name of the latest `#include`.
pub struct Include {
    header: std::ops::Range<usize>,
}

impl std::default::Default for Include {
    fn default() -> Self {
        Self { header: usize::MAX..usize::MAX }
    }
}

#[inline]
pub fn next(cursor: &mut crate::Cursor<'_>, actions: &mut Include) -> Option<Kind> {
    let yyinput = cursor.text.as_bytes();
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    let mut header;
    /*!stags:re2c format = 'let mut @@ = 0;'; */
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";
        re2c:tags = 1;

        splice = [\\] ("\r\n" | [\r\n]);
        hex = [0-9A-Fa-f];
        nondigit = [A-Za-z_\x80-\xFF] | "\\u" hex{4} | "\\U" hex{8};
        escape = [\\] [^\x00] | splice;
        open_character = [LuU]? ['] ([^'\\\r\n\x00] | escape)*;
        open_string = ("u8" | [LuU])? ["] ([^"\\\r\n\x00] | escape)*;
        header_name = "<" [^>\r\n\x00]+ ">" | ["] [^"\r\n\x00]+ ["];

        [ \t\r\n\v\f]+ | splice { continue 'skip }
        "/" "*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { continue 'skip }
        "//" ([^\r\n\x00] | splice)* { continue 'skip }
        "auto" { break 'token Auto } "break" { break 'token Break } "case" { break 'token Case }
        "char" { break 'token Char } "const" { break 'token Const }
        "continue" { break 'token Continue } "default" { break 'token Default }
        "do" { break 'token Do } "double" { break 'token Double } "else" { break 'token Else }
        "enum" { break 'token Enum } "extern" { break 'token Extern } "float" { break 'token Float }
        "for" { break 'token For } "goto" { break 'token Goto } "if" { break 'token If }
        "inline" { break 'token Inline } "int" { break 'token Int } "long" { break 'token Long }
        "register" { break 'token Register } "restrict" { break 'token Restrict }
        "return" { break 'token Return } "short" { break 'token Short }
        "signed" { break 'token Signed } "sizeof" { break 'token Sizeof }
        "static" { break 'token Static } "struct" { break 'token Struct }
        "switch" { break 'token Switch } "typedef" { break 'token Typedef }
        "union" { break 'token Union } "unsigned" { break 'token Unsigned }
        "void" { break 'token Void } "volatile" { break 'token Volatile }
        "while" { break 'token While } "_Alignas" { break 'token Alignas }
        "_Alignof" { break 'token Alignof } "_Atomic" { break 'token Atomic }
        "_Bool" { break 'token Bool } "_Complex" { break 'token Complex }
        "_Generic" { break 'token Generic } "_Imaginary" { break 'token Imaginary }
        "_Noreturn" { break 'token Noreturn } "_Static_assert" { break 'token StaticAssert }
        "_Thread_local" { break 'token ThreadLocal }
        nondigit (nondigit | [0-9])* { break 'token Identifier }
        "."? [0-9] ([0-9.] | nondigit | [eEpP] [+-])* { break 'token Number }
        open_character ['] { break 'token Character }
        open_string ["] { break 'token if start == actions.header.start { HeaderName } else { String } }
        ("#" | "%:") [ \t]* "include" [ \t]* @header header_name {
            actions.header = header..yycursor;
            yycursor = start + if yyinput[start] == b'#' { 1 } else { 2 };
            break 'token Hash
        }
        "<" {
            if start != actions.header.start { break 'token Lt }
            yycursor = actions.header.end;
            break 'token HeaderName
        }
        "[" | "<:" { break 'token LBracket } "(" { break 'token LParen }
        "{" | "<%" { break 'token LBrace }
        "]" | ":>" { break 'token RBracket } ")" { break 'token RParen }
        "}" | "%>" { break 'token RBrace }
        "," { break 'token Comma } ";" { break 'token Semicolon } ":" { break 'token Colon }
        "?" { break 'token Question } "..." { break 'token Ellipsis } "." { break 'token Dot }
        "->" { break 'token Arrow } "++" { break 'token PlusPlus } "--" { break 'token MinusMinus }
        "+" { break 'token Plus } "-" { break 'token Minus } "*" { break 'token Star }
        "/" { break 'token Slash } "%" { break 'token Percent } "&" { break 'token Amp }
        "|" { break 'token Pipe } "^" { break 'token Caret } "~" { break 'token Tilde }
        "<<" { break 'token Shl } ">>" { break 'token Shr } "!" { break 'token Bang }
        "&&" { break 'token AmpAmp } "||" { break 'token PipePipe } ">" { break 'token Gt }
        "<=" { break 'token LtEq } ">=" { break 'token GtEq } "==" { break 'token EqEq }
        "!=" { break 'token BangEq } "=" { break 'token Eq } "+=" { break 'token PlusEq }
        "-=" { break 'token MinusEq } "*=" { break 'token StarEq } "/=" { break 'token SlashEq }
        "%=" { break 'token PercentEq } "&=" { break 'token AmpEq } "|=" { break 'token PipeEq }
        "^=" { break 'token CaretEq } "<<=" { break 'token ShlEq } ">>=" { break 'token ShrEq }
        "#" | "%:" { break 'token Hash } "##" | "%:%:" { break 'token HashHash }
        open_character | open_string | [\x01-\x08\x0E-\x1F$@\\`\x7F] { break 'token Other }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
