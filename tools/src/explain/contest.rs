//! Which rules competed for a match, why all but one lost, and where the DFA stopped.

use std::cmp::Reverse;

use lexgen::internal::{Rank, Role, Rule, RuleId};
use lexgen_runtime::private::{boundary_after, place};

use super::alone::{Alone, Attempt, states};
use super::reason::{Reason, Topic};
use super::situation::Situation;

/// The `place` of the start of the input, where `line_start` and `input_start` both hold.
const INPUT_START: usize = 2;
const LINE_START: usize = 1;

/// Of two matches, the one with the greater score wins: the longer, and then the earlier rule.
type Score = (usize, Reverse<Rank>);

fn score((rank, end): (Rank, usize)) -> Score {
    (end, Reverse(rank))
}

/// The rules at the start of one match.
pub struct Contest<'a> {
    situation: &'a Situation<'a>,
    alone: &'a Alone,
    start: usize,
    /// The winner, and the end of its match with its trailing context.
    winner: Option<(Rank, usize)>,
    /// How many bytes were read past the end of the match, by all rules together.
    pub read_ahead: usize,
}

impl<'a> Contest<'a> {
    pub fn new(situation: &'a Situation<'a>, alone: &'a Alone) -> Self {
        let span = situation.lexeme.span;
        let mut contest = Self { situation, alone, start: span.start, winner: None, read_ahead: 0 };
        contest.winner = situation.lexeme.cause.rank().map(|rank| {
            let with_context =
                situation.program.rule(rank).trailing.as_ref().and_then(|_| contest.attempt(rank).matched);
            with_context.unwrap_or((rank, span.end))
        });
        contest
    }

    /// The end of what the winner matched, trailing context included.
    pub fn end(&self) -> usize {
        self.winner.map_or(self.start, |(_, end)| end)
    }

    /// A reason for each other rule that had a part, then where the DFA stopped.
    pub fn reasons(&mut self) -> Vec<Reason> {
        let program = self.situation.program;
        let won = self.winner.map(|(rank, _)| program.rule(rank).origin);
        let mut reasons = Vec::new();
        for lowered in &program.ranks_by_origin() {
            let origin = program.rule(lowered[0]).origin;
            let verdict = if won == Some(origin) { None } else { self.judge(origin, lowered) };
            reasons.extend(verdict.map(|(topic, detail)| Reason::about(origin, topic, detail)));
        }
        reasons.push(self.stop());
        reasons
    }

    fn attempt(&mut self, rank: Rank) -> Attempt {
        self.attempt_from(rank, place(self.situation.input, self.start))
    }

    fn attempt_from(&mut self, rank: Rank, place: usize) -> Attempt {
        let Situation { program, input, lexeme, .. } = *self.situation;
        let attempt = self.alone.attempt(program, rank, input, self.start, place);
        let searched = attempt.matched.map_or(input.len(), |(_, end)| end);
        let reach = if attempt.has_opened { searched.max(attempt.reach) } else { attempt.reach };
        self.read_ahead += reach.saturating_sub(lexeme.span.end);
        attempt
    }

    fn would_win(&self, found: (Rank, usize)) -> bool {
        self.winner.is_none_or(|winner| score(found) > score(winner))
    }

