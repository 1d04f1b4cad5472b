//! Compiles the spec that the argument names to Rust tokens, and drops them.

use std::path::PathBuf;
use std::process::ExitCode;

use lexgen::internal::{Origin, compile, read_file};

fn main() -> ExitCode {
    let path = PathBuf::from(std::env::args_os().nth(1).unwrap_or_default());
    let Ok(compiled) = compile(Origin::File(&path), &mut read_file) else {
        eprintln!("error: {} does not compile", path.display());
        return ExitCode::FAILURE;
    };
    std::hint::black_box(compiled.tokens());
    ExitCode::SUCCESS
}
