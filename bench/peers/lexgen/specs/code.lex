/// Enough to lex any language like C. An opener that is never closed is only punctuation.
lexer Code;

skip [ \t\r\n]+;
skip "//" [^\n]*;
skip "/*" until "*/";

token Name(text) = [A-Za-z_] [A-Za-z0-9_]*;
token Number(text) = [0-9]+;
token Template(text) = "`" until "`";
token Punctuation = [[:punct:]];
