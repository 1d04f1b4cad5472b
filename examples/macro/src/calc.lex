/// Arithmetic with variables.
lexer Calc;

skip [ \t\r\n]+;

tokens keyword { words "let in"; }
tokens operator { Plus = "+"; Times = "*"; Equals = "="; }

token Name(text) = [A-Za-z] [A-Za-z0-9]*;
token Number(u64) = [0-9]+;

test "let x = 007" => Let Name("x") Equals Number(7);
test "99999999999999999999" => error;
