lexer Indentation;
state Vec<usize>;

token Name(text) = [a-z]+;
token Newline; token Indent; token Dedent;

let blank_lines = ("\n" " "*)*;
after Name {
    on blank_lines eof | blank_lines "\n" blanks:" "* => {
        lex.emit(Token::Newline);
        let open = lex.state.len();
        while lex.state.pop_if(|width| *width > blanks.len()).is_some() {
            lex.emit(Token::Dedent);
        }
        if blanks.len() > lex.state.last().copied().unwrap_or(0) {
            if lex.state.len() < open { lex.error_at(lex.span_of(blanks), "no block is indented this far"); }
            lex.state.push(blanks.len());
            lex.emit(Token::Indent);
        }
    };
}
skip [ \n];

test "a\n  b\n\n    c\nd" => Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline;
test "a\n  b\n c\n" => Name Newline Indent Name Newline Dedent error Indent Name Newline Dedent;
