lexer Heredoc;

skip [ \n]+;
token Word(text) = [a-z]+;
token Heredoc(text) = "<<" tag:[A-Z]+ "\n" until (line_start tag "\n")
    unclosed error "no line holds only {tag}" text body;

test "cat <<END\nthe END\nEND\nls" => Word("cat") Heredoc("the END\n") Word("ls");
