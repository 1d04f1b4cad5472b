//! A whole lexer as a nondeterministic transducer, which reads each character once.
//!
//! With rules for `1` and `1.5`, a lexer that has read `1` cannot know whether its match has ended.
//! The transducer takes both guesses. The first carries an [`Obligation`]: that `.5` does not follow.
//! For each input, exactly one run meets all its obligations, and its matches are the lexer's.

use std::collections::BTreeSet;

use lexgen::internal::{Condition, ModeId, Operation, Place, Rank, StateId};

use super::attempt::Attempt;
use super::lexicon::{Lexicon, Line, Look, LookaheadId, accepts, change_mode, start};
use super::obligation::{Obligation, step_all};
use crate::alphabet::Character;
use crate::trace::Cause;

/// The most guesses of one sort that are followed from one place.
const MOST_GUESSES: usize = 64;

/// A state of the transducer: the lexer between two characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Config {
    /// The current one is the last.
    pub modes: Vec<ModeId>,
    after_class: u8,
    line: Line,
    phase: Phase,
    obligations: Vec<Obligation>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Phase {
    Between,
    /// Within a match, with the state of each head in its automaton's [`Lexicon::trailing`].
    Matching(Attempt, Vec<StateId>),
    /// After a character that no rule matches.
    Unmatched,
    /// Dropping input, up to a match of this `recover to`.
    Recovering(LookaheadId),
}

/// A match has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub cause: Cause,
    pub failed_pops: u8,
}

/// What happens at the place before a character, or at the end.
#[derive(Clone, Debug, Default)]
pub struct Move {
    /// The match that ends here, and is not empty.
    pub ended: Option<Event>,
    /// The empty matches after it: of `otherwise` and `eof`.
    pub empty: Vec<Event>,
    /// Whether the character is the first of a match.
    pub begins: bool,
}

/// Where a move is made.
#[derive(Clone, Copy)]
struct Spot<'a> {
    lexicon: &'a Lexicon<'a>,
    place: Place,
    look: Look,
}

impl Config {
    pub fn new(mode: ModeId) -> Self {
        Self {
            modes: vec![mode],
            after_class: 0,
            line: Line::InputStart,
            phase: Phase::Between,
            obligations: Vec::new(),
        }
    }

    /// Its own attempt, and those of its obligations.
    pub fn attempts(&self) -> impl Iterator<Item = &Attempt> {
        let own = if let Phase::Matching(attempt, _) = &self.phase { Some(attempt) } else { None };
        own.into_iter().chain(self.obligations.iter().filter_map(Obligation::attempt))
    }

    /// A measure of its memory, and of the time that a move takes.
    pub fn weight(&self) -> usize {
        let heads = if let Phase::Matching(_, heads) = &self.phase { heads.len() } else { 0 };
        let searches: usize = self.attempts().map(|attempt| attempt.searches.len()).sum();
        1 + self.obligations.len() + searches + (heads + self.modes.len()) / 8
    }

    /// Every move that may be right, with where it leads. `None` if there are too many guesses to make.
    pub fn moves(&self, lexicon: &Lexicon<'_>, look: Look, minds_lines: bool) -> Option<Vec<(Move, Self)>> {
        let (spot, mut moves) = (Spot { lexicon, place: self.line.place(look), look }, Vec::new());
        let checked = self.clone().guess_lookaheads(spot)?.into_iter().filter_map(|config| config.check(spot));
        for (ended, config) in checked.flat_map(|config| config.endings(spot)) {
            let step = Move { ended, ..Move::default() };
            let Some(character) = look else {
                moves.extend(config.finish(spot, step));
                continue;
            };
            for (step, mut config) in config.beginnings(spot, character, step)? {
                config.line = if minds_lines { Line::after(character) } else { Line::Within };
                moves.extend(config.read(spot, character).map(|config| (step, config)));
            }
        }
        Some(moves)
    }

