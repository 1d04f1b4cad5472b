//! One lexer against one rival: rustc's own lexer, a logos callback, and logos's `morph`.

use anyhow::Result;
use clap::ValueEnum;

use crate::Options;
use crate::generate::generate;
use crate::sides::Sides;
use crate::table::{Table, float, ratio};
use crate::workloads::{self, SIZE, save};

/// A lexer and its rival.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Duel {
    /// The bundled `rust`, against `rustc_lexer`
    Rustc,
    /// Strings decoded by `more`, against logos with a callback
    Escapes,
    /// Interpolation by modes, against logos's `morph`
    Interpolation,
}

pub fn run(options: &Options, duels: &[Duel]) -> Result<()> {
    let duels = if duels.is_empty() { Duel::value_variants() } else { duels };
    let features: Vec<_> = duels.iter().map(|duel| duel.name()).collect();
    let mut rows = Vec::new();
    for &duel in duels {
        let (sides, inputs) = match duel.template() {
            Some(template) => {
                let input = (format!("{} (generated)", duel.name()), generate(template, SIZE)?);
                (Sides::against_logos("release", &features)?, vec![input])
            }
            None => (Sides::against_rustc(&features)?, rust_inputs(options)?),
        };
        for (label, text) in inputs {
            let outcome = sides.race(duel.name(), &save(duel.name(), &text)?, &[], options.rounds())?;
            let speed = |seconds| format!("{:.0}", float(text.len()) / 1e6 / seconds);
            let rival = duel.rival().to_owned();
            rows.push((label, [rival, speed(outcome.rival), speed(outcome.lexgen), ratio(outcome.ratio())]));
        }
    }
    let caption = format!("MB/s in the best of {} interleaved rounds.", options.rounds());
    let table = Table::new(&caption, &["workload", "lexgen's rival", "its MB/s", "lexgen", "ratio"]);
    for (label, figures) in rows {
        table.row(&label, &figures);
    }
    Ok(())
}

impl Duel {
    /// The name of the sides' session, and of the feature that gives lexgen's side that session.
    fn name(self) -> &'static str {
        match self {
            Self::Rustc => "rustc",
            Self::Escapes => "escapes",
            Self::Interpolation => "interpolation",
        }
    }

    fn rival(self) -> &'static str {
        match self {
            Self::Rustc => "rustc_lexer",
            Self::Escapes => "a callback",
            Self::Interpolation => "morph",
        }
    }

    fn template(self) -> Option<&'static str> {
        match self {
            Self::Rustc => None,
            Self::Escapes => Some(include_str!("templates/json-strings.txt")),
            Self::Interpolation => Some(include_str!("templates/interpolation.txt")),
        }
    }
}

fn rust_inputs(options: &Options) -> Result<Vec<(String, String)>> {
    let mut workloads = workloads::real();
    workloads.retain(|workload| workload.language == "rust");
    let workloads = options.workloads_among(workloads, &["rust"])?;
    workloads.iter().map(|workload| Ok((workload.label(), workload.text()?))).collect()
}
