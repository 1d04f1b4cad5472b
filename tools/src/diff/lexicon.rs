//! A program, with the further automata that it takes to read it one character at a time.

use lexgen::internal::{
    Budget, Dfa, ModeId, Node, Operation, Pattern, Place, Program, Rank, Role, StateId, pattern_dfa,
};
use lexgen_runtime::private::Closer;

use crate::alphabet::Character;
use crate::interpret::Interpreter;
use crate::walk::closer_of;

/// The character after a place; `None` at the end of the input.
pub type Look = Option<Character>;

/// A pattern whose match at some place cannot be known there: see [`Lexicon::lookahead`].
pub type LookaheadId = usize;

/// An opener with a capture for its delimiter is followed up to so many characters past its least length.
const OPENER_SLACK: usize = 2;

/// A rule with `followed by`, in its two halves.
pub struct Halves {
    pub rank: Rank,
    pub head: Dfa,
    pub tail: Dfa,
}

pub struct Lexicon<'p> {
    pub program: &'p Program,
    pub interpreter: Interpreter,
    /// For each automaton, its rules with `followed by`.
    pub trailing: Vec<Vec<Halves>>,
    /// For each rule, what its search must know of the input ahead.
    pub asks: Vec<Option<LookaheadId>>,
    /// For each automaton and state, whether an opener with a capture for its delimiter may still match.
    pub may_capture: Vec<Vec<bool>>,
    /// The most characters of such an opener that are followed.
    pub longest_opener: usize,
    /// The lookaheads that come after the program's `rule_dfas`.
    open_delimiters: Vec<Dfa>,
}

/// What the character before a place says of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    InputStart,
    Start,
    /// A line starts, unless an LF follows.
    AfterCr,
    Within,
}

impl Line {
    pub fn after(character: Character) -> Self {
        match character.code {
            10 => Self::Start,
            13 => Self::AfterCr,
            _ => Self::Within,
        }
    }

    pub fn place(self, look: Look) -> Place {
        match self {
            Self::InputStart => Place::InputStart,
            Self::Start => Place::LineStart,
            Self::AfterCr if look.is_none_or(|next| next.code != 10) => Place::LineStart,
            Self::AfterCr | Self::Within => Place::WithinLine,
        }
    }
}

pub fn dfa_of(pattern: &Pattern) -> Result<Dfa, String> {
    pattern_dfa(pattern, &mut Budget::default()).map_err(|_| "a part of a rule is too large to compare".into())
}

/// Where the DFA of one pattern starts.
pub fn start(dfa: &Dfa, place: Place) -> StateId {
    dfa.starts[0][place as usize]
}

/// Whether the DFA of one pattern accepts.
pub fn accepts(dfa: &Dfa, state: StateId, look: Look) -> bool {
    let accept = dfa.accept(state);
    if look.is_some() { accept.unguarded } else { accept.at_end }.is_some()
}

impl<'p> Lexicon<'p> {
    pub fn new(program: &'p Program) -> Result<Self, String> {
        let mut lexicon = Self {
            program,
            interpreter: Interpreter::new(program.clone()),
            trailing: Vec::new(),
            asks: Vec::new(),
            may_capture: Vec::new(),
            longest_opener: 0,
            open_delimiters: Vec::new(),
        };
        for rank in program.ranks() {
            let asks = lexicon.add_lookahead(rank)?;
            lexicon.asks.push(asks);
            if lexicon.repeats_capture(rank) {
                let longest = program.rule(rank).pattern.facts().min_len + OPENER_SLACK;
                lexicon.longest_opener = lexicon.longest_opener.max(longest);
            }
        }
        for automaton in &program.automata {
            let mut halves = Vec::new();
            for rank in automaton.competitors.iter().map(|competitor| competitor.rank) {
                if let Some(tail) = &program.rule(rank).trailing {
                    halves.push(Halves { rank, head: dfa_of(&program.rule(rank).shape)?, tail: dfa_of(tail)? });
                }
            }
            lexicon.trailing.push(halves);
            lexicon.may_capture.push(lexicon.leading_to_captures(&automaton.built.dfa));
        }
        Ok(lexicon)
    }

    fn add_lookahead(&mut self, rank: Rank) -> Result<Option<LookaheadId>, String> {
        Ok(match closer_of(self.program, rank) {
            Some(Closer::Before(table)) => Some(*table as usize),
            // In `nested "(*)" "*"`, whether `(*` closes depends on the character after it.
            Some(Closer::Nested { open, close })
                if open[..open.len() - 1].windows(close.len()).any(|it| *it == **close) =>
            {
                let literal = Node::Literal { bytes: open.to_vec(), caseless: false };
                self.open_delimiters.push(dfa_of(&Pattern::new(literal, self.program.is_text()))?);
                Some(self.program.rule_dfas.len() + self.open_delimiters.len() - 1)
            }
            _ => None,
        })
    }

    fn leading_to_captures(&self, dfa: &Dfa) -> Vec<bool> {
        let opens = |&state: &StateId| dfa.accept(state).openers.iter().any(|&rank| self.repeats_capture(rank));
        let mut before = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states().filter(|_| self.longest_opener > 0) {
            dfa.edges(state).into_iter().for_each(|(_, target)| before[target.index()].push(state.index()));
        }
        crate::walk::reaching(&before, dfa.states().filter(opens).map(StateId::index).collect())
    }

    /// Whether a rule has a capture in its `until`.
    pub fn repeats_capture(&self, rank: Rank) -> bool {
        matches!(closer_of(self.program, rank), Some(Closer::Delimiter { .. }))
    }

    /// The DFA of a `recover to`, of an `until followed by`, or of the opening delimiter of a `nested`.
    pub fn lookahead(&self, id: LookaheadId) -> &Dfa {
        let own = &self.program.rule_dfas;
        own.get(id).unwrap_or_else(|| &self.open_delimiters[id - own.len()])
    }

    pub fn dfa(&self, automaton: usize) -> &'p Dfa {
        &self.program.automata[automaton].built.dfa
    }

    /// Whether some pattern asks for the start of a line or of the input.
    pub fn minds_lines(&self) -> bool {
        let asks = |pattern: &Pattern| pattern.facts().has_line_start || pattern.facts().has_input_start;
        let Program { rules, rule_patterns, closers, .. } = self.program;
        rules.iter().map(|rule| &rule.pattern).chain(rule_patterns).any(asks)
            || closers.iter().any(|closer| matches!(closer, Closer::Delimiter { at_line_start: true, .. }))
    }

    /// What matches if an opener's search comes to the end of the input.
    pub fn left_open(&self, opener: Rank) -> Option<Rank> {
        match (self.program.rule(opener).role, closer_of(self.program, opener)) {
            (_, Some(Closer::Before(_))) => Some(opener),
            (Role::Opener { unclosed, .. }, _) => unclosed,
            _ => None,
        }
    }
}

/// Applies an operation to a stack of modes, the current one last. False for a `pop` that fails.
pub fn change_mode(operation: &Operation, modes: &mut Vec<ModeId>) -> bool {
    match *operation {
        Operation::Push(mode) => modes.push(mode),
        Operation::Pop if modes.len() == 1 => return false,
        Operation::Pop => drop(modes.pop()),
        Operation::Goto(mode) => drop(modes.splice(modes.len() - 1.., [mode])),
        Operation::Raise(_) | Operation::RaiseIfLonger(..) => {}
    }
    true
}
