/// Rules that make a naive lexer quadratic: each can read to the end of the input for one character.
lexer Adversarial;

token A = "a";
token Ab = "a"* "b";
token Comment = "/*" until "*/";
token String = "\"" ([^"\\] | "\\" any)* "\"";
token Head = "x" followed by "x"* "y";
token Nested = nested "(*" "*)";
skip "@" error "stray @" recover to "@"+ ";";
skip "!" error "stray !" recover to "z"+ ";";
token Other = any;
