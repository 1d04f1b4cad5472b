/// Oz 1.4. Words are decoded, numbers are values, and a string is the list of its codes.
lexer Oz;
input latin1;

let upper = [A-ZÀ-ÖØ-Þ];
let lower = [a-zß-öø-ÿ];
let digit = [0-9];
let octal = [0-7];
let hex = [0-9A-Fa-f];
let alphanumeric = upper | lower | digit | "_";

let nul = "\\000" | "\\" [xX] "00";
let pseudo_character = "\\" ([0-3] octal octal | [xX] hex hex | [abfnrtv\\'"`&]) - nul;
let plain_character = [\x01-\xFF] - "\\";
let part = plain_character | pseudo_character;

skip [\t-\r ]+;
skip "%" [^\r\n]*;
skip nested "/*" "*/" unclosed error "unterminated comment";
skip "?";

tokens keyword {
    words "andthen at attr case catch choice class cond declare define dis div else elsecase elseif end export
        fail false feat finally from fun functor if import in local lock meth mod not of or orelse prepare proc
        prop raise require";
    SelfRef = "self";
    words "skip then thread true try unit";

    LParen = "("; LBracket = "["; LBrace = "{";
    RParen = ")"; RBracket = "]"; RBrace = "}";
    Bar = "|"; Hash = "#"; Colon = ":"; Alternative = "[]";
    Ellipsis = "..."; Eq = "="; Dot = "."; ColonEq = ":="; Caret = "^"; Dollar = "$"; Bang = "!";
    Underscore = "_"; Tilde = "~"; Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; AtSign = "@";
    LeftArrow = "<-"; Comma = ","; BangBang = "!!"; DefaultTo = "<="; EqEq = "=="; NotEq = "\\=";
    Lt = "<"; LtEq = "=<"; Gt = ">"; GtEq = ">="; FdEq = "=:"; FdNotEq = "\\=:"; FdLt = "<:";
    FdLtEq = "=<:"; FdGt = ">:"; FdGtEq = ">=:"; FdIn = "::"; FdAllIn = ":::";
}

let variable = upper alphanumeric*;
let quoted_variable = "`" (part - "`")* "`";
let atom = lower alphanumeric* - keyword;
let quoted_atom = "'" body:(part - "'")* "'";

/// A variable. A quoted one is decoded and keeps its backquotes.
token Variable(text) = variable;
token Variable(text) = quoted_variable => { decode(text) };

/// An atom. A quoted one is decoded and loses its quotes.
token Atom(text) = atom;
token Atom(text) = quoted_atom => { decode(body) };

/// A variable directly before `(`.
token VariableLabel(text) = variable followed by "(";
token VariableLabel(text) = quoted_variable followed by "(" => { decode(text) };

/// An atom directly before `(`.
token AtomLabel(text) = atom followed by "(";
token AtomLabel(text) = quoted_atom followed by "(" => { decode(body) };

token TrueLabel = "true" followed by "(";
token FalseLabel = "false" followed by "(";
token UnitLabel = "unit" followed by "(";

let natural = [1-9] digit* | "0" octal* | "0" [xX] hex+ | "0" [bB] [01]+;

/// An integer of any size, or the code of a character.
token Int(Integer<'s>) = "~"? natural => { Integer::from_literal(text) };
token Int(Integer<'s>) = "&" character:part => { Integer::from(first_part(character).0) };

/// The `f64` nearest to the number written.
token Float(f64) = "~"? digit+ "." digit* ([eE] "~"? digit+)? => { float(text)? };

// A string is a list of codes, each with the span of its spelling. The empty list is `nil`.
token Atom(text) = "\"\"" text "nil";
on open:"\"" body:(part - "\"")+ close:"\"" => {
    lex.emit_at(Token::LBracket, lex.span_of(open));
    let mut at = lex.span_of(body).start;
    for (character, len) in parts(body) {
        lex.emit_at(Token::Int(character.into()), at..at + len);
        at += len;
    }
    lex.emit_at(Token::RBracket, lex.span_of(close));
};

let escaped = "\\" any;
skip "'" ([^'\\] | escaped)* "'" error "bad character or escape in a quoted atom";
skip "`" ([^`\\] | escaped)* "`" error "bad character or escape in a quoted variable";
skip "\"" ([^"\\] | escaped)* "\"" error "bad character or escape in a string";

test "fun {F ?X} X|nil end" => Fun LBrace Variable("F") Variable("X") RBrace Variable Bar Atom End;
test "tree(unit(if(" => AtomLabel("tree") LParen UnitLabel LParen If LParen;
test "'\\x4Fz' `\\101`" => Atom("Oz") Variable("`A`");
test "~0x10 010 09 &\\t" => Int("-16") Int("8") Int("0") Int("9") Int("9");
test "0x10000000000000000" => Int("18446744073709551616");
test "~2.5e~1" => Float("-0.25");
test "\"Oz\" \"\"" => LBracket Int("79") Int("122") RBracket Atom("nil");
test "'\\000' x" => error Atom("x");

rust "oz_helpers.rs";
