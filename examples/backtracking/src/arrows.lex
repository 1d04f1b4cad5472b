/// Sums, and functions in the style of JavaScript.
lexer Arrows;

skip [ \t\r\n]+;

token Name(text) = [a-z]+;
token Number(u32) = [0-9]+;
token Arrow = "=>";
token Plus = "+";
token Comma = ",";
token Open = "(";
token Close = ")";
