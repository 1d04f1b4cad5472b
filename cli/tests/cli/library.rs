//! What the runtime offers a program is what `lexgen run` shows.

use std::fmt::Write;

use lexgen_grammars::{oz::OzGrammar, pl22::Pl22Grammar};
use lexgen_runtime::{Grammar, Lexer, LineIndex};

use super::Folder;

lexgen_macros::lexgen!("tests/cli/bytes.lex");

/// `source` must have both tokens and diagnostics.
fn compare<G: Grammar>(spec: &str, source: &G::Input, lines: &LineIndex<'_>) {
    let folder = Folder::new().with("in", source).with("bytes.lex", include_str!("bytes.lex"));
    let shown = folder.run(&format!("run {spec} in"));
    let text_starts = shown.stdout.find("text").unwrap();
    let texts: Vec<_> = shown.stdout.lines().skip(1).map(|row| &row[text_starts..]).collect();

    let all = Lexer::<G>::tokenize(source);
    assert!(!all.tokens.is_empty() && !all.diagnostics.is_empty());
    assert_eq!(all.tokens.iter().map(|found| Lexer::<G>::token_text(found, source)).collect::<Vec<_>>(), texts);
    let mut snippets = String::new();
    for diagnostic in &all.diagnostics {
        writeln!(snippets, "{}\n", diagnostic.render("in", lines)).unwrap();
    }
    assert_eq!(snippets, shown.stderr);
}

#[test]
fn texts_and_snippets_are_those_of_the_command() {
    let source = "BEGIN a_name_that_is_much_too_long\r\n\t:= \"é\\\x1B\u{202E}\" 1.5E3 \"open";
    compare::<Pl22Grammar>("pl22", source, &LineIndex::new(source));
    let source = "X = 'a\\nb' &a 0x1F ~2.0 \"Oz\" \u{A0}";
    compare::<OzGrammar>("oz", source, &LineIndex::new(source));
}

#[test]
fn a_byte_that_is_not_utf8_differs_from_its_escape_as_in_the_command() {
    let source = b"\xFF \\xFF \xC3\xA9\x07 !";
    compare::<BytesGrammar>("bytes.lex", source, &LineIndex::from_bytes(source));
}
