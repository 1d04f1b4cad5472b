//! Why a match came out as it did.
//!
//! The interpreter's [trace](crate::trace) says which rule won. To tell why the others lost, each of them
//! is tried alone at the same place. With `If = "if"` before `Name = [a-z]+`, both match all of `if`, so
//! `Name` is "as long, but later"; of `iffy`, `If` matches a part, and is "shorter".

mod alone;
mod contest;
mod effects;
mod reason;
mod situation;
mod write;

use lexgen::internal::Compiled;

use self::alone::Alone;
use self::contest::Contest;
pub use self::reason::{Reason, Topic};
use self::situation::Situation;
pub use self::write::{outcome, report, rule_summary};
use crate::trace::{Cause, Lexeme};

/// Trying each rule alone could read the rest of the input at every match. So the rules may read this
/// many bytes past the ends of matches, and [`READ_AHEAD_PER_BYTE`] more for each byte that is explained.
const READ_AHEAD: usize = 1 << 20;
const READ_AHEAD_PER_BYTE: usize = 64;

/// Explains the matches of one spec.
pub struct Explainer {
    /// `None` if the spec is too large to try its rules alone.
    alone: Option<Alone>,
    read_ahead: usize,
    allowed: usize,
}

impl Explainer {
    /// Builds a DFA for each rule.
    #[must_use]
    pub fn new(compiled: &Compiled) -> Self {
        Self { alone: Alone::new(&compiled.program), read_ahead: 0, allowed: READ_AHEAD }
    }

    /// Forgets how far the rules have read ahead, so that the next match is explained in full.
    pub fn reset(&mut self) {
        (self.read_ahead, self.allowed) = (0, READ_AHEAD);
    }

    /// The reasons for a match in the trace of `input`, in the order of their topics. `next` is the match after it.
    pub fn explain(
        &mut self,
        compiled: &Compiled,
        input: &[u8],
        lexeme: &Lexeme,
        next: Option<&Lexeme>,
    ) -> Vec<Reason> {
        if lexeme.cause == Cause::Unfinished {
            return vec![Reason::new(Topic::Stop, "at the end of the input, with pieces from `more` still held")];
        }
        let situation = Situation { spec: &compiled.spec, program: &compiled.program, input, lexeme };
        let winner = lexeme.cause.rank().map(|rank| compiled.program.rule(rank));
        let mut reasons: Vec<_> = winner.iter().map(|rule| Reason::about(rule.origin, Topic::Won, "")).collect();
        let mut context_end = lexeme.span.end;
        self.allowed = self.allowed.saturating_add(READ_AHEAD_PER_BYTE.saturating_mul(lexeme.span.range().len()));
        match &self.alone {
            Some(alone) if self.read_ahead <= self.allowed => {
                let mut contest = Contest::new(&situation, alone);
                reasons.extend(contest.reasons());
                context_end = contest.end();
                self.read_ahead = self.read_ahead.saturating_add(contest.read_ahead);
            }
            Some(_) => reasons.push(Reason::new(Topic::Note, "the other rules are left out: they read too far ahead")),
            None => reasons.push(Reason::new(Topic::Note, "the other rules are left out: the spec is too large")),
        }
        if let Some(rule) = winner {
            let resumed = next.map_or(input.len(), |next| next.span.start);
            reasons.extend(effects::effects(&situation, rule, context_end, resumed));
        }
        reasons.sort_by_key(|reason| reason.topic);
        reasons
    }
}
