/// Oz as the Mozart system reads it.
lexer Mozart extends "oz.lex";

let plain_character = [^\\];

tokens keyword { words "for do elseof"; DotDot = ".."; Semicolon = ";"; }

/// A compiler directive, such as `\insert` or `\ifdef`. Its arguments follow as tokens.
token Directive(text) = "\\" [A-Za-z]+;

// `X.1.2` selects twice, and holds no float.
on dot:"." feature:natural => {
    lex.emit_at(Token::Dot, lex.span_of(dot));
    lex.emit_at(Token::Int(Integer::from_literal(feature)), lex.span_of(feature));
};

// `1..10` is a range, and does not start with the float `1.`.
token Int(Integer<'s>) |= "~"? natural followed by ".." => { Integer::from_literal(text) };

test "for I in 1..10;2 do" => For Variable("I") In Int("1") DotDot Int("10") Semicolon Int("2") Do;
test "X.1.2 + 1.2" => Variable("X") Dot Int("1") Dot Int("2") Plus Float("1.2");
test "\\insert 'Ω.oz'" => Directive("\\insert") Atom("Ω.oz");
