/// JSON whose strings are decoded, piece by piece.
lexer Escapes;

skip [ \t\n\r]+;

token LBrace = "{"; token LBracket = "["; token RBrace = "}"; token RBracket = "]";
token Colon = ":"; token Comma = ",";
token True = "true"; token False = "false"; token Null = "null";
token Number = "-"? [0-9]+ ("." [0-9]+)?;

let plain = [^"\\\x00-\x1F];

token String(text) = "\"" body:plain* "\"" text body;
more "\"" body:plain* text body push string;

mode string {
    more plain+;
    more "\\" itself:["\\/] text itself;
    more "\\n" text "\n";
    more "\\r" text "\r";
    more "\\t" text "\t";
    more "\\u" digits:[0-9A-Fa-f]{4}
        => { char::from_u32(u32::from_str_radix(digits, 16)?).ok_or("a surrogate")? };
    token String(text) = "\"" text "" pop;
}
