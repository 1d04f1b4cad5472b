//! Rules that can never win: because they match nothing, or because an earlier rule always does too.

use std::collections::BTreeSet;

use super::checker::Checker;
use crate::automata::{Accept, Budget, Dfa, Example, Rank, StateId, pattern_dfa, shortest_inputs};
use crate::pattern::Place;
use crate::program::{Condition, Operation, Role};
use crate::report::Problem;
use crate::resolve::spec::{Rule, RuleId};
use crate::source::Location;

impl Checker<'_> {
    pub(super) fn rules_that_never_win(&mut self, budget: &mut Budget) {
        let winners = self.winners();
        let ranks: Vec<Rank> = self.program.ranks().collect();
        for own in ranks.chunk_by(|&a, &b| self.program.rule(a).origin == self.program.rule(b).origin) {
            let rule = self.source(own[0]);
            if !winners.contains(&rule.at) && !rule.at.is_inherited() && !self.found.is_full() {
                self.never_wins(self.program.rule(own[0]).origin, own, budget);
            }
        }
    }

    fn source(&self, rank: Rank) -> &Rule {
        &self.spec.rules[self.program.rule(rank).origin.index()]
    }

    /// Where the rules stand that win on some input.
    fn winners(&self) -> BTreeSet<Location> {
        let mut ranks = Vec::new();
        for automaton in &self.program.automata {
            let dfa = &automaton.built.dfa;
            // An empty match never counts, so a start state does only if some input leads back to it.
            let starts: BTreeSet<StateId> = dfa.starts.iter().flatten().copied().collect();
            let reached: BTreeSet<StateId> = dfa.next.iter().filter(|state| starts.contains(state)).copied().collect();
            for state in dfa.states() {
                let (accept, is_start) = (dfa.accept(state), starts.contains(&state) && !reached.contains(&state));
                ranks.extend(self.distinct(&accept.openers));
                if !is_start {
                    ranks.extend(self.distinct(&accept.guarded).chain(accept.unguarded).chain(accept.at_end));
                }
            }
        }
        for condition in self.program.conditions.iter().flatten() {
            ranks.extend(condition.eof.into_iter().flatten());
            // The first `otherwise` wins if there is a mode to pop, and else the first that needs none.
            let needs_no_mode = |rank: &&Rank| !self.program.rule(**rank).operations.contains(&Operation::Pop);
            ranks.extend(condition.otherwise.first().into_iter().chain(condition.otherwise.iter().find(needs_no_mode)));
        }
        ranks.into_iter().map(|rank| self.source(rank).at).collect()
    }

    /// Of rules that one state accepts, those that ask something which no earlier one does.
    fn distinct(&self, ranks: &[Rank]) -> impl Iterator<Item = Rank> {
        let is_new =
            |&(index, &rank): &(usize, &Rank)| !ranks[..index].iter().any(|&other| self.asks_the_same(other, rank));
        ranks.iter().enumerate().filter(is_new).map(|(_, &rank)| rank)
    }

    /// Whether `first` matches wherever `second` does, given that one state accepts both.
    fn asks_the_same(&self, first: Rank, second: Rank) -> bool {
        let (first, second) = (self.program.rule(first), self.program.rule(second));
        match (first.role, second.role) {
            (Role::Opener { closer, unclosed }, Role::Opener { closer: other, unclosed: other_unclosed }) => {
                let closers = &self.program.closers;
                closers[closer as usize] == closers[other as usize] && (unclosed.is_some() || other_unclosed.is_none())
            }
            _ => first.guard == second.guard,
        }
    }

    /// A start condition in which a rule is active.
    fn condition_of(&self, rule: &Rule) -> &Condition {
        let conditions = &self.program.conditions[rule.modes[0].index()];
        let named = rule.after.as_ref().filter(|after| !after.negated).and_then(|after| after.tokens.first());
        &conditions[named.map_or(0, |token| self.program.after_classes[token.index()].into())]
    }

    fn never_wins(&mut self, id: RuleId, own: &[Rank], budget: &mut Budget) {
        let (rule, first) = (&self.spec.rules[id.index()], self.program.rule(own[0]));
        let (label, condition) = (self.spec.label(rule), self.condition_of(rule));
        let dfa_of = |&rank: &Rank| pattern_dfa(&self.program.rule(rank).pattern, budget);
        let Ok(dfas) = own.iter().map(dfa_of).collect::<Result<Vec<_>, _>>() else { return };
        let example = dfas.iter().filter_map(first_match).min_by_key(|(_, example)| example.bytes.len());
        let (input, winner) = if let Some((needs_eof, example)) = example {
            (example.quoted(), self.winner(rule, &example, needs_eof))
        } else if let Some(place) = Place::ALL.into_iter().find(|&place| first.pattern.facts().fires_at_eof(place)) {
            ("the end of the input".to_owned(), condition.eof[place as usize])
        } else if rule.is_otherwise {
            ("the empty text".to_owned(), condition.otherwise.first().copied())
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
        if let Some(winner) = winner {
            let label = format!("{} comes first, and also matches {input}", self.spec.label(self.source(winner)));
            problem = problem.related(self.program.rule(winner).at, label);
        }
        let help = "of two matches of one length the earlier rule wins: move this rule up, or remove it";
        self.warn("shadowed", &rule.preamble, problem.help(help));
    }

    fn winner(&self, loser: &Rule, example: &Example, needs_eof: bool) -> Option<Rank> {
        let condition = self.condition_of(loser);
        let dfa = &self.program.automata[condition.automaton].built.dfa;
        let accept: &Accept = dfa.accept(dfa.run(dfa.starts[condition.start][example.place as usize], &example.bytes));
        let opener = accept.openers.first().filter(|_| loser.pattern.facts().has_search).copied();
        opener.or(accept.unguarded.filter(|_| !needs_eof)).or(accept.at_end)
    }
}

/// A shortest match of a pattern's DFA, and whether the input must end after it.
fn first_match(dfa: &Dfa) -> Option<(bool, Example)> {
    let (state, example) = shortest_inputs(dfa, |state| dfa.accept(state).ranks().next().is_some()).next()?;
    Some((dfa.accept(state).unguarded.is_none(), example))
}
