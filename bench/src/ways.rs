//! Each way that parsers take tokens, on real programs, beside logos.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::Options;
use crate::peers;
use crate::race::{Runner, check, race};
use crate::table::{Table, float, geometric_mean, ratio};
use crate::workloads::{WAYS_LANGUAGES, Workload, languages, save};

/// A way to take tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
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
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// What the peers call it, which is also the feature that gives it to lexgen's peer.
    fn name_in_peers(self) -> String {
        if self == Self::Debug { Self::Iterate.name() } else { self.name() }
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

/// The MB/s in one way on one input. For logos, the better back end counts.
struct Cell {
    lexgen: f64,
    logos: f64,
}

pub fn run(options: &Options, ways: &[Way]) -> Result<()> {
    let ways = if ways.is_empty() { Way::value_variants() } else { ways };
    let workloads = options.workloads(&WAYS_LANGUAGES)?;
    let languages = languages(&workloads);
    for missing in WAYS_LANGUAGES.iter().filter(|language| !languages.contains(language)) {
        println!("The means leave out {missing}, of which this run has none.");
    }
    let build = |profile, is_debug| -> Result<Vec<PathBuf>> {
        let wanted = ways.iter().filter(|&&way| (way == Way::Debug) == is_debug);
        let names: Vec<_> = wanted.map(|way| way.name_in_peers()).collect();
        if names.is_empty() {
            return Ok(Vec::new());
        }
        let lexgen = peers::lexgen(profile, &[languages.join(","), names.join(",")].join(","))?;
        Ok(vec![lexgen, peers::logos(profile)?, peers::logos_state_machine(profile)?])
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
        let measure = |input: &Input| input.measure(way, sides, options.rounds.unwrap_or(rounds));
        let cells = inputs.iter().map(measure).collect::<Result<Vec<_>>>()?;
        let mut row = show(&cells, |cell| ratio(cell.ratio()));
        row.extend(summary(&languages, &cells));
        table.row(&way.name(), &row);
        speeds.push((way, show(&cells, |cell| format!("{:.0} / {:.0}", cell.lexgen, cell.logos))));
    }
    let table = Table::new("MB/s of lexgen and of logos.", &[&["way"], &*names].concat());
    for (way, row) in speeds {
        table.row(&way.name(), &row);
    }
    Ok(())
}

impl Input {
    fn new(workload: Workload) -> Result<Self> {
        let text = workload.text()?;
        Ok(Self { file: save(&workload.name, &text)?, workload, text })
    }

    /// `sides` are lexgen's executable, and then logos's two.
    fn measure(&self, way: Way, sides: &[PathBuf], rounds: usize) -> Result<Option<Cell>> {
        if !way.suits(self.workload.language) {
            return Ok(None);
        }
        let (mut bytes, mut file) = (self.text.len(), self.file.clone());
        if way == Way::Lines {
            let text = self.faultless_lines(sides)?;
            (bytes, file) = (text.len(), save(&format!("{}-lines", self.workload.name), &text)?);
        }
        let mut runners = self.start(way, sides, &file)?;
        check(&mut runners).with_context(|| format!("on {}", file.display()))?;
        let (seconds, megabytes) = (race(&mut runners, rounds)?, float(bytes) / 1e6);
        Ok(Some(Cell { lexgen: megabytes / seconds[0], logos: megabytes / seconds[1].min(seconds[2]) }))
    }

    fn start(&self, way: Way, sides: &[PathBuf], file: &Path) -> Result<Vec<Runner>> {
        sides.iter().map(|side| Runner::new(side, self.workload.language, &way.name_in_peers(), file)).collect()
    }

    /// A line from inside a comment or a string may be no program, and the sides recover differently.
    /// logos also takes any character outside ASCII for a letter.
    fn faultless_lines(&self, sides: &[PathBuf]) -> Result<String> {
        let mut runners = self.start(Way::Lines, sides, &self.file)?;
        let marks = runners.iter_mut().map(|runner| runner.ask("faults")).collect::<Result<Vec<_>>>()?;
        let is_faultless = |index: usize| marks.iter().all(|marks| marks.as_bytes()[index] == b'0');
        let lines = self.text.lines().enumerate().filter(|&(index, line)| line.is_ascii() && is_faultless(index));
        Ok(lines.flat_map(|(_, line)| [line, "\n"]).collect())
    }
}

impl Cell {
    fn ratio(&self) -> f64 {
        self.lexgen / self.logos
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
            ratios.entry(language).or_default().push(cell.ratio());
        }
    }
    let means: Vec<_> = ratios.values().map(|ratios| geometric_mean(ratios)).collect();
    let lowest = ratios.into_values().flatten().reduce(f64::min);
    lowest.map(|lowest| [geometric_mean(&means), lowest].map(ratio)).unwrap_or_default()
}
