lexer Tolerant;

skip " "+;
token Name(text) = [a-z]+;
token Unknown(text) = any;

test "a ?é" => Name("a") Unknown("?") Unknown("é");
