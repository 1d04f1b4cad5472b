/// JavaScript, after clause 12 of ECMAScript 2024. Literals keep their source text.
lexer JavaScript;

let white_space = [\t\x0B\x0C\uFEFF\p{Zs}];
let line_terminator = [\n\r\u2028\u2029];
let non_terminator = any - line_terminator;

let digit = [0-9];
let hex = [0-9A-Fa-f];
let code_point = "0"* (hex{1,5} | "10" hex{4});
let unicode_escape = "\\u" (hex{4} | "{" code_point "}");

let identifier_start = [\p{ID_Start}$_] | unicode_escape;
let identifier_part = [\p{ID_Continue}$\u200C\u200D] | unicode_escape;
let identifier_name = identifier_start identifier_part*;
let ascii_part = [0-9A-Za-z$_];

let digits = digit ("_"? digit)*;
let integer = "0" | [1-9] ("_"? digits)?;
let non_decimal = i"0b" [01] ("_"? [01])* | i"0o" [0-7] ("_"? [0-7])* | i"0x" hex ("_"? hex)*;
let legacy_octal = "0" [0-7]+;
let legacy_decimal = "0" digit* [89] digit*;
let decimal = ((integer | legacy_decimal) ("." digits?)? | "." digits) (i"e" [+\-]? digits)?;
let number = decimal | non_decimal | legacy_octal;

let escape = "\\" ([^xu] | "\r\n" | "x" hex hex) | unicode_escape;
let string = "\"" ([^"\\\n\r] | escape)* "\"" | "'" ([^'\\\n\r] | escape)* "'";
let open_double = "\"" ([^"\\\n\r] | "\\" (any | "\r\n"))*;
let open_single = "'" ([^'\\\n\r] | "\\" (any | "\r\n"))*;

// Anything up to a backquote or a `${`. A tagged template may hold any escape, so none is checked.
let template_characters = ("{" | "$"* ([^`\\${] | "\\" any))* "$"*;

let regex_escape = "\\" non_terminator;
let regex_class = "[" (non_terminator - [\]\\] | regex_escape)* "]";
let regex_character = non_terminator - [\\/\[] | regex_escape | regex_class;
let open_regex = "/" (regex_character - "*") regex_character*;

/// A first line such as `#!/usr/bin/env node`.
skip Hashbang = input_start "#!" non_terminator*;

// Code stands at the top, in a template's `${ }`, and in braces inside that.
mode main, substitution, braces {
    /// Blanks and line ends.
    skip Whitespace = (white_space | line_terminator)+;
    /// From `//` up to the line end.
    skip LineComment = "//" non_terminator*;
    /// From `/*` to the first `*/`.
    skip BlockComment = "/*" until "*/" unclosed error "unterminated comment";

    // In `map.delete`, the word is a property's name.
    not after Dot, QuestionDot {
        tokens keyword {
            words "await break case catch class const continue debugger default delete do else enum export
                extends false finally for function if import in instanceof new null return super switch this
                throw true try typeof var void while with yield";
        }
    }

    tokens operand {
        /// A name that is not reserved, or any name after `.` or `?.`.
        Identifier(text) = identifier_name;
        /// A private name, with its `#`.
        PrivateIdentifier(text) = "#" identifier_name;
        /// A number, as written.
        Number(text) = number;
        /// An integer that ends in `n`.
        BigInt(text) = (integer | non_decimal) "n";
        /// A string, with its quotes and escapes as written.
        String(text) = string;
        /// A template with no `${ }`.
        Template(text) = "`" template_characters "`";
    }

    /// A template up to its first `${`.
    token TemplateHead(text) = "`" template_characters "${" push substitution;

    // Where an expression has just ended, `/` divides.
    not after operand, Regex, TemplateTail, This, Super, Null, True, False, RParen, RBracket, PlusPlus, MinusMinus {
        /// A regular expression, with its slashes and flags.
        token Regex(text) = open_regex "/" ascii_part*;
        skip open_regex error "regular expression not closed on its line";
    }

    tokens punctuator {
        LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]";
        Dot = "."; Ellipsis = "..."; Semicolon = ";"; Comma = ","; Colon = ":"; Arrow = "=>";
        Lt = "<"; Gt = ">"; LtEq = "<="; GtEq = ">="; EqEq = "=="; BangEq = "!="; EqEqEq = "==="; BangEqEq = "!==";
        Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; StarStar = "**";
        PlusPlus = "++"; MinusMinus = "--"; Shl = "<<"; Shr = ">>"; UnsignedShr = ">>>";
        Amp = "&"; Pipe = "|"; Caret = "^"; Bang = "!"; Tilde = "~";
        AmpAmp = "&&"; PipePipe = "||"; QuestionQuestion = "??"; Question = "?";
        Eq = "="; PlusEq = "+="; MinusEq = "-="; StarEq = "*="; SlashEq = "/="; PercentEq = "%="; StarStarEq = "**=";
        ShlEq = "<<="; ShrEq = ">>="; UnsignedShrEq = ">>>="; AmpEq = "&="; PipeEq = "|="; CaretEq = "^=";
        AmpAmpEq = "&&="; PipePipeEq = "||="; QuestionQuestionEq = "??=";

        // `a?.5:1` is a condition.
        QuestionDot = "?." not followed by [0-9];
    }

    // A faulty literal is one error, so that its contents are not read as tokens.
    skip number ascii_part+ error "malformed number '{text}'";
    skip open_double "\"" | open_single "'" error "string with a malformed \\x or \\u escape";
    skip (open_double | open_single) "\\"? error "string not closed on its line";
    skip "`" template_characters "\\"? error "unterminated template";
}

// Braces are counted only inside a template, to find the `}` at which its text goes on.
tokens punctuator { LBrace = "{"; RBrace = "}"; }

mode substitution, braces {
    token LBrace = "{" push braces;
    skip eof error "a template's `${` is never closed";
}

mode braces {
    token RBrace = "}" pop;
}

mode substitution {
    /// A template from one `}` to the next `${`.
    token TemplateMiddle(text) = "}" template_characters "${";
    /// A template from its last `}`.
    token TemplateTail(text) = "}" template_characters "`" pop;
    skip "}" template_characters "\\"? error "unterminated template" pop;
}

test "x = a / b / /[/]/g" => Identifier Eq Identifier Slash Identifier Slash Regex("/[/]/g");
test "return /a/; x.return /a/ 2" => Return Regex Semicolon Identifier Dot Identifier("return") Slash Identifier Slash Number;
test "`a${ {b: `${c}`} }d${e}$`"
    => TemplateHead("`a${") LBrace Identifier Colon TemplateHead Identifier TemplateTail("}`") RBrace
    TemplateMiddle("}d${") Identifier TemplateTail("}$`");
test "#!/bin/node\na?.#b?.5:1_0n" => Identifier QuestionDot PrivateIdentifier("#b") Question Number(".5") Colon BigInt;
test "3in 'open\nx" => error "malformed number '3in'" error "string not closed on its line" Identifier("x");
