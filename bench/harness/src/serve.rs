//! A peer's main loop.
//!
//! The arguments are a lexer's name, a file, and optionally `lines` to lex each line of the file
//! as an input of its own. Each line of standard input is a request, answered on one line:
//!
//! | request | answer |
//! |---|---|
//! | `fold`, `branch` | nanoseconds of CPU time for one pass into that consumer, and its checksum |
//! | `check` | the numbers of tokens and errors, and a hash of all kinds, spans and values |
//! | `dump` | the kind, span and value hash of every token |

use std::hint::black_box;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};

use crate::Consumer;
use crate::consumers::{Branch, Fold, Record};
use crate::kinds::Roles;

/// One input, loaded before any timing.
pub struct Input {
    /// The text, with no padding.
    pub text: String,
    /// A copy that ends in two NULs, as re2c and flex want it for their fastest code.
    pub padded: Vec<u8>,
}

/// One generator's lexer for one language.
pub trait Lexer {
    /// The roles of the language's kinds.
    const ROLES: &'static Roles;
    /// Feeds every token of `input` to `consumer`.
    fn lex(input: &mut Input, consumer: &mut impl Consumer);
}

/// Answers requests about some inputs until standard input ends.
pub type Session = fn(&mut [Input]) -> io::Result<()>;

/// Runs the session of the lexer that the command line names.
#[must_use]
pub fn serve(lexers: &[(&str, Session)]) -> ExitCode {
    match start(lexers) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn start(lexers: &[(&str, Session)]) -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, path, options @ ..] = &arguments[..] else {
        return Err(io::Error::other("usage: PEER LEXER FILE [lines]"));
    };
    let Some((_, session)) = lexers.iter().find(|(known, _)| known == name) else {
        return Err(io::Error::other(format!("this peer has no lexer `{name}`")));
    };
    let text = std::fs::read_to_string(path)?;
    let pieces = if options.is_empty() { vec![text.as_str()] } else { text.lines().collect() };
    let mut inputs: Vec<_> = pieces.iter().map(|&text| Input { text: text.into(), padded: Vec::new() }).collect();
    for input in &mut inputs {
        input.padded = [input.text.as_bytes(), &[0, 0]].concat();
    }
    session(&mut inputs)
}

/// The [`Session`] of a lexer.
///
/// # Errors
/// If a request is unknown, or the driver has gone.
pub fn run<L: Lexer>(inputs: &mut [Input]) -> io::Result<()> {
    answer(|request| {
        Some(match request {
            "fold" => timed(|| pass::<L, Fold>(inputs).checksum()),
            "branch" => timed(|| pass::<L, Branch>(inputs).checksum()),
            "check" => {
                let record = pass::<L, Record>(inputs);
                format!("{} {} {}", record.tokens.len(), record.errors, record.checksum())
            }
            "dump" => {
                let tokens = pass::<L, Record>(inputs).tokens.into_iter();
                let show = |(kind, span, value)| format!("kind {kind} at {span:?}, value {value}");
                tokens.map(show).collect::<Vec<_>>().join(";")
            }
            _ => return None,
        })
    })
}

/// Answers each line of standard input. `reply` gives nothing for a request that it does not know.
pub(crate) fn answer(mut reply: impl FnMut(&str) -> Option<String>) -> io::Result<()> {
    for request in io::stdin().lines() {
        let request = request?;
        let answer = reply(&request).ok_or_else(|| io::Error::other(format!("unknown request `{request}`")))?;
        writeln!(io::stdout(), "{answer}")?;
    }
    Ok(())
}

#[inline(never)]
fn pass<L: Lexer, C: Consumer>(inputs: &mut [Input]) -> C {
    let mut consumer = C::new(L::ROLES);
    for input in inputs {
        L::lex(black_box(input), &mut consumer);
    }
    consumer
}

pub(crate) fn timed(work: impl FnOnce() -> u64) -> String {
    let now = || Duration::try_from(clock_gettime(ClockId::ThreadCPUTime)).unwrap_or_default();
    let start = now();
    let checksum = black_box(work());
    format!("{} {checksum}", now().saturating_sub(start).as_nanos())
}
