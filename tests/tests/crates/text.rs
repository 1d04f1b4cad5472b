//! Text from a spec stays text, in whatever Rust it is written into.

use std::fmt::Write;

use crate::scratch::{Crate, ROUTES};

const HOSTILE: [&str; 14] = [
    "\"",
    "\\",
    "\\\"); compile_error!(\"escaped\"); (\"",
    "\"#",
    "*/",
    "/*",
    "//",
    "{",
    "{0} {} {:?} }",
    "\n",
    "\r",
    "\0\x1B\u{85}\u{2028}",
    "\u{202E}\u{2066}",
    "``` [link] <b> é😀'",
];

const CHECK: &str = r#"
#[test]
fn text_survives() {
    for (number, text) in HOSTILE.into_iter().enumerate() {
        let all = Hostile::tokenize(text);
        assert_eq!(all.tokens.len(), 1, "{text:?}");
        assert_eq!(all.tokens[0].token.kind().spelling(), Some(text));

        let source = format!("x{number}");
        let all = Hostile::tokenize(&source);
        assert_eq!(all.tokens[0].token, Token::Joined(format!("{text}x").into()));
        assert_eq!(all.diagnostics[0].message(), format!("{text}x{text}"));
        assert_eq!(all.diagnostics[1].message(), text);
    }
}
"#;

fn spec() -> String {
    let mut spec = "lexer Hostile;\n".to_string();
    for (number, text) in HOSTILE.iter().enumerate() {
        let comment = text.replace(['\n', '\r'], "\n///");
        let message = text.replace('{', "{{").replace('}', "}}");
        let message = format!("{message}{{x}}{message}");
        writeln!(spec, "/// {comment}\n///\n///     {comment} is no Rust\ntoken Spelt{number} = {text:?};").unwrap();
        writeln!(spec, "token Joined(text) = x:\"x\" \"{number}\" error {message:?} text {text:?} x => {{").unwrap();
        writeln!(spec, "    lex.warning({text:?}); // }} */ \"\n    text.to_owned()\n}};").unwrap();
        writeln!(spec, "test {text:?} => Spelt{number}({text:?});").unwrap();
    }
    spec
}

#[test]
fn quotes_braces_and_line_ends_survive_in_literals_messages_and_comments() {
    for route in ROUTES {
        let user = Crate::new("text", route, 2024);
        let library = format!("#[cfg(test)]\nconst HOSTILE: [&str; {}] = {HOSTILE:?};\n{CHECK}", HOSTILE.len());
        user.write("src/lib.rs", user.spec("hostile", spec()) + &library);
        let output = user.succeeds("test");
        assert!(output.contains(&format!("{} passed", HOSTILE.len() + 1)), "{output}");
    }
}

#[test]
fn a_string_in_an_action_may_span_lines() {
    let spec = "lexer L;\ntoken A(&'static str) = \"a\" => { \"one\n  two\" };\n\
                token B(&'static str) = \"b\" => { /* a\n comment */ r#\"one\n\"two\"\"# };\n\
                test \"ab\" => A(\"one\\n  two\") B(\"one\\n\\\"two\\\"\");";
    for route in ROUTES {
        let user = Crate::new("lines", route, 2024);
        user.write("src/lib.rs", user.spec("lines", spec.replace('\n', "\r\n")));
        assert!(user.succeeds("test --lib").contains("1 passed"));
    }
}
