/// The language of a pen plotter.
lexer Plot;

skip [ \t\r\n]+;

tokens keyword { words i"move draw label"; }
token Comma = ",";
token Semicolon = ";";

let letter = [A-Za-z];
let digit = [0-9];

token Name(text) = letter (letter | digit)*
    limit 8 warning "only 8 characters of '{text}' count";

token Number(u32) = "0"* digits:digit+
    limit digits to 5 error "number too long"
    text digits;

token String(text) = "\"" body:[^"\r\n]* "\""
    unclosed error "missing closing quote"
    text body;

skip nested "{" "}" unclosed error "comment never ends";
skip [^"] error "unexpected '{text}'" recover to ";";

test "Move 007, x1; { a { b } }" => Move Number("7") Comma Name("x1") Semicolon;
test "drawn" => Name("drawn");
test "rectangle" => warning "only 8 characters of 'rectangle' count" Name("rectangl");
test "0012345 123456" => Number("12345") error "number too long" Number("12345");
test "label \"A\n;" => Label error "missing closing quote" String("A") Semicolon;
test "move #3, 4; draw" => Move error "unexpected '#'" Semicolon Draw;
