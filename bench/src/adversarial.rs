//! Input on which maximal munch, done naively, is quadratic. The rules are in `adversarial.lex`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::Options;
use crate::peers::Peer;
use crate::race::{Runner, check, race};
use crate::table::{Table, ratio};
use crate::workloads::save;

const LEXER: &str = "adversarial";
const LEXGEN_SIZE: usize = 1_000_000;
/// Small enough for a quadratic lexer to end.
const LOGOS_SIZE: usize = 4_000;

/// An input is `start`, then `unit` over and over, then `end`.
struct Case {
    name: &'static str,
    start: &'static str,
    unit: &'static str,
    end: &'static str,
    logos_can: bool,
}

const CASES: [Case; 7] = [
    Case { name: r#""a" and "a"* "b" on a run of a"#, start: "", unit: "a", end: "", logos_can: true },
    Case { name: "unclosed comment openers", start: "", unit: "/* ", end: "", logos_can: true },
    Case { name: "unclosed string openers", start: "", unit: "\\\"", end: "", logos_can: true },
    Case { name: "long trailing context", start: "", unit: "x", end: "y", logos_can: true },
    Case { name: "unclosed nested openers", start: "", unit: "(* ", end: "", logos_can: false },
    Case { name: "recover to a long match", start: "", unit: "@", end: ";", logos_can: false },
    Case { name: "recover to no match", start: "!", unit: "z", end: "", logos_can: false },
];

impl Case {
    fn file(&self, size: usize) -> Result<PathBuf> {
        let text = [self.start, &self.unit.repeat(size / self.unit.len()), self.end].concat();
        save(&format!("adversarial-{size}"), &text)
    }

    /// Milliseconds at `size` and at ten times that, and their ratio.
    fn growth(&self, peer: &Path, size: usize, rounds: usize) -> Result<Vec<String>> {
        let runners = [size, size * 10].into_iter().map(|size| Runner::new(peer, LEXER, &self.file(size)?));
        let times = race(&mut runners.collect::<Result<Vec<_>>>()?, "fold", rounds)?;
        let milliseconds = times.iter().map(|times| times.show(times.best() * 1e3, 1));
        Ok(milliseconds.chain([ratio(times[1].best() / times[0].best())]).collect())
    }
}

pub fn run(options: &Options) -> Result<()> {
    let (lexgen, logos) = (Peer::Lexgen.build(&[LEXER])?, Peer::Logos.build(&[])?);
    let rounds = options.rounds.unwrap_or(5);
    let caption = "Milliseconds on generated input, and the growth for ten times as much: 10 is linear, 100 quadratic. \
                   logos gets far less input, does trailing context in a callback, and has no `nested` or `recover to`.";
    let columns = ["input", "lexgen 1 MB", "lexgen 10 MB", "growth", "logos 4 kB", "logos 40 kB", "growth"];
    let table = Table::new(caption, &columns);
    for case in CASES {
        let mut figures = case.growth(&lexgen, LEXGEN_SIZE, rounds)?;
        if case.logos_can {
            let file = case.file(LOGOS_SIZE)?;
            check(&mut [Runner::new(&lexgen, LEXER, &file)?, Runner::new(&logos, LEXER, &file)?])?;
            figures.extend(case.growth(&logos, LOGOS_SIZE, rounds)?);
        }
        figures.resize(columns.len() - 1, "–".into());
        table.row(case.name, &figures);
    }
    Ok(())
}
