//! lexgen against itself: the same tokens by another route, or more of them.

use std::path::Path;

use anyhow::Result;

use crate::Options;
use crate::peers::{Peer, build_lexgen};
use crate::race::{Runner, Times, check, race};
use crate::table::{Table, float, ratio};
use crate::workloads::{Workload, languages, save};

pub fn limits(options: &Options) -> Result<()> {
    let lexgen = Peer::Lexgen.build(&["oberon", "oberon_plain"])?;
    let caption = "MB/s for Oberon without and with its limits, repairs and messages, none of which fire.";
    let table = Table::new(caption, &["workload, consumer", "without", "with", "time ratio"]);
    for workload in options.workloads()?.iter().filter(|workload| workload.language == "oberon") {
        let lexers = [(&*lexgen, "oberon_plain"), (&*lexgen, "oberon")];
        compare(&table, options, workload, &lexers, |times| vec![ratio(times[1].best() / times[0].best())])?;
    }
    Ok(())
}

pub fn stream(options: &Options) -> Result<()> {
    let workloads = options.workloads()?;
    let lexgen = Peer::Lexgen.build(&[languages(&workloads), vec!["stream"]].concat())?;
    let caption = "MB/s from a `&str`, and from a reader over the same memory, which also copies and checks UTF-8.";
    let table = Table::new(caption, &["workload, consumer", "slice", "stream", "speed ratio"]);
    for workload in &workloads {
        let lexers = [(&*lexgen, workload.language), (&*lexgen, &format!("{}-stream", workload.language))];
        compare(&table, options, workload, &lexers, |times| vec![ratio(times[0].best() / times[1].best())])?;
    }
    Ok(())
}

pub fn vectors(options: &Options) -> Result<()> {
    let workloads = options.workloads()?;
    let languages = languages(&workloads);
    let (portable, lexgen) = (build_lexgen("portable", &languages)?, Peer::Lexgen.build(&languages)?);
    let logos = Peer::Logos.build(&[])?;
    let caption =
        "MB/s without the `simd` feature, which leaves no `unsafe`, with it, and for logos's default back end.";
    let table = Table::new(
        caption,
        &["workload, consumer", "portable", "simd", "logos", "simd ÷ portable", "portable ÷ logos"],
    );
    for workload in &workloads {
        let lexers = [&portable, &lexgen, &logos].map(|peer| (&**peer, workload.language));
        compare(&table, options, workload, &lexers, |times| {
            vec![ratio(times[0].best() / times[1].best()), ratio(times[2].best() / times[0].best())]
        })?;
    }
    Ok(())
}

pub fn tokenize(options: &Options) -> Result<()> {
    let mut workloads = options.workloads()?;
    // The logos lexers for these keep a token's value only until the next token.
    workloads.retain(|workload| !matches!(workload.language, "oberon" | "oz"));
    let lexgen = Peer::Lexgen.build(&[languages(&workloads), vec!["tokenize"]].concat())?;
    let (logos, logos_sm) = (Peer::Logos.build(&[])?, Peer::LogosSm.build(&[])?);
    let caption = "MB/s for lexgen's iterator, and for collecting the tokens in a vector before consuming them: \
                   with `tokenize`, and with logos's `spanned().collect()`, whose tokens have no fields.";
    let columns = ["workload, consumer", "iterator", "tokenize", "logos", "logos-sm", "÷ logos"];
    let table = Table::new(caption, &columns);
    for workload in &workloads {
        let name = format!("{}-tokenize", workload.language);
        let lexers = [(&*lexgen, workload.language), (&*lexgen, &name), (&*logos, &name), (&*logos_sm, &name)];
        compare(&table, options, workload, &lexers, |times| {
            vec![ratio(times[2].best().min(times[3].best()) / times[1].best())]
        })?;
    }
    Ok(())
}

pub fn scaling(options: &Options) -> Result<()> {
    let workloads = options.workloads()?;
    let lexgen = Peer::Lexgen.build(&languages(&workloads))?;
    let caption = "Milliseconds for lexgen on a workload, and on ten copies of it in one string.";
    let table = Table::new(caption, &["workload, consumer", "once", "ten times", "time ratio"]);
    for workload in &workloads {
        let text = workload.text()? + "\n";
        let files = [save("once", &text)?, save("ten-times", &text.repeat(10))?];
        let runners = files.iter().map(|file| Runner::new(&lexgen, workload.language, file));
        let mut runners = runners.collect::<Result<Vec<_>>>()?;
        for consumer in &options.consumer {
            let times = race(&mut runners, consumer, options.rounds())?;
            let mut figures: Vec<_> = times.iter().map(|times| times.show(times.best() * 1e3, 1)).collect();
            figures.push(ratio(times[1].best() / times[0].best()));
            table.row(&format!("{}, {consumer}", workload.label()), &figures);
        }
    }
    Ok(())
}

/// Checks that lexers, each a peer and a name, agree on a workload, and adds rows of their speeds.
fn compare(
    table: &Table,
    options: &Options,
    workload: &Workload,
    lexers: &[(&Path, &str)],
    ratios: impl Fn(&[Times]) -> Vec<String>,
) -> Result<()> {
    let text = workload.text()?;
    let (file, megabytes) = (save(&workload.name, &text)?, float(text.len()) / 1e6);
    let mut runners = lexers.iter().map(|(peer, name)| Runner::new(peer, name, &file)).collect::<Result<Vec<_>>>()?;
    check(&mut runners)?;
    for consumer in &options.consumer {
        let times = race(&mut runners, consumer, options.rounds())?;
        let speeds = times.iter().map(|times| times.show(megabytes / times.best(), 0));
        table.row(&format!("{}, {consumer}", workload.label()), &speeds.chain(ratios(&times)).collect::<Vec<_>>());
    }
    Ok(())
}
