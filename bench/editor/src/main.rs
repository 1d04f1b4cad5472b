//! Types a letter at random places in the C file that the argument names.
//!
//! Prints three lines of times in seconds: for lexing the file and keeping nothing, for lexing it
//! into a relexer, and for relexing after each letter.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use lexgen_grammars::c::C;

const ROUNDS: usize = 10;
const EDITS_A_ROUND: usize = 100;

fn timed<T>(times: &mut Vec<String>, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = black_box(work());
    times.push(start.elapsed().as_secs_f64().to_string());
    result
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut text = std::fs::read_to_string(std::env::args_os().nth(1).ok_or("usage: editor FILE")?)?;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut relexer = C::relexer(&text);
    let (mut bare, mut full, mut edits) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        for _ in 0..EDITS_A_ROUND {
            let at = text.floor_char_boundary(rng.usize(..=text.len()));
            text.insert(at, 'x');
            timed(&mut edits, || relexer.edit(&text, at..at))?;
        }
        timed(&mut bare, || C::new(&text).flatten().fold(0, |sum, found| sum ^ found.span.end));
        if !timed(&mut full, || C::relexer(&text)).items().eq(relexer.items()) {
            return Err("relexing after edits differs from a full lex".into());
        }
    }
    println!("{}\n{}\n{}", bare.join(" "), full.join(" "), edits.join(" "));
    Ok(())
}
