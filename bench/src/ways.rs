//! Each way that parsers take tokens, on real programs, beside logos.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::Options;
use crate::sides::{Outcome, Sides};
use crate::table::{Table, float, geometric_mean, ratio};
use crate::workloads::{self, WAYS_LANGUAGES, Workload, languages, save};

/// A way to take tokens.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Way {
    /// A `for` loop over the tokens
    Iterate,
    /// The same loop by `Iterator::fold`
    Fold,
    /// A recursive-descent parser that calls `peek`
    Peek,
    /// The same parser over `into_buffer`, against logos with `peek`
    Buffer,
    /// `into_buffer`, against collecting tokens and their spans
    Fill,
    /// The same parser, which peeks by `clone().next()`
    Cloning,
    /// Blanks and comments kept as tokens
    Blanks,
    /// `lossless`, against logos with blanks and comments as tokens
    Lossless,
    /// Cheap actions on names and numbers
    Actions,
    /// `tokenize`, against collecting tokens of the same size
    Tokenize,
    /// `clone` at each opening bracket, to look two tokens ahead
    Clone,
    /// A new lexer for each line
    Lines,
    /// A new lexer for each 200 bytes
    Records,
    /// A loop over the tokens, in a debug build
    Debug,
}

impl Way {
    /// The name of the sides' session, and of the feature that gives lexgen's side that session.
    fn session(self) -> &'static str {
        match self {
            Self::Iterate | Self::Lines | Self::Debug => "iterate",
            Self::Fold => "fold",
            Self::Peek => "peek",
            Self::Buffer => "buffer",
            Self::Fill => "fill",
            Self::Cloning => "cloning",
            Self::Blanks => "blanks",
            Self::Lossless => "lossless",
            Self::Actions => "actions",
            Self::Tokenize => "tokenize",
            Self::Clone => "clone",
            Self::Records => "records",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Iterate => "iterate",
            Self::Fold => "`fold`",
            Self::Peek => "a parser with `peek`",
            Self::Buffer => "a parser over a buffer",
            Self::Fill => "filling a buffer",
            Self::Cloning => "a parser that peeks by `clone`",
            Self::Blanks => "blanks kept as tokens",
            Self::Lossless => "`lossless`",
            Self::Actions => "actions on names and numbers",
            Self::Tokenize => "`tokenize`",
            Self::Clone => "`clone` at each bracket",
            Self::Lines => "a new lexer for each line",
            Self::Records => "a new lexer for each 200 bytes",
            Self::Debug => "iterate, in a debug build",
        }
    }

    /// JavaScript tells a regex from a division by the last token, so its blanks cannot be tokens.
    fn suits(self, language: &str) -> bool {
        self != Self::Blanks || language != "javascript"
    }
}

/// A workload, saved where the sides can read it.
struct Input {
    workload: Workload,
    text: String,
    file: PathBuf,
}

/// The outcome of one way on one input of this many bytes.
struct Cell {
    bytes: usize,
    outcome: Outcome,
}

