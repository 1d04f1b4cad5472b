//! Draws a lexer's minimal DFAs, with an edge for each character and not for each byte.

mod drawing;
mod label;
mod select;
mod write;

use std::collections::BTreeMap;

use lexgen::internal::{Accept, Budget, Condition, Dfa, Hashed, Plan, Program, Rank, Role, Sources, StateId};
use lexgen_runtime::escape::escaped;
use lexgen_runtime::private::Closer;

use self::drawing::{Drawing, Shape};
use self::label::label;
pub use self::select::Selection;
use crate::alphabet::{self, Minterm};
use crate::text::{self, counted, lossless};
use crate::walk::{Walk, closer_of};

/// The most keywords that a drawing's note lists.
const LISTED_KEYWORDS: usize = 200;

/// The language of a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For Graphviz.
    Dot,
    /// For Markdown pages.
    Mermaid,
}

/// Draws the selected modes, each with the DFA that `plan` runs, or with that of the selected rules alone.
///
/// # Errors
/// A message, if the spec has nothing that fits the selection.
pub fn graph(
    program: &Program,
    plan: &Plan,
    sources: &Sources,
    selection: Selection<'_>,
    format: Format,
) -> Result<String, String> {
    let artist = Artist { program, sources, alphabet: alphabet::minterms(&[program]) };
    let mut drawings = Vec::new();
    for mode in selection.modes(program)? {
        let conditions = &program.conditions[mode];
        let mut drawing = match selection.rules(program, sources, conditions) {
            None => artist.mode(conditions, &plan.automata[conditions[0].automaton].hashed),
            Some(ranks) if ranks.is_empty() => continue,
            Some(ranks) => artist.rules(&ranks)?,
        };
        let modes = &program.interface.modes;
        drawing.title = (modes.len() > 1).then(|| format!("mode {}", modes[mode].name.text));
        drawings.push(drawing);
    }
    if drawings.is_empty() {
        return Err(selection.no_such_rule(program));
    }
    Ok(match format {
        Format::Dot => write::dot(&program.interface.name, &drawings),
        Format::Mermaid => write::mermaid(&drawings),
    })
}

/// The DFA of some rules alone, best first, for Graphviz.
///
/// # Errors
/// A message, if it is too large.
pub fn rules_as_dot(program: &Program, sources: &Sources, ranks: &[Rank]) -> Result<String, String> {
    let artist = Artist { program, sources, alphabet: alphabet::minterms(&[program]) };
    Ok(write::dot(&program.interface.name, &[artist.rules(ranks)?]))
}

struct Artist<'a> {
    program: &'a Program,
    sources: &'a Sources,
    alphabet: Vec<Minterm>,
}

/// An arrow into a start state, with its label.
type Entry = (StateId, String);

/// The entries of one start condition: one for each place in a line that makes a difference.
fn entries([within, line, input]: [StateId; 3], after: Option<&str>) -> Vec<Entry> {
    let mut entries = match (within == line, line == input) {
        (true, true) => vec![(within, None)],
        (true, false) => vec![(within, Some("after the input's start"))],
        (false, _) => vec![(line, Some("line start")), (within, Some("within a line"))],
    };
    if line != input && after.is_none() {
        entries.insert(0, (input, Some("input start")));
    }
    let text = |place: Option<&str>| match (place, after) {
        (Some(place), Some(after)) if within != line => format!("{place}, {after}"),
        _ => after.or(place).unwrap_or("start").to_owned(),
    };
    entries.into_iter().map(|(state, place)| (state, text(place))).collect()
}

