/// The preprocessing tokens of C23, with keywords told from identifiers.
lexer C23 extends "c.lex";

tokens keyword {
    words "constexpr false nullptr true typeof typeof_unqual";
    BitInt = "_BitInt"; Decimal32 = "_Decimal32"; Decimal64 = "_Decimal64"; Decimal128 = "_Decimal128";

    // The spellings of C11 are still allowed.
    Alignas |= "alignas"; Alignof |= "alignof"; Bool |= "bool";
    StaticAssert |= "static_assert"; ThreadLocal |= "thread_local";
}

tokens punctuator { ColonColon = "::"; }

// Names are Unicode identifiers.
let extended = [\p{XID_Continue}] - [\x00-\x7F];
let combining = extended - [\p{XID_Start}];

// A quote may part the digits of a number.
token Number(text) = "."? digit (digit | nondigit | "'" [0-9A-Za-z_] | [eEpP] [+\-] | ".")*;

let open_character = ("u8" | [LuU])? "'" ([^'\\\r\n] | escape | splice)*;
let empty_character = ("u8" | [LuU])? "'" splice* "'";

// `#embed` takes a header name too, and so do the tests for either directive.
token Hash |= "#" | "%:" followed by blank* "embed" blank* header_name push include;
token Identifier(text) |= "__has_include" | "__has_embed" followed by blank* "(" blank* header_name push include;

mode include {
    token Identifier(text) |= "embed";
    token LParen |= "(";
}

test "10'000 0x1'Fp-1'0 u8'a' 1'" => Number("10'000") Number("0x1'Fp-1'0") Character("u8'a'") Number("1") warning Other;
test "[[gnu::pure]] bool _Bool" => LBracket LBracket Identifier ColonColon Identifier RBracket RBracket Bool Bool;
test "#embed <a.bin>\n__has_include(<b.h>)"
    => Hash Identifier("embed") HeaderName("<a.bin>") Identifier LParen HeaderName("<b.h>") RParen;
