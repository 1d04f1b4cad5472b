//! What the command line adds to the lexing: reading, decoding, positions and JSON.

use std::process::Command;

use anyhow::Result;

use crate::Options;
use crate::peers::Peer;
use crate::race::{Runner, Times};
use crate::table::{Table, ratio};
use crate::tools::{cargo, cpu_time, executable, root};
use crate::workloads::languages;

pub fn run(options: &Options) -> Result<()> {
    let mut workloads = options.workloads()?;
    workloads.retain(|workload| matches!(workload.language, "c" | "json" | "oberon" | "oz"));
    let lexgen = Peer::Lexgen.build(&languages(&workloads))?;
    eprintln!("building the command line");
    let cli = executable(cargo().current_dir(root().join("..")).args(["build", "--release", "-p", "lexgen-cli"]))?;
    let caption = "CPU milliseconds for `lexgen run GRAMMAR FILE --format json` with its output discarded, \
                   and for the lexing alone into the fold consumer.";
    let table = Table::new(caption, &["workload", "lexgen run", "lexing alone", "time ratio"]);
    for workload in &workloads {
        let file = workload.file()?;
        let mut runner = Runner::new(&lexgen, workload.language, &file)?;
        let mut command = Command::new(&cli);
        command.args(["run", workload.language, "--format", "json"]).arg(&file);
        let (mut whole, mut alone) = (Vec::new(), Vec::new());
        for _ in 0..options.rounds() {
            // Status 1 only says that the input has lexical errors.
            whole.push(cpu_time(&mut command, &[0, 1])?);
            alone.push(runner.time("fold")?.0);
        }
        let [whole, alone] = [whole, alone].map(Times::new);
        let figures =
            [whole.show(whole.best() * 1e3, 1), alone.show(alone.best() * 1e3, 1), ratio(whole.best() / alone.best())];
        table.row(&workload.label(), &figures);
    }
    Ok(())
}
