lexer Typedefs;
state std::collections::HashSet<String>;

skip " "+;
token Typedef = "typedef";
token Name(text);
token TypeName(text);
on [a-z]+ => { lex.emit(if lex.state.contains(text) { Token::TypeName(text) } else { Token::Name(text) }); };
