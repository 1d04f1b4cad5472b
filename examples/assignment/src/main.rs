//! A compiler course's first assignment: list each token of a PL22 file with its line, column and code,
//! and show each error and warning with its line of the file.

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs};

use lexgen_grammars::pl22::{Pl22, Pl22Grammar};
use lexgen_grammars::runtime::decode::decode;
use lexgen_grammars::runtime::{Grammar, LineIndex, Position};

fn list(file: &str) -> Result<(), Box<dyn Error>> {
    // A file from an old editor may not be UTF-8.
    let bytes = fs::read(file)?;
    let decoded = decode(&bytes, Pl22Grammar::INPUT)?;
    let lines = LineIndex::new(&decoded.text).with_tab_width(4);
    for doubt in &decoded.warnings {
        eprintln!("{}", doubt.render(file, &lines));
    }

    println!("line column code text");
    for item in Pl22::new(&decoded.text).with_warnings_in_band() {
        match item {
            Ok(found) => {
                let Position { line, column } = lines.position(found.span.start);
                let code = found.token.kind().code().expect("each kind of PL22 has a code");
                println!("{line:4} {column:6} {code:4} {}", Pl22::token_text(&found, &decoded.text));
            }
            Err(diagnostic) => eprintln!("{}", diagnostic.render(file, &lines)),
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let result = match env::args().nth(1) {
        Some(file) => list(&file).map_err(|error| format!("cannot read {file}: {error}")),
        None => Err("name a file to read, such as assignment/input.txt".to_string()),
    };
    let Err(message) = result else { return ExitCode::SUCCESS };
    eprintln!("error: {message}");
    ExitCode::FAILURE
}
