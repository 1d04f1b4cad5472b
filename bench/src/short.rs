//! Short strings, where the cost of starting and ending a lexer counts.

use anyhow::{Result, ensure};

use crate::Options;
use crate::generate::generate;
use crate::peers::Peer;
use crate::race::{Runner, check, race};
use crate::table::{Table, float, ratio};
use crate::workloads::{languages, save};

const LENGTH: usize = 50;
const COUNT: usize = 3000;
/// So often in a row that the processor predicts every branch.
const REPEATS: usize = 100;
const TEMPLATES: [(&str, &str); 3] = [
    ("c", include_str!("templates/short-c.txt")),
    ("json", include_str!("templates/short-json.txt")),
    ("sql", include_str!("templates/sql.txt")),
];

pub fn run(options: &Options) -> Result<()> {
    let mut languages = languages(&options.workloads()?);
    languages.retain(|language| TEMPLATES.iter().any(|(known, _)| known == language));
    ensure!(!languages.is_empty(), "short strings come in c, json and sql");
    let peers = [Peer::Lexgen, Peer::Logos, Peer::LogosSm];
    let executables = peers.iter().map(|peer| peer.build(&languages)).collect::<Result<Vec<_>>>()?;
    let caption = format!(
        "Nanoseconds to make a lexer and lex a generated string of {LENGTH} bytes: {COUNT} different ones, or each \
         {REPEATS} times in a row. The ratio is lexgen's speed over that of logos's better back end."
    );
    let table = Table::new(&caption, &["strings, consumer", "lexgen", "logos", "logos-sm", "÷ logos"]);
    for (language, template) in TEMPLATES.into_iter().filter(|(language, _)| languages.contains(language)) {
        let text = generate(template, 40_000_000)?;
        let different: Vec<_> = text.lines().map(str::trim).filter(|line| line.len() == LENGTH).take(COUNT).collect();
        ensure!(different.len() == COUNT, "the template for {language} gives too few lines of {LENGTH} bytes");
        let repeated = different.iter().flat_map(|&line| [line; REPEATS]).take(COUNT).collect();
        for (label, lines) in [("different", different), ("repeated", repeated)] {
            let file = save("short", &lines.join("\n"))?;
            let runners = executables.iter().map(|peer| Runner::with_options(peer, language, &file, &["lines"]));
            let mut runners = runners.collect::<Result<Vec<_>>>()?;
            check(&mut runners)?;
            for consumer in &options.consumer {
                let times = race(&mut runners, consumer, options.rounds.unwrap_or(201))?;
                let mut figures: Vec<_> = times.iter().map(|t| t.show(t.best() * 1e9 / float(COUNT), 0)).collect();
                figures.push(ratio(times[1].best().min(times[2].best()) / times[0].best()));
                table.row(&format!("{language}, {label}, {consumer}"), &figures);
            }
        }
    }
    Ok(())
}
