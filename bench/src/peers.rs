//! Building the peers. Each is an executable of its own, because cargo would unify the feature
//! that picks logos's back end, and so that a change to lexgen rebuilds nothing else.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::tools::{self, cargo};

/// A lexer generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Peer {
    Lexgen,
    /// logos with its default back end, of tail calls
    Logos,
    /// logos with the feature `state_machine_codegen`
    LogosSm,
    Re2c,
    Flex,
}

impl Peer {
    pub const ALL: [Self; 5] = [Self::Lexgen, Self::Logos, Self::LogosSm, Self::Re2c, Self::Flex];

    pub fn name(self) -> &'static str {
        if self == Self::LogosSm { "logos-sm" } else { self.generator() }
    }

    /// The same for both back ends of logos.
    pub fn generator(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos | Self::LogosSm => "logos",
            Self::Re2c => "re2c",
            Self::Flex => "flex",
        }
    }

    /// Whether the peer can be built here. Says so if not.
    pub fn is_installed(self) -> bool {
        let runs = |program| Command::new(program).arg("--version").output();
        let installed =
            !matches!(self, Self::Re2c | Self::Flex) || runs(self.name()).is_ok_and(|output| output.status.success());
        if !installed {
            println!("{} is not installed: skipped.", self.name());
        }
        installed
    }

    /// Builds the executable. For lexgen, `features` names the lexers that it gets.
    pub fn build(self, features: &[&str]) -> Result<PathBuf> {
        match self {
            Self::Lexgen => build_lexgen(self.name(), &[features, &["vectors"]].concat()),
            Self::LogosSm => build(self.name(), self.generator(), &["-F", "state-machine"]),
            _ => build(self.name(), self.generator(), &[]),
        }
    }
}

/// Builds lexgen's executable with just these features, as `name`.
pub fn build_lexgen(name: &str, features: &[&str]) -> Result<PathBuf> {
    build(name, "lexgen", &["--no-default-features", "-F", &features.join(",")])
}

fn build(name: &str, generator: &str, flags: &[&str]) -> Result<PathBuf> {
    build_package(name, &format!("peer-{generator}"), "release", flags)
}

/// Builds a package's executable, and keeps a copy as `name`.
pub fn build_package(name: &str, package: &str, profile: &str, flags: &[&str]) -> Result<PathBuf> {
    eprintln!("building {name}");
    let mut build = cargo();
    build.args(["build", "--profile", profile, "--package", package]).args(flags);
    let copy = tools::scratch("peers")?.join(name);
    std::fs::copy(tools::executable(&mut build)?, &copy)?;
    Ok(copy)
}
