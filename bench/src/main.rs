//! Times lexgen beside logos, re2c and flex, and prints the results as Markdown tables.

mod adversarial;
mod build_cost;
mod chart;
mod cliffs;
mod command_line;
mod duels;
mod edit;
mod generate;
mod peers;
mod race;
mod short;
mod sides;
mod speeds;
mod table;
mod throughput;
mod tools;
mod variants;
mod ways;
mod workloads;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand};

use crate::peers::Peer;
use crate::workloads::Workload;

/// Times lexgen beside logos, re2c and flex. With no command, prints the throughput table.
#[derive(Parser)]
struct Cli {
    #[command(flatten)]
    options: Options,
    /// Also draw the throughput table as a chart
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Each way that parsers take tokens, on real C, Rust, JavaScript and Oberon, beside logos
    Ways {
        /// Only these ways
        #[arg(value_delimiter = ',')]
        ways: Vec<ways::Way>,
    },
    /// Rust beside rustc's lexer; escapes by `more` and interpolation by modes, beside logos
    Duels {
        /// Only these duels
        #[arg(value_delimiter = ',')]
        duels: Vec<duels::Duel>,
    },
    /// Strings of 50 bytes, beside logos
    Short,
    /// Oberon with and without limits and recovery rules that never fire
    Limits,
    /// Each workload against ten times as much of it
    Scaling,
    /// Input that makes a naive lexer quadratic, beside logos
    Adversarial,
    /// A small fault in the input, or a feature that it never uses, against clean input
    Cliffs,
    /// Lexing from a reader against lexing a slice
    Stream,
    /// Relexing after a one-character edit against lexing the whole file
    Edit,
    /// The portable code against the vectors, beside logos
    Vectors,
    /// `tokenize` against the iterator, and against collecting logos's tokens
    Tokenize,
    /// The generator's time, rebuilds, clean builds and code size, beside logos
    Build {
        /// Also time clean builds, which takes minutes
        #[arg(long)]
        clean: bool,
    },
    /// `lexgen run --format json` against the lexing alone
    Cli,
}

#[derive(Args)]
struct Options {
    /// Only these workloads: names such as `c-lua`, or languages such as `json`
    #[arg(short, long, global = true, value_delimiter = ',')]
    workload: Vec<String>,
    /// Use this file, or the sources under this folder, in place of the standard workloads
    #[arg(short, long, global = true, value_name = "LANGUAGE=PATH", value_parser = Workload::parse)]
    file: Vec<Workload>,
    /// Only these peers
    #[arg(short, long, global = true, value_delimiter = ',')]
    peer: Vec<Peer>,
    /// Only this consumer
    #[arg(short, long, global = true, value_parser = race::CONSUMERS, default_values = race::CONSUMERS)]
    consumer: Vec<String>,
    /// How often each lexer is timed [default: 21, or fewer where a round takes long]
    #[arg(short, long, global = true)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    rounds: Option<usize>,
}

impl Options {
    fn rounds(&self) -> usize {
        self.rounds.unwrap_or(21)
    }

    fn workloads(&self) -> Result<Vec<Workload>> {
        self.workloads_among(workloads::standard(), &workloads::LANGUAGES)
    }

    /// Those of `chosen` that are wanted, and the user's files, which must be in one of `languages`.
    fn workloads_among(&self, mut chosen: Vec<Workload>, languages: &[&str]) -> Result<Vec<Workload>> {
        for Workload { language, .. } in &self.file {
            ensure!(languages.contains(language), "this command takes {}, but not {language}", languages.join(", "));
        }
        let names: Vec<_> = chosen.iter().map(|workload| workload.name.clone()).collect();
        let is = |workload: &Workload, name| workload.name == name || workload.language == name;
        for name in &self.workload {
            let known = chosen.iter().any(|workload| is(workload, name.as_str()));
            ensure!(known, "no workload `{name}`; there are {}", names.join(", "));
        }
        if !(self.workload.is_empty() && self.file.is_empty()) {
            chosen.retain(|workload| self.workload.iter().any(|name| is(workload, name)));
        }
        chosen.extend(self.file.iter().cloned());
        Ok(chosen)
    }

    /// Those of `candidates` that are wanted and installed.
    fn peers(&self, candidates: &[Peer]) -> Result<Vec<Peer>> {
        let mut peers = candidates.to_vec();
        peers.retain(|peer| (self.peer.is_empty() || self.peer.contains(peer)) && peer.is_installed());
        ensure!(!peers.is_empty(), "no peer is left to time");
        Ok(peers)
    }
}

fn main() -> Result<()> {
    let Cli { options, svg, command } = Cli::parse();
    ensure!(svg.is_none() || command.is_none(), "only the throughput table has a chart");
    match command {
        None => throughput::run(&options, svg.as_deref()),
        Some(Command::Ways { ways }) => ways::run(&options, &ways),
        Some(Command::Duels { duels }) => duels::run(&options, &duels),
        Some(Command::Short) => short::run(&options),
        Some(Command::Limits) => variants::limits(&options),
        Some(Command::Scaling) => variants::scaling(&options),
        Some(Command::Adversarial) => adversarial::run(&options),
        Some(Command::Cliffs) => cliffs::run(&options),
        Some(Command::Stream) => variants::stream(&options),
        Some(Command::Edit) => edit::run(&options),
        Some(Command::Vectors) => variants::vectors(&options),
        Some(Command::Tokenize) => variants::tokenize(&options),
        Some(Command::Build { clean }) => build_cost::run(&options, clean),
        Some(Command::Cli) => command_line::run(&options),
    }
}
