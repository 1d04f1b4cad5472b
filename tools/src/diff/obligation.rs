//! What the rest of the input must be like for an earlier guess to be right.

use lexgen::internal::{Place, StateId};

use super::attempt::Attempt;
use super::lexicon::{Halves, Lexicon, Look, LookaheadId, accepts, start};
use crate::alphabet::Character;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Obligation {
    /// The match was the longest: its attempt accepts nowhere later.
    Longest(Attempt),
    /// The match was the head of a rule with `followed by`.
    Followed(Followed),
    /// A lookahead matches from where this began, or does not. Its DFA has come to `state`.
    Lookahead { id: LookaheadId, state: StateId, matches: bool },
}

/// In `"a"+ followed by "ab"`, the guess that a token ends here holds if the rule wins with a tail
/// that starts here, and no longer head leaves a tail that fits too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Followed {
    attempt: Attempt,
    /// The rule, as an index into its automaton's [`Lexicon::trailing`].
    index: usize,
    head: StateId,
    tail: StateId,
    /// The tails after longer heads, which must not fit.
    rivals: Vec<StateId>,
    /// Whether the guess is right if the attempt accepts nowhere later.
    holds: bool,
}

/// The input has gone against a guess.
pub struct Broken;

impl Obligation {
    /// The guesses at whether a lookahead matches before `next`, each with what is left to show.
    pub fn guesses(lexicon: &Lexicon<'_>, id: LookaheadId, place: Place, next: Character) -> Vec<(bool, Option<Self>)> {
        let dfa = lexicon.lookahead(id);
        let state = start(dfa, place);
        if accepts(dfa, state, Some(next)) {
            vec![(true, None)]
        } else if next.step(dfa, state) == StateId::DEAD {
            vec![(false, None)]
        } else {
            [false, true].map(|matches| (matches, Some(Self::Lookahead { id, state, matches }))).into()
        }
    }

    /// For the guess that the match ends here, where the head of a rule with `followed by` does.
    pub fn followed(
        lexicon: &Lexicon<'_>,
        attempt: &Attempt,
        (index, head): (usize, StateId),
        place: Place,
        look: Look,
    ) -> Self {
        let tail = start(&lexicon.trailing[attempt.automaton][index].tail, place);
        let mut followed = Followed { attempt: attempt.clone(), index, head, tail, rivals: Vec::new(), holds: false };
        followed.judge(lexicon, look);
        Self::Followed(followed)
    }

    /// Looks at the place before `look`. Says whether anything is left to show.
    pub fn check(&mut self, lexicon: &Lexicon<'_>, place: Place, look: Look) -> Result<bool, Broken> {
        match self {
            Self::Longest(attempt) if attempt.accepted(lexicon, look).is_some() => Err(Broken),
            Self::Longest(_) => Ok(true),
            Self::Followed(followed) => {
                let halves = followed.halves(lexicon);
                if accepts(&halves.head, followed.head, look) {
                    followed.rivals.push(start(&halves.tail, place));
                }
                followed.judge(lexicon, look);
                Ok(true)
            }
            Self::Lookahead { id, state, matches } => match (accepts(lexicon.lookahead(*id), *state, look), *matches) {
                (true, false) => Err(Broken),
                (found, _) => Ok(!found),
            },
        }
    }

    /// Whether it is met if the input ends after the last check.
    pub fn is_met(&self) -> bool {
        match self {
            Self::Longest(_) => true,
            Self::Followed(followed) => followed.holds,
            Self::Lookahead { matches, .. } => !matches,
        }
    }

