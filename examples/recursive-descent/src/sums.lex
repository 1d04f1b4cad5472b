/// Integer arithmetic.
lexer Sums;

// Errors, such as that of a number too large, become this type, and the parser gets them back as they are.
error Error;

/// No payload borrows, so the enum has no lifetime.
#[derive(Copy, Eq)]
enum Token for Token;

skip [ \t\r\n]+;
skip nested "/*" "*/" unclosed error Error::OpenComment;

token Number(i64) = [0-9]+;
token Plus = "+";
token Minus = "-";
token Star = "*";
token Open = "(";
token Close = ")";
