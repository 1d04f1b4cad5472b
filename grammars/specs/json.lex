/// JSON, as RFC 8259 defines it. Strings and numbers keep their source text.
lexer Json;

skip [ \t\n\r]+;

tokens structural {
    LBrace = "{"; LBracket = "[";
    RBrace = "}"; RBracket = "]";
    Colon = ":"; Comma = ",";
}

tokens literal { words "true false null"; }

let digit = [0-9];
let int = "0" | [1-9] digit*;
let frac = "." digit+;
let exp = [eE] [+\-]? digit+;

/// A number, as written.
token Number(text) = "-"? int frac? exp?;

let unescaped = [^"\\\x00-\x1F];
let escape = "\\" (["\\/bfnrt] | "u" [0-9A-Fa-f]{4});

/// A string, with its quotes and escapes as written.
token String(text) = "\"" (unescaped | escape)* "\"";

// A faulty string is one error, so that its contents are not read as tokens.
let open_string = "\"" ([^"\\\r\n] | "\\" [^\r\n])*;
skip open_string "\"" error "string with an unknown escape or a raw control character";
skip open_string "\\"? error "string not closed on its line";

test r#"{"a": [-1.5e3, null]}"# => LBrace String("\"a\"") Colon LBracket Number("-1.5e3") Comma Null RBracket RBrace;
test "012" => Number("0") Number("12");
test r#""\x" true"# => error True;
test "\"open\nfalse" => error "string not closed on its line" False;
