/// The SQL of PostgreSQL 18. Names are folded and strings decoded.
lexer PostgreSql;

let blank = [ \t\x0B\x0C];
let newline = [\r\n];
let comment = "--" [^\r\n]*;

/// Blanks and line ends.
skip Blank = (blank | newline)+;
/// From `--` up to the line end.
skip SqlComment = comment;
/// From `/*` to its `*/`.
skip CComment = nested "/*" "*/" unclosed error "unterminated comment";

include "postgresql/keywords.lex";

let letter = [A-Za-z_[:^ascii:]];
let digit = [0-9];
let octal = [0-7];
let hex = [0-9A-Fa-f];
let name = letter (letter | digit | "$")*;
let quoted_name = "\"" inner:([^"] | "\"\"")+ "\"";

/// A name, cut to 63 bytes. A plain one is in lower case, and a quoted one has lost its quotes.
token Ident(text) = name text lower(text)
    limit 63 bytes warning "only the first 63 bytes of a name count";
token Ident(text) = quoted_name text replace(inner, "\"\"", "\"")
    unclosed error "unterminated quoted name"
    limit 63 bytes warning "only the first 63 bytes of a name count";

/// A name in `U&"…"`. Its escapes are left to the parser, since a `UESCAPE` may follow.
token Uident(text) = i"u&" quoted_name text replace(inner, "\"\"", "\"");

skip "\"\"" not followed by "\"" error "a quoted name cannot be empty";

tokens punctuation {
    LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; Comma = ","; Semicolon = ";";
    Dot = "."; DotDot = ".."; Colon = ":"; Typecast = "::"; ColonEquals = ":="; EqualsGreater = "=>";
    Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Caret = "^";
    Less = "<"; Greater = ">"; Equals = "="; LessEquals = "<="; GreaterEquals = ">="; NotEquals = "<>" | "!=";
}

// An operator holds no start of a comment. Only one with a special sign may end in `+` or `-`.
let special = [~!@#%^&|`?];
let plain = [+\-*/<>=];
let operator = (plain | special)+ - any* ("--" | "/*") any* - plain* [+\-];

/// Any other operator.
token Op(text) = operator - any* [\-/] limit 63 error "operator too long";
token Op(text) = operator & any* "-" not followed by "-" limit 63 error "operator too long";
token Op(text) = operator & any* "/" not followed by "*" limit 63 error "operator too long";

let digits = digit ("_"? digit)*;
let integer = digits | i"0x" ("_"? hex)+ | i"0o" ("_"? octal)+ | i"0b" ("_"? [01])+;
let mantissa = digits ("." digits?)? | "." digits;
let number = integer | mantissa (i"e" [+\-]? digits)?;

// At most 2147483647, in each base.
let s = "_"?;
let d = s digit;
let int32 =
    | [0_]* (d{1,9} | "1" d{9} | "2" s ("0" d{8} | "1" s ([0-3] d{7} | "4" s ([0-6] d{6} | "7" s ([0-3] d{5}
        | "4" s ([0-7] d{4} | "8" s ([0-2] d{3} | "3" s ([0-5] d{2} | "6" s ([0-3] d | "4" s [0-7])))))))))
    | i"0x" [0_]* [1-7]? (s hex){0,7}
    | i"0o" [0_]* "1"? (s octal){0,10}
    | i"0b" [0_]* (s [01]){0,31};

/// An integer that fits an `i32`, as written.
token Iconst(text) = integer & int32;

/// Any other number, as written.
token Fconst(text) = number - digits ".";
// `1..9` is a range, and does not start with the number `1.`.
token Fconst(text) = digits "." not followed by ".";

skip number name | mantissa i"e" [+\-] error "malformed number '{text}'";

/// The number of a parameter, such as `$1`.
token Param(i32) = "$" index:digit+ text index;

/// The value of a string in `'…'`, `E'…'` or dollar quotes.
token Sconst(text) = tag:("$" (name - any* "$" any*)? "$") until tag text body
    unclosed error "unterminated dollar-quoted string";

more "'" text "" push string;
more i"e'" text "" push escaped;
more i"u&'" text "" push unicode;
more i"b'" text "" push bits;
more i"x'" text "" push hex_bits;

mode string, escaped { token Sconst(text) = "'" text "" pop; }
mode unicode {
    /// A string in `U&'…'`. Its escapes are left to the parser, since a `UESCAPE` may follow.
    token Usconst(text) = "'" text "" pop;
}
mode bits {
    /// What stands in `B'…'`.
    token Bconst(text) = "'" text "" pop;
}
mode hex_bits {
    /// What stands in `X'…'`.
    token Xconst(text) = "'" text "" pop;
}

mode string, unicode, bits, hex_bits { more [^']+; }
mode string, escaped, unicode { more "''" text "'"; }
mode string, escaped, unicode, bits, hex_bits {
    // A string goes on in the next, if a line end stands between them.
    more "'" blank* (comment? newline blank*)+ "'" text "";
    token Sconst(text) = eof error "unterminated string" pop;
}

let code_point = r"\u" value:hex{4} | r"\U" value:hex{8};
let surrogate = (r"\u" | r"\U0000") [Dd];

mode escaped {
    more [^'\\]+;
    more r"\b" text "\x08";
    more r"\f" text "\x0C";
    more r"\n" text "\n";
    more r"\r" text "\r";
    more r"\t" text "\t";
    more r"\v" text "\x0B";
    more r"\" ("0"{1,3} | "x" "0"{1,2} | "u0000" | "U00000000") error "a string cannot hold NUL" text "";
    more r"\" value:([01]? octal{1,2}) text char(value, 8);
    more r"\x" value:(octal? hex) | code_point text char(value, 16);
    more r"\" [uU] error r"a Unicode escape is \uXXXX or \UXXXXXXXX";

    // A byte above 127 and a surrogate are each only a part of a character.
    more r"\" (octal{3} | "x" hex{2}) | surrogate [89ABab] hex{2} surrogate [C-Fc-f] hex{2}
        warning "'{text}' is not decoded";
    more r"\" itself:any? text itself;
}

/// A character that starts no other token, such as the `\` of a psql command.
token Other(text) = [^"];

test r#"SELECT Id, "a""B" FROM t"# => Select Ident("id") Comma Ident("a\"B") From Ident("t");
test "'it''s' -- one string\n ' ok' $f$ $$ $f$" => Sconst("it's ok") Sconst(" $$ ");
test r"E'\x41\u00e9\'\n' $1::int" => Sconst("Aé'\n") Param(1) Typecast Int;
test "a<=-1 @- 2147483648 @---x" => Ident LessEquals Minus Iconst("1") Op("@-") Fconst("2147483648") Op("@");
test "1st /* a /* b */" => error "malformed number '1st'" error "unterminated comment";
