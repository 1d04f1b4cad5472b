//! What a lexer's automata show: their sizes, where they back up, which rules tie, and what no rule matches.

mod back_up;
mod ties;
mod unmatched;

use lexgen::internal::{Condition, Keyword, ModeId, Plan, Program, Sources};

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
        let name = |rank| {
            let rule = self.program.rule(rank);
            let line = if rule.at.is_inherited() {
                text::file_and_line(self.sources, rule.at)
            } else {
                format!("line {}", self.sources.line(rule.at))
            };
            format!("{} ({line})", self.program.rule_name(rank))
        };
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
