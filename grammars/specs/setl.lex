/// The scanner of early SETL, reconstructed from a damaged copy of its state table.
lexer Setl;

let letter = [A-Za-z];
let digit = [0-9];

skip [ \t\r\n\x0C]+;

/// A mark. One that a keypunch had to spell out carries the symbol that it stands for.
token delimiter(text) = [+\-*/$=,.(){}\[\]<>;:];

token delimiter(text) = ",." text ";";
token delimiter(text) = ".." text ":";
token delimiter(text) = "(+(" text "{";
token delimiter(text) = ")+)" text "}";
token delimiter(text) = "(*(" text "<";
token delimiter(text) = ")*)" text ">";
token delimiter(text) = "(.(" text "[";
token delimiter(text) = ").)" text "]";

token delimiter(text) = i"om." text "≤";
token delimiter(text) = i"mm." text "↓";
token delimiter(text) = i"el." text "¬";
token delimiter(text) = i"fa." text "∨";
token delimiter(text) = i"ex." text "∧";
token delimiter(text) = i"st." text "↑";
token delimiter(text) = i"e!." text "→";

let word = letter (letter | digit)*;

token name(text) = word;

/// A name and a period.
token operator(text) = word ".";

let bits = [01]+ i"b" [0-7]*;

token octal(text) = [0-7]+ i"o";

/// A bit string: binary digits, `b`, and then octal digits.
token bitstri(text) = bits i"o"?;
token bitstri(text) = bits followed by letter | [89] error "illegal number";

token integer(text) = digit+;
token integer(text) = digit+ followed by letter error "illegal number";

/// A character string without its outer quotes. A doubled quote inside stands for one.
token charstri(text) = "'" body:([^'] | "''")* "'" text replace(body, "''", "'")
    unclosed error "unterminated character string";
token charstri(text) = "\"" body:([^"] | "\"\"")* "\"" text replace(body, "\"\"", "\"")
    unclosed error "unterminated character string";

/// The end of a record.
token er(text) = "==" text "er";

/// The end of a file.
token ef(text) = "====" text "er er";

// A lone quote is an unclosed string.
skip [^'"] error "illegal character '{text}'";

test "x Max. (+( y St. z )+),." => name("x") operator("Max.") delimiter("{") name("y") delimiter("↑") name("z")
    delimiter("}") delimiter(";");
test "19 17o 10b7o" => integer("19") octal("17o") bitstri("10b7o");
test "19o" => error "illegal number" integer("19") name("o");
test "'o''clock' ======" => charstri("o'clock") ef("er er") er("er");
