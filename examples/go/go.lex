/// Go, after the section "Lexical elements" of its specification.
lexer Go;

let letter = [\p{L}_];
let digit = [0-9];
let octal = [0-7];
let hex = [0-9A-Fa-f];

// A line end stands alone, since it may be a semicolon.
let general_comment = "/*" until "*/";
let line_break = "\n" | general_comment & any* "\n" any*;

after operand, Break, Continue, Fallthrough, Return, Inc, Dec, RParen, RBracket, RBrace {
    /// A `;`, or the line end that stands for one.
    token Semicolon = line_break | eof;
}

skip Blank = [ \t\r]+ | "\n" | input_start "\u{FEFF}";
skip Comment = "//" [^\n]*;
skip Comment = general_comment unclosed error "comment not terminated";

tokens keyword {
    words "break case chan const continue default defer else fallthrough for func go goto if import interface
        map package range return select struct switch type var";
}

tokens operator {
    Add = "+"; Sub = "-"; Mul = "*"; Quo = "/"; Rem = "%";
    And = "&"; Or = "|"; Xor = "^"; Shl = "<<"; Shr = ">>"; AndNot = "&^";
    AddAssign = "+="; SubAssign = "-="; MulAssign = "*="; QuoAssign = "/="; RemAssign = "%=";
    AndAssign = "&="; OrAssign = "|="; XorAssign = "^="; ShlAssign = "<<="; ShrAssign = ">>="; AndNotAssign = "&^=";
    LogicalAnd = "&&"; LogicalOr = "||"; Arrow = "<-"; Inc = "++"; Dec = "--"; Not = "!"; Tilde = "~";
    Equal = "=="; NotEqual = "!="; Less = "<"; LessEqual = "<="; Greater = ">"; GreaterEqual = ">=";
    Assign = "="; Define = ":="; Ellipsis = "..."; Comma = ","; Period = "."; Semicolon = ";"; Colon = ":";
    LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; LBrace = "{"; RBrace = "}";
}

let digits = digit ("_"? digit)*;
let hex_digits = hex ("_"? hex)*;
let int = "0" | [1-9] ("_"? digits)? | i"0b" ("_"? [01])+ | "0" i"o"? ("_"? octal)+ | i"0x" "_"? hex_digits;

let exponent = i"e" [+\-]? digits;
let decimal_float = (digits "." digits? | "." digits) exponent? | digits exponent;
let hex_float = i"0x" ("_"? hex_digits ("." hex_digits?)? | "." hex_digits) i"p" [+\-]? digits;
let float = decimal_float | hex_float;

let escape = "\\" ([abfnrtv\\] | [0-3] octal{2} | "x" hex{2} | "u" hex{4} | "U" hex{8});

tokens operand {
    Identifier(text) = letter (letter | [\p{Nd}])*;
    Int(text) = int;
    Float(text) = float;
    Imaginary(text) = (digits | int | float) "i";
    Rune(text) = "'" ([^'\\\n] | escape | "\\'") "'";
    String(text) = "\"" ([^"\\\n] | escape | "\\\"")* "\"" | "`" [^`]* "`";
}

// A faulty literal is still a token, so that a semicolon follows it as usual.
let open_rune = "'" ([^'\\\n] | "\\" [^\n])*;
let open_string = "\"" ([^"\\\n] | "\\" [^\n])*;

token Int(text) = digit [0-9A-Za-z_]* error "malformed number '{text}'";
token Rune(text) = open_rune "'" error "a rune is one character or one escape";
token Rune(text) = open_rune error "rune literal not terminated";
token String(text) = open_string "\"" error "unknown escape sequence";
token String(text) = open_string | "`" [^`]* error "string literal not terminated";

test "x := <-c\n" => Identifier("x") Define Arrow Identifier("c") Semicolon;
test "a +\n\nb" => Identifier Add Identifier Semicolon;
test "if x {\n\treturn // done\n\n}\n" => If Identifier LBrace Return Semicolon RBrace Semicolon;
test "a /* one line */ b /* two\nlines */ c;" => Identifier Identifier Semicolon Identifier Semicolon;
test "0 0_600 0o7 0b1 0x_Fe;" => Int Int("0_600") Int Int Int("0x_Fe") Semicolon;
test "1. .5e+3 0x1.8p-2 089i;" => Float("1.") Float(".5e+3") Float("0x1.8p-2") Imaginary("089i") Semicolon;
test "089 1__0;" => error "malformed number '089'" Int error Int Semicolon;
test "'\\'' '本' \"\\u65e5\" `a\n\\`;" => Rune Rune("'本'") String String("`a\n\\`") Semicolon;
test r#"'ab' "\'";"# => error "a rune is one character or one escape" Rune error "unknown escape sequence" String Semicolon;
test "\"open\nx" => error "string literal not terminated" String("\"open") Semicolon Identifier Semicolon;
test "; /* open" => Semicolon error "comment not terminated";
