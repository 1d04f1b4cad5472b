/// A language like SQL, whose tokens carry their text as it stands. It also passes C's comments and strings.
lexer Raw;

skip [ \t\r\n]+;
skip ("--" | "//") [^\n]*;
skip "/*" until "*/" unclosed error "unterminated comment";

words i"all alter and as asc begin between by case cast create default delete desc distinct drop else end exists false
        from function group having in index insert into is join left like limit not null on or order primary returns
        select set table then true union update using values view when where with";

let name = [A-Za-z_] [A-Za-z0-9_]*;
let string = "'" inner:([^'\n] | "''")* "'";

token Name(text) = name;
token String(text) = string;
token Quoted(text) = "\"" [^"\n]* "\"";
token Number(text) = [0-9]+;
token Sign = [[:punct:]];
