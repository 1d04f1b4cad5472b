lexer Includes;

skip " "+;
token Include(text) = "include" " "+ "\"" path:[^"]* "\"" text path;
token Word(text) = [a-z]+;
