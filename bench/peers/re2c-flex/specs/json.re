// JSON.
use super::Kind::{self, *};

#[inline]
pub fn next(cursor: &mut crate::Cursor<'_>, _: &mut ()) -> Option<Kind> {
    let yyinput = cursor.text.as_bytes();
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";

        [ \t\n\r]+ { continue 'skip }
        "{" { break 'token LBrace } "[" { break 'token LBracket }
        "}" { break 'token RBrace } "]" { break 'token RBracket }
        ":" { break 'token Colon } "," { break 'token Comma }
        "true" { break 'token True } "false" { break 'token False } "null" { break 'token Null }
        "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { break 'token Number }
        ["] ([^"\\\x00-\x1F] | [\\] (["\\/bfnrt] | "u" [0-9A-Fa-f]{4}))* ["] { break 'token String }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
