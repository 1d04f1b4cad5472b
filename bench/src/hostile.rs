//! Input on which a naive lexer is quadratic, and input with a small fault.

use std::path::Path;

use anyhow::{Context, Result};

use crate::peers;
use crate::race::{Runner, check, race};
use crate::table::{Table, float, ratio};
use crate::workloads::{self, save};

const LEXGEN_SIZE: usize = 1_000_000;
/// Small enough for a quadratic lexer to end.
const LOGOS_SIZE: usize = 4_000;

/// Inputs for `adversarial.lex`, each with its name and whether logos can express the rule. An
/// input is a start, a unit over and over, and an end.
const ADVERSARIAL: [(&str, [&str; 3], bool); 7] = [
    (r#""a" and "a"* "b" on a run of a"#, ["", "a", ""], true),
    ("unclosed comment openers", ["", "/* ", ""], true),
    ("unclosed string openers", ["", "\\\"", ""], true),
    ("long trailing context", ["", "x", "y"], true),
    ("unclosed nested openers", ["", "(* ", ""], false),
    ("recover to a long match", ["", "@", ";"], false),
    ("recover to no match", ["!", "z", ""], false),
];

pub fn run(rounds: usize) -> Result<()> {
    let (lexgen, logos) = (peers::lexgen("release", "hostile")?, peers::logos("release")?);
    growth(&lexgen, &logos, rounds)?;
    faults(&lexgen, rounds)
}

fn growth(lexgen: &Path, logos: &Path, rounds: usize) -> Result<()> {
    let caption = "Seconds, and their growth from a tenth of the input: 10 is linear, and 100 quadratic. \
                   logos does trailing context in a callback, and has no `nested` or `recover to`.";
    let table = Table::new(caption, &["input", "lexgen, 10 MB", "growth", "logos, 40 kB", "growth"]);
    for (name, [start, unit, end], logos_can) in ADVERSARIAL {
        let runner = |peer, size: usize| {
            let text = [start, &unit.repeat(size / unit.len()), end].concat();
            Runner::new(peer, "adversarial", "iterate", &save(&format!("adversarial-{size}"), &text)?)
        };
        let measure = |peer, size| -> Result<_> {
            let seconds = race(&mut [runner(peer, size)?, runner(peer, size * 10)?], rounds)?;
            Ok([format!("{:.2}", seconds[1]), ratio(seconds[1] / seconds[0])])
        };
        let mut figures = [measure(lexgen, LEXGEN_SIZE)?, Default::default()];
        if logos_can {
            check(&mut [runner(lexgen, LOGOS_SIZE)?, runner(logos, LOGOS_SIZE)?])?;
            figures[1] = measure(logos, LOGOS_SIZE)?;
        }
        table.row(name, figures.as_flattened());
    }
    Ok(())
}

/// What a small fault in the input costs, or a feature of the spec that the input never uses.
fn faults(lexgen: &Path, rounds: usize) -> Result<()> {
    let c = without_comments(&text("c-lua")?);
    let javascript = text("javascript-react-dom")?.replace('`', "").replace("${", "{");
    let rust = text("rust-syn")?;

    let caption = "Nanoseconds for each byte, in a clean case and in a changed one.";
    let table = Table::new(caption, &["change, spec", "clean", "changed", "time ratio"]);
    // A case is a lexer's name and its input.
    let row = |label: &str, cases: [(&str, &str); 2]| -> Result<()> {
        let start = |name, (lexer, text)| Runner::new(lexgen, lexer, "iterate", &save(name, text)?);
        let seconds = race(&mut [start("clean", cases[0])?, start("changed", cases[1])?], rounds)?;
        let [clean, changed] = [0, 1].map(|index| seconds[index] * 1e9 / float(cases[index].1.len()));
        table.row(label, &[format!("{clean:.2}"), format!("{changed:.2}"), ratio(changed / clean)]);
        Ok(())
    };
    for (fault, language, clean, changed) in [
        ("unclosed /*", "c", &c, format!("/* {c}")),
        ("unclosed backquote", "javascript", &javascript, format!("`{javascript}")),
        ("no-break spaces", "rust", &rust, rust.replace(' ', "\u{a0}")),
    ] {
        for lexer in [language, "code"] {
            row(&format!("{fault}, {lexer}"), [(lexer, clean), (lexer, &changed)])?;
        }
    }
    let no_strings = c.replace(['"', '`', '{', '}'], "");
    row("unused interpolation, pieces", [("code", &no_strings), ("pieces", &no_strings)])?;
    let matches = ("a".repeat(50) + "b").repeat(20_000);
    row("a run of a, periodic", [("periodic", &matches), ("periodic", &"a".repeat(matches.len()))])
}

fn text(name: &str) -> Result<String> {
    workloads::built_in().iter().find(|workload| workload.name == name).context("no such workload")?.text()
}

/// Drops each block comment, so that no `*/` is left to close another.
fn without_comments(text: &str) -> String {
    text.split("*/").map(|part| part.split_once("/*").map_or(part, |(code, _)| code)).collect::<Vec<_>>().join(" ")
}
