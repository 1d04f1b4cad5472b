//! Specs that are large, hostile or broken: each works, or gets an error that says what to do.

mod docs;
mod limits;

use std::io;
use std::path::Path;
use std::thread;

use lexgen::internal::{Origin, compile};

/// The stack of a thread that `cargo test` or an editor's macro server starts.
const STACK: usize = 2 << 20;

/// Compiles the first of `files`, which are names and contents, to source or to an error message.
fn compile_files(files: &[(&str, &[u8])]) -> Result<String, String> {
    let run = || {
        let mut read = |path: &Path| {
            let file = files.iter().find(|(name, _)| path.ends_with(name));
            file.map(|(_, bytes)| bytes.to_vec()).ok_or(io::ErrorKind::NotFound.into())
        };
        let compiled = compile(Origin::File(Path::new(files[0].0)), &mut read).map_err(|report| report.to_string())?;
        assert!(!compiled.tokens().is_empty());
        Ok(compiled.source())
    };
    thread::scope(|scope| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn compile_items(items: &str) -> Result<String, String> {
    compile_files(&[("spec.lex", format!("lexer L;\n{items}").as_bytes())])
}

#[track_caller]
fn compiles(items: &str) {
    if let Err(message) = compile_items(items) {
        panic!("{message:.2000}");
    }
}

/// Checks that the error has all of `words`, a place and a way out, and is short enough to read.
#[track_caller]
fn is_refused(items: &str, words: &[&str]) {
    let Err(message) = compile_items(items) else { panic!("the spec was accepted") };
    for word in words.iter().chain(&["--> spec.lex:", "help: "]) {
        assert!(message.contains(word), "no {word:?} in:\n{message:.2000}");
    }
    assert!(message.len() < 50_000, "{} bytes of:\n{message:.2000}", message.len());
}
