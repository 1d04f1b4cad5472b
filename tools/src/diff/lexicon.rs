//! A spec as automata that read one character at a time.

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail};
use lexgen::internal::{
    Budget, Compiled, Dfa, Lookahead, ModeId, Pattern, Role, Rule, RuleId, StateId, Step, Variant, VariantId,
    pattern_dfa,
};

use super::nest::Nest;
use crate::alphabet::Character;
use crate::walk;

/// The character after a place; `None` at the end of the input.
pub type Look = Option<Character>;

/// What has made a match: a variant, or `None` for a character that no rule matches.
pub type Source = Option<VariantId>;

/// A variant with `followed by`, in its two halves.
pub struct Trailing {
    pub variant: VariantId,
    pub head: Dfa,
    pub tail: Dfa,
}

pub struct Lexicon<'c> {
    pub compiled: &'c Compiled,
    /// By mode.
    pub trailing: Vec<Vec<Trailing>>,
    pub recoveries: HashMap<RuleId, Dfa>,
}

/// All of a mode's rules on their way through one match. The last place that it accepts is the
/// match's end, and what it accepts there is the winner.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attempt {
    pub mode: ModeId,
    pub state: StateId,
    pub nests: Vec<Nest>,
    /// The best of the nests that the last character has closed.
    pub closed: Option<VariantId>,
}

impl Attempt {
    pub fn is_dead(&self) -> bool {
        self.state == StateId::DEAD && self.nests.is_empty() && self.closed.is_none()
    }
}

/// What the character before a place says about a line starting there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    Start,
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

    /// An index into a DFA's start states.
    pub fn index(self, look: Look) -> usize {
        usize::from(self == Self::Start || (self == Self::AfterCr && look.is_none_or(|next| next.code != 10)))
    }
}

pub fn dfa_of(pattern: &Pattern) -> Result<Dfa> {
    pattern_dfa(pattern, &mut Budget::default()).map_err(|_| anyhow!("a part of a rule is too large to compare"))
}

/// Whether the DFA of one pattern accepts.
pub fn accepts(dfa: &Dfa, state: StateId, look: Look) -> bool {
    let accept = dfa.accept(state);
    if look.is_some() { accept.otherwise } else { accept.at_end }.is_some()
}

impl<'c> Lexicon<'c> {
    pub fn new(compiled: &'c Compiled) -> Result<Self> {
        let trailing = compiled.spec.modes.iter().map(|_| Vec::new()).collect();
        let mut lexicon = Self { compiled, trailing, recoveries: HashMap::new() };
        for (id, variant) in (0..).map(VariantId).zip(&compiled.variants) {
            let rule = lexicon.rule(id);
            if let Role::Opener { open, close, .. } = &variant.role
                && open != close
                && open.windows(close.len()).any(|part| part == close)
            {
                bail!("cannot compare a `nested` whose opening delimiter holds its closing one");
            }
            if let Some(Lookahead::FollowedBy(tail)) = variant.context(&compiled.spec) {
                let halves = Trailing { variant: id, head: dfa_of(&variant.shape)?, tail: dfa_of(tail)? };
                lexicon.trailing[rule.modes[0].index()].push(halves);
            }
            if let Some(pattern) = &rule.recover {
                lexicon.recoveries.insert(variant.rule, dfa_of(pattern)?);
            }
        }
        Ok(lexicon)
    }

    pub fn is_text(&self) -> bool {
        self.compiled.spec.is_text()
    }

    pub fn variant(&self, id: VariantId) -> &'c Variant {
        &self.compiled.variants[id.index()]
    }

    pub fn rule(&self, id: VariantId) -> &'c Rule {
        &self.compiled.spec.rules[self.variant(id).rule.index()]
    }

    pub fn dfa(&self, mode: ModeId) -> &'c Dfa {
        &self.compiled.automata[mode.index()].dfa
    }

    /// Where a line starts matters to some pattern.
    pub fn minds_lines(&self) -> bool {
        let halves = self.trailing.iter().flatten().flat_map(|trailing| [&trailing.head, &trailing.tail]);
        let modes = self.compiled.automata.iter().map(|mode| &mode.dfa);
        modes.chain(halves).chain(self.recoveries.values()).any(|dfa| dfa.starts[0] != dfa.starts[1])
            || self.compiled.plan.modes.iter().any(|mode| mode.eof[0] != mode.eof[1])
    }

    /// What `eof` fires.
    pub fn at_end(&self, mode: ModeId, line: Line) -> Option<VariantId> {
        self.compiled.plan.modes[mode.index()].eof[line.index(None)]
    }

    pub fn attempt(&self, mode: ModeId, line: Line, look: Look) -> Attempt {
        Attempt { mode, state: self.dfa(mode).starts[line.index(look)], nests: Vec::new(), closed: None }
    }

    pub fn step(&self, attempt: &mut Attempt, character: Character) {
        let mut closed: Option<VariantId> = None;
        attempt.nests.retain_mut(|nest| {
            let Role::Opener { open, close, .. } = &self.variant(nest.opener).role else { return false };
            let has_ended = nest.closes(character.bytes(), open, close);
            closed = closed.into_iter().chain(has_ended.then_some(nest.opener)).min();
            !has_ended
        });
        let dfa = self.dfa(attempt.mode);
        (attempt.state, attempt.closed) = (character.step(dfa, attempt.state), closed);
        attempt.nests.extend(dfa.accept(attempt.state).openers.iter().copied().map(Nest::new));
        attempt.nests.sort_unstable();
        attempt.nests.dedup();
    }

    /// The best variant whose match, trailing context included, ends here.
    pub fn accepted(&self, attempt: &Attempt, look: Look) -> Option<VariantId> {
        let regular = walk::accepted(self.compiled, self.dfa(attempt.mode).accept(attempt.state), look);
        let left_open = attempt.nests.iter().filter(|_| look.is_none()).filter_map(|nest| self.unclosed(nest));
        left_open.chain(regular).chain(attempt.closed).min()
    }

    /// What matches if the nest never closes.
    pub fn unclosed(&self, nest: &Nest) -> Option<VariantId> {
        if let Role::Opener { unclosed, .. } = self.variant(nest.opener).role { unclosed } else { None }
    }
}

/// Applies a clause to a stack of modes, the current one last. False for a `pop` that fails.
pub fn change_mode(step: &Step, modes: &mut Vec<ModeId>) -> bool {
    match *step {
        Step::Push(mode) => modes.push(mode),
        Step::Pop if modes.len() == 1 => return false,
        Step::Pop => drop(modes.pop()),
        Step::Goto(mode) => drop(modes.splice(modes.len() - 1.., [mode])),
        _ => {}
    }
    true
}
