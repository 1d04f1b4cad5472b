/// About the smallest lexer that is of use.
lexer Three;

skip [ \t\r\n]+;
token Name(text) = [a-z]+;
token Number(text) = [0-9]+;
token Plus = "+";
