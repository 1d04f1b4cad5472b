/// Numbers and names, in lists.
lexer Values;

skip [ \t\r\n]+;

token Open = "[";
token Close = "]";
token Comma = ",";
token Number(i64) = "-"? [0-9]+;
token Name(text) = [a-z]+;
