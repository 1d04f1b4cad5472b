//! Times lexgen beside logos, re2c and flex, and prints the results as Markdown tables.

mod build_cost;
mod generate;
mod hostile;
mod peers;
mod race;
mod table;
mod throughput;
mod tools;
mod user_crate;
mod values;
mod ways;
mod workloads;

use anyhow::{Result, ensure};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand};

use crate::workloads::Workload;

/// With no command, times lexgen beside logos, re2c and flex.
#[derive(Parser)]
struct Cli {
    #[command(flatten)]
    options: Options,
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
    /// A spec that folds its names and decodes its strings, beside the same spec with raw text
    Values,
    /// Input that makes a naive lexer quadratic, and input with a small fault
    Hostile,
    /// A lexer's size, and the time to build it, beside logos
    Build {
        /// Only these lexers
        #[arg(value_delimiter = ',')]
        lexers: Vec<build_cost::Lexer>,
        /// Only these costs [default: all but `wasm`]
        #[arg(short, long, value_delimiter = ',')]
        cost: Vec<build_cost::Cost>,
    },
}

#[derive(Args)]
struct Options {
    /// Only these workloads: names such as `c-lua`, or languages such as `json`
    #[arg(short, long, global = true, value_delimiter = ',')]
    workload: Vec<String>,
    /// Use this file, or the sources under this folder, in place of the standard workloads
    #[arg(short, long, global = true, value_name = "LANGUAGE=PATH", value_parser = Workload::parse)]
    file: Vec<Workload>,
    /// How often each lexer is timed [default: 21, or fewer where a round takes long]
    #[arg(short, long, global = true)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    rounds: Option<usize>,
}

impl Options {
    /// The built-in workloads that are wanted, and the user's files. All are in one of `languages`.
    fn workloads(&self, languages: &[&str]) -> Result<Vec<Workload>> {
        for Workload { language, .. } in &self.file {
            ensure!(languages.contains(language), "this command takes {}, but not {language}", languages.join(", "));
        }
        let mut chosen = workloads::built_in();
        chosen.retain(|workload| languages.contains(&workload.language));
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
}

fn main() -> Result<()> {
    let Cli { options, command } = Cli::parse();
    match command {
        None => throughput::run(&options),
        Some(Command::Ways { ways }) => ways::run(&options, &ways),
        Some(Command::Values) => values::run(&options),
        Some(_) if !(options.workload.is_empty() && options.file.is_empty()) => {
            anyhow::bail!("this command has inputs of its own: leave out `--workload` and `--file`")
        }
        Some(Command::Hostile) => hostile::run(options.rounds.unwrap_or(5)),
        Some(Command::Build { lexers, cost }) => build_cost::run(&lexers, &cost, options.rounds),
    }
}
