/// S-expressions.
lexer Lists;

skip [ \t\r\n]+;
skip ";" [^\r\n]*;

token Open = "(";
token Close = ")";
token Number(i64) = "-"? [0-9]+;
token Symbol(text) = [^ \t\r\n();]+;
