//! Running cargo and other programs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use serde_json::Value;

/// The benchmark's folder.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A folder for files that the benchmark makes.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let path = root().join("target").join(name);
    std::fs::create_dir_all(&path)?;
    Ok(path)
}

/// Cargo, in the benchmark's folder.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root()).arg("--quiet");
    command
}

/// Runs a command that must succeed, and returns its standard output.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs `cargo build`, already given its arguments, and returns the last file that it made.
pub fn artifact(build: &mut Command) -> Result<PathBuf> {
    let messages = output(build.arg("--message-format=json-render-diagnostics"))?;
    let mut messages = messages.lines().rev().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let path = messages.find_map(|message| Some(message["filenames"][0].as_str()?.into()));
    path.context("the build made no file")
}

/// Runs a command that must succeed. Returns the CPU seconds, user and system, that it and its children took.
pub fn cpu_time(command: &mut Command) -> Result<f64> {
    let so_far = || -> Result<Duration> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        Ok(Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds().try_into()?))
    };
    let before = so_far()?;
    output(command)?;
    Ok(so_far()?.saturating_sub(before).as_secs_f64())
}
