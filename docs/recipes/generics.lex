lexer Generics;

token Name(text) = [a-z]+;
token Lt = "<"; token Gt = ">"; token Shr = ">>";