    /// Reads a character, and adds what is left to show to `left`.
    fn step(
        self,
        lexicon: &Lexicon<'_>,
        character: Character,
        place: Place,
        left: &mut Vec<Self>,
    ) -> Result<(), Broken> {
        match self {
            Self::Longest(mut attempt) => {
                attempt.step(lexicon, character, place);
                return add_longest(lexicon, attempt, left);
            }
            Self::Followed(mut followed) => {
                followed.step(lexicon, character, place);
                if followed.tail == StateId::DEAD || followed.attempt.is_dead() {
                    return if followed.holds { add_longest(lexicon, followed.attempt, left) } else { Err(Broken) };
                }
                left.push(Self::Followed(followed));
            }
            Self::Lookahead { id, state, matches } => match character.step(lexicon.lookahead(id), state) {
                StateId::DEAD if matches => return Err(Broken),
                StateId::DEAD => {}
                state => left.push(Self::Lookahead { id, state, matches }),
            },
        }
        Ok(())
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        match self {
            Self::Longest(attempt) | Self::Followed(Followed { attempt, .. }) => Some(attempt),
            Self::Lookahead { .. } => None,
        }
    }

    pub fn attempt_mut(&mut self) -> Option<&mut Attempt> {
        match self {
            Self::Longest(attempt) | Self::Followed(Followed { attempt, .. }) => Some(attempt),
            Self::Lookahead { .. } => None,
        }
    }
}

impl Followed {
    fn halves<'a>(&self, lexicon: &'a Lexicon<'_>) -> &'a Halves {
        &lexicon.trailing[self.attempt.automaton][self.index]
    }

    fn judge(&mut self, lexicon: &Lexicon<'_>, look: Look) {
        let halves = self.halves(lexicon);
        let fits = |&state: &StateId| accepts(&halves.tail, state, look);
        if let Some(rank) = self.attempt.accepted(lexicon, look) {
            self.holds = rank == halves.rank && fits(&self.tail) && !self.rivals.iter().any(fits);
        }
    }

    fn step(&mut self, lexicon: &Lexicon<'_>, character: Character, place: Place) {
        let halves = self.halves(lexicon);
        self.attempt.step(lexicon, character, place);
        self.head = character.step(&halves.head, self.head);
        for state in self.rivals.iter_mut().chain([&mut self.tail]) {
            *state = character.step(&halves.tail, *state);
        }
        self.rivals.retain(|&state| state != StateId::DEAD);
        self.rivals.sort_unstable();
        self.rivals.dedup();
    }
}

/// Reads a character, and gives what is left of the obligations, sorted and without repeats.
pub fn step_all(
    lexicon: &Lexicon<'_>,
    obligations: Vec<Obligation>,
    character: Character,
    place: Place,
) -> Result<Vec<Obligation>, Broken> {
    let mut left = Vec::new();
    obligations.into_iter().try_for_each(|obligation| obligation.step(lexicon, character, place, &mut left))?;
    left.sort_unstable();
    // A `nested` cannot close before a shallower one that is otherwise the same.
    left.dedup_by(|later, earlier| match (&*later, &*earlier) {
        (Obligation::Longest(later), Obligation::Longest(earlier))
            if !later.searches.is_empty() && !earlier.searches.is_empty() =>
        {
            let (later, earlier) = (&later.searches[0], &earlier.searches[0]);
            (later.opener, &later.pending) == (earlier.opener, &earlier.pending)
        }
        _ => later == earlier,
    });
    Ok(left)
}

/// Adds that an attempt accepts no more, in the smallest parts: one for the DFA, and one for each search.
fn add_longest(lexicon: &Lexicon<'_>, attempt: Attempt, left: &mut Vec<Obligation>) -> Result<(), Broken> {
    let Attempt { automaton, state, searches, closed, .. } = attempt;
    let accept = lexicon.dfa(automaton).accept(state);
    let accepts_anyhow = accept.unguarded.and(accept.at_end).or(closed).is_some();
    if accepts_anyhow || searches.iter().any(|search| lexicon.left_open(search.opener).is_some()) {
        return Err(Broken);
    }
    let part = |state, searches| Obligation::Longest(Attempt { automaton, state, searches, closed: None, text: None });
    left.extend((state != StateId::DEAD).then(|| part(state, Vec::new())));
    left.extend(searches.into_iter().map(|search| part(StateId::DEAD, vec![search])));
    Ok(())
}
