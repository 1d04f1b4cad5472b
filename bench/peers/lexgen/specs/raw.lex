/// A language like SQL, whose tokens carry their text as it stands. It also passes C's comments and strings.
lexer Raw;

skip [ \t\r\n]+;
skip ("--" | "//") [^\n]*;
skip "/*" until "*/" unclosed error "unterminated comment";

include "../../../../grammars/specs/postgresql/keywords.lex";

let name = [A-Za-z_] [A-Za-z0-9_]*;
let string = "'" inner:([^'\n] | "''")* "'";

token Identifier(text) = name;
token Constant(text) = string;
token Quoted(text) = "\"" [^"\n]* "\"";
token Number(text) = [0-9]+;
token LParen = "(";
token RParen = ")";
token LBracket = "[";
token RBracket = "]";
token LBrace = "{";
token RBrace = "}";
token Dot = ".";
token Comma = ",";
token Semicolon = ";";
token Sign = [[:punct:]];
