/// Tokens of a small language. Make it yours.
lexer NAME;

let letter = [A-Za-z_];
let digit = [0-9];

skip [ \t\r\n]+;
skip "//" [^\r\n]*;

// The longest match wins, and of two as long, the earlier rule. So keywords precede names.
tokens keyword { words "let if else"; }
tokens operator { Assign = "="; Plus = "+"; Minus = "-"; }

/// `(text)` makes a token carry what it matched.
token Name(text) = letter (letter | digit)*
    limit 64 warning "name too long";

/// With a type, it carries the parsed value. An action, `=> { … }`, can compute one in Rust.
token Int(u64) = digit+;

skip any error "illegal character '{text}'";

test "let x = 42 // answer" => Let Name("x") Assign Int("42");
test "a ? b" => Name("a") error "illegal character '?'" Name("b");
