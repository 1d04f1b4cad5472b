/// Lua 5.4, after section 3.1 of its manual.
lexer Lua;

let newline = "\r\n" | "\n\r" | [\r\n];
let blank = [ \t\r\n\x0B\x0C];
let digit = [0-9];
let hex = [0-9A-Fa-f];
let letter = [A-Za-z_];

skip blank+;
skip input_start "#!" [^\r\n]*;

tokens keyword {
    words "and break do else elseif end false for function goto if in local nil not or repeat return then true
        until while";
}

tokens symbol {
    Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; FloorSlash = "//"; Percent = "%"; Caret = "^";
    Hash = "#"; Amp = "&"; Tilde = "~"; Bar = "|"; Shl = "<<"; Shr = ">>";
    EqEq = "=="; NotEq = "~="; LtEq = "<="; GtEq = ">="; Lt = "<"; Gt = ">"; Eq = "=";
    LParen = "("; RParen = ")"; LBrace = "{"; RBrace = "}"; LBracket = "["; RBracket = "]";
    ColonColon = "::"; Semicolon = ";"; Colon = ":"; Comma = ","; Dot = "."; Concat = ".."; Ellipsis = "...";
}

token Name(text) = letter (letter | digit)*;

let decimal = (digit+ "."? digit* | "." digit+) (i"e" [+\-]? digit+)?;
let hexadecimal = i"0x" (hex+ "."? hex* | "." hex+) (i"p" [+\-]? digit+)?;

/// An integer or a float, as written.
token Number(text) = decimal | hexadecimal;

// Lua reads on through what touches a numeral, so `3x` and `1..2` are one mistake each.
skip (decimal | hexadecimal) (letter | digit | ".")+ error "malformed number '{text}'";

// A decimal escape takes up to three digits, and must be below 256.
let too_large = "\\" ("25" [6-9] | "2" [6-9] digit | [3-9] digit digit);
let escape = "\\" ([abfnrtv\\"'] | newline | "z" blank* | "x" hex hex | digit | "u{" "0"* ([1-7] hex{7} | hex{1,7}) "}");
let faulty = ([^\\] | "\\" any)* too_large any*;
let open_double = "\"" ([^"\\\r\n] | escape | "\\" any)*;
let open_single = "'" ([^'\\\r\n] | escape | "\\" any)*;

/// A short string without its quotes. Escapes are checked, and kept as written.
token String(text) = "\"" body:(([^"\\\r\n] | escape)* - faulty) "\"" text body;
token String(text) = "'" body:(([^'\\\r\n] | escape)* - faulty) "'" text body;

skip open_double "\"" | open_single "'" error "invalid escape in a string";
skip (open_double | open_single) "\\"? error "unfinished string";

// A long bracket's closer has as many `=` as its opener.
let long_bracket = "[" level:"="* "[" until ("]" level "]");

/// A long string, with its brackets.
token LongString(text) = long_bracket unclosed error "unfinished long string";
skip "[" "="+ error "invalid long string delimiter";

skip "--" long_bracket unclosed error "unfinished long comment";
skip "--" ([^\r\n]* - "[" "="* "[" any*);

test "#!/bin/lua\n#t" => Hash Name("t");
test "local x <const> = a.b // 2 -- half" => Local Name("x") Lt Name("const") Gt Eq Name Dot Name FloorSlash Number;
test "3 .5 3. 1e-3 0xFF 0x.1P+4" => Number Number(".5") Number("3.") Number("1e-3") Number Number("0x.1P+4");
test "3x 1..2 a..b" => error "malformed number '3x'" error "malformed number '1..2'" Name Concat Name;
test "'a\\'\"' \"\\255\\\\256\\z \n b\\u{7FFFFFFF}\"" => String("a\\'\"") String;
test r#"'\256' '\q' "\u{80000000}" x"# => error "invalid escape in a string" error error Name("x");
test "'open\nx" => error "unfinished string" Name("x");
test "[[\na]]" => LongString("[[\na]]");
test "[==[a]]=]==]b" => LongString("[==[a]]=]==]") Name("b");
test "a[b[1]]" => Name LBracket Name LBracket Number RBracket RBracket;
test "--[=[ ]] \n ]=] a --[= b\nc" => Name("a") Name("c");
test "[=a" => error "invalid long string delimiter" Name("a");
test "--[[ a ]" => error "unfinished long comment";
