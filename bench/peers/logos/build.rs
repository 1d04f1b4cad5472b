//! Derives from each lexer the variants that the ways need: one that keeps blanks, and one with actions.

use std::path::Path;
use std::{env, fs};

/// A text of the lexer, and what the variant with actions has in its place.
type Edit = (&'static str, &'static str);

const NAME: Edit = (")]\n    Identifier,", ", crate::symbol)]\n    Identifier(u32),");
const NUMBER: Edit = (")]\n    Number,", ", crate::symbol)]\n    Number(u32),");

const RUST: &[Edit] = &[
    NAME,
    (")]\n    Integer,", ", crate::symbol)]\n    Integer(u32),"),
    ("Token::Integer", "Token::Integer(crate::symbol(lex))"),
];

const JAVASCRIPT: &[Edit] = &[
    NAME,
    NUMBER,
    ("= Token::Identifier", "= Token::Identifier(crate::symbol(lex))"),
    ("Identifier | Number", "Identifier(_) | Number(_)"),
];

const OBERON: &[Edit] = &[
    ("    T_ID,", "    T_ID(u32),"),
    ("    T_INT_LITERAL,", "    T_INT_LITERAL(u32),"),
    // Only the callback of a variant with no field may choose the token.
    ("decimal)]", "decimal)] Decimal,"),
    ("Token::T_INT_LITERAL", "Token::T_INT_LITERAL(crate::cut_symbol(lex))"),
    ("lex.extras.name(lex.slice())", "{ lex.extras.name(lex.slice()); crate::cut_symbol(lex) }"),
    ("lex.extras.hexadecimal(lex.slice())", "{ lex.extras.hexadecimal(lex.slice()); crate::cut_symbol(lex) }"),
    (
        "lex.extras.unmarked_hexadecimal(lex.slice())",
        "{ lex.extras.unmarked_hexadecimal(lex.slice()); crate::cut_symbol(lex) }",
    ),
];

const LEXERS: [(&str, &str, &[Edit]); 4] = [
    ("c", "src/c.rs", &[NAME, NUMBER]),
    ("rust", "src/rust.rs", RUST),
    ("javascript", "src/javascript.rs", JAVASCRIPT),
    ("oberon", "src/oberon.rs", OBERON),
];

fn main() {
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    for (language, path, edits) in LEXERS {
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(path).expect("the lexer can be read");
        // `include!` takes no inner doc comment.
        let source = source.replace("//!", "//");
        for (variant, text) in [("blanks", with_blanks(&source)), ("actions", with_actions(&source, edits))] {
            fs::write(Path::new(&folder).join(format!("{language}_{variant}.rs")), text)
                .expect("OUT_DIR can be written");
        }
    }
}

/// Makes every skip a token of the kind `Skipped`.
fn with_blanks(source: &str) -> String {
    let (mut rest, mut attributes) = (String::new(), String::new());
    for line in source.lines() {
        match line.strip_prefix("#[logos(skip").and_then(|skip| skip.strip_suffix(")]")) {
            Some(skip) if skip.starts_with('(') => attributes.extend(["#[regex", skip, "]\n"]),
            Some(skip) => attributes.extend(["#[regex(", skip, ")]\n"]),
            None => rest.extend([line, "\n"]),
        }
    }
    let rest = rest.replace("const fn is_skipped(_: Token) -> bool {\n    false", IS_SKIPPED);
    rest.replace("pub enum Token {\n", &format!("pub enum Token {{\n{attributes}Skipped,\n"))
}

const IS_SKIPPED: &str = "const fn is_skipped(token: Token) -> bool {\n    matches!(token, Token::Skipped)";

fn with_actions(source: &str, edits: &[Edit]) -> String {
    edits.iter().fold(source.into(), |source: String, (from, to)| {
        assert!(source.contains(from), "the lexer no longer holds `{from}`");
        source.replace(from, to)
    })
}
