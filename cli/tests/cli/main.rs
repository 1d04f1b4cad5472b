//! The `lexgen` command, run as a user runs it.

mod cache;
mod decoding;
mod explain;
mod generate;
mod interpreter;
mod library;
mod lsp;
mod manual;
mod own_specs;
mod run;
mod tools;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const WORDS: &str = r"lexer Words; skip [ \n]+; token Word(text) = [a-z]+;";
const QUICK_RUSTC: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/quick-rustc");

/// A folder to run in. All share one cache, unless a test is about the cache.
struct Folder {
    root: TempDir,
    cache: PathBuf,
}

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self { root: TempDir::new().unwrap(), cache: Path::new(env!("CARGO_TARGET_TMPDIR")).join("lexgen-cache") }
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    /// `arguments` are split at blanks.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.args(arguments.split_whitespace()).current_dir(&self.root).env("LEXGEN_CACHE_DIR", &self.cache);
        if cfg!(unix) {
            command.env("RUSTC", QUICK_RUSTC).env("RUNTIMES", env!("CARGO_TARGET_TMPDIR"));
        }
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, "")
    }

    fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        finish(self.command(arguments).spawn().unwrap(), input.as_ref())
    }
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

impl Outcome {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        self
    }

    #[track_caller]
    fn says(self, part: &str) -> Self {
        assert!(self.stderr.contains(part), "no {part:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, part: &str) -> Self {
        assert!(self.stdout.contains(part), "no {part:?} in:\n{}", self.stdout);
        self
    }

    fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The texts of the tokens in JSON output, with blanks between.
    fn texts(&self) -> String {
        self.records().iter().filter_map(|record| record["text"].as_str()).collect::<Vec<_>>().join(" ")
    }
}
