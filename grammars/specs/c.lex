/// The preprocessing tokens of C11 (section 6.4), with keywords told from identifiers.
lexer C;

let newline = "\r\n" | [\r\n];
let splice = "\\" newline;

skip [ \t\r\n\x0B\x0C]+;
skip splice;
skip "/" splice* "*" until ("*" splice* "/") unclosed error "unterminated comment";
skip "/" splice* "/" ([^\r\n] | splice)*;

tokens keyword {
    words "auto break case char const continue default do double else enum extern float for goto if inline int
        long register restrict return short signed sizeof static struct switch typedef union unsigned void
        volatile while";
    Alignas = "_Alignas"; Alignof = "_Alignof"; Atomic = "_Atomic"; Bool = "_Bool";
    Complex = "_Complex"; Generic = "_Generic"; Imaginary = "_Imaginary"; Noreturn = "_Noreturn";
    StaticAssert = "_Static_assert"; ThreadLocal = "_Thread_local";
}

let digit = [0-9];
let hex = [0-9A-Fa-f];
let universal_character = "\\u" hex{4} | "\\U" hex{8};

// Annex D: the characters outside ASCII that an identifier may hold, and those that cannot start one.
let extended =
    | [\xA8\xAA\xAD\xAF\xB2-\xB5\xB7-\xBA\xBC-\xBE\xC0-\xD6\xD8-\xF6\xF8-\u167F\u1681-\u180D\u180F-\u1FFF]
    | [\u200B-\u200D\u202A-\u202E\u203F\u2040\u2054\u2060-\u218F\u2460-\u24FF\u2776-\u2793\u2C00-\u2DFF]
    | [\u2E80-\u2FFF\u3004-\u3007\u3021-\u302F\u3031-\uD7FF\uF900-\uFD3D\uFD40-\uFDCF\uFDF0-\uFE44]
    | [[\uFE47-\U000EFFFD]--\p{Noncharacter_Code_Point}];
let combining = [\u0300-\u036F\u1DC0-\u1DFF\u20D0-\u20FF\uFE20-\uFE2F];
let nondigit = [A-Za-z_] | extended | universal_character;

/// An identifier that is not a keyword.
token Identifier(text) = (nondigit - combining) (nondigit | digit)*;

/// A preprocessing number: any integer or floating constant, and look-alikes such as `1.2.3`.
token Number(text) = "."? digit (digit | nondigit | [eEpP] [+\-] | ".")*;

let escape = "\\" splice* [^\r\n];
let open_character = [LuU]? "'" ([^'\\\r\n] | escape | splice)*;
let open_string = ("u8" | [LuU])? "\"" ([^"\\\r\n] | escape | splice)*;
let empty_character = [LuU]? "'" splice* "'";

/// A character constant, as written.
token Character(text) = (open_character "'") - empty_character;

/// A string literal, as written.
token String(text) = open_string "\"";

tokens punctuator {
    LBracket = "[" | "<:"; LParen = "("; LBrace = "{" | "<%";
    RBracket = "]" | ":>"; RParen = ")"; RBrace = "}" | "%>";
    Comma = ","; Semicolon = ";"; Colon = ":";
    Question = "?"; Ellipsis = "..."; Dot = "."; Arrow = "->"; PlusPlus = "++"; MinusMinus = "--";
    Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Amp = "&"; Pipe = "|";
    Caret = "^"; Tilde = "~"; Shl = "<<"; Shr = ">>"; Bang = "!"; AmpAmp = "&&"; PipePipe = "||";
    Lt = "<"; Gt = ">"; LtEq = "<="; GtEq = ">="; EqEq = "=="; BangEq = "!="; Eq = "=";
    PlusEq = "+="; MinusEq = "-="; StarEq = "*="; SlashEq = "/="; PercentEq = "%="; AmpEq = "&=";
    PipeEq = "|="; CaretEq = "^="; ShlEq = "<<="; ShrEq = ">>="; Hash = "#" | "%:";
    HashHash = "##" | "%:%:";
}

/// What is no other token: a stray character, `''`, or an unmatched quote and the rest of its line.
token Other(text) = open_character | open_string warning "missing closing quote";
token Other(text) = empty_character warning "empty character constant";
token Other(text) = any;

// A header name is a token only in an `#include` directive.
let blank = [ \t];
let header_name = "<" [^>\r\n]+ ">" | "\"" [^"\r\n]+ "\"";

token Hash = "#" | "%:" followed by blank* "include" blank* header_name push include;

mode include {
    skip blank+;
    token Identifier(text) = "include";
    /// The file of an `#include`, with its brackets or quotes.
    token HeaderName(text) = header_name pop;
}

test "int x=a+++0x1p-3;"
    => Int Identifier("x") Eq Identifier("a") PlusPlus Plus Number("0x1p-3") Semicolon;
test "#include <a/b.h>\na<b>c"
    => Hash Identifier("include") HeaderName("<a/b.h>") Identifier Lt Identifier Gt Identifier;
test "L'\\'' u8\"/*\" // one \\\n comment" => Character("L'\\''") String("u8\"/*\"");
test "<% /* open" => LBrace error "unterminated comment";
