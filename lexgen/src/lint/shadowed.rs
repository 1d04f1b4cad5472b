//! Rules that can never win: because they match nothing, or because an earlier rule always does too.

use std::collections::HashSet;

use super::checker::Checker;
use super::winners::{Input, winner, winners};
use crate::automata::{Budget, Dfa, Example, Rank, pattern_dfa, shortest_inputs};
use crate::pattern::Place;
use crate::report::Problem;
use crate::source::Location;

impl Checker<'_> {
    pub(super) fn rules_that_never_win(&mut self, budget: &mut Budget) {
        let winners = self.program.automata.iter().flat_map(|automaton| winners(self.program, &automaton.modes));
        let winners: HashSet<Location> = winners.map(|rank| self.source(rank).at).collect();
        for own in &self.program.ranks_by_origin() {
            let rule = self.source(own[0]);
            if !winners.contains(&rule.at) && !rule.at.is_inherited() && !self.found.is_full() {
                self.never_wins(own, budget);
            }
        }
    }

    /// `own` are the ranks that one rule was lowered to.
    fn never_wins(&mut self, own: &[Rank], budget: &mut Budget) {
        let (rule, first) = (self.source(own[0]), self.program.rule(own[0]));
        let label = self.spec.label(rule);
        let dfa_of = |&rank: &Rank| pattern_dfa(&self.program.rule(rank).pattern, budget);
        let Ok(dfas) = own.iter().map(dfa_of).collect::<Result<Vec<_>, _>>() else { return };
        let example = dfas.iter().filter_map(first_match).min_by_key(|(_, example)| example.bytes.len());
        let input = if let Some((needs_eof, example)) = example {
            Input::Text { example, needs_eof }
        } else if let Some(place) = Place::ALL.into_iter().find(|&place| first.pattern.facts().fires_at_eof(place)) {
            Input::End(place)
        } else if rule.is_otherwise {
            Input::Empty
        } else {
            let help = if rule.pattern.facts().matches_empty() {
                "an empty match never counts; make it match a character"
            } else {
                "no text fits all of the pattern"
            };
            let problem = Problem::warning(rule.pattern_at, format!("{label} matches nothing"));
            return self.warn("no_match", &rule.preamble, problem.help(help));
        };
        let mut problem = Problem::warning(first.at, format!("{label} can never win"));
        if let Some(winner) = winner(self.program, rule, rule.modes[0], &input) {
            let label =
                format!("{} comes first, and also matches {}", self.spec.label(self.source(winner)), input.shown());
            problem = problem.related(self.program.rule(winner).at, label);
        }
        let help = "of two matches of one length the earlier rule wins: move this rule up, or remove it";
        self.warn("shadowed", &rule.preamble, problem.help(help));
    }
}

/// A shortest match of a pattern's DFA, and whether the input must end after it.
fn first_match(dfa: &Dfa) -> Option<(bool, Example)> {
    let (state, example) = shortest_inputs(dfa, |state| dfa.accept(state).ranks().next().is_some()).next()?;
    Some((dfa.accept(state).unguarded.is_none(), example))
}
