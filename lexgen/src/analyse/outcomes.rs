//! What each variant's match leads to, so that a rule pays only for the features that it uses.

use lexgen_runtime::engine::{MAX_GIVE_BACK, Outcome, SKIP};

use super::captures::{self, Captures};
use super::{TableId, Tables};
use crate::automata::{ByteSet, TooBig};
use crate::lower::Variant;
use crate::pattern::{Node, Pattern};
use crate::report::Problem;
use crate::resolve::spec::{Lookahead, Part, Rule, Spec, Step, TokenId};

/// What a variant gives back of its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trailing {
    None,
    Characters(usize),
    Split(TableId, TableId),
}

/// Short matches on which a variant's clauses have no effect, so that they are just a token.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    pub token: TokenId,
    /// No match of up to so many bytes can pass a limit.
    pub limit: usize,
    /// The first bytes of what the `text` clause drops from the front, such as leading zeros.
    pub dropped: ByteSet,
    /// The same bound for a match that starts with one of those: it has no room for them.
    pub limit_if_dropped: usize,
}

impl Shortcut {
    pub fn limit_for(self, first: u8) -> usize {
        if self.dropped.contains(first) { self.limit_if_dropped } else { self.limit }
    }

    fn of(rule: &Rule, variant: &Variant) -> Option<Self> {
        let count = |step: &Step| if let Step::Limit { count, .. } = step { Some(*count) } else { None };
        let limit = steps(rule, variant).try_fold(u32::MAX as usize, |least, step| Some(count(step)?.min(least)))?;
        let token = rule.token().filter(|_| rule.action.is_none())?;
        let (dropped, kept) = match (rule.text.as_deref(), variant.shape.node()) {
            (None, _) => (ByteSet::EMPTY, limit),
            (Some([Part::Capture(text)]), Node::Sequence(parts)) => {
                match parts.split_last().map(|(last, front)| (last.node(), front))? {
                    (Node::Capture(id, kept), [front]) if id == text => (optional_bytes(front)?, kept.facts().min_len),
                    _ => return None,
                }
            }
            _ => return None,
        };
        Some(Self { token, limit, dropped, limit_if_dropped: kept.min(limit) })
    }
}

/// The class in `class*` or `class?`, if it is ASCII.
fn optional_bytes(pattern: &Pattern) -> Option<ByteSet> {
    let Node::Repeat(inner, 0, _) = pattern.node() else { return None };
    let class = inner.as_class().filter(|class| class.ranges.last().is_some_and(|range| range.1 < 0x80))?;
    Some(ByteSet::ASCII.bytes().filter(|&byte| class.contains(byte.into())).collect())
}

#[derive(Debug)]
pub struct VariantPlan {
    pub outcome: Outcome,
    /// Whether the outcome has code of its own, and is not a token's kind or `SKIP`.
    pub has_code: bool,
    pub shortcut: Option<Shortcut>,
    pub trailing: Trailing,
    pub recover: Option<TableId>,
    pub captures: Captures,
}

impl VariantPlan {
    /// Whether the DFA's match is the token, with nothing to give back or to drop.
    pub fn ends_with_match(&self) -> bool {
        self.trailing == Trailing::None && self.recover.is_none()
    }

    /// Whether only the careful engine can tell where the match ends.
    pub fn needs_care(&self) -> bool {
        matches!(self.trailing, Trailing::Split(..)) || self.recover.is_some()
    }
}

/// The clauses that a variant runs.
pub fn steps<'r>(rule: &'r Rule, variant: &Variant) -> impl Iterator<Item = &'r Step> + use<'r> {
    let unclosed = variant.unclosed;
    rule.steps.iter().map(|(step, _)| step).filter(move |step| unclosed || !matches!(step, Step::Unclosed(_)))
}

pub fn of_token(token: TokenId) -> Outcome {
    number(token.index())
}

fn number(index: usize) -> Outcome {
    Outcome::try_from(index).expect("the limits on tokens and rules keep outcomes below SKIP")
}

/// Returns the plans, and the first outcome that may change the mode.
pub(super) fn assign(
    spec: &Spec,
    variants: &[Variant],
    tables: &mut Tables<'_>,
) -> Result<(Vec<VariantPlan>, Outcome), Problem> {
    let mut plans = Vec::new();
    let (mut staying, mut stopping) = (Vec::new(), Vec::new());
    for variant in variants {
        let rule = &spec.rules[variant.rule.index()];
        let plan = plan(spec, rule, variant, tables).map_err(|error| error.blame(spec, rule))?;
        plan.captures.check_opener(spec, variant, tables)?;
        if plan.has_code {
            let by_clause = steps(rule, variant).any(|step| step.message().is_none());
            let by_action = spec.modes.len() > 1 && rule.action.as_ref().is_some_and(|action| action.mentions("lex"));
            if by_clause || by_action { &mut stopping } else { &mut staying }.push(plans.len());
        }
        plans.push(plan);
    }
    for (offset, &index) in staying.iter().chain(&stopping).enumerate() {
        plans[index].outcome = number(spec.tokens.len() + offset);
    }
    Ok((plans, number(spec.tokens.len() + staying.len())))
}

fn plan(spec: &Spec, rule: &Rule, variant: &Variant, tables: &mut Tables<'_>) -> Result<VariantPlan, TooBig> {
    let has_code = rule.action.is_some() || rule.text.is_some() || steps(rule, variant).next().is_some();
    let trailing = match variant.context(spec) {
        Some(Lookahead::FollowedBy(tail)) => match tail.facts().fixed_len() {
            Some(0) => Trailing::None,
            Some(len @ ..=MAX_GIVE_BACK) => Trailing::Characters(len),
            _ => Trailing::Split(tables.add(&variant.shape.not_empty())?, tables.add(tail)?),
        },
        _ => Trailing::None,
    };
    Ok(VariantPlan {
        outcome: rule.token().map_or(SKIP, of_token),
        has_code,
        shortcut: Shortcut::of(rule, variant).filter(|_| has_code),
        trailing,
        recover: rule.recover.as_ref().map(|pattern| tables.add(pattern)).transpose()?,
        captures: captures::plan(spec, rule, variant, tables)?,
    })
}