    fn condition<'a>(&self, lexicon: &Lexicon<'a>) -> &'a Condition {
        &lexicon.program.conditions[self.modes[self.modes.len() - 1].index()][usize::from(self.after_class)]
    }

    /// The guesses at what the open searches need to know of the input ahead.
    fn guess_lookaheads(self, spot: Spot<'_>) -> Option<Vec<Self>> {
        let Some(next) = spot.look else { return Some(vec![self]) };
        let searches = self.attempts().flat_map(|attempt| &attempt.searches);
        let asked: BTreeSet<_> = searches.filter_map(|search| spot.lexicon.asks[search.opener.index()]).collect();
        let mut configs = vec![self];
        for id in asked {
            let guesses = Obligation::guesses(spot.lexicon, id, spot.place, next);
            let assuming = |config: &Self, (matches, obligation): &(bool, Option<Obligation>)| {
                let mut config = config.clone();
                let own = if let Phase::Matching(attempt, _) = &mut config.phase { Some(attempt) } else { None };
                for attempt in own.into_iter().chain(config.obligations.iter_mut().filter_map(Obligation::attempt_mut))
                {
                    attempt.assume(spot.lexicon, id, *matches);
                }
                config.obligations.extend(obligation.clone());
                config
            };
            configs = configs.iter().flat_map(|config| guesses.iter().map(|guess| assuming(config, guess))).collect();
            (configs.len() <= MOST_GUESSES).then_some(())?;
        }
        Some(configs)
    }

    /// `None` if an obligation is broken here.
    fn check(mut self, spot: Spot<'_>) -> Option<Self> {
        for mut obligation in std::mem::take(&mut self.obligations) {
            if obligation.check(spot.lexicon, spot.place, spot.look).ok()? {
                self.obligations.push(obligation);
            }
        }
        Some(self)
    }

    /// The guesses at whether a match ends here.
    fn endings(mut self, Spot { lexicon, place, look }: Spot<'_>) -> Vec<(Option<Event>, Self)> {
        let mut endings = Vec::new();
        let mut end = |rank, obligation| {
            let obligations = self.obligations.iter().cloned().chain([obligation]).collect();
            let mut config = Self { modes: self.modes.clone(), phase: Phase::Between, obligations, ..self };
            endings.push((Some(config.apply(lexicon, rank)), config));
        };
        let mut ended = None;
        match &self.phase {
            Phase::Matching(attempt, heads) => {
                let accepted = attempt.accepted(lexicon, look);
                if let Some(rank) = accepted.filter(|&rank| lexicon.program.rule(rank).trailing.is_none()) {
                    end(rank, Obligation::Longest(attempt.clone()));
                }
                for (index, (halves, &head)) in lexicon.trailing[attempt.automaton].iter().zip(heads).enumerate() {
                    if accepts(&halves.head, head, look) {
                        end(halves.rank, Obligation::followed(lexicon, attempt, (index, head), place, look));
                    }
                }
            }
            Phase::Unmatched => {
                ended = Some(Event { cause: Cause::Unmatched, failed_pops: 0 });
                self.phase = Phase::Between;
            }
            Phase::Between | Phase::Recovering(_) => {}
        }
        endings.push((ended, self));
        endings
    }

    /// Does what a rule's match does to the lexer.
    fn apply(&mut self, lexicon: &Lexicon<'_>, rank: Rank) -> Event {
        let (rule, mut failed_pops) = (lexicon.program.rule(rank), 0u8);
        for operation in &rule.operations {
            failed_pops = failed_pops.saturating_add((!change_mode(operation, &mut self.modes)).into());
        }
        if let Some(token) = rule.yields.token() {
            self.after_class = lexicon.program.after_classes[token.index()];
        }
        self.phase = rule.recover.map_or(Phase::Between, |table| Phase::Recovering(table as usize));
        Event { cause: Cause::Rule(rank), failed_pops }
    }

    /// The rule that applies if no other matches.
    fn otherwise(&self, lexicon: &Lexicon<'_>) -> Option<Rank> {
        let can_apply =
            |&rank: &Rank| self.modes.len() > 1 || !lexicon.program.rule(rank).operations.contains(&Operation::Pop);
        self.condition(lexicon).otherwise.iter().copied().find(can_apply)
    }

    /// The end of the input. Until a mode has an `eof` rule, `otherwise` leads on to the next.
    fn finish(mut self, Spot { lexicon, place, .. }: Spot<'_>, mut step: Move) -> Option<(Move, Self)> {
        if matches!(self.phase, Phase::Matching(..)) || !self.obligations.iter().all(Obligation::is_met) {
            return None;
        }
        loop {
            let eof = self.condition(lexicon).eof[place as usize];
            let Some(rank) = eof.or_else(|| self.otherwise(lexicon)) else { break };
            step.empty.push(self.apply(lexicon, rank));
            if eof.is_some() {
                break;
            }
        }
        step.empty.push(Event { cause: Cause::Unfinished, failed_pops: 0 });
        Some((step, self))
    }

    /// The guesses at whether a match begins with `character`, and whether some rule's.
    fn beginnings(self, spot: Spot<'_>, character: Character, step: Move) -> Option<Vec<(Move, Self)>> {
        let (lexicon, mut beginnings, mut pending) = (spot.lexicon, Vec::new(), Vec::new());
        match self.phase {
            Phase::Matching(..) => beginnings.push((step, self)),
            Phase::Recovering(id) => {
                for (matches, obligation) in Obligation::guesses(lexicon, id, spot.place, character) {
                    let mut config = self.clone();
                    config.obligations.extend(obligation);
                    if matches { &mut pending } else { &mut beginnings }.push((step.clone(), config));
                }
            }
            Phase::Between | Phase::Unmatched => pending.push((step, self)),
        }
        while let Some((step, mut config)) = pending.pop() {
            let attempt = Attempt::new(lexicon, config.condition(lexicon), spot.place);
            let heads = lexicon.trailing[attempt.automaton].iter().map(|halves| start(&halves.head, spot.place));
            // The lookaheads of older attempts have been guessed already.
            let older = std::mem::take(&mut config.obligations);
            config.phase = Phase::Matching(attempt, heads.collect());
            for mut config in config.guess_lookaheads(spot)? {
                config.obligations.extend(older.iter().cloned());
                let (mut unmatched, mut step) = (config.clone(), Move { begins: true, ..step.clone() });
                beginnings.push((step.clone(), config));
                if let Phase::Matching(attempt, _) = std::mem::replace(&mut unmatched.phase, Phase::Unmatched) {
                    unmatched.obligations.push(Obligation::Longest(attempt));
                }
                if let Some(rank) = unmatched.otherwise(lexicon) {
                    step.empty.push(unmatched.apply(lexicon, rank));
                    // Without this test, a deep stack would multiply guesses that the character rules out.
                    if step_all(lexicon, unmatched.obligations.clone(), character, spot.place).is_ok() {
                        pending.push((step, unmatched));
                    }
                } else {
                    beginnings.push((step, unmatched));
                }
            }
            (beginnings.len() <= MOST_GUESSES).then_some(())?;
        }
        Some(beginnings)
    }

    fn read(mut self, Spot { lexicon, place, .. }: Spot<'_>, character: Character) -> Option<Self> {
        if let Phase::Matching(attempt, heads) = &mut self.phase {
            attempt.step(lexicon, character, place);
            if attempt.is_dead() {
                return None;
            }
            for (head, halves) in heads.iter_mut().zip(&lexicon.trailing[attempt.automaton]) {
                *head = character.step(&halves.head, *head);
            }
        }
        self.obligations = step_all(lexicon, self.obligations, character, place).ok()?;
        Some(self)
    }
}
