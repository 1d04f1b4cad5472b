//! The `lexgen` command.

mod args;
mod bundled;
mod check;
mod diff;
mod explain;
mod generate;
mod graph;
mod lexer;
mod lsp;
mod run;
mod spec;
mod starter;
mod terminal;
mod test;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{ColorChoice, CommandFactory};

use crate::args::{Cli, Command};
use crate::spec::SpecName;
use crate::terminal::Status;

fn main() -> ExitCode {
    let cli = Cli::from_arguments();
    match cli.color {
        ColorChoice::Auto => {}
        ColorChoice::Always => anstream::ColorChoice::AlwaysAnsi.write_global(),
        ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
    }
    ExitCode::from(status_of(dispatch(cli.command)) as u8)
}

fn dispatch(command: Command) -> Result<Status> {
    let print = |text: &str| terminal::print(text).map(|()| Status::Fine);
    match command {
        Command::Run(run) => run::run(&run),
        Command::Check { specs, deny_warnings } => Ok(each(&specs.specs, |spec| check::check(spec, deny_warnings))),
        Command::Test { specs, compile } => Ok(each(&specs.specs, |spec| test::test(spec, compile))),
        Command::Explain(arguments) => explain::explain(arguments),
        Command::Generate(arguments) => generate::generate(&arguments),
        Command::Graph(graph) => print(&graph::graph(&graph)?),
        Command::Diff { old, new } => diff::diff(&SpecName::new(&old)?, &SpecName::new(&new)?),
        Command::Lsp { client_process_id, .. } => lsp::serve(client_process_id),
        Command::List => print(&bundled::list()),
        Command::New { name, extends } => print(&starter::write(&name, extends.as_deref().and_then(bundled::find))?),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "lexgen", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}

/// One spec's failure does not stop the others.
fn each(specs: &[PathBuf], job: impl Fn(&SpecName) -> Result<Status>) -> Status {
    specs.iter().map(|spec| status_of(SpecName::new(spec).and_then(|spec| job(&spec)))).fold(Status::Fine, Status::max)
}

/// Shows the error, if there is one.
fn status_of(result: Result<Status>) -> Status {
    result.unwrap_or_else(|error| {
        terminal::error(&format!("{error:#}"));
        Status::Failed
    })
}
