lexer Escapes;

more "\"" text "" push string;
mode string {
    more [^"\\\n]+;
    more "\\" itself:["\\] text itself;
    more "\\n" text "\n";
    more "\\u{" digits:[0-9A-Fa-f]{1,6} "}"
        => { char::from_u32(u32::from_str_radix(digits, 16)?).ok_or("no such character")? };
    more "\\" [^\n]? error "unknown escape '{text}'" text "";
    token String(text) = "\"" text "" pop;
    token String(text) = otherwise error "unterminated string" pop;
}

test "\"caf\\u{e9}\\n\"" => String("café\n");
test "\"a\\qb" => error "unknown escape '\\q'" error "unterminated string" String("ab");
