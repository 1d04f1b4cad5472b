/// About the smallest lexer that is of use.
lexer Three;

skip [ \t\r\n]+;
token While = "while";
token Name(text) = [a-z]+;
token Number(text) = [0-9]+;
