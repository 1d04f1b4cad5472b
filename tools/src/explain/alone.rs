//! What each rule would match if it had no rivals.
//!
//! The lexer's DFA keeps only the best rule of each state, so it cannot tell who else matched. Here each
//! lowered rule gets a DFA of its own.

use lexgen::internal::{Automaton, Budget, Built, Condition, Dfa, ModeId, Program, Rank, Role, StateId, limits};
use lexgen_runtime::private::{boundary_after, boundary_before, is_followed_by};

use crate::interpret::Interpreter;
use crate::walk::refused_by;

/// What a rule makes of the input at one place. All are offsets in the input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attempt {
    /// Its longest match: the lowered rule, and the end, trailing context included.
    pub matched: Option<(Rank, usize)>,
    /// The end of the longest match that its `not followed by` ruled out, and the end of what does so.
    pub guarded: Option<(usize, usize)>,
    /// How far its DFA read before it could not go on.
    pub reach: usize,
    /// Whether its DFA passed an opener, so that a search began.
    pub has_opened: bool,
}

/// The rules of a program, each by itself.
pub struct Alone {
    /// By rank. `None` for a rule that no DFA accepts.
    dfas: Vec<Option<Dfa>>,
    /// The rules that end in a search, sorted.
    openers: Vec<Rank>,
    /// The runtime does the searching: each opener is the only rule of one mode of one of these.
    searchers: Vec<Interpreter>,
}

impl Alone {
    /// `None` if the DFAs would pass the limits on a spec.
    pub fn new(program: &Program) -> Option<Self> {
        let (mut budget, mut dfas, mut openers) = (Budget::default(), Vec::new(), Vec::new());
        for rank in program.ranks() {
            let role = program.rule(rank).role;
            let has_dfa = !matches!(role, Role::Rest | Role::Otherwise);
            dfas.push(if has_dfa { Some(program.dfa_of(&[rank], &mut budget).ok()?) } else { None });
            openers.extend(matches!(role, Role::Opener { .. }).then_some(rank));
        }
        let searcher = |ranks: &[Rank]| searcher(program, ranks.iter().filter_map(|rank| dfas[rank.index()].clone()));
        let searchers = openers.chunks(limits::MODES).map(searcher).collect();
        Some(Self { dfas, openers, searchers })
    }

    /// Tries a rule at `start`, from the start state of `place`.
    pub fn attempt(&self, program: &Program, rank: Rank, input: &[u8], start: usize, place: usize) -> Attempt {
        let mut attempt = Attempt { reach: start, ..Attempt::default() };
        let Some(dfa) = &self.dfas[rank.index()] else { return attempt };
        let guard = program.rule(rank).guard.as_ref();
        let refused = refused_by(program, rank).map(|table| &program.rule_dfas[table as usize]);
        for (state, at) in states(dfa, dfa.starts[0][place], input, start, program.is_text()) {
            let accept = dfa.accept(state);
            attempt.reach = at;
            if let Some(refused) = refused.filter(|_| !accept.openers.is_empty()) {
                let end = boundary_before(input, at, 1, program.is_text());
                match first_end(refused, input, end, program.is_text()) {
                    Some(next_end) => attempt.guarded = Some((end, next_end)),
                    None => attempt.matched = Some((rank, end)),
                }
                continue;
            }
            attempt.has_opened |= !accept.openers.is_empty();
            let accepts =
                if at == input.len() { accept.at_end } else { accept.unguarded.or(accept.guarded.first().copied()) };
            if accepts.is_none() || at == start {
                continue;
            }
            if guard.is_some_and(|class| is_followed_by(input, at, program.is_text(), &class.ranges)) {
                attempt.guarded = Some((at, boundary_after(input, at, 1, program.is_text())));
            } else {
                attempt.matched = Some((rank, at));
            }
        }
        if attempt.has_opened {
            attempt.matched = self.search(rank, input, start);
        }
        attempt
    }

    /// Whether a rule starts in different states at two places.
    pub fn starts_differ(&self, rank: Rank, one: usize, other: usize) -> bool {
        self.dfas[rank.index()].as_ref().is_some_and(|dfa| dfa.starts[0][one] != dfa.starts[0][other])
    }

    fn search(&self, opener: Rank, input: &[u8], start: usize) -> Option<(Rank, usize)> {
        let index = self.openers.binary_search(&opener).ok()?;
        let mode = ModeId::new(index % limits::MODES);
        // No rule is run, so it does no harm that text is taken as bytes.
        let mut lexer = self.searchers[index / limits::MODES].lexer(input).in_mode(mode.into());
        lexer.seek(start);
        let found = lexer.match_only()?;
        Some((Interpreter::rank_of(found)?, found.end))
    }
}

/// `program` with one mode for each of `dfas`.
fn searcher(program: &Program, dfas: impl Iterator<Item = Dfa>) -> Interpreter {
    let automaton = |dfa| Automaton {
        modes: Vec::new(),
        competitors: Vec::new(),
        active: Vec::new(),
        built: Built { dfa, nfa_states: 0, states_before: 0 },
    };
    let condition = |automaton| vec![Condition { automaton, start: 0, eof: [None; 3], otherwise: Vec::new() }];
    let mut program = Program { automata: dfas.map(automaton).collect(), ..program.clone() };
    program.conditions = (0..program.automata.len()).map(condition).collect();
    program.after_classes.fill(0);
    program.rules.iter_mut().for_each(|rule| rule.recover = None);
    Interpreter::new(program)
}

/// Where the shortest match of a pattern's DFA at `start` ends.
fn first_end(dfa: &Dfa, input: &[u8], start: usize, is_text: bool) -> Option<usize> {
    let accepts = |&(state, at): &(StateId, usize)| {
        if at == input.len() { dfa.accept(state).at_end } else { dfa.accept(state).unguarded }.is_some()
    };
    states(dfa, dfa.starts[0][0], input, start, is_text).find(accepts).map(|(_, end)| end)
}

/// The live states that a DFA passes from `state` at `start`, one for each character, with their offsets.
pub fn states<'a>(
    dfa: &'a Dfa,
    state: StateId,
    input: &'a [u8],
    start: usize,
    is_text: bool,
) -> impl Iterator<Item = (StateId, usize)> + 'a {
    let step = move |&(state, at): &(StateId, usize)| {
        let end = (at < input.len()).then(|| boundary_after(input, at, 1, is_text))?;
        Some((dfa.run(state, &input[at..end]), end))
    };
    std::iter::successors(Some((state, start)), step).take_while(|&(state, _)| state != StateId::DEAD)
}
