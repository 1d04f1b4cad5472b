// The language with Unicode identifiers. The build script writes `xid.re`.
use super::Kind::{self, *};

#[inline]
pub fn next(cursor: &mut crate::Cursor<'_>, _: &mut ()) -> Option<Kind> {
    let yyinput = cursor.text.as_bytes();
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";
        re2c:encoding:utf8 = 1;
        !include "xid.re";

        [ \t\r\n]+ | "//" [^\n\x00]* { continue 'skip }
        "else" { break 'token Else } "fn" { break 'token Fn } "for" { break 'token For }
        "if" { break 'token If } "in" { break 'token In } "let" { break 'token Let }
        "return" { break 'token Return } "while" { break 'token While }
        (xid_start | "_") xid_continue* { break 'token Name }
        [0-9]+ { break 'token Number }
        ["] [^"\n\x00]* ["] { break 'token String }
        "(" { break 'token LParen } "{" { break 'token LBrace }
        ")" { break 'token RParen } "}" { break 'token RBrace }
        "," { break 'token Comma } ";" { break 'token Semicolon }
        "." { break 'token Dot } "+" { break 'token Plus } "-" { break 'token Minus }
        "*" { break 'token Star } "/" { break 'token Slash } "=" { break 'token Eq }
        "==" { break 'token EqEq } "<" { break 'token Lt } ">" { break 'token Gt }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
