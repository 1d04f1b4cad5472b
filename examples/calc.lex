lexer Calc;

skip [ \t\r\n]+;
token Let = "let";
token Eq = "=";
token Name(text) = [a-z]+ limit 8 warning "a name has at most 8 letters";
token Number(u64) = [0-9]+;
token Text(text) = "'" body:[^'\n]* "'" text body unclosed error "the closing quote is missing";

test "let x = 007" => Let Name("x") Eq Number(7);
