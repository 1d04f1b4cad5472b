//! A whole lexer as an automaton that never backs up.
//!
//! A lexer knows where a match ends only later. This one guesses, and carries a [`Promise`] that
//! the guess was right. For each input, exactly one run keeps all its promises to the end, and its
//! matches are the lexer's.

use lexgen::internal::{Lookahead, ModeId, RuleId, StateId};

use super::lexicon::{Attempt, Lexicon, Line, Look, Source, accepts, change_mode};
use super::nest::Nest;
use super::promise::{Promise, step_all};
use crate::alphabet::Character;

/// The lexer between two characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Config {
    /// The current one is the last.
    pub modes: Vec<ModeId>,
    line: Line,
    phase: Phase,
    promises: Vec<Promise>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Phase {
    Between,
    /// Within a match, with the state of each head in the mode's [`Lexicon::trailing`].
    Matching(Attempt, Vec<StateId>),
    /// After a character that no rule matches.
    Stray,
    Recovering(RuleId),
}

/// A match has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub source: Source,
    pub failed_pops: u8,
}

/// What happens at the place before a character, or at the end.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub ended: Option<Event>,
    /// Whether the character is the first of a match.
    pub begins: bool,
    /// What `eof` fires.
    pub last: Option<Event>,
}

impl Config {
    pub fn new(mode: ModeId) -> Self {
        Self { modes: vec![mode], line: Line::Start, phase: Phase::Between, promises: Vec::new() }
    }

    pub fn nests(&self) -> impl Iterator<Item = &Nest> {
        let own = if let Phase::Matching(attempt, _) = &self.phase { Some(attempt) } else { None };
        own.into_iter().chain(self.promises.iter().filter_map(Promise::attempt)).flat_map(|attempt| &attempt.nests)
    }

    /// A measure of its memory, and of the time that a move takes.
    pub fn weight(&self) -> usize {
        let heads = if let Phase::Matching(_, heads) = &self.phase { heads.len() } else { 0 };
        1 + self.promises.len() + self.nests().count() + (heads + self.modes.len()) / 8
    }

    /// Every move that may be right, with where it leads.
    pub fn moves(&self, lexicon: &Lexicon<'_>, look: Look, minds_lines: bool) -> Vec<(Move, Self)> {
        let mut checked = Self { promises: Vec::new(), modes: self.modes.clone(), phase: self.phase.clone(), ..*self };
        for mut promise in self.promises.iter().cloned() {
            match promise.check(lexicon, self.line, look) {
                Ok(is_left) => checked.promises.extend(is_left.then_some(promise)),
                Err(_) => return Vec::new(),
            }
        }
        let mut moves = Vec::new();
        for (ended, config) in checked.endings(lexicon, look) {
            let Some(character) = look else {
                moves.extend(config.finish(lexicon, ended));
                continue;
            };
            for (begins, mut config) in config.beginnings(lexicon, character) {
                config.line = if minds_lines { Line::after(character) } else { Line::Within };
                moves
                    .extend(config.read(lexicon, character).map(|config| (Move { ended, begins, last: None }, config)));
            }
        }
        moves
    }

    fn mode(&self) -> ModeId {
        self.modes[self.modes.len() - 1]
    }

    /// The guesses at whether a match ends here.
    fn endings(mut self, lexicon: &Lexicon<'_>, look: Look) -> Vec<(Option<Event>, Self)> {
        let mut endings = Vec::new();
        let mut end = |source, promise| {
            let promises = self.promises.iter().cloned().chain([promise]).collect();
            let mut config = Self { modes: self.modes.clone(), line: self.line, phase: Phase::Between, promises };
            endings.push((Some(config.apply(lexicon, source)), config));
        };
        let mut ended = None;
        match &self.phase {
            Phase::Matching(attempt, heads) => {
                let has_tail = |&id: &_| {
                    matches!(lexicon.variant(id).context(&lexicon.compiled.spec), Some(Lookahead::FollowedBy(_)))
                };
                if let Some(variant) = lexicon.accepted(attempt, look).filter(|id| !has_tail(id)) {
                    end(Some(variant), Promise::Longest(attempt.clone()));
                }
                for (index, (halves, &head)) in lexicon.trailing[attempt.mode.index()].iter().zip(heads).enumerate() {
                    if accepts(&halves.head, head, look) {
                        end(Some(halves.variant), Promise::followed(lexicon, attempt, index, head, self.line, look));
                    }
                }
            }
            Phase::Stray => ended = Some(self.apply(lexicon, None)),
            Phase::Between | Phase::Recovering(_) => {}
        }
        endings.push((ended, self));
        endings
    }

    fn apply(&mut self, lexicon: &Lexicon<'_>, source: Source) -> Event {
        self.phase = Phase::Between;
        let mut failed_pops = 0;
        if let Some(variant) = source {
            for (step, _) in &lexicon.rule(variant).steps {
                failed_pops += u8::from(!change_mode(step, &mut self.modes));
            }
            if lexicon.rule(variant).recover.is_some() {
                self.phase = Phase::Recovering(lexicon.variant(variant).rule);
            }
        }
        Event { source, failed_pops }
    }

    fn finish(mut self, lexicon: &Lexicon<'_>, ended: Option<Event>) -> Option<(Move, Self)> {
        if matches!(self.phase, Phase::Matching(..)) || !self.promises.iter().all(Promise::is_kept) {
            return None;
        }
        let last = lexicon.at_end(self.mode(), self.line).map(|variant| self.apply(lexicon, Some(variant)));
        Some((Move { ended, begins: false, last }, self))
    }

    /// The guesses at whether a match begins with `character`, and whether a rule's.
    fn beginnings(mut self, lexicon: &Lexicon<'_>, character: Character) -> Vec<(bool, Self)> {
        let (look, mut beginnings) = (Some(character), Vec::new());
        match self.phase {
            Phase::Matching(..) => return vec![(false, self)],
            Phase::Recovering(rule) => {
                let dfa = &lexicon.recoveries[&rule];
                let state = dfa.starts[self.line.index(look)];
                if !accepts(dfa, state, look) {
                    let mut dropping = self.clone();
                    dropping.promises.push(Promise::Recovery { rule, state, matches: false });
                    beginnings.push((false, dropping));
                    self.promises.push(Promise::Recovery { rule, state, matches: true });
                }
            }
            Phase::Between | Phase::Stray => {}
        }
        let attempt = lexicon.attempt(self.mode(), self.line, look);
        let mut stray = Self { phase: Phase::Stray, ..self.clone() };
        stray.promises.push(Promise::Longest(attempt.clone()));
        let heads =
            lexicon.trailing[self.mode().index()].iter().map(|halves| halves.head.starts[self.line.index(look)]);
        self.phase = Phase::Matching(attempt, heads.collect());
        beginnings.extend([(true, self), (true, stray)]);
        beginnings
    }

    fn read(mut self, lexicon: &Lexicon<'_>, character: Character) -> Option<Self> {
        if let Phase::Matching(attempt, heads) = &mut self.phase {
            lexicon.step(attempt, character);
            if attempt.is_dead() {
                return None;
            }
            for (head, halves) in heads.iter_mut().zip(&lexicon.trailing[attempt.mode.index()]) {
                *head = character.step(&halves.head, *head);
            }
        }
        self.promises = step_all(lexicon, self.promises, character).ok()?;
        Some(self)
    }
}
