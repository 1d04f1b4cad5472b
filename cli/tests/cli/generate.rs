//! `generate` with a file to keep.

use std::fs;

use crate::{Folder, WORDS};

#[test]
fn check_passes_only_while_the_output_matches_the_spec() {
    let (folder, check) = (Folder::new().with("w.lex", WORDS), "generate w.lex --output w.rs --check");
    folder.run(check).exits(1).says("`w.rs` does not exist; run `lexgen generate w.lex --output w.rs`");
    assert_eq!(folder.run("generate w.lex -o w.rs").exits(0).stdout, "");
    let source = fs::read_to_string(folder.path("w.rs")).unwrap();
    assert_eq!(source, folder.run("generate w.lex").stdout);
    folder.run(check).exits(0);
    let folder = folder.with("w.rs", source.replace('\n', "\r\n"));
    folder.run(check).exits(0);

    let folder = folder.with("w.lex", WORDS.replace("a-z", "a-y"));
    folder.run(check).exits(1).says("`w.rs` is out of date");
    folder.run("generate w.lex -o w.rs").exits(0);
    folder.run(check).exits(0);
    folder.run("generate w.lex --check").exits(2).says("--output");
}

#[test]
fn a_mistake_destroys_no_file() {
    let folder = Folder::new().with("w.lex", WORDS).with("bad.lex", "lexer");
    folder.run("generate w.lex -o w.lex").exits(2).says("lexgen did not generate `w.lex`");
    folder.run("generate w.lex -o no/w.rs").exits(2).says("cannot write `no/w.rs`");
    folder.run("generate w.lex -o w.rs").exits(0);
    folder.run("generate bad.lex -o w.rs").exits(2);
    folder.run("generate w.lex -o w.rs --check").exits(0);
}
