lexer Semicolons;

token Return = "return";
token Name(text) = [a-z]+;
token Plus = "+";
token Semicolon = ";";
after Name, Return { token Semicolon = "\n" | eof; }
skip " "+ | "\n";

test "a +\nb\n\nreturn" => Name Plus Name Semicolon Return Semicolon;
