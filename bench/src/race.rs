//! Timing lexers side by side: each runs in its own process, and they take turns.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

/// One lexer with its input loaded, waiting for requests.
pub struct Runner {
    name: String,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Runner {
    /// Starts a lexer of the peer `executable`, to be run on a file in the way that has this name.
    pub fn new(executable: &Path, lexer: &str, way: &str, file: &Path) -> Result<Self> {
        let mut command = Command::new(executable);
        command.args([lexer, way]).arg(file).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let answers = BufReader::new(child.stdout.take().context("no pipe from the peer")?);
        let name = format!("{}'s {lexer}", executable.file_name().unwrap_or_default().display());
        Ok(Self { name, child, answers })
    }

    /// Sends a request, and waits for the answer.
    pub fn ask(&mut self, request: &str) -> Result<String> {
        let requests = self.child.stdin.as_mut().context("no pipe to the peer")?;
        let mut answer = String::new();
        if writeln!(requests, "{request}").is_err() || self.answers.read_line(&mut answer)? == 0 {
            bail!("{} died ({})", self.name, self.child.wait()?);
        }
        Ok(answer.trim_end().into())
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        // Waiting closes the peer's input, at which it ends.
        let _ = self.child.wait();
    }
}

/// Fails unless all runners give the same kinds, spans and values, and the same result.
pub fn check(runners: &mut [Runner]) -> Result<()> {
    let [first, others @ ..] = runners else { return Ok(()) };
    let expected = first.ask("check")?;
    for other in others {
        let found = other.ask("check")?;
        if found != expected {
            let (ours, theirs) = (first.ask("dump")?, other.ask("dump")?);
            let difference = ours.split(';').zip(theirs.split(';')).find(|(a, b)| a != b);
            let (ours, theirs) = difference.unwrap_or((&expected, &found));
            bail!("{} and {} differ: `{ours}` against `{theirs}`", first.name, other.name);
        }
    }
    Ok(())
}

/// Times each runner once a round, and returns the seconds of its best. The first to run changes from round to round.
pub fn race(runners: &mut [Runner], rounds: usize) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; runners.len()];
    let mut results = vec![None; runners.len()];
    for round in 0..rounds {
        for turn in 0..runners.len() {
            let index = (round + turn) % runners.len();
            let answer = runners[index].ask("time")?;
            let (nanoseconds, result) = answer.split_once(' ').context("a garbled answer")?;
            let first = results[index].get_or_insert_with(|| result.to_owned());
            ensure!(first == result, "{} changed its answer", runners[index].name);
            best[index] = best[index].min(nanoseconds.parse::<f64>()? / 1e9);
        }
    }
    Ok(best)
}
