lexer Template;

token Text(text) = until followed by "{{" | "{#";
skip "{#" until "#}" unclosed error "unterminated comment";
token Open = "{{" push tag;
mode tag {
    skip " "+;
    token Name(text) = [a-z]+;
    token Close = "}}" pop;
}

test "a {b} {{ c }}{# d #}!" => Text("a {b} ") Open Name("c") Close Text("!");
