//! A comparison in words.

use std::collections::HashSet;

use lexgen::internal::{ModeId, Program, Sources};
use lexgen_runtime::escape::escaped;

use super::compare::{ClauseChange, Comparison, words};
use super::witness::{Observed, Witness};
use crate::alphabet;
use crate::text::{Paint, Tone, abridged, counted, file_and_line};

/// Longer messages are shown by their start, and longer lists by their end.
const LONGEST_MESSAGE: usize = 480;
const LONGEST_LIST: usize = 20;

pub struct Reporter<'a> {
    pub names: [&'a str; 2],
    pub programs: [&'a Program; 2],
    pub sources: [&'a Sources; 2],
    pub comparison: &'a Comparison,
    pub paint: Paint<'a>,
}

impl Reporter<'_> {
    pub fn render(&self) -> String {
        let [old, new] = &self.names;
        let headline = match &self.comparison.shortest {
            Some(witness) => self.witness(witness),
            None if self.comparison.is_conclusive() => {
                format!(
                    "No input is tokenized differently by {old} and {new}{}.",
                    if self.has_rust() { ", Rust aside" } else { "" }
                )
            }
            None => format!(
                "Cannot tell whether {old} and {new} differ: no input was found that they tokenize differently."
            ),
        };
        let mut changes: Vec<_> = self.comparison.changes.iter().collect();
        changes.sort_by_key(|change| change.witness.as_ref().map_or(usize::MAX, |witness| witness.input.len()));
        let mut seen = HashSet::new();
        changes.retain(|change| seen.insert((self.place(change), &change.clauses)));
        changes.sort_by_key(|change| change.pair);

        let mut parts = vec![headline];
        parts.extend(
            (!changes.is_empty()).then(|| (self.paint)(Tone::Strong, "Limits, messages and texts that differ:")),
        );
        parts.extend(changes.into_iter().map(|change| self.change(change)));
        let notes: Vec<_> = self
            .notes()
            .iter()
            .map(|note| format!("{}: {}", (self.paint)(Tone::Strong, "note"), escaped(note)))
            .collect();
        parts.extend((!notes.is_empty()).then(|| notes.join("\n")));
        parts.join("\n\n") + "\n"
    }

    fn witness(&self, witness: &Witness) -> String {
        let paint = self.paint;
        let mut lines =
            vec![format!("{} {}", paint(Tone::Strong, "The shortest input that differs:"), self.input(witness))];
        for (side, tone) in [Tone::Bad, Tone::Good].into_iter().enumerate() {
            let results = &witness.results[side];
            let hidden = results.len().saturating_sub(LONGEST_LIST);
            lines.push(format!("\n{}", paint(tone, self.names[side])));
            lines.extend((hidden > 0).then(|| format!("  … {}", counted(hidden, "earlier item"))));
            lines.extend(results.is_empty().then(|| "  (nothing)".to_string()));
            for result in &results[hidden..] {
                let span = paint(Tone::Faint, &format!("{:?}", result.span.range()));
                lines.push(format!("  {span}  {}", self.observed(&result.what)));
            }
        }
        lines.join("\n")
    }

    fn input(&self, witness: &Witness) -> String {
        let text = abridged(&alphabet::bytes(&witness.input), self.programs[0].is_text());
        let mode = &self.programs[0].interface.modes[witness.modes[0].index()].name.text;
        if witness.modes[0] == ModeId::default() {
            text
        } else {
            format!("{text}, in the mode `{mode}`, which Rust enters")
        }
    }

    fn observed(&self, what: &Observed) -> String {
        match what {
            Observed::Kind { name, code, is_skip, text } => {
                let text = text.as_ref().map(|text| abridged(text, self.programs[0].is_text()));
                let code = code.map(|code| format!(" code {code}")).unwrap_or_default();
                let skip = if *is_skip { "skip " } else { "" };
                format!("{skip}{name}({}){code}", text.as_deref().unwrap_or("what its action returns"))
            }
            Observed::Diagnostic(severity, message) => {
                let message: String = message.chars().take(LONGEST_MESSAGE).collect();
                format!("{severity} {}", escaped(&format!("{message:?}")))
            }
            Observed::Action => "(what an action does)".into(),
        }
    }

    /// The first of the pair that is a rule.
    fn place(&self, change: &ClauseChange) -> String {
        let place = |side: usize| {
            let (program, rank) = (self.programs[side], change.pair[side]?.rank()?);
            Some(format!("{} at {}", program.label(rank), file_and_line(self.sources[side], program.rule(rank).at)))
        };
        escaped(&place(0).or_else(|| place(1)).unwrap_or_default()).into_owned()
    }

    fn change(&self, change: &ClauseChange) -> String {
        let mut lines = vec![self.place(change)];
        for (side, tone, sign) in [(0, Tone::Bad, '-'), (1, Tone::Good, '+')] {
            let own = change.clauses[side].iter().filter(|clause| !change.clauses[1 - side].contains(clause));
            lines.extend(own.map(|clause| (self.paint)(tone, &format!("  {sign} {}", escaped(clause)))));
        }
        lines.extend(
            (lines.len() == 1)
                .then(|| "  the clauses read alike, but their order, their captures or the payload differ".into()),
        );
        lines.push(match &change.witness {
            Some(witness) => format!("  for example on {}", self.input(witness)),
            None => "  no input was found that shows it".into(),
        });
        lines.join("\n")
    }

    fn has_rust(&self) -> bool {
        self.programs.iter().any(|program| program.rules.iter().any(|rule| rule.action.is_some()))
    }

    fn notes(&self) -> Vec<String> {
        let Comparison { actions, sampled, gaps, .. } = self.comparison;
        let [old, new] = self.programs.map(|program| &program.interface);
        let [old_rust, new_rust] = [old, new].map(|spec| spec.rust.iter().chain(&spec.state).flat_map(words));
        let mut notes: Vec<_> = gaps.iter().map(|gap| format!("the search is not complete: {gap}")).collect();
        notes.extend(sampled.iter().map(|rule| format!("the captures of {rule} were compared only on examples")));
        if old.input != new.input {
            notes.push("their `input` items differ, so a file that is not UTF-8 is decoded differently".into());
        }
        if self.has_rust() {
            notes.push(
                "diff cannot compare Rust actions: what they return, emit, raise or do to the mode is left out".into(),
            );
            notes.extend(actions.iter().map(|rule| format!("the Rust of {rule} differs")));
            notes.extend(old_rust.ne(new_rust).then(|| "the `rust` or `state` items differ".into()));
        }
        notes
    }
}
