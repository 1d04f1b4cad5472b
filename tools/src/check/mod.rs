//! What a lexer's automata show: their sizes, which have the block scanner, where they back up, which
//! rules tie, and what no rule matches.

mod back_up;
mod ties;
mod unmatched;

use lexgen::internal::{Condition, Keyword, ModeId, Obstacle, Plan, Program, Rank, Sources};

use self::ties::Ties;
use crate::alphabet::{self, Character, Minterm};
use crate::text::{self, counted, lossless};
use crate::walk::Walk;

/// The most keywords and places of backing up that are named, and the most ties.
const NAMED: usize = 6;
const NAMED_TIES: usize = 20;

/// One thing that is known of a mode. Its text is not escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    /// What it is about, such as "backs up".
    pub label: &'static str,
    /// The answer, and then any examples.
    pub lines: Vec<String>,
}

/// The facts about each mode.
#[must_use]
pub fn facts(program: &Program, plan: &Plan, sources: &Sources) -> Vec<Vec<Fact>> {
    let alphabet = &alphabet::minterms(&[program]);
    let (survey, mut ties) = (Survey { program, sources, alphabet }, Ties::new(program, alphabet));
    let of_mode = |(mode, conditions): (usize, &Vec<Condition>)| {
        let mut facts = survey.sizes(ModeId::new(mode), plan);
        facts.push(survey.block_scanner(plan.modes[mode].obstacle));
        facts.extend([survey.back_ups(conditions), survey.ties(&mut ties, conditions), survey.unmatched(conditions)]);
        facts
    };
    program.conditions.iter().enumerate().map(of_mode).collect()
}

struct Survey<'a> {
    program: &'a Program,
    sources: &'a Sources,
    alphabet: &'a [Minterm],
}

fn fact(label: &'static str, text: String) -> Fact {
    Fact { label, lines: vec![text] }
}

/// A fact with the first `most` of its examples.
fn listed(label: &'static str, text: String, examples: impl ExactSizeIterator<Item = String>, most: usize) -> Fact {
    let more = (examples.len() > most).then(|| "…".into());
    Fact { label, lines: [text].into_iter().chain(examples.take(most)).chain(more).collect() }
}

