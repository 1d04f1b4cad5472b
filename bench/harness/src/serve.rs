//! A peer's main loop.
//!
//! The arguments are a lexer's name, a way's name and a file. Each line of standard input is a
//! request, answered on one line:
//!
//! | request | answer |
//! |---|---|
//! | `time` | nanoseconds of CPU time for one pass, and its result |
//! | `check` | the result of a pass, and a hash of every token's name, span and value |
//! | `dump` | every token's name, span and value |
//! | `faults` | for each of the way's inputs, `1` if it has a lexical error, or else `0` |

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

use crate::ways::Way;

/// The ways that one lexer can be run, by name.
pub type Ways = &'static [(&'static str, Way)];

/// Answers requests about the lexer that the command line names, until standard input ends.
///
/// # Errors
/// If an argument or a request is wrong, or the driver has gone.
pub fn serve(lexers: &[(&str, Ways)]) -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [lexer, way, path] = &arguments[..] else { return Err(io::Error::other("usage: PEER LEXER WAY FILE")) };
    let mut ways = lexers.iter().filter(|(name, _)| name == lexer).flat_map(|(_, ways)| *ways);
    let Some((_, way)) = ways.find(|(name, _)| name == way) else {
        return Err(io::Error::other(format!("this peer has no `{way}` for `{lexer}`")));
    };
    let inputs = (way.inputs)(&std::fs::read_to_string(path)?);
    for request in io::stdin().lines() {
        writeln!(io::stdout(), "{}", answer(way, &inputs, &request?)?)?;
    }
    Ok(())
}

fn answer(way: &Way, inputs: &[String], request: &str) -> io::Result<String> {
    let texts = || inputs.iter().map(|input| black_box(input.as_str()));
    let result = || texts().fold(0_u64, |sum, text| sum.rotate_left(1) ^ black_box((way.pass)(text)).shared as u64);
    let each_token = |each: &mut dyn FnMut(String)| texts().for_each(|text| _ = (way.describe)(text, each));
    Ok(match request {
        "time" => {
            let now = || Duration::try_from(clock_gettime(ClockId::ThreadCPUTime)).unwrap_or_default();
            let start = now();
            let result = black_box(result());
            format!("{} {result}", now().saturating_sub(start).as_nanos())
        }
        "check" => {
            let mut hasher = DefaultHasher::new();
            each_token(&mut |token| token.hash(&mut hasher));
            format!("result {}, tokens {}", result(), hasher.finish())
        }
        "dump" => {
            let mut tokens = Vec::new();
            each_token(&mut |token| tokens.push(token));
            tokens.join(";")
        }
        "faults" => texts().map(|text| if (way.describe)(text, &mut drop) { '1' } else { '0' }).collect(),
        _ => return Err(io::Error::other(format!("unknown request `{request}`"))),
    })
}
