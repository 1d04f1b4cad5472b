//! What it costs to fold names and decode strings in the spec.

use anyhow::Result;

use crate::race::{Runner, check, race};
use crate::table::{Table, ratio};
use crate::workloads::{VALUES_LANGUAGES, save};
use crate::{Options, peers};

const WAYS: [&str; 4] = ["iterate", "fold", "peek", "buffer"];

pub fn run(options: &Options) -> Result<()> {
    let (workloads, lexgen) = (options.workloads(&VALUES_LANGUAGES)?, peers::lexgen("release", "values")?);
    let table =
        Table::new("Speed with declared values, over that with raw text.", &[&["workload"], &WAYS[..]].concat());
    for workload in workloads {
        let file = save(&workload.name, &workload.text()?)?;
        let cell = |way| {
            let start = |lexer| Runner::new(&lexgen, lexer, way, &file);
            let mut sides = [start("raw")?, start("values")?];
            check(&mut sides)?;
            let seconds = race(&mut sides, options.rounds.unwrap_or(21))?;
            Ok(ratio(seconds[0] / seconds[1]))
        };
        table.row(&workload.label(), &WAYS.into_iter().map(cell).collect::<Result<Vec<_>>>()?);
    }
    Ok(())
}
