/// A compiler course's Oberon, with exact limits, repairs and messages.
lexer Oberon;

let letter = [A-Za-z];
let digit = [0-9];
let hex = [0-9A-F];

skip [ \t\r\n\x0C]+;
skip nested "(*" "*)" unclosed error "unterminated comment";

tokens keyword {
    words "ARRAY BEGIN BY CASE CONST DIV DO ELSE ELSIF END EXIT FOR IF IMPORT IN IS LOOP MOD MODULE NIL OF OR
        POINTER PROCEDURE RECORD REPEAT RETURN THEN TO TYPE UNTIL VAR WHILE WITH BOOLEAN CHAR FALSE INTEGER NEW
        REAL TRUE" prefix T_;
}

tokens punctuation {
    T_LPAREN = "("; T_LBRACKET = "["; T_LBRACE = "{";
    T_RPAREN = ")"; T_RBRACKET = "]"; T_RBRACE = "}";
    T_COMMA = ","; T_SEMI = ";"; T_COLON = ":"; T_BAR = "|";
    T_ASSIGN = ":="; T_DOT = "."; T_DOTDOT = ".."; T_ARROW = "^"; T_PLUS = "+"; T_MINUS = "-";
    T_STAR = "*"; T_SLASH = "/"; T_AMPERSAND = "&"; T_TILDE = "~"; T_EQU = "="; T_NEQ = "#";
    T_LT = "<"; T_LTE = "<="; T_GT = ">"; T_GTE = ">=";
}

// This rule precedes the numbers, so a word that could also be one, such as `AH`, is a name.
/// An identifier.
token T_ID(text) = letter (letter | digit)*
    limit 40 error "identifier too long";

// Leading zeros stay outside `digits`, but for the last if nothing else is left.
let decimal = "0"* digits:digit+;
let hexadecimal = "0"* digits:hex+;

/// An integer without its leading zeros. A hexadecimal one ends in `H`.
token T_INT_LITERAL(text) = decimal
    limit digits to 10 error "integer literal too long"
    text digits;

// `1..10` is a range, and does not start with the real `1.`.
token T_INT_LITERAL(text) = decimal followed by ".."
    limit digits to 10 error "integer literal too long"
    text digits;

token T_INT_LITERAL(text) = hexadecimal suffix:"H"
    limit digits to 10 error "integer literal too long"
    text digits suffix;

token T_INT_LITERAL(text) = hexadecimal
    error "illegal hex integer literal"
    limit digits to 10 error "integer literal too long"
    text digits "H";

/// A character code without its leading zeros, ending in `X`.
token T_CHAR_LITERAL(text) = hexadecimal suffix:"X"
    limit digits to 3 error "illegal character literal"
    text digits suffix;

// The zero kept in `0.5` is not part of the mantissa.
let fraction = "." digit*;
let unscaled = "0"* (zero:"0" mantissa:fraction | mantissa:([1-9] digit* fraction));
let real = unscaled (scale:([ED] [+\-]?) "0"* exponent:digit+)?;

/// A real number without the leading zeros of its mantissa and its exponent.
token T_REAL_LITERAL(text) = real
    limit mantissa to 10 error "real literal mantissa too long"
    limit exponent to 3 error "real literal exponent too long"
    text zero mantissa scale exponent;

let string = "\"" body:[^"\r\n]* "\"" | "'" body:[^'\r\n]* "'";
let open_string = "\"" body:[^"\r\n]* | "'" body:[^'\r\n]*;

/// A string without its quotes.
token T_STR_LITERAL(text) = string
    limit body to 80 error "unterminated string literal"
    text body;

token T_STR_LITERAL(text) = open_string followed by [\r\n]
    limit body to 80 error "unterminated string literal"
    error "newline in string literal"
    text body;

token T_STR_LITERAL(text) = open_string followed by eof
    limit body to 80 error "unterminated string literal"
    error "EOF in string literal"
    text body;

skip any error "illegal character '{text}'";

test "IF x # 007 THEN (* a (* b *) *) END" => T_IF T_ID("x") T_NEQ T_INT_LITERAL("7") T_THEN T_END;
test "1..10" => T_INT_LITERAL("1") T_DOTDOT T_INT_LITERAL("10");
test "BH 0BH 0BX" => T_ID("BH") T_INT_LITERAL("BH") T_CHAR_LITERAL("BX");
test "3F" => error "illegal hex integer literal" T_INT_LITERAL("3FH");
test "00.25D-007" => T_REAL_LITERAL("0.25D-7");
test "3.14159265358" => error "real literal mantissa too long" T_REAL_LITERAL("3.14159265");
test "'open\n?" => error "newline in string literal" T_STR_LITERAL("open") error "illegal character '?'";