pub fn run(options: &Options, ways: &[Way]) -> Result<()> {
    let ways = if ways.is_empty() { Way::value_variants() } else { ways };
    let workloads = options.workloads_among(workloads::real(), &WAYS_LANGUAGES)?;
    let languages = languages(&workloads);
    for missing in WAYS_LANGUAGES.iter().filter(|language| !languages.contains(language)) {
        println!("The means leave out {missing}, of which this run has none.");
    }
    let build = |profile, is_debug| {
        let wanted = ways.iter().filter(|&&way| (way == Way::Debug) == is_debug);
        let sessions: Vec<_> = wanted.map(|way| way.session()).collect();
        (!sessions.is_empty()).then(|| Sides::against_logos(profile, &[&*languages, &sessions].concat())).transpose()
    };
    let (release, debug) = (build("release", false)?, build("dev", true)?);
    let inputs = workloads.into_iter().map(Input::new).collect::<Result<Vec<_>>>()?;

    let names: Vec<_> = inputs.iter().map(|input| input.workload.name.as_str()).collect();
    let caption = "lexgen's speed over that of logos's better back end, in the best of the interleaved rounds. \
                   In the geometric mean, each language counts once.";
    let table = Table::new(caption, &[&["way"], &*names, &["mean", "lowest"]].concat());
    let mut speeds = Vec::new();
    for &way in ways {
        let (sides, rounds) = if way == Way::Debug { (&debug, 3) } else { (&release, 15) };
        let Some(sides) = sides else { continue };
        let measure = |input: &Input| input.measure(way, sides, options.rounds.unwrap_or(rounds));
        let cells = inputs.iter().map(measure).collect::<Result<Vec<_>>>()?;
        let mut row = show(&cells, |cell| ratio(cell.outcome.ratio()));
        row.extend(summary(&languages, &cells));
        table.row(way.label(), &row);
        speeds.push((way, show(&cells, Cell::speeds)));
    }
    let table = Table::new("MB/s of lexgen and of logos.", &[&["way"], &*names].concat());
    for (way, row) in speeds {
        table.row(way.label(), &row);
    }
    Ok(())
}

impl Input {
    fn new(workload: Workload) -> Result<Self> {
        let text = workload.text()?;
        Ok(Self { file: save(&workload.name, &text)?, workload, text })
    }

    fn measure(&self, way: Way, sides: &Sides, rounds: usize) -> Result<Option<Cell>> {
        let Workload { name, language, .. } = &self.workload;
        if !way.suits(language) {
            return Ok(None);
        }
        let lexer = format!("{language}-{}", way.session());
        if way != Way::Lines {
            return Ok(Some(Cell { bytes: self.text.len(), outcome: sides.race(&lexer, &self.file, &[], rounds)? }));
        }
        let text = self.faultless_lines(sides, &lexer)?;
        let file = save(&format!("{name}-lines"), &text)?;
        Ok(Some(Cell { bytes: text.len(), outcome: sides.race(&lexer, &file, &["lines"], rounds)? }))
    }

    /// A line from inside a comment or a string may be no program, and the sides recover differently.
    /// logos also takes any character outside ASCII for a letter.
    fn faultless_lines(&self, sides: &Sides, lexer: &str) -> Result<String> {
        let mut runners = sides.start(lexer, &self.file, &["lines"])?;
        let marks = runners.iter_mut().map(|runner| runner.ask("faults")).collect::<Result<Vec<_>>>()?;
        let is_faultless = |index: usize| marks.iter().all(|marks| marks.as_bytes()[index] == b'0');
        let lines = self.text.lines().enumerate().filter(|&(index, line)| line.is_ascii() && is_faultless(index));
        Ok(lines.flat_map(|(_, line)| [line, "\n"]).collect())
    }
}

impl Cell {
    fn speeds(&self) -> String {
        let megabytes = float(self.bytes) / 1e6;
        format!("{:.0} / {:.0}", megabytes / self.outcome.lexgen, megabytes / self.outcome.rival)
    }
}

fn show(cells: &[Option<Cell>], figure: impl Fn(&Cell) -> String) -> Vec<String> {
    cells.iter().map(|cell| cell.as_ref().map(&figure).unwrap_or_default()).collect()
}

/// The geometric mean over the languages, and the lowest ratio of any input.
fn summary(languages: &[&str], cells: &[Option<Cell>]) -> [String; 2] {
    let mut ratios: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (language, cell) in languages.iter().zip(cells) {
        if let Some(cell) = cell {
            ratios.entry(language).or_default().push(cell.outcome.ratio());
        }
    }
    let means: Vec<_> = ratios.values().map(|ratios| geometric_mean(ratios)).collect();
    let lowest = ratios.into_values().flatten().reduce(f64::min);
    lowest.map(|lowest| [geometric_mean(&means), lowest].map(ratio)).unwrap_or_default()
}
