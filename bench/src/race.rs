//! Timing lexers side by side: each runs in its own process, and they take turns.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

/// The consumers that a peer can time.
pub const CONSUMERS: [&str; 2] = ["fold", "branch"];

/// One lexer with its input loaded, waiting for requests.
pub struct Runner {
    name: String,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Runner {
    /// Starts `lexer` of the peer `executable` on a file.
    pub fn new(executable: &Path, lexer: &str, file: &Path) -> Result<Self> {
        Self::with_options(executable, lexer, file, &[])
    }

    /// As [`Runner::new`], with further arguments for the peer.
    pub fn with_options(exe: &Path, lexer: &str, file: &Path, options: &[&str]) -> Result<Self> {
        let mut command = Command::new(exe);
        command.arg(lexer).arg(file).args(options).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn()?;
        let answers = BufReader::new(child.stdout.take().context("no pipe from the peer")?);
        let name = format!("{}'s {lexer}", exe.file_name().unwrap_or_default().display());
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

    /// The seconds that one pass takes, and its checksum.
    pub fn time(&mut self, consumer: &str) -> Result<(f64, String)> {
        let answer = self.ask(consumer)?;
        let (nanoseconds, checksum) = answer.split_once(' ').context("a garbled answer")?;
        Ok((nanoseconds.parse::<f64>()? / 1e9, checksum.into()))
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        // Waiting closes the peer's input, at which it ends.
        let _ = self.child.wait();
    }
}

/// The times of one runner, in seconds, from the best to the worst.
pub struct Times(Vec<f64>);

impl Times {
    pub fn new(mut seconds: Vec<f64>) -> Self {
        seconds.sort_by(f64::total_cmp);
        Self(seconds)
    }

    pub fn best(&self) -> f64 {
        self.0[0]
    }

    /// The time that this share of the runs, below 100, took at most.
    pub fn percentile(&self, percent: usize) -> f64 {
        self.0[self.0.len() * percent / 100]
    }

    /// A figure worked out from the best time, with how much slower the median was.
    pub fn show(&self, figure: f64, decimals: usize) -> String {
        let spread = (self.percentile(50) / self.best() - 1.0) * 100.0;
        format!("{figure:.decimals$} ~{spread:.0}%")
    }
}

/// Fails unless all runners give the same kinds, spans and values, and as many errors.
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

/// Times each runner once a round. The first to run changes from round to round.
pub fn race(runners: &mut [Runner], consumer: &str, rounds: usize) -> Result<Vec<Times>> {
    let mut seconds = vec![Vec::new(); runners.len()];
    let mut checksums = vec![None; runners.len()];
    for round in 0..rounds {
        for turn in 0..runners.len() {
            let index = (round + turn) % runners.len();
            let (time, checksum) = runners[index].time(consumer)?;
            let first = checksums[index].get_or_insert_with(|| checksum.clone());
            ensure!(*first == checksum, "{} changed its answer", runners[index].name);
            seconds[index].push(time);
        }
    }
    Ok(seconds.into_iter().map(Times::new).collect())
}
