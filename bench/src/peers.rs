//! Building the peers. Each is an executable of its own, because cargo would unify the feature
//! that picks logos's back end, and so that a change to lexgen rebuilds nothing else.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::tools::{artifact, cargo, scratch};

/// lexgen, with just the languages and ways that `features` lists.
pub fn lexgen(profile: &str, features: &str) -> Result<PathBuf> {
    build("lexgen", "peer-lexgen", profile, features)
}

/// logos with its default back end, of tail calls.
pub fn logos(profile: &str) -> Result<PathBuf> {
    build("logos", "peer-logos", profile, "")
}

/// logos with its other back end.
pub fn logos_state_machine(profile: &str) -> Result<PathBuf> {
    build("logos-sm", "peer-logos", profile, "state-machine")
}

/// The executable with the lexers of re2c and flex, if both are installed. Says so if not.
pub fn re2c_and_flex() -> Result<Option<PathBuf>> {
    for program in ["re2c", "flex"] {
        if !Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success()) {
            println!("{program} is not installed, so re2c and flex are left out.");
            return Ok(None);
        }
    }
    build("re2c-flex", "peer-re2c-flex", "release", "").map(Some)
}

/// Builds a package's executable, and keeps a copy, since a build with other features replaces it.
fn build(name: &str, package: &str, profile: &str, features: &str) -> Result<PathBuf> {
    eprintln!("building {name} ({profile})");
    let mut build = cargo();
    build.args(["build", "--profile", profile, "--package", package, "--no-default-features", "-F", features]);
    let copy = scratch(&format!("peers/{profile}"))?.join(name);
    std::fs::copy(artifact(&mut build)?, &copy)?;
    Ok(copy)
}
