//! Relexing after a one-character edit, against lexing the whole file again.

use std::process::Command;

use anyhow::{Result, bail};

use crate::Options;
use crate::race::Times;
use crate::table::Table;
use crate::tools::{cargo, executable, output};

pub fn run(options: &Options) -> Result<()> {
    let editor = executable(cargo().args(["build", "--release", "--package", "editor"]))?;
    let caption = "Microseconds of wall time to lex a C file keeping nothing, to lex it into a relexer (best of 10 \
                   each), and to relex after typing a letter at each of 1,000 random places. The ratio is the first \
                   time over the median edit's.";
    let table = Table::new(caption, &["workload", "bare lex", "full relex", "median edit", "99% of edits", "ratio"]);
    for workload in options.workloads()?.iter().filter(|workload| workload.language == "c") {
        let lines = output(Command::new(&editor).arg(workload.file()?))?;
        let parse = |line: &str| Ok(Times::new(line.split(' ').map(str::parse).collect::<Result<_, _>>()?));
        let [bare, full, edits] = &lines.lines().map(parse).collect::<Result<Vec<_>>>()?[..] else {
            bail!("the editor's answer is garbled");
        };
        let figures = [
            bare.show(bare.best() * 1e6, 0),
            full.show(full.best() * 1e6, 0),
            format!("{:.1}", edits.percentile(50) * 1e6),
            format!("{:.1}", edits.percentile(99) * 1e6),
            format!("{:.0}×", bare.best() / edits.percentile(50)),
        ];
        table.row(&workload.label(), &figures);
    }
    Ok(())
}
