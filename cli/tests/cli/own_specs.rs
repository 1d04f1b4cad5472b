//! Specs that are not bundled, and what their Rust may do.

use crate::Folder;

const UNRULY: &str = r#"lexer Unruly;
derive serde::Serialize;
skip " ";
token Word(text) = [a-z]+;
token Loud = "!" => { print!("{}", "out\x1B ".repeat(30_000)); eprintln!("err"); };
token Panic = "?" => {
    panic!("at {text}\x07");
};
token Exit = "." => { std::process::exit(0); };
"#;

#[test]
fn what_an_action_prints_goes_to_standard_error() {
    let outcome = Folder::new().with("u.lex", UNRULY).pipe("run u.lex -f json", "a ! b").exits(0).says("err\n");
    assert_eq!(outcome.texts(), "a ! b");
    assert!(outcome.stderr.contains(r"out\u{1b} out") && !outcome.stderr.contains('\x1B'));
}

#[test]
fn an_action_that_panics_or_exits_ends_only_its_file() {
    let folder = Folder::new().with("u.lex", UNRULY).with("panics", "a ? lost").with("exits", ".").with("fine", "b");
    let outcome = folder.run("run u.lex panics exits fine -f json").exits(2);
    let outcome = outcome
        .says(r"`panics`: the spec's Rust panicked at u.lex:7: at ?\u{7}")
        .says("`exits`: the lexer's process ended");
    assert_eq!(outcome.texts(), "a b");
}

#[test]
fn a_rust_error_names_the_line_of_the_spec() {
    let folder = Folder::new().with("bad.lex", "lexer Bad;\ntoken N(u8) = \"1\" => {\n    missing(text)\n};");
    folder.run("run bad.lex").exits(2).says("cannot find function `missing`").says("bad.lex:3");
    folder.run("check bad.lex").exits(0);
}

#[test]
fn a_spec_error_stays_off_standard_output() {
    let outcome = Folder::new().with("bad.lex", "lexer Bad;\ntoken N = digit;").run("run bad.lex -f json").exits(2);
    assert_eq!(outcome.says("bad.lex:2:11").stdout, "");
}

#[test]
fn a_lexer_may_have_the_name_of_something_in_its_host_and_no_tokens() {
    Folder::new().with("l.lex", "lexer Linked; skip any;").pipe("run l.lex", "a").exits(0);
}
