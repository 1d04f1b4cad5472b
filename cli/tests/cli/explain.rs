//! `lexgen explain`.

use crate::{Folder, WORDS};

const MODES: &str = r#"lexer Modes; token Open = "<" push tag; mode tag { token Name = [a-z]+; }"#;

#[test]
fn the_text_is_an_argument_or_standard_input() {
    let folder = Folder::new().with("words.lex", WORDS);
    let given = folder.run("explain words.lex hello").exits(0).prints("1:1 \"hello\" → Word(\"hello\")\n");
    assert_eq!(folder.pipe("explain words.lex", "hello").stdout, given.stdout);
    folder.pipe("explain words.lex", "a\n  b").exits(0).prints("2:3 \"b\"");
    folder.pipe("explain words.lex", "").exits(0).says("the text is empty");
}

#[test]
fn a_text_may_start_with_a_hyphen() {
    Folder::new().run("explain json -1").exits(0).prints("1:1 \"-1\"");
}

#[test]
fn a_lexical_error_is_explained_and_makes_the_status_1() {
    Folder::new().with("modes.lex", MODES).run("explain modes.lex a").exits(1).prints("but only in mode tag");
}

#[test]
fn the_first_mode_can_be_named() {
    let folder = Folder::new().with("modes.lex", MODES);
    folder.run("explain modes.lex --mode tag a").exits(0).prints("\"a\" in tag → Name");
    folder.run("explain modes.lex --mode tog a").exits(2).says("it has `main`, `tag`");
}

#[test]
fn standard_input_is_decoded_unless_the_lexer_takes_bytes() {
    let folder = Folder::new()
        .with("text.lex", "lexer T; input latin1; token Any(text) = any+;")
        .with("bytes.lex", "lexer B; input bytes; token Any(text) = any+;");
    folder.pipe("explain text.lex", b"caf\xE9").exits(0).prints("Any(\"café\")");
    folder.pipe("explain bytes.lex", b"caf\xE9").exits(0).prints(r#"Any("caf\xe9")"#);
    folder.pipe("explain text.lex", [0, 1, 2, 0, 0, 0xFF, 3].repeat(99)).exits(2).says("cannot decode the text");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let folder = Folder::new().with("t.lex", "lexer T; skip \"\x1B\" any error \"\x1B{text}\";");
    let outcome = folder.pipe("explain t.lex", "a long enough line of text\x1B\u{202E}").exits(1).prints(r"\u{1b}");
    assert!(!outcome.stdout.contains(['\x1B', '\u{202E}']), "{}", outcome.stdout);
}
