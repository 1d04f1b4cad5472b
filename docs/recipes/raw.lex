lexer Raw;

token Raw(text) = "r" hashes:"#"* "\"" until ("\"" hashes) unclosed error "unterminated raw string";
token Dollar(text) = tag:("$" [a-z]* "$") until tag unclosed error "unterminated dollar quote";

test "r#\"a \"b\"\"#" => Raw("r#\"a \"b\"\"#");
test "$f$ $$ $f$$$a$$" => Dollar("$f$ $$ $f$") Dollar("$$a$$");
