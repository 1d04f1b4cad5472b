//! The executables under `ways/`: lexgen's side, and logos's with each back end.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::peers::build_package;
use crate::race::{Runner, check, race};

/// lexgen's executable, then those of its rivals.
pub struct Sides(Vec<PathBuf>);

/// The best time of each side, in seconds.
pub struct Outcome {
    pub lexgen: f64,
    /// The best of the rivals.
    pub rival: f64,
}

impl Sides {
    /// Only lexgen's side depends on `features`, so that the rivals are built once.
    pub fn against_logos(profile: &str, features: &[&str]) -> Result<Self> {
        let logos = |name, flags| build_package(&format!("{name}-{profile}"), "ways-logos", profile, flags);
        let rivals = [logos("ways-logos", &[])?, logos("ways-logos-sm", &["-F", "state-machine"])?];
        Ok(Self([lexgen(profile, features)?].into_iter().chain(rivals).collect()))
    }

    pub fn against_rustc(features: &[&str]) -> Result<Self> {
        Ok(Self(vec![lexgen("release", features)?, build_package("ways-rustc", "ways-rustc", "release", &[])?]))
    }

    /// Starts `lexer` of every side on a file.
    pub fn start(&self, lexer: &str, file: &Path, options: &[&str]) -> Result<Vec<Runner>> {
        self.0.iter().map(|executable| Runner::with_options(executable, lexer, file, options)).collect()
    }

    /// Checks that the sides agree, then times them in turns.
    pub fn race(&self, lexer: &str, file: &Path, options: &[&str], rounds: usize) -> Result<Outcome> {
        let mut runners = self.start(lexer, file, options)?;
        check(&mut runners).with_context(|| format!("on {}", file.display()))?;
        let times = race(&mut runners, "time", rounds)?;
        let rival = times[1..].iter().fold(f64::INFINITY, |best, times| best.min(times.best()));
        Ok(Outcome { lexgen: times[0].best(), rival })
    }
}

impl Outcome {
    /// lexgen's speed over its rival's.
    pub fn ratio(&self) -> f64 {
        self.rival / self.lexgen
    }
}

/// Builds lexgen's side with just these features.
pub fn lexgen(profile: &str, features: &[&str]) -> Result<PathBuf> {
    let flags = ["--no-default-features", "-F", &features.join(",")];
    build_package(&format!("ways-lexgen-{profile}"), "ways-lexgen", profile, &flags)
}
