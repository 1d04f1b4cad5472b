/// A small language whose names are Unicode identifiers.
lexer Unicode;

skip [ \t\r\n]+;
skip "//" [^\n]*;

tokens keyword {
    Else = "else"; Fn = "fn"; For = "for"; If = "if"; In = "in"; Let = "let"; Return = "return";
    While = "while";
}

token Name(text) = [\p{XID_Start}_] [\p{XID_Continue}]*;
token Number(text) = [0-9]+;
token String(text) = "\"" [^"\n]* "\"";

tokens punctuation {
    LParen = "("; LBrace = "{";
    RParen = ")"; RBrace = "}";
    Comma = ","; Semicolon = ";";
    Dot = "."; Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Eq = "="; EqEq = "=="; Lt = "<";
    Gt = ">";
}
