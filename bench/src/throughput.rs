//! The main table: every peer on every workload, with both consumers.

use std::path::Path;

use anyhow::{Context, Result};

use crate::peers::Peer;
use crate::race::{Runner, check, race};
use crate::speeds::Row;
use crate::table::{Table, float, geometric_mean, ratio};
use crate::workloads::{languages, save};
use crate::{Options, chart};

pub fn run(options: &Options, svg: Option<&Path>) -> Result<()> {
    let workloads = options.workloads()?;
    let languages = languages(&workloads);
    let peers = options.peers(&Peer::ALL)?;
    let executables = peers.iter().map(|peer| peer.build(&languages)).collect::<Result<Vec<_>>>()?;
    let table = header(&peers, options.rounds());
    let mut rows = Vec::new();
    for workload in workloads {
        let text = workload.text()?;
        let (file, megabytes) = (save(&workload.name, &text)?, float(text.len()) / 1e6);
        let start = |executable: &_| Runner::new(Path::new(executable), workload.language, &file);
        let mut runners = executables.iter().map(start).collect::<Result<Vec<_>>>()?;
        check(&mut runners).with_context(|| format!("on {}", file.display()))?;
        for consumer in &options.consumer {
            let times = race(&mut runners, consumer, options.rounds())?;
            let speeds: Vec<_> = times.iter().map(|times| megabytes / times.best()).collect();
            let mut figures = vec![format!("{megabytes:.1}")];
            figures.extend(times.iter().zip(&speeds).map(|(times, &speed)| times.show(speed, 0)));
            let speeds = best_of_each_generator(&peers, &speeds);
            let row = Row { workload: workload.label(), consumer: consumer.clone(), speeds };
            figures.extend(row.ratios().map(ratio));
            table.row(&format!("{}, {consumer}", row.workload), &figures);
            rows.push(row);
        }
    }
    summary(&table, &rows, peers.len());
    if let Some(path) = svg {
        std::fs::write(path, chart::svg(&rows))?;
    }
    Ok(())
}

fn header(peers: &[Peer], rounds: usize) -> Table {
    let mut generators: Vec<_> = peers.iter().map(|peer| peer.generator()).collect();
    generators.dedup();
    let mut columns = vec!["workload, consumer".to_owned(), "MB".to_owned()];
    columns.extend(peers.iter().map(|peer| peer.name().to_owned()));
    columns.extend(generators[1..].iter().map(|generator| format!("÷ {generator}")));
    let caption = format!(
        "MB/s in the best of {rounds} interleaved rounds (~: the median round was this much \
         slower), and {}'s speed over each other's. For logos the better back end counts.",
        generators[0]
    );
    Table::new(&caption, &columns)
}

fn best_of_each_generator(peers: &[Peer], speeds: &[f64]) -> Vec<(&'static str, f64)> {
    let speeds: Vec<_> = peers.iter().map(|peer| peer.generator()).zip(speeds).collect();
    let best = |group: &[(_, &f64)]| group.iter().map(|(_, speed)| **speed).fold(0.0, f64::max);
    speeds.chunk_by(|a, b| a.0 == b.0).map(|group| (group[0].0, best(group))).collect()
}

fn summary(table: &Table, rows: &[Row], peers: usize) {
    let (mut means, mut lowest) = (vec![String::new(); peers + 1], vec![String::new(); peers + 1]);
    for column in 0..rows[0].ratios().count() {
        let ratios: Vec<_> = rows.iter().filter_map(|row| row.ratios().nth(column)).collect();
        means.push(ratio(geometric_mean(&ratios)));
        lowest.push(ratio(ratios.into_iter().fold(f64::INFINITY, f64::min)));
    }
    table.row("geometric mean", &means);
    table.row("lowest", &lowest);
}
