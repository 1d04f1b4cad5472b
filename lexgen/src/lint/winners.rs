//! Which rules win in a program, and on what input.

use crate::automata::{Accept, Dfa, Example, Rank, StateId};
use crate::pattern::Place;
use crate::program::{Condition, Operation, Program, Role};
use crate::resolve::spec::{ModeId, Rule};

/// What a rule matches, for a warning to show.
pub enum Input {
    /// Text, and whether the input must end after it.
    Text { example: Example, needs_eof: bool },
    /// The end of the input, for `eof`.
    End(Place),
    /// The empty text, for `otherwise`.
    Empty,
}

impl Input {
    pub fn shown(&self) -> String {
        match self {
            Self::Text { example, .. } => example.quoted(),
            Self::End(_) => "the end of the input".to_owned(),
            Self::Empty => "the empty text".to_owned(),
        }
    }
}

pub fn dfa_of(program: &Program, mode: ModeId) -> &Dfa {
    &program.automata[program.conditions[mode.index()][0].automaton].built.dfa
}

/// The rules that win on some input in one of `modes`, which share a DFA. A rule may be listed twice.
pub fn winners(program: &Program, modes: &[ModeId]) -> Vec<Rank> {
    let (dfa, mut ranks, mut pending) = (dfa_of(program, modes[0]), Vec::new(), Vec::new());
    for condition in modes.iter().flat_map(|mode| &program.conditions[mode.index()]) {
        ranks.extend(winners_without_reading(program, condition).map(|(rank, _)| rank));
        pending.extend(dfa.starts[condition.start]);
    }
    // An empty match never counts, so a start state does only if some input leads back to it.
    let mut is_reached = vec![false; dfa.state_count()];
    is_reached[StateId::DEAD.index()] = true;
    while let Some(state) = pending.pop() {
        for &next in dfa.row(state) {
            if !std::mem::replace(&mut is_reached[next.index()], true) {
                ranks.extend(winners_at(program, dfa.accept(next)));
                pending.push(next);
            }
        }
    }
    ranks
}

/// The rules that may win where a state accepts this.
pub fn winners_at(program: &Program, accept: &Accept) -> impl Iterator<Item = Rank> {
    let conditional = distinct(program, &accept.openers).chain(distinct(program, &accept.guarded));
    conditional.chain(accept.unguarded).chain(accept.at_end)
}

/// The `eof` and `otherwise` rules that may win, and those that start with a search.
pub fn winners_without_reading(program: &Program, condition: &Condition) -> impl Iterator<Item = (Rank, Input)> {
    let dfa = &program.automata[condition.automaton].built.dfa;
    let searches = Place::ALL.into_iter().flat_map(move |place| {
        let example = Example { bytes: Vec::new(), start: condition.start, place };
        let openers = distinct(program, &dfa.accept(dfa.starts[condition.start][place as usize]).openers);
        openers.map(move |rank| (rank, Input::Text { example: example.clone(), needs_eof: false }))
    });
    let eof = Place::ALL.into_iter().filter_map(|place| Some((condition.eof[place as usize]?, Input::End(place))));
    // The first `otherwise` wins if there is a mode to pop, and else the first that needs none.
    let needs_no_mode = |rank: &&Rank| !program.rule(**rank).operations.contains(&Operation::Pop);
    let otherwise = condition.otherwise.first().into_iter().chain(condition.otherwise.iter().find(needs_no_mode));
    searches.chain(eof).chain(otherwise.map(|&rank| (rank, Input::Empty)))
}

/// The rule that wins in `mode`, on an input that `loser` matches.
pub fn winner(program: &Program, loser: &Rule, mode: ModeId, input: &Input) -> Option<Rank> {
    // A start condition in which the loser is active.
    let named = loser.after.as_ref().filter(|after| !after.negated).and_then(|after| after.tokens.first());
    let condition = &program.conditions[mode.index()][named.map_or(0, |it| program.after_classes[it.index()].into())];
    match input {
        Input::Text { example, needs_eof } => {
            let dfa = dfa_of(program, mode);
            let accept = dfa.accept(dfa.run(dfa.starts[condition.start][example.place as usize], &example.bytes));
            let opener = accept.openers.first().filter(|_| loser.pattern.facts().has_search).copied();
            opener.or(accept.unguarded.filter(|_| !needs_eof)).or(accept.at_end)
        }
        Input::End(place) => condition.eof[*place as usize],
        Input::Empty => condition.otherwise.first().copied(),
    }
}

/// Of rules that one state accepts, those that ask something which no earlier one does.
fn distinct(program: &Program, ranks: &[Rank]) -> impl Iterator<Item = Rank> {
    let is_new =
        |&(index, &rank): &(usize, &Rank)| !ranks[..index].iter().any(|&other| asks_the_same(program, other, rank));
    ranks.iter().enumerate().filter(is_new).map(|(_, &rank)| rank)
}

/// Whether `first` matches wherever `second` does, given that one state accepts both.
fn asks_the_same(program: &Program, first: Rank, second: Rank) -> bool {
    let (first, second) = (program.rule(first), program.rule(second));
    match (first.role, second.role) {
        (Role::Opener { closer, unclosed }, Role::Opener { closer: other, unclosed: other_unclosed }) => {
            let closers = &program.closers;
            closers[closer as usize] == closers[other as usize] && (unclosed.is_some() || other_unclosed.is_none())
        }
        _ => first.guard == second.guard,
    }
}
