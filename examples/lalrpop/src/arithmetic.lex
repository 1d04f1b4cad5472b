lexer Arithmetic;

skip [ \t\r\n]+;

tokens operator { Plus = "+"; Minus = "-"; Times = "*"; Over = "/"; }
token Open = "(";
token Close = ")";
token Number(f64) = [0-9]+ ("." [0-9]+)?;
