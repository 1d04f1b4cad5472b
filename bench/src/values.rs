//! What it costs to fold names and decode strings in the spec.

use anyhow::Result;

use crate::race::{Runner, check, race};
use crate::table::{Table, float, ratio};
use crate::workloads::{VALUES_LANGUAGES, save};
use crate::{Options, peers};

pub fn run(options: &Options) -> Result<()> {
    let (workloads, lexgen) = (options.workloads(&VALUES_LANGUAGES)?, peers::lexgen("release", "values")?);
    let caption = "MB/s in a `for` loop, with raw text and with declared values.";
    let table = Table::new(caption, &["workload", "raw", "values", "÷ raw"]);
    for workload in workloads {
        let text = workload.text()?;
        let file = save(&workload.name, &text)?;
        let start = |lexer| Runner::new(&lexgen, lexer, "iterate", &file);
        let mut sides = [start("raw")?, start("values")?];
        check(&mut sides)?;
        let seconds = race(&mut sides, options.rounds.unwrap_or(21))?;
        let [raw, values] = [0, 1].map(|side| float(text.len()) / 1e6 / seconds[side]);
        table.row(&workload.label(), &[format!("{raw:.0}"), format!("{values:.0}"), ratio(values / raw)]);
    }
    Ok(())
}
