//! Streams a settings file through a lexer that `build.rs` compiles.

include!(concat!(env!("OUT_DIR"), "/settings.rs"));

use std::fs::File;
use std::io::{self, Read};

const SAMPLE: &[u8] = b"# A sample.\n[window]\ntitle = Hello, world\nwidth = 640\n";

fn main() -> io::Result<()> {
    let reader: Box<dyn Read> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(SAMPLE),
    };
    Settings::stream(reader).for_each(|item| match item {
        Ok(found) => println!("{:?}", found.token),
        Err(diagnostic) => eprintln!("{diagnostic}"),
    })
}
