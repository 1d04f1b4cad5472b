lexer Shell;
state std::collections::VecDeque<String>;

skip " "+;
token Word(text) = [a-z]+;
token Redirect = "<<" tag:[A-Z]+ => { lex.state.push_back(tag.to_owned()) };
token Newline = "\n" => { if !lex.state.is_empty() { lex.push(Mode::body) } };

token Line(text);
token End;
mode body {
    on line:[^\n]+ "\n"? | "\n" => {
        let is_end = lex.state.front().is_some_and(|tag| tag == line);
        if is_end { lex.state.pop_front(); }
        lex.emit(if is_end { Token::End } else { Token::Line(line) });
        if lex.state.is_empty() { lex.pop(); }
    };
    skip eof error "unterminated heredoc";
}

test "diff <<A <<B\nB\nA\nB\nls" => Word Redirect Redirect Newline Line("B") End End Word("ls");
