//! The main table: a `for` loop over the tokens, with every peer.

use anyhow::{Context, Result};

use crate::race::{Runner, check, race};
use crate::table::{Table, float, geometric_mean, ratio};
use crate::workloads::{LANGUAGES, languages, save};
use crate::{Options, peers};

pub fn run(options: &Options) -> Result<()> {
    let workloads = options.workloads(&LANGUAGES)?;
    let lexgen = peers::lexgen("release", &format!("iterate,{}", languages(&workloads).join(",")))?;
    // Each executable, with what stands before the language in the names of its lexers.
    let mut sides = vec![(lexgen, ""), (peers::logos("release")?, ""), (peers::logos_state_machine("release")?, "")];
    let mut columns = vec!["workload", "MB", "MB/s", "÷ logos"];
    if let Some(both) = peers::re2c_and_flex()? {
        sides.extend([(both.clone(), "re2c-"), (both, "flex-")]);
        columns.extend(["÷ re2c", "÷ flex"]);
    }
    let caption = "lexgen's speed in the best of the interleaved rounds, and over that of each peer. \
                   For logos, the better back end counts.";
    let table = Table::new(caption, &columns);
    let mut rows = Vec::new();
    for workload in workloads {
        let text = workload.text()?;
        let (file, megabytes) = (save(&workload.name, &text)?, float(text.len()) / 1e6);
        let lexer = |prefix| format!("{prefix}{}", workload.language);
        let runners = sides.iter().map(|(side, prefix)| Runner::new(side, &lexer(prefix), "iterate", &file));
        let mut runners = runners.collect::<Result<Vec<_>>>()?;
        check(&mut runners).with_context(|| format!("on {}", file.display()))?;
        let seconds = race(&mut runners, options.rounds.unwrap_or(21))?;
        let rivals = [&[seconds[1].min(seconds[2])], &seconds[3..]].concat();
        let ratios: Vec<_> = rivals.iter().map(|rival| rival / seconds[0]).collect();
        let mut figures = vec![format!("{megabytes:.1}"), format!("{:.0}", megabytes / seconds[0])];
        figures.extend(ratios.iter().copied().map(ratio));
        table.row(&workload.label(), &figures);
        rows.push(ratios);
    }
    let mean = |column: usize| ratio(geometric_mean(&rows.iter().map(|row| row[column]).collect::<Vec<_>>()));
    table.row("geometric mean", &[vec![String::new(); 2], (0..rows[0].len()).map(mean).collect()].concat());
    Ok(())
}
