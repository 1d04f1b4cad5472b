//! What a small fault in the input costs, or a feature of the spec that the input never uses.

use anyhow::{Context, Result};

use crate::race::{Runner, race};
use crate::table::{Table, float, ratio};
use crate::workloads::{self, save};
use crate::{Options, sides};

/// A lexer's name and its input.
type Case<'a> = (&'a str, &'a str);

pub fn run(options: &Options) -> Result<()> {
    let lexgen = sides::lexgen("release", &["cliffs"])?;
    let c = without_comments(&text("c-lua")?);
    let javascript = text("javascript-react-dom")?.replace('`', "").replace("${", "{");
    let rust = text("rust-syn")?;

    let caption = "Nanoseconds for each byte, in a clean case and in a changed one.";
    let table = Table::new(caption, &["change, spec", "clean", "changed", "time ratio"]);
    let row = |label: &str, clean: Case, changed: Case| -> Result<()> {
        let start = |name, (lexer, text): Case| Runner::new(&lexgen, lexer, &save(name, text)?);
        let mut runners = [start("clean", clean)?, start("changed", changed)?];
        let times = race(&mut runners, "time", options.rounds.unwrap_or(7))?;
        let per_byte = |index: usize, (_, text): Case| times[index].best() * 1e9 / float(text.len());
        let (clean, changed) = (per_byte(0, clean), per_byte(1, changed));
        table.row(label, &[times[0].show(clean, 2), times[1].show(changed, 2), ratio(changed / clean)]);
        Ok(())
    };
    for (fault, language, clean, changed) in [
        ("unclosed /*", "c", &c, format!("/* {c}")),
        ("unclosed backquote", "javascript", &javascript, format!("`{javascript}")),
        ("no-break spaces", "rust", &rust, rust.replace(' ', "\u{a0}")),
    ] {
        for (spec, lexer) in [(language, &*format!("{language}-iterate")), ("code", "code")] {
            row(&format!("{fault}, {spec}"), (lexer, clean), (lexer, &changed))?;
        }
    }
    let no_strings = c.replace(['"', '`', '{', '}'], "");
    row("unused interpolation, pieces", ("code", &no_strings), ("pieces", &no_strings))?;
    let matches = ("a".repeat(50) + "b").repeat(20_000);
    row("a run of a, periodic", ("periodic", &matches), ("periodic", &"a".repeat(matches.len())))
}

fn text(name: &str) -> Result<String> {
    workloads::real().iter().find(|workload| workload.name == name).context("no such workload")?.text()
}

/// Drops each block comment, so that no `*/` is left to close another.
fn without_comments(text: &str) -> String {
    text.split("*/").map(|part| part.split_once("/*").map_or(part, |(code, _)| code)).collect::<Vec<_>>().join(" ")
}
