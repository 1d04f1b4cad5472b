//! What the rest of the input must be like for an earlier guess to be right.

use lexgen::internal::{ModeId, RuleId, StateId};

use super::lexicon::{Attempt, Lexicon, Line, Look, accepts};
use crate::alphabet::Character;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Promise {
    /// The match was the longest: the attempt accepts nowhere later.
    Longest(Attempt),
    /// The match was the head of one with trailing context.
    Followed(Followed),
    /// A rule's `recover to` pattern matches from where this began, or does not.
    Recovery { rule: RuleId, state: StateId, matches: bool },
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Followed {
    attempt: Attempt,
    /// Into the mode's [`Lexicon::trailing`].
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

impl Promise {
    /// The promise that the match ends here, where the head of a variant with trailing context does.
    pub fn followed(
        lexicon: &Lexicon<'_>,
        attempt: &Attempt,
        index: usize,
        head: StateId,
        line: Line,
        look: Look,
    ) -> Self {
        let tail = lexicon.trailing[attempt.mode.index()][index].tail.starts[line.index(look)];
        let mut followed = Followed { attempt: attempt.clone(), index, head, tail, rivals: Vec::new(), holds: false };
        followed.judge(lexicon, look);
        Self::Followed(followed)
    }

    /// Looks at the place before `look`. Says whether anything is left of the promise.
    pub fn check(&mut self, lexicon: &Lexicon<'_>, line: Line, look: Look) -> Result<bool, Broken> {
        match self {
            Self::Longest(attempt) if lexicon.accepted(attempt, look).is_some() => Err(Broken),
            Self::Longest(_) => Ok(true),
            Self::Followed(followed) => {
                let halves = &lexicon.trailing[followed.attempt.mode.index()][followed.index];
                if accepts(&halves.head, followed.head, look) {
                    followed.rivals.push(halves.tail.starts[line.index(look)]);
                }
                followed.judge(lexicon, look);
                Ok(true)
            }
            Self::Recovery { rule, state, matches } => {
                match (accepts(&lexicon.recoveries[rule], *state, look), *matches) {
                    (true, false) => Err(Broken),
                    (found, _) => Ok(!found),
                }
            }
        }
    }

    /// Whether it is kept if the input ends after the last check.
    pub fn is_kept(&self) -> bool {
        match self {
            Self::Longest(_) => true,
            Self::Followed(followed) => followed.holds,
            Self::Recovery { matches, .. } => !matches,
        }
    }

    /// Reads a character, and adds what is left of the promise to `left`.
    fn step(self, lexicon: &Lexicon<'_>, character: Character, left: &mut Vec<Self>) -> Result<(), Broken> {
        match self {
            Self::Longest(mut attempt) => {
                lexicon.step(&mut attempt, character);
                return add_longest(lexicon, attempt, left);
            }
            Self::Followed(mut followed) => {
                followed.step(lexicon, character);
                if followed.tail == StateId::DEAD || followed.attempt.is_dead() {
                    return if followed.holds { add_longest(lexicon, followed.attempt, left) } else { Err(Broken) };
                }
                left.push(Self::Followed(followed));
            }
            Self::Recovery { rule, state, matches } => match character.step(&lexicon.recoveries[&rule], state) {
                StateId::DEAD if matches => return Err(Broken),
                StateId::DEAD => {}
                state => left.push(Self::Recovery { rule, state, matches }),
            },
        }
        Ok(())
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        match self {
            Self::Longest(attempt) | Self::Followed(Followed { attempt, .. }) => Some(attempt),
            Self::Recovery { .. } => None,
        }
    }
}

impl Followed {
    fn judge(&mut self, lexicon: &Lexicon<'_>, look: Look) {
        let halves = &lexicon.trailing[self.attempt.mode.index()][self.index];
        let fits = |&state: &StateId| accepts(&halves.tail, state, look);
        if let Some(variant) = lexicon.accepted(&self.attempt, look) {
            self.holds = variant == halves.variant && fits(&self.tail) && !self.rivals.iter().any(fits);
        }
    }

    fn step(&mut self, lexicon: &Lexicon<'_>, character: Character) {
        let halves = &lexicon.trailing[self.attempt.mode.index()][self.index];
        lexicon.step(&mut self.attempt, character);
        self.head = character.step(&halves.head, self.head);
        for state in self.rivals.iter_mut().chain([&mut self.tail]) {
            *state = character.step(&halves.tail, *state);
        }
        self.rivals.retain(|&state| state != StateId::DEAD);
        self.rivals.sort_unstable();
        self.rivals.dedup();
    }
}

/// Reads a character, and gives what is left of the promises in a normal form.
pub fn step_all(lexicon: &Lexicon<'_>, promises: Vec<Promise>, character: Character) -> Result<Vec<Promise>, Broken> {
    let mut left = Vec::new();
    promises.into_iter().try_for_each(|promise| promise.step(lexicon, character, &mut left))?;
    left.sort_unstable();
    // A nest cannot close before a shallower one that is otherwise the same.
    left.dedup_by(|later, earlier| match (&*later, &*earlier) {
        (Promise::Longest(later), Promise::Longest(earlier))
            if !later.nests.is_empty() && !earlier.nests.is_empty() =>
        {
            (later.nests[0].opener, &later.nests[0].pending) == (earlier.nests[0].opener, &earlier.nests[0].pending)
        }
        _ => later == earlier,
    });
    Ok(left)
}

/// Adds the promise in its smallest parts: the DFA's state, and each nest.
fn add_longest(lexicon: &Lexicon<'_>, attempt: Attempt, left: &mut Vec<Promise>) -> Result<(), Broken> {
    let Attempt { mode, state, nests, closed } = attempt;
    let accept = lexicon.dfa(mode).accept(state);
    let accepts_anyhow = accept.otherwise.and(accept.at_end).or(closed).is_some();
    if accepts_anyhow || nests.iter().any(|nest| lexicon.unclosed(nest).is_some()) {
        return Err(Broken);
    }
    let part = |mode: ModeId, state, nests| Promise::Longest(Attempt { mode, state, nests, closed: None });
    left.extend((state != StateId::DEAD).then(|| part(mode, state, Vec::new())));
    left.extend(nests.into_iter().map(|nest| part(mode, StateId::DEAD, vec![nest])));
    Ok(())
}
