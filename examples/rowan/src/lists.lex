/// S-expressions.
lexer Lists;

/// The kinds of tokens and of nodes. This list numbers them, whatever the order of the rules.
#[repr(u16)]
enum SyntaxKind for Kind {
    Whitespace, Comment, Open, Close, Atom,

    // These have no rule: the parser makes them.
    Error, List, Root,
}

skip Whitespace = [ \t\r\n]+;
skip Comment = ";" [^\r\n]*;

token Open = "(";
token Close = ")";
token Atom = [\w+\-*/<=>]+;
