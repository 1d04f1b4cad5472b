/// Oberon as real programs are written: names may hold underscores, and nothing is too long.
lexer Oberon2 extends "oberon.lex";

let letter = letter | "_";

/// An identifier.
token T_ID(text) = letter (letter | digit)*;

/// An integer without its leading zeros. A hexadecimal one ends in `H`.
token T_INT_LITERAL(text) = decimal text digits;
token T_INT_LITERAL(text) = decimal followed by ".." text digits;
token T_INT_LITERAL(text) = hexadecimal suffix:"H" text digits suffix;
token T_INT_LITERAL(text) = hexadecimal error "illegal hex integer literal" text digits "H";

/// A character code without its leading zeros, ending in `X`.
token T_CHAR_LITERAL(text) = hexadecimal suffix:"X" text digits suffix;

/// A real number without the leading zeros of its mantissa and its exponent.
token T_REAL_LITERAL(text) = real text zero mantissa scale exponent;

/// A string without its quotes.
token T_STR_LITERAL(text) = string text body;
token T_STR_LITERAL(text) = open_string followed by [\r\n] error "newline in string literal" text body;
token T_STR_LITERAL(text) = open_string followed by eof error "EOF in string literal" text body;

test "_max_len BEGIN_" => T_ID("_max_len") T_ID("BEGIN_");
test "07FFFFFFFFFFFFFFFH 0FFFFX" => T_INT_LITERAL("7FFFFFFFFFFFFFFFH") T_CHAR_LITERAL("FFFFX");
test "3.14159265358979D0" => T_REAL_LITERAL("3.14159265358979D0");
