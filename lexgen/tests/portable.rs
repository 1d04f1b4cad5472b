//! Generated source is the same on every system, so that a kept file is fresh on all of them.
#![cfg(feature = "build")]

use std::path::Path;

use lexgen::internal::{Origin, compile};

/// Much of what can span lines.
const DIALECT: &str = r##"/// One
/// two.
lexer Dialect extends "base.lex";
rust "helpers.rs";
#[derive(
    PartialOrd,
)]
enum Tok for Token {
    /// Three
    /// four.
    Word,
}
token Number(u8) = [0-9]+ // Five.
    "!"? => {
    /* six
       seven */
    let _ = ("eight
        nine", r#"ten
        "#);

    one()
};
test "1" =>
    Number;
"##;
const BASE: &str = "lexer Base;\ntoken Word = [a-z]+ => {\n    one();\n};\ntest \"a\" => Word;\n";
const HELPERS: &str = "/// One.\nfn one() -> u8 {\n    1\n}\n";

fn source(path: &str, line_end: &str) -> String {
    let mut read = |path: &Path| {
        let text = match path.file_name().unwrap().to_str() {
            Some("base.lex") => BASE,
            Some("helpers.rs") => HELPERS,
            _ => DIALECT,
        };
        Ok(text.replace('\n', line_end).into_bytes())
    };
    compile(Origin::File(path.as_ref()), &mut read).unwrap_or_else(|report| panic!("{report}")).source()
}

#[test]
fn the_line_ends_of_a_specs_files_leave_no_trace() {
    assert_eq!(source("dialect.lex", "\r\n"), source("dialect.lex", "\n"));
}

#[test]
fn paths_have_forward_slashes() {
    let from_windows = source(r"..\src/dialect.lex", "\n");
    assert_eq!(from_windows, source("../src/dialect.lex", "\n"));
    for part in
        ["from ../src/dialect.lex.", "// ../src/helpers.rs:2", "// ../src/base.lex:3", "\"../src/dialect.lex:23\""]
    {
        assert!(from_windows.contains(part), "no {part}");
    }
}
