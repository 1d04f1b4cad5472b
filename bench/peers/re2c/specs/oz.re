// Oz.
use harness::kinds::oz::Kind::{self, *};

fn label(next: u8, plain: Kind, label: Kind) -> Kind {
    if next == b'(' { label } else { plain }
}

#[inline]
pub fn next<'s>(cursor: &mut crate::Cursor<'s>, actions: &mut harness::Oz<'s>) -> Option<Kind> {
    let yyinput = cursor.padded;
    let (mut yycursor, mut yymarker, mut yyctxmarker) = (cursor.end, 0, 0);
    'skip: loop {
        let start = yycursor;
        let kind = 'token: { /*!re2c
        !include "common.re";
        re2c:encoding:utf8 = 1;

        upper = [A-Z\xC0-\xD6\xD8-\xDE];
        lower = [a-z\xDF-\xF6\xF8-\xFF];
        alphanumeric = upper | lower | [0-9_];
        octal = [1-3] [0-7] [0-7] | "0" [1-7] [0-7] | "00" [1-7];
        hex = [xX] ([1-9A-Fa-f] [0-9A-Fa-f] | "0" [1-9A-Fa-f]);
        pseudo = [\\] (octal | hex | [abfnrtv\\'"`&]);
        plain = [\x01-\xFF] \ [\\];
        escaped = [\\] [^\x00];

        [\t-\r ]+ | "?" | "%" [^\r\n\x00]* { continue 'skip }
        "/" "*" {
            yycursor += harness::nested_comment(cursor.rest(yycursor), [b'/'; 2], &mut actions.errors);
            continue 'skip
        }
        "andthen" { break 'token Andthen } "at" { break 'token At } "attr" { break 'token Attr }
        "case" { break 'token Case } "catch" { break 'token Catch } "choice" { break 'token Choice }
        "class" { break 'token Class } "cond" { break 'token Cond }
        "declare" { break 'token Declare } "define" { break 'token Define }
        "dis" { break 'token Dis } "div" { break 'token Div } "else" { break 'token Else }
        "elsecase" { break 'token Elsecase } "elseif" { break 'token Elseif }
        "end" { break 'token End } "export" { break 'token Export } "fail" { break 'token Fail }
        "false" { break 'token label(yyinput[yycursor], False, FalseLabel) }
        "feat" { break 'token Feat } "finally" { break 'token Finally } "from" { break 'token From }
        "fun" { break 'token Fun } "functor" { break 'token Functor } "if" { break 'token If }
        "import" { break 'token Import } "in" { break 'token In } "local" { break 'token Local }
        "lock" { break 'token Lock } "meth" { break 'token Meth } "mod" { break 'token Mod }
        "not" { break 'token Not } "of" { break 'token Of } "or" { break 'token Or }
        "orelse" { break 'token Orelse } "prepare" { break 'token Prepare }
        "proc" { break 'token Proc } "prop" { break 'token Prop } "raise" { break 'token Raise }
        "require" { break 'token Require } "self" { break 'token SelfRef }
        "skip" { break 'token Skip } "then" { break 'token Then } "thread" { break 'token Thread }
        "true" { break 'token label(yyinput[yycursor], True, TrueLabel) } "try" { break 'token Try }
        "unit" { break 'token label(yyinput[yycursor], Unit, UnitLabel) }
        "(" { break 'token LParen } "[" { break 'token LBracket } "{" { break 'token LBrace }
        ")" { break 'token RParen } "]" { break 'token RBracket } "}" { break 'token RBrace }
        "|" { break 'token Bar } "#" { break 'token Hash } ":" { break 'token Colon }
        "[]" { break 'token Alternative }
        "..." { break 'token Ellipsis } "=" { break 'token Eq } "." { break 'token Dot }
        ":=" { break 'token ColonEq } "^" { break 'token Caret } "$" { break 'token Dollar }
        "!" { break 'token Bang } "_" { break 'token Underscore } "~" { break 'token Tilde }
        "+" { break 'token Plus } "-" { break 'token Minus } "*" { break 'token Star }
        "/" { break 'token Slash } "@" { break 'token AtSign } "<-" { break 'token LeftArrow }
        "," { break 'token Comma } "!!" { break 'token BangBang } "<=" { break 'token DefaultTo }
        "==" { break 'token EqEq } "\\=" { break 'token NotEq } "<" { break 'token Lt }
        "=<" { break 'token LtEq } ">" { break 'token Gt } ">=" { break 'token GtEq }
        "=:" { break 'token FdEq } "\\=:" { break 'token FdNotEq } "<:" { break 'token FdLt }
        "=<:" { break 'token FdLtEq } ">:" { break 'token FdGt } ">=:" { break 'token FdGtEq }
        "::" { break 'token FdIn } ":::" { break 'token FdAllIn }
        upper alphanumeric* {
            actions.word(cursor.slice(start, yycursor));
            break 'token label(yyinput[yycursor], Variable, VariableLabel)
        }
        "`" (plain \ "`" | pseudo)* "`" {
            actions.quoted_word(cursor.slice(start, yycursor));
            break 'token label(yyinput[yycursor], Variable, VariableLabel)
        }
        lower alphanumeric* {
            actions.word(cursor.slice(start, yycursor));
            break 'token label(yyinput[yycursor], Atom, AtomLabel)
        }
        ['] (plain \ ['] | pseudo)* ['] {
            actions.quoted_word(cursor.slice(start, yycursor));
            break 'token label(yyinput[yycursor], Atom, AtomLabel)
        }
        ["] ["] { actions.word("nil"); break 'token Atom }
        ["] (plain \ ["] | pseudo)+ ["] { break 'token String }
        "~"? ([1-9] [0-9]* | "0" [0-7]* | '0x' [0-9A-Fa-f]+ | '0b' [01]+)
            { actions.int(cursor.slice(start, yycursor)); break 'token Int }
        "&" (plain | pseudo) { actions.character(cursor.slice(start, yycursor)); break 'token Int }
        "~"? [0-9]+ "." [0-9]* ([eE] "~"? [0-9]+)?
            { actions.float(cursor.slice(start, yycursor)); break 'token Float }
        ['] ([^'\\\x00] | escaped)* ['] | "`" ([^`\\\x00] | escaped)* "`" | ["] ([^"\\\x00] | escaped)* ["]
            { actions.errors += 1; continue 'skip }
        */ };
        (cursor.start, cursor.end) = (start, yycursor);
        return Some(kind);
    }
}