    /// What kept a rule from winning, if it had any part. `lowered` are its lowered rules.
    fn judge(&mut self, origin: RuleId, lowered: &[Rank]) -> Option<(Topic, String)> {
        let situation = self.situation;
        let rule = &situation.spec.rules[origin.index()];
        let is_in_mode = rule.modes.contains(&situation.lexeme.before.mode);
        if !is_in_mode && self.winner.is_some() {
            return None;
        }
        let attempts: Vec<_> = lowered.iter().map(|&rank| self.attempt(rank)).collect();
        let best = attempts.iter().filter_map(|attempt| attempt.matched).max_by_key(|&found| score(found));
        if let Some(bar) = self.bar(rule) {
            let (_, end) = best.filter(|&found| self.would_win(found))?;
            return Some(self.barred(end, &bar));
        }
        let guarded = lowered.iter().zip(&attempts).filter_map(|(&rank, attempt)| Some((rank, attempt.guarded?)));
        if let Some((rank, (end, next_end))) = guarded.max_by_key(|&(_, ends)| ends)
            && self.would_win((rank, end))
        {
            let is_one = next_end <= boundary_after(situation.input, end, 1, situation.program.is_text());
            let next = if is_one { situation.character(end) } else { situation.text(end, next_end) };
            return Some(self.barred(end, &format!("it is followed by {next}")));
        }
        if let Some(verdict) = self.misplaced(lowered) {
            return Some(verdict);
        }
        let tried = self.tried(&attempts);
        let lost = match best {
            Some((_, end)) if end == self.end() => "as long, but later".into(),
            Some((_, end)) => format!("shorter: only {}", situation.text(self.start, end)),
            None => return Some((Topic::Tried, tried?)),
        };
        Some((Topic::Lost, tried.map_or(lost.clone(), |tried| format!("{lost}; {tried}"))))
    }

    fn barred(&self, end: usize, why: &str) -> (Topic, String) {
        (Topic::Barred, format!("matches {}, but {why}", self.situation.text(self.start, end)))
    }

    /// Why a rule is not active, if it is not.
    fn bar(&self, rule: &Rule) -> Option<String> {
        let (situation, before) = (self.situation, self.situation.lexeme.before);
        if !rule.modes.contains(&before.mode) {
            let modes: Vec<_> = rule.modes.iter().map(|&mode| situation.mode_name(mode)).collect();
            return Some(format!("only in mode {}", modes.join(" or ")));
        }
        let after = rule.after.as_ref()?;
        let is_listed = before.last.is_some_and(|token| after.tokens.contains(&token));
        (is_listed == after.negated).then(|| match before.last {
            Some(token) => format!("the last token is {}", situation.spec.interface.tokens[token.index()].name),
            None => "there is no last token".into(),
        })
    }

    /// A rule that would win at the start of a line or of the input, where the match is not.
    fn misplaced(&mut self, lowered: &[Rank]) -> Option<(Topic, String)> {
        let here = place(self.situation.input, self.start);
        for (place, name) in [(LINE_START, "a line"), (INPUT_START, "the input")] {
            for &rank in lowered.iter().filter(|_| here < place) {
                if self.alone.starts_differ(rank, here, place)
                    && let Some(found) = self.attempt_from(rank, place).matched.filter(|&found| self.would_win(found))
                {
                    return Some(self.barred(found.1, &format!("only at the start of {name}")));
                }
            }
        }
        None
    }

    /// What a rule read in vain, past the winner's match.
    fn tried(&self, attempts: &[Attempt]) -> Option<String> {
        let is_unclosed = |attempt: &&Attempt| attempt.has_opened && attempt.matched.is_none();
        if let Some(attempt) = attempts.iter().find(is_unclosed).filter(|attempt| attempt.reach > self.start) {
            return Some(format!("{} is never closed", self.situation.text(self.start, attempt.reach)));
        }
        let reach = attempts.iter().map(|attempt| attempt.reach).max().filter(|&reach| reach > self.end())?;
        Some(format!(
            "read {}, then failed at {}",
            self.situation.text(self.start, reach),
            self.situation.character(reach)
        ))
    }

    fn stop(&mut self) -> Reason {
        let Situation { program, input, lexeme, .. } = *self.situation;
        let (condition, end) = (self.situation.condition(), lexeme.span.end);
        let dfa = program.dfa(condition);
        let first = dfa.starts[condition.start][place(input, self.start)];
        let stop = states(dfa, first, input, self.start, program.is_text()).last().map_or(self.start, |(_, at)| at);
        self.read_ahead += stop.saturating_sub(end);
        let has_searched =
            self.winner.is_some_and(|(rank, _)| matches!(program.rule(rank).role, Role::Opener { .. } | Role::Rest));
        let sequel = if stop > end {
            format!(", and gave back {}", self.situation.text(end, stop))
        } else if has_searched && stop < end {
            ", and a search found the rest".into()
        } else {
            String::new()
        };
        Reason::new(Topic::Stop, format!("at {}{sequel}", self.situation.character(stop)))
    }
}
