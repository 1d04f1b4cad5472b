//! Pairs of rules that match the same text, so that only their order decides.
//!
//! With `Id = [a-z0-9]+` before `Int = [0-9]+`, both match `1`, and `Id` wins. A mode's DFA knows
//! only the winner, so each rule's own DFA is run beside it, to find what that rule loses.

use std::collections::{BTreeMap, BTreeSet};

use lexgen::internal::{
    BreadthFirst, Budget, Class, Condition, Dfa, LoweredRule, Program, Rank, Role, StateId, Yields, pattern_dfa,
};

use crate::alphabet::{Character, Minterm};

/// The most steps of a DFA for one spec, which take about a second.
const STEPS: usize = 40_000_000;

pub struct Tie {
    pub winner: Rank,
    pub loser: Rank,
    /// A shortest text that both match.
    pub input: Vec<Character>,
}

pub struct Ties<'a> {
    program: &'a Program,
    alphabet: &'a [Minterm],
    budget: Budget,
    steps: usize,
}

/// A search or an `unclosed` text has no fixed end to tie at.
fn is_regular(rule: &LoweredRule) -> bool {
    rule.role == Role::Match && !rule.is_unclosed
}

/// Whether a tie needs no telling: that of a keyword over a name, or of two skips that do nothing.
fn is_expected(winner: &LoweredRule, loser: &LoweredRule) -> bool {
    let is_silent = |rule: &LoweredRule| {
        rule.yields == Yields::Skip(None)
            && rule.operations.is_empty()
            && rule.action.is_none()
            && rule.ends_with_match()
    };
    (winner.shape.words().is_some() && loser.shape.words().is_none()) || (is_silent(winner) && is_silent(loser))
}

fn size(class: &Class) -> u32 {
    class.ranges.iter().map(|&(first, last)| last - first + 1).sum()
}

impl<'a> Ties<'a> {
    pub fn new(program: &'a Program, alphabet: &'a [Minterm]) -> Self {
        Self { program, alphabet, budget: Budget::default(), steps: 0 }
    }

    /// The ties in the conditions of one mode, in the order of their winners, and whether they are all.
    pub fn among(&mut self, conditions: &[Condition]) -> (Vec<Tie>, bool) {
        let program = self.program;
        let automaton = &program.automata[conditions[0].automaton];
        let mut starts_of_rule: BTreeMap<Rank, BTreeSet<usize>> = BTreeMap::new();
        for condition in conditions {
            for rank in program.active_rules(condition).filter(|&rank| is_regular(program.rule(rank))) {
                starts_of_rule.entry(rank).or_default().insert(condition.start);
            }
        }
        let mut ties = Vec::new();
        let mut is_complete = true;
        for (loser, starts) in starts_of_rule {
            match pattern_dfa(&program.rule(loser).pattern, &mut self.budget) {
                Ok(own) if self.is_catch_all(&own) => {}
                Ok(own) => self.losses(loser, &own, &automaton.built.dfa, &starts, &mut ties),
                Err(_) => is_complete = false,
            }
            if !is_complete || self.steps > STEPS {
                is_complete = false;
                break;
            }
        }
        ties.sort_by_key(|tie| (tie.winner, tie.loser));
        let mut pairs = BTreeSet::new();
        ties.retain(|tie| pairs.insert([tie.winner, tie.loser].map(|rank| program.rule(rank).at)));
        (ties, is_complete)
    }

    /// Whether a rule matches most characters on their own, as `any` and `[^"]+` do.
    fn is_catch_all(&self, own: &Dfa) -> bool {
        let matches = |minterm: &&Minterm| own.accept(minterm.example.step(own, own.starts[0][0])).at_end.is_some();
        let count: u32 = self.alphabet.iter().filter(matches).map(|minterm| size(&minterm.class)).sum();
        count > size(&Class::any(self.program.is_text())) / 2
    }

    /// Adds a tie for each rule that wins a text of `loser`, whose DFA is `own`.
    fn losses(&mut self, loser: Rank, own: &Dfa, dfa: &Dfa, starts: &BTreeSet<usize>, ties: &mut Vec<Tie>) {
        let rule = self.program.rule(loser);
        let pairs = starts.iter().flat_map(|&start| own.starts[0].into_iter().zip(dfa.starts[start]).rev());
        let (mut search, mut winners) = (BreadthFirst::new(pairs), BTreeSet::new());
        while let Some(states) = search.visit().filter(|_| self.steps <= STEPS) {
            self.steps += self.alphabet.len();
            for &Minterm { example, .. } in self.alphabet {
                let in_own = example.step(own, states.0);
                if in_own == StateId::DEAD {
                    continue;
                }
                let in_mode = example.step(dfa, states.1);
                search.reach(example, (in_own, in_mode));
                let winner = own.accept(in_own).at_end.and(dfa.accept(in_mode).at_end);
                if let Some(winner) = winner.filter(|&winner| winners.insert(winner)) {
                    let other = self.program.rule(winner);
                    if other.at != rule.at && is_regular(other) && !is_expected(other, rule) {
                        ties.push(Tie { winner, loser, input: [search.path(states).1, vec![example]].concat() });
                    }
                }
            }
        }
    }
}
