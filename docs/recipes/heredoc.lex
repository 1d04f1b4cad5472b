lexer Heredoc;

skip [ \n]+;
token Word(text) = [a-z]+;
token Heredoc(text) = "<<" tag:[A-Z]+ "\n" until (line_start tag "\n") unclosed error "no line holds only {tag}";

test "cat <<END\nthe END\nEND\nls" => Word("cat") Heredoc("<<END\nthe END\nEND\n") Word("ls");
