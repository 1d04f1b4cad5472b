/// Rust 2024, after the chapter "Lexical structure" of its reference. Literals keep their source text.
lexer Rust;

let byte_order_mark = "\u{FEFF}";

/// Blanks and line ends, or a byte order mark.
skip Whitespace = [\p{Pattern_White_Space}]+ | input_start byte_order_mark;

/// From `//` up to the line end. Doc comments are among these.
skip LineComment = "//" [^\n]*;

/// From `/*` to its `*/`. Doc comments are among these.
skip BlockComment = nested "/*" "*/" unclosed error "unterminated block comment";

// `#!` starts an attribute if `[` comes next, after any blanks and comments other than doc comments.
let comment_text = [^*/] | "/"+ [^*/] | "*"+ [^*/];
let comment_1 = "/*" comment_text* "*"+ "/";
let comment_2 = "/*" (comment_text | "/"* comment_1)* "*"+ "/";
let comment_3 = "/*" (comment_text | "/"* comment_2)* "*"+ "/";
let comment_4 = "/*" (comment_text | "/"* comment_3)* "*"+ "/";
let doc_comment = ("//!" | "///" [^/] | "/*!" | "/**" [^*/]) any*;
let gap = ([\p{Pattern_White_Space}] | (comment_4 | "//" [^\n]* "\n") - doc_comment)*;
let attribute = "!" gap "[" [^\n]*;

skip Whitespace = input_start byte_order_mark followed by "#" attribute;

let shebang = "#!" [^\n]*;
let open_comment = "/*" any* - comment_4 any* - doc_comment;
let may_be_attribute = "#!" gap ("[" any* | open_comment);
let blank_line = [\p{Pattern_White_Space}--\n]* "\n";

/// What heads a script: a first line such as `#!/usr/bin/env cargo`, or front matter between lines of dashes, or both.
skip Shebang = input_start byte_order_mark? (shebang - "#" attribute) not followed by [^\n];
skip Shebang = input_start byte_order_mark? (shebang "\n" - may_be_attribute)? blank_line*
    fence:"-"{3,} [[:word:][:^ascii:]. \t\-]* "\r"? "\n"
    until (line_start fence) unclosed error "unterminated front matter";

tokens keyword {
    words "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match
        mod move mut pub ref return";
    SelfValue = "self"; SelfType = "Self";
    words "static struct super trait true type unsafe use where while";

    // Reserved for future use.
    words "abstract become box do final gen macro override priv try typeof unsized virtual yield";
}

tokens punctuation {
    Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Caret = "^"; Not = "!"; And = "&"; Or = "|";
    AndAnd = "&&"; OrOr = "||"; Shl = "<<"; Shr = ">>";
    PlusEq = "+="; MinusEq = "-="; StarEq = "*="; SlashEq = "/="; PercentEq = "%="; CaretEq = "^="; AndEq = "&=";
    OrEq = "|="; ShlEq = "<<="; ShrEq = ">>=";
    Eq = "="; EqEq = "=="; Ne = "!="; Gt = ">"; Lt = "<"; Ge = ">="; Le = "<=";
    At = "@"; Underscore = "_"; Dot = "."; DotDot = ".."; DotDotDot = "..."; DotDotEq = "..=";
    Comma = ","; Semicolon = ";"; Colon = ":"; PathSep = "::"; RArrow = "->"; FatArrow = "=>"; LArrow = "<-";
    Pound = "#"; Dollar = "$"; Question = "?"; Tilde = "~";
}

// This outreaches a `Shebang`, where the `[` is on a later line.
token Pound = input_start "#" followed by attribute;

tokens delimiter {
    LParen = "("; LBracket = "["; LBrace = "{";
    RParen = ")"; RBracket = "]"; RBrace = "}";
}

let word = [\p{XID_Start}_] [\p{XID_Continue}]*;

