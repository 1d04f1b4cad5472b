/// Every feature of the language, so that every kind of generated code appears.
lexer Everything;

derive PartialOrd;
derive Ord for Kind;
state Depth;

rust {
    #[derive(Clone, Default, PartialEq)]
    struct Depth(u8);

    /// A payload that borrows, and has no `Display`.
    #[derive(Clone, Debug, PartialEq, PartialOrd)]
    pub struct Borrowed<'s>(pub &'s str);
}

let digit = [0-9];

skip [ \t\r\n]+;
skip nested "(*" "*)" unclosed error "open comment";
skip "@" name:[a-z]* error "unknown directive '{name}'" recover to ";" | line_start "#";

/// The reserved words.
tokens keyword {
    /// One of them.
    If = i"if" code 1;
    Else = "else" code 100000;
    Long = "averyveryverylongkeyword";
}
words i"unless until" prefix Kw code 2;
token Folded(text) = "^" name:[A-Za-z']+ unclosed error "no name" text upper(replace(name, "''", "'")) limit 9 bytes error "long";
token Code(text) = r"\" digits:digit+ text lower(text) char(digits, 10) limit 3 warning "long" limit 4 bytes warning "long";
token Octal(u8) = "0o" digits:[0-7]+ text digits radix 8;
token Less = "<" not followed by "!--";
token Note(text) = "{-" until ("-"+ "}") unclosed error "open {body}" text body;
token Call(text) = [a-z]+ - keyword followed by " "* "(";
token Name(text) = [a-zA-Z\u{3B1}-\u{3C9}]+ limit 8 warning "{text} is too long";
token Digits(text) = "0"* digits:digit+ suffix:"H"? limit digits to 3 error "too many digits" text digits suffix;
token Hex(u32) = "0x" digits:[0-9a-f]+ => { u32::from_str_radix(digits, 16)? };
token Real(text) = digit+ "." digit* not followed by [.];
token Label(Borrowed<'s>) = "'" name:[a-z]+ => { Borrowed(name) };
token Lower(text) = "`" [A-Z]+ => { text.to_ascii_lowercase() };
token Swapped(text) = "$" (left:[a-z]+ right:[a-z0-9]+ | "?" left:digit) text right "-" left;
token Heading(text) = line_start "#" until ("\n" | eof);
token Data(text) = "<[" until "]]>" unclosed error "open data";
token Range = ".." followed by digit;
token Open = "(" => { lex.state.0 += 1; };
token Close = ")";
token Dedent;
on ";" => {
    for _ in 0..::core::mem::take(&mut lex.state.0) {
        lex.emit(Token::Dedent);
    }
};
token Quote = "\"" push string;
token End = eof;
skip Shebang = input_start "#!" [^\n]*;
token Raw(text) = "%" fence:"="* "[" until ("]" fence) unclosed error ::core::fmt::Error;
token Template(text) = "~" until followed by "{{";
not after keyword, Close { token Negative(usize) = "-" digit+ => { lex.column() }; }
more "<<" text "" push joined;

mode joined {
    more [a-z]+;
    more "\\" code_:digit => { lex.warning_at(lex.span_of(code_), "odd"); '?' };
    token Joined(text) = otherwise pop;
}
mode string, joined {
    skip "\t";
}

mode string {
    token Piece(text) = [^"\n]+;
    token Quote = "\"" pop;
    skip "\n" error "newline in a string" goto main;
}

test "IF f(007 0xff;" => If Call("f") Open Digits("7") Hex(255) Dedent End;
test "\"a\n @x ;" => Quote Piece error "newline in a string" error End;
