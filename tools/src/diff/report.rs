//! A comparison in words.

use std::collections::HashSet;

use lexgen::internal::ModeId;

use super::compare::{Change, Comparison, Witness, words};
use super::interpreter::Item;
use super::lexicon::Lexicon;
use crate::alphabet::{self, Character};
use crate::terminal::{BOLD, DIM, GREEN, RED, counted, escaped, paint};

/// Longer texts are shown by their ends, and longer lists by their start.
const LONGEST_TEXT: usize = 120;
const LONGEST_LIST: usize = 20;

pub struct Report<'a> {
    pub lexicons: &'a [Lexicon<'a>; 2],
    pub names: [String; 2],
    pub comparison: &'a Comparison,
}

impl Report<'_> {
    pub fn render(&self) -> String {
        let [old, new] = &self.names;
        let verdict = match &self.comparison.shortest {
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

        let mut parts = vec![verdict];
        parts.extend((!changes.is_empty()).then(|| paint(BOLD, "Limits, messages and texts that differ:")));
        parts.extend(changes.into_iter().map(|change| self.change(change)));
        let notes: Vec<_> =
            self.notes().iter().map(|note| format!("{}: {}", paint(BOLD, "note"), escaped(note))).collect();
        parts.extend((!notes.is_empty()).then(|| notes.join("\n")));
        parts.join("\n\n") + "\n"
    }

    fn witness(&self, witness: &Witness) -> String {
        let mut lines = vec![format!("{} {}", paint(BOLD, "The shortest input that differs:"), self.input(witness))];
        for (side, style) in [RED, GREEN].into_iter().enumerate() {
            let offset = |at: usize| alphabet::bytes(&witness.input[..at]).len();
            let items =
                witness.results[side].iter().flat_map(|lexeme| lexeme.items.iter().map(|item| (&lexeme.span, item)));
            let count = items.clone().count();
            lines.push(format!("\n{}", paint(style, &self.names[side])));
            lines.extend(
                (count > LONGEST_LIST).then(|| format!("  … {}", counted(count - LONGEST_LIST, "earlier item"))),
            );
            lines.extend((count == 0).then(|| "  (nothing)".to_string()));
            lines.extend(items.skip(count.saturating_sub(LONGEST_LIST)).map(|(span, item)| {
                format!("  {}  {}", paint(DIM, format!("{:?}", offset(span.start)..offset(span.end))), self.item(item))
            }));
        }
        lines.join("\n")
    }

    fn input(&self, witness: &Witness) -> String {
        let text = self.quoted(&witness.input);
        let mode = &self.lexicons[0].compiled.spec.modes[witness.modes[0].index()].name.text;
        if witness.modes[0] == ModeId::default() {
            text
        } else {
            format!("{text}, in the mode `{mode}`, which Rust enters")
        }
    }

    fn quoted(&self, text: &[Character]) -> String {
        let quoted = |part| alphabet::quoted(&alphabet::bytes(part), self.lexicons[0].is_text());
        match text.len() {
            0..=LONGEST_TEXT => quoted(text),
            len => format!("{} … {} ({len} characters)", quoted(&text[..30]), quoted(&text[len - 30..])),
        }
    }

    fn item(&self, item: &Item) -> String {
        match item {
            Item::Token { name, code, text } => {
                let text =
                    text.as_ref().map(|text| self.quoted(&alphabet::characters(text, self.lexicons[0].is_text())));
                let code = code.map(|code| format!(" code {code}")).unwrap_or_default();
                format!("{name}({}){code}", text.as_deref().unwrap_or("what its action returns"))
            }
            Item::Diagnostic(severity, message) => {
                format!("{severity} {:?}", message.chars().take(4 * LONGEST_TEXT).collect::<String>())
            }
            Item::Action => "(what an action does)".into(),
        }
    }

    /// The first of the pair that is a rule.
    fn place(&self, change: &Change) -> String {
        let place = |side: usize| {
            let (compiled, rule) = (self.lexicons[side].compiled, self.lexicons[side].rule(change.pair[side]??));
            let (path, line) = (compiled.sources().path(rule.at.file).display(), compiled.sources().line(rule.at));
            Some(format!("{} at {path}:{line}", compiled.spec.label(rule)))
        };
        escaped(&place(0).or_else(|| place(1)).unwrap_or_default()).into_owned()
    }

    fn change(&self, change: &Change) -> String {
        let mut lines = vec![self.place(change)];
        for (side, style, sign) in [(0, RED, '-'), (1, GREEN, '+')] {
            let own = change.clauses[side].iter().filter(|clause| !change.clauses[1 - side].contains(clause));
            lines.extend(own.map(|clause| paint(style, format!("  {sign} {clause}"))));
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
        self.lexicons.iter().any(|lexicon| lexicon.compiled.spec.rules.iter().any(|rule| rule.action.is_some()))
    }

    fn notes(&self) -> Vec<String> {
        let Comparison { actions, sampled, gaps, .. } = self.comparison;
        let [old, new] = self.lexicons.each_ref().map(|lexicon| &lexicon.compiled.spec);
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
