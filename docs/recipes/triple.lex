lexer Triple;

let quotes = "\"\"\"";
let character = [^"\\] | "\\" any;
token Text(text) = quotes inner:("\""{0,2} character)* quotes text inner;

test "\"\"\"a\"\"b\"\"\"\"\"\"c\\\"\"\"d\"\"\"" => Text("a\"\"b") Text("c\\\"\"\"d");
