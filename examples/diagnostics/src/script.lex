lexer Script;

skip [ \t\r\n]+;

token Equals = "=";
token Name(text) = [a-z_]+ limit 12 warning "only the first 12 letters of a name count";
token Text(text) = "\"" body:[^"\r\n]* "\"" text body unclosed error "this string has no closing quote";