/// An identifier. A raw one keeps its `r#`.
token Identifier(text) = "r#"? word;

/// A lifetime or a loop's label, with its quote.
token Lifetime(text) = "'" "r#"? word;

let digit = [0-9];
let hex = [0-9A-Fa-f];
let alphanumeric = [0-9A-Za-z_];
let suffix = [A-Za-z_] alphanumeric*;

let quote_escape = "\\" ['"];
let ascii_escape = "\\" ([nrt\\0] | "x" [0-7] hex);
let byte_escape = "\\" ([nrt\\0] | "x" hex hex);
let unicode_escape = "\\u{" (hex "_"*){1,6} "}";
let string_continue = "\\" "\r"? "\n";

let in_char = [^'\\\n\r\t];
let in_string = [^"\\] | quote_escape | string_continue;
let ascii = [\x00-\x7F]+;

let decimal = digit (digit | "_")*;
let binary = "0b" "_"* [01] [01_]*;
let octal = "0o" "_"* [0-7] [0-7_]*;
let hexadecimal = "0x" "_"* hex (hex | "_")*;
let prefixed = "0" [box] alphanumeric*;
let exponent = [eE] [+\-]? "_"* decimal;
let number_suffix = suffix - [eE_] any*;

tokens literal {
    Char(text) = "'" (in_char | quote_escape | ascii_escape | unicode_escape) "'" suffix?;
    Byte(text) = "b'" (in_char & ascii | quote_escape | byte_escape) "'" suffix?;

    String(text) = "\"" (in_string | ascii_escape | unicode_escape)* "\"" suffix?;
    ByteString(text) = "b\"" (in_string & ascii | byte_escape)* "\"" suffix?;
    CString(text) = "c\"" (in_string | byte_escape | unicode_escape)* "\"" suffix?;

    RawString(text) = "r" hashes:"#"* "\"" until ("\"" hashes) unclosed error "unterminated raw string";
    RawByteString(text) = "br" hashes:"#"* "\"" until ("\"" hashes) unclosed error "unterminated raw string";
    RawCString(text) = "cr" hashes:"#"* "\"" until ("\"" hashes) unclosed error "unterminated raw string";

    Integer(text) = decimal number_suffix? - prefixed | (binary | octal | hexadecimal) number_suffix?;
    Float(text) = decimal "." decimal number_suffix? | decimal ("." decimal)? exponent suffix?;
}

// `1.` is a float, but `1..2` is a range and `1.max(2)` is a call.
token Float(text) = decimal "." not followed by [._\p{XID_Start}];

// A faulty literal is one error, so that its contents are not read as tokens.
let open_string = [bc]? "\"" ([^"\\] | "\\" any)*;
skip open_string "\"" suffix? error "string with an escape or a character that it may not hold";
skip open_string "\\"? error "unterminated string";
skip "'" word "'" | "b"? "'" (any | "\\" any [^'\n]*)? "'" error "{text} is not one character or one escape";
skip prefixed error "'{text}' needs digits, all of its base";
skip decimal ("." decimal)? [eE] [+\-]? alphanumeric* error "the exponent of '{text}' needs a digit";

test "fn r#fn<'a>(_: &'a u8) {}"
    => Fn Identifier("r#fn") Lt Lifetime("'a") Gt LParen Underscore Colon And Lifetime Identifier RParen LBrace RBrace;
test "1. 1..2 1.max 1e3 0xFFu8"
    => Float("1.") Integer DotDot Integer Integer Dot Identifier("max") Float("1e3") Integer("0xFFu8");
test "r##\"a\"#b\"## 'a' b'\\xFF'" => RawString("r##\"a\"#b\"##") Char("'a'") Byte("b'\\xFF'");
test "#![a] /* b /* c */ */ // d" => Pound Not LBracket Identifier("a") RBracket;
test "\"\\q\" 0b12 x" => error error "'0b12' needs digits, all of its base" Identifier("x");
