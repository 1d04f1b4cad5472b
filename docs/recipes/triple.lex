lexer Triple;

let quotes = r#"""""#;
let character = [^"\\] | r"\" any;
token Text(text) = quotes inner:("\""{0,2} character)* quotes text inner;

test r#""""a""b""""""c\"""d""""# => Text(r#"a""b"#) Text(r#"c\"""d"#);
