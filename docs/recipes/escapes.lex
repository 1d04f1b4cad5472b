lexer Escapes;

more "\"" text "" push string;
mode string {
    more [^"\\\n]+;
    more r"\" itself:["\\] text itself;
    more r"\n" text "\n";
    more r"\u{" digits:[0-9A-Fa-f]+ "}" text char(digits, 16);
    more r"\" [^\n]? error "unknown escape '{text}'" text "";
    token String(text) = "\"" text "" pop;
    token String(text) = otherwise error "unterminated string" pop;
}

test r#""caf\u{e9}\n""# => String("café\n");
test r#""a\qb"# => error r"unknown escape '\q'" error "unterminated string" String("ab");