impl Artist<'_> {
    fn name(&self, rank: Rank) -> String {
        text::rule_name(self.program, self.sources, rank)
    }

    fn mode(&self, conditions: &[Condition], hashed: &Hashed) -> Drawing {
        let (mut all, mut otherwise) = (Vec::new(), Vec::new());
        for (class, condition) in conditions.iter().enumerate() {
            if class == 0 || condition.start != conditions[0].start {
                let after = text::after_name(self.program, class);
                all.extend(entries(hashed.dfa.starts[condition.start], after.as_deref()));
            }
            otherwise.extend(&condition.otherwise);
        }
        otherwise.sort_unstable();
        otherwise.dedup();
        let mut drawing = self.draw(&hashed.dfa, all, &otherwise);
        drawing.nodes.extend(keyword_note(hashed, conditions).map(|note| (Shape::Note, note)));
        drawing
    }

    fn rules(&self, ranks: &[Rank]) -> Result<Drawing, String> {
        let (otherwise, matched): (Vec<_>, Vec<_>) =
            ranks.iter().partition(|&&rank| self.program.rule(rank).role == Role::Otherwise);
        let dfa = self.program.dfa_of(&matched, &mut Budget::default()).map_err(|_| "the rule is too large to draw")?;
        Ok(self.draw(&dfa, entries(dfa.starts[0], None), &otherwise))
    }

    fn draw(&self, dfa: &Dfa, entries: Vec<Entry>, otherwise: &[Rank]) -> Drawing {
        let walk = Walk::new(dfa, entries.iter().map(|entry| entry.0), &self.alphabet);
        let mut drawing = Drawing::default();
        for (index, &state) in walk.states.iter().enumerate() {
            let accepted = self.accepted(dfa.accept(state));
            let node =
                if accepted.is_empty() { (Shape::State, index.to_string()) } else { (Shape::Accepting, accepted) };
            drawing.nodes.push(node);
            let mut targets: BTreeMap<usize, Vec<(u32, u32)>> = BTreeMap::new();
            for (minterm, target) in walk.edges(state) {
                targets.entry(walk.index(target)).or_default().extend(&minterm.class.ranges);
            }
            for (target, ranges) in targets {
                drawing.edges.push((index, target, label(ranges, self.program.is_text())));
            }
        }
        for (state, text) in entries {
            if state != StateId::DEAD {
                drawing.edges.push((drawing.nodes.len(), walk.index(state), String::new()));
            }
            drawing.nodes.push((Shape::Entry, text));
        }
        drawing.nodes.extend(otherwise.iter().map(|&rank| (Shape::Note, format!("otherwise: {}", self.name(rank)))));
        drawing
    }

    /// What a state accepts, one rule a line, the best first.
    fn accepted(&self, accept: &Accept) -> String {
        let within: Vec<_> = accept.guarded.iter().chain(&accept.unguarded).chain(&accept.openers).copied().collect();
        let at_end = accept.at_end.filter(|rank| !within.contains(rank)).map(|rank| self.line(rank) + ", at eof");
        within.iter().map(|&rank| self.line(rank)).chain(at_end).collect::<Vec<_>>().join("\n")
    }

    fn line(&self, rank: Rank) -> String {
        let (rule, name, is_text) = (self.program.rule(rank), self.name(rank), self.program.is_text());
        match (closer_of(self.program, rank), &rule.guard) {
            (Some(Closer::Nested { close, .. }), _) => format!("{name}, nested up to {}", text::quoted(close, is_text)),
            (Some(Closer::Before(_)), _) => format!("{name}, up to what must follow"),
            (Some(Closer::Unless(_)), _) => format!("{name} less a character, unless what may not follow starts there"),
            (Some(Closer::Delimiter { .. }), _) => format!("{name}, up to its delimiter"),
            (None, Some(class)) => format!("{name}, not before {}", label(class.ranges.clone(), is_text)),
            _ if rule.trailing.is_some() => format!("{name}, less its context"),
            _ if rule.is_unclosed => format!("{name}, unclosed"),
            _ => name,
        }
    }
}

/// The keywords of a mode, which are not in its DFA.
fn keyword_note(hashed: &Hashed, conditions: &[Condition]) -> Option<String> {
    let keywords = hashed.keywords.iter().filter(|keyword| conditions.iter().any(|it| keyword.is_active[it.start]));
    let mut words: Vec<_> = keywords.map(|keyword| escaped(&lossless(&keyword.word.bytes)).into_owned()).collect();
    let count = words.len();
    if count > LISTED_KEYWORDS {
        words.splice(LISTED_KEYWORDS.., ["…".into()]);
    }
    let lines: Vec<_> = words.chunks(6).map(|words| words.join(" ")).collect();
    (count > 0).then(|| format!("{}, found by hash after a match:\n{}", counted(count, "keyword"), lines.join("\n")))
}