impl Survey<'_> {
    fn quoted(&self, input: &[Character]) -> String {
        text::abridged(&alphabet::bytes(input), self.program.is_text())
    }

    fn name_and_line(&self, rank: Rank) -> String {
        let at = self.program.rule(rank).at;
        let line = if at.is_inherited() {
            text::file_and_line(self.sources, at)
        } else {
            format!("line {}", self.sources.line(at))
        };
        format!("{} ({line})", self.program.rule_name(rank))
    }

    fn sizes(&self, mode: ModeId, plan: &Plan) -> Vec<Fact> {
        let index = self.program.conditions[mode.index()][0].automaton;
        let (automaton, hashed) = (&self.program.automata[index], &plan.automata[index].hashed);
        if automaton.modes[0] != mode {
            let first = &self.program.interface.modes[automaton.modes[0].index()].name.text;
            return vec![fact("DFA states", format!("shared with the mode {first}"))];
        }
        // The dead state is not counted.
        let (before, after) = (automaton.built.states_before - 1, automaton.built.dfa.state_count() - 1);
        let mut states = format!("{before} before minimization, {after} after");
        let mut keywords = hashed.keywords.len().to_string();
        if !hashed.keywords.is_empty() {
            states = format!("{states}, {} without the hashed keywords", hashed.dfa.state_count() - 1);
            let spelling = |keyword: &Keyword| lossless(&keyword.word.bytes);
            let words: Vec<_> = hashed.keywords.iter().take(NAMED).map(spelling).collect();
            let more = if hashed.keywords.len() > NAMED { " …" } else { "" };
            keywords = format!("{keywords}: {}{more}", words.join(" "));
        }
        vec![
            fact("NFA states", automaton.built.nfa_states.to_string()),
            fact("DFA states", states),
            fact("byte classes", hashed.dfa.class_bytes.len().to_string()),
            fact("hashed keywords", keywords),
        ]
    }

    /// The answer with its cause, and then what to change, if anything.
    fn block_scanner(&self, obstacle: Option<Obstacle>) -> Fact {
        let (label, name) = ("block scanner", |rank| self.name_and_line(rank));
        let (cause, advice) = match obstacle {
            None => return fact(label, "yes".into()),
            Some(Obstacle::NoNames) => return fact(label, "no, and none is needed: no rule matches names".into()),
            Some(Obstacle::FewClasses) => {
                return fact(label, "no, and none is needed: there are few byte classes".into());
            }
            Some(Obstacle::AfterClasses { rule, most }) => {
                let last = rule.map(|rule| format!("; the last has {}", name(rule))).unwrap_or_default();
                (
                    format!("the `after` blocks tell {} sorts of token apart{last}", self.program.after_count()),
                    format!("join blocks until there are at most {most} sorts, or let a token `push` a mode instead"),
                )
            }
            Some(Obstacle::Separator(rule, byte)) => {
                let (what, written) = match byte {
                    0 => ("NUL", r"`\x00`"),
                    b' ' => ("a blank", "the blank"),
                    _ => ("a line end", r"`\n`"),
                };
                (
                    format!("{} allows {what} in names", name(rule)),
                    format!("take {written} out of the class that it repeats"),
                )
            }
            Some(Obstacle::Context(rule)) => {
                let clause = if self.program.rule(rule).recover.is_some() { "recover to" } else { "followed by" };
                (
                    format!("{} matches names with `{clause}`", name(rule)),
                    format!("drop `{clause}`, or match names by a rule without it"),
                )
            }
            Some(Obstacle::Conditional(rule)) => (
                format!("{} starts like a name, but only after some tokens or at some places", name(rule)),
                "let it match everywhere, without `after`, `line_start` or `input_start`, or give it a mode".into(),
            ),
            Some(Obstacle::ShortLimit(rule, least)) => (
                format!("{} has a very short `limit`", name(rule)),
                format!("raise it to {least} or more, or check the length in the parser"),
            ),
            Some(Obstacle::Rivals(rule, other)) => (
                format!("{} and {} both match names that start alike", name(rule), name(other)),
                "match them by one rule, and tell them apart in an action or in the parser".into(),
            ),
            Some(Obstacle::NoLoop(rule)) => (
                format!("{} matches names, but not by one plain loop", name(rule)),
                "write it like `[a-z] [a-z0-9]*`, with a `limit` clause for any bound on its length".into(),
            ),
        };
        Fact { label, lines: vec![format!("no: {cause}"), advice] }
    }

    fn back_ups(&self, conditions: &[Condition]) -> Fact {
        let dfa = self.program.dfa(&conditions[0]);
        let starts: Vec<_> = conditions.iter().flat_map(|it| dfa.starts[it.start].into_iter().rev()).collect();
        let walk = Walk::new(dfa, starts.iter().copied(), self.alphabet);
        let back_ups = back_up::find(self.program, &walk, &starts);
        let example = |back_up: &back_up::BackUp| {
            let kept = walk.input(back_up.from);
            let read = self.quoted(&[&kept[..], &[back_up.by]].concat());
            let to = match back_up.rule {
                Some(rank) => format!("{} {}", text::rule_name(self.program, self.sources, rank), self.quoted(&kept)),
                None if conditions[0].otherwise.is_empty() => "an error".into(),
                None => "`otherwise`".into(),
            };
            format!("from {read}{} to {to}", if back_up.is_unbounded { " and any amount more" } else { "" })
        };
        let count =
            if back_ups.is_empty() { "never".into() } else { format!("in {}", counted(back_ups.len(), "place")) };
        listed("backs up", count, back_ups.iter().map(example), NAMED)
    }

    fn ties(&self, ties: &mut Ties<'_>, conditions: &[Condition]) -> Fact {
        let (found, is_complete) = ties.among(conditions);
        let name = |rank| self.name_and_line(rank);
        let example =
            |tie: &ties::Tie| format!("{} is {}, not {}", self.quoted(&tie.input), name(tie.winner), name(tie.loser));
        let mut count = if found.is_empty() { "none".into() } else { counted(found.len(), "pair") + " of rules" };
        if !is_complete {
            count += " found; the spec is too large to try them all";
        }
        listed("ties", count, found.iter().map(example), NAMED_TIES)
    }

    fn unmatched(&self, conditions: &[Condition]) -> Fact {
        let Some(gap) = unmatched::find(self.program, conditions, self.alphabet) else {
            return fact("no rule matches", "nothing: every input is covered".into());
        };
        let mut words = vec![self.quoted(&gap.input)];
        words.extend(gap.place_name().map(String::from));
        words.extend(text::after_name(self.program, gap.after_class));
        let otherwise = if conditions[gap.after_class].otherwise.is_empty() { "" } else { ", so `otherwise` applies" };
        fact("no rule matches", words.join(" ") + otherwise)
    }
}
