// Oberon, with its limits.
use harness::kinds::oberon::Kind::{self, *};

#[inline]
pub fn next<'s>(cursor: &mut crate::Cursor<'s>, actions: &mut harness::Oberon<'s>) -> Option<Kind> {
    let yyinput = cursor.padded;
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";

        number = [0-9] [0-9A-F]*;

        [ \t\r\n\f]+ { continue 'skip }
        "(*" {
            yycursor += harness::nested_comment(cursor.rest(yycursor), *b"()", &mut actions.errors);
            continue 'skip
        }
        "ARRAY" { break 'token T_ARRAY } "BEGIN" { break 'token T_BEGIN } "BY" { break 'token T_BY }
        "CASE" { break 'token T_CASE } "CONST" { break 'token T_CONST } "DIV" { break 'token T_DIV }
        "DO" { break 'token T_DO } "ELSE" { break 'token T_ELSE } "ELSIF" { break 'token T_ELSIF }
        "END" { break 'token T_END } "EXIT" { break 'token T_EXIT } "FOR" { break 'token T_FOR }
        "IF" { break 'token T_IF } "IMPORT" { break 'token T_IMPORT } "IN" { break 'token T_IN }
        "IS" { break 'token T_IS } "LOOP" { break 'token T_LOOP } "MOD" { break 'token T_MOD }
        "MODULE" { break 'token T_MODULE } "NIL" { break 'token T_NIL } "OF" { break 'token T_OF }
        "OR" { break 'token T_OR } "POINTER" { break 'token T_POINTER }
        "PROCEDURE" { break 'token T_PROCEDURE } "RECORD" { break 'token T_RECORD }
        "REPEAT" { break 'token T_REPEAT } "RETURN" { break 'token T_RETURN }
        "THEN" { break 'token T_THEN } "TO" { break 'token T_TO } "TYPE" { break 'token T_TYPE }
        "UNTIL" { break 'token T_UNTIL } "VAR" { break 'token T_VAR }
        "WHILE" { break 'token T_WHILE } "WITH" { break 'token T_WITH }
        "BOOLEAN" { break 'token T_BOOLEAN } "CHAR" { break 'token T_CHAR }
        "FALSE" { break 'token T_FALSE } "INTEGER" { break 'token T_INTEGER }
        "NEW" { break 'token T_NEW } "REAL" { break 'token T_REAL } "TRUE" { break 'token T_TRUE }
        "(" { break 'token T_LPAREN } "[" { break 'token T_LBRACKET } "{" { break 'token T_LBRACE }
        ")" { break 'token T_RPAREN } "]" { break 'token T_RBRACKET } "}" { break 'token T_RBRACE }
        "," { break 'token T_COMMA } ";" { break 'token T_SEMI } ":" { break 'token T_COLON }
        "|" { break 'token T_BAR }
        ":=" { break 'token T_ASSIGN } "." { break 'token T_DOT } ".." { break 'token T_DOTDOT }
        "^" { break 'token T_ARROW } "+" { break 'token T_PLUS } "-" { break 'token T_MINUS }
        "*" { break 'token T_STAR } "/" { break 'token T_SLASH } "&" { break 'token T_AMPERSAND }
        "~" { break 'token T_TILDE } "=" { break 'token T_EQU } "#" { break 'token T_NEQ }
        "<" { break 'token T_LT } "<=" { break 'token T_LTE } ">" { break 'token T_GT }
        ">=" { break 'token T_GTE }
        [A-Za-z] [A-Za-z0-9]* { actions.name(cursor.slice(start, yycursor)); break 'token T_ID }
        [0-9]+ { actions.decimal(cursor.slice(start, yycursor)); break 'token T_INT_LITERAL }
        [0-9]+ / ".." { actions.decimal(cursor.slice(start, yycursor)); break 'token T_INT_LITERAL }
        number "H" { actions.hexadecimal(cursor.slice(start, yycursor)); break 'token T_INT_LITERAL }
        number { actions.unmarked_hexadecimal(cursor.slice(start, yycursor)); break 'token T_INT_LITERAL }
        number "X" { actions.character(cursor.slice(start, yycursor)); break 'token T_CHAR_LITERAL }
        [0-9]+ "." [0-9]* ([ED] [+-]? [0-9]+)?
            { actions.real(cursor.slice(start, yycursor)); break 'token T_REAL_LITERAL }
        ["] [^"\r\n\x00]* ["] | ['] [^'\r\n\x00]* [']
            { actions.string(cursor.slice(start, yycursor)); break 'token T_STR_LITERAL }
        ["] [^"\r\n\x00]* | ['] [^'\r\n\x00]*
            { actions.open_string(cursor.slice(start, yycursor)); break 'token T_STR_LITERAL }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
