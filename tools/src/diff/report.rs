//! A comparison in words.

use std::collections::HashSet;

use lexgen::internal::{ModeId, Payload, Program, Rank, Sources};
use lexgen_runtime::escape::escaped;

use super::proof::{Doubt, Pair, Proof};
use super::rust::code;
use super::search::Found;
use super::witness::{Observed, Witness};
use crate::alphabet::{self, Character};
use crate::clause;
use crate::text::{Paint, Tone, abridged, counted, file_and_line};

/// Longer messages are shown by their start, and longer lists by their end.
const LONGEST_MESSAGE: usize = 480;
const LONGEST_LIST: usize = 20;
/// The most doubts that are named when no input was found.
const DOUBTS: usize = 5;
const RUST_IS_NOT_RUN: &str =
    "diff cannot compare Rust actions: what they return, emit, raise or do to the mode is left out";

pub fn same([old, new]: [&str; 2]) -> String {
    format!("No input is tokenized differently by {old} and {new}.\n")
}

pub struct Reporter<'a> {
    pub names: [&'a str; 2],
    pub programs: [&'a Program; 2],
    pub sources: [&'a Sources; 2],
    pub proof: &'a Proof,
    pub found: &'a Found,
    pub paint: Paint<'a>,
}

impl Reporter<'_> {
    pub fn render(&self) -> String {
        let ([old, new], strong) = (self.names, |text| (self.paint)(Tone::Strong, text));
        let mut parts = vec![self.found.best.as_ref().map_or_else(
            || {
                format!(
                    "Cannot tell whether {old} and {new} differ: no input was found that they tokenize differently."
                )
            },
            |witness| self.witness(witness),
        )];
        // A rule may have several branches, and the one with the shortest example stands for it.
        let mut changes: Vec<_> = self.proof.doubts.iter().filter(|it| it.is_of_clauses).map(|it| it.pair).collect();
        changes.sort_by_key(|pair| self.found.examples.get(pair).map_or(usize::MAX, |(_, input)| input.len()));
        let mut seen = HashSet::new();
        changes.retain(|&pair| seen.insert(self.clauses(pair)));
        changes.sort_unstable();
        parts.extend((!changes.is_empty()).then(|| strong("Limits, messages and texts that differ:")));
        parts.extend(changes.into_iter().map(|pair| self.change(pair)));
        let notes: Vec<_> = self.notes().iter().map(|note| format!("{}: {}", strong("note"), escaped(note))).collect();
        parts.extend((!notes.is_empty()).then(|| notes.join("\n")));
        parts.join("\n\n") + "\n"
    }

    fn witness(&self, witness: &Witness) -> String {
        let (paint, is_shortest) = (self.paint, witness.input.len() <= self.proof.agree_below(witness.modes[0]));
        let title = if is_shortest { "The shortest input that differs:" } else { "An input that differs:" };
        let mut lines =
            vec![format!("{} {}", paint(Tone::Strong, title), self.input(witness.modes[0], &witness.input))];
        for (side, tone) in [Tone::Bad, Tone::Good].into_iter().enumerate() {
            let results = &witness.results[side];
            let hidden = results.len().saturating_sub(LONGEST_LIST);
            lines.push(format!("\n{}", paint(tone, self.names[side])));
            lines.extend((hidden > 0).then(|| format!("  … {}", counted(hidden, "earlier item"))));
            lines.extend(results.is_empty().then(|| "  (nothing)".to_string()));
            for result in &results[hidden..] {
                let span = paint(Tone::Faint, &format!("{:?}", result.span.range()));
                lines.push(format!("  {span}  {}", self.observed(side, &result.what)));
            }
        }
        lines.join("\n")
    }

    fn input(&self, mode: ModeId, input: &[Character]) -> String {
        let text = abridged(&alphabet::bytes(input), self.programs[0].is_text());
        let name = &self.programs[0].interface.modes[mode.index()].name.text;
        if mode == ModeId::default() { text } else { format!("{text}, in the mode `{name}`") }
    }

    fn observed(&self, side: usize, what: &Observed) -> String {
        match what {
            Observed::Kind { name, code, is_skip, has_payload, text } => {
                let text = text.as_ref().map(|text| abridged(text, self.programs[0].is_text()));
                let code = code.map(|code| format!(" code {code}")).unwrap_or_default();
                let skip = if *is_skip { "skip " } else { "" };
                let mut others = self.programs[1 - side].interface.tokens.iter();
                let lacks = !has_payload && others.any(|it| it.name == *name && !matches!(it.payload, Payload::None));
                let lack = if lacks { ", with no payload" } else { "" };
                format!("{skip}{name}({}){code}{lack}", text.as_deref().unwrap_or("what its action returns"))
            }
            Observed::Diagnostic(severity, Some(message)) => {
                let message: String = message.chars().take(LONGEST_MESSAGE).collect();
                format!("{severity} {}", escaped(&format!("{message:?}")))
            }
            Observed::Diagnostic(severity, None) => format!("{severity} (a Rust value)"),
            Observed::Action => "(what an action does)".into(),
        }
    }

    fn rule(&self, side: usize, rank: Option<Rank>) -> String {
        let (program, sources) = (self.programs[side], self.sources[side]);
        let place = |rank| format!("{} at {}", program.label(rank), file_and_line(sources, program.rule(rank).at));
        rank.map_or_else(|| "no rule".into(), place)
    }

    /// The old rule, and the clauses that only one of the two has.
    fn clauses(&self, pair: Pair) -> Vec<String> {
        let written =
            [0, 1].map(|side| pair[side].map(|it| clause::written(self.programs[side], it)).unwrap_or_default());
        let mut lines = vec![escaped(&self.rule(0, pair[0])).into_owned()];
        for (side, tone, sign) in [(0, Tone::Bad, '-'), (1, Tone::Good, '+')] {
            let own = written[side].iter().filter(|clause| !written[1 - side].contains(clause));
            lines.extend(own.map(|clause| (self.paint)(tone, &format!("  {sign} {}", escaped(clause)))));
        }
        lines
    }

    fn change(&self, pair: Pair) -> String {
        let mut lines = self.clauses(pair);
        let alike = "  the clauses read alike, but their order, their captures or the payload differ";
        lines.extend((lines.len() == 1).then(|| alike.into()));
        lines.push(match self.found.examples.get(&pair) {
            Some((mode, input)) => format!("  for example on {}", self.input(*mode, input)),
            None => "  no input was found that shows it".into(),
        });
        lines.join("\n")
    }

    fn notes(&self) -> Vec<String> {
        let (mut notes, mut seen) = (self.proof.gaps.clone(), HashSet::new());
        let has_rust = self.programs.iter().any(|program| program.holds_rust());
        notes.extend(has_rust.then(|| RUST_IS_NOT_RUN.into()));
        for (index, Doubt { pair, samples, is_of_clauses }) in self.proof.doubts.iter().enumerate() {
            let rust = |side: usize| {
                let (program, rank) = (self.programs[side], pair[side]?);
                Some((program.label(rank), program.rule(rank).snippets().map(code).collect::<Vec<_>>()))
            };
            if let Some((old, _)) = rust(0).zip(rust(1)).filter(|(old, new)| old.0 == new.0 && old.1 != new.1) {
                notes.push(format!("the Rust of {} differs", old.0));
            } else if self.found.best.is_none() && !is_of_clauses && index < DOUBTS {
                let [old, new] = [0, 1].map(|side| self.rule(side, pair[side]));
                let text = self.input(ModeId::default(), &samples[0]);
                notes.push(format!("{text} is matched by {old} and by {new}, which may not do the same"));
            }
        }
        notes.retain(|note| seen.insert(note.clone()));
        notes
    }
}
