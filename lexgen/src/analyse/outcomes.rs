//! What each variant's match leads to, so that a rule pays only for the features that it uses.

use lexgen_runtime::engine::{MAX_GIVE_BACK, Outcome, SKIP};

use super::captures::{self, Captures};
use super::{TableId, Tables};
use crate::automata::TooBig;
use crate::lower::Variant;
use crate::report::Problem;
use crate::resolve::spec::{Context, Rule, Spec, Step, TokenId};

/// What a variant gives back of its match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trailing {
    None,
    Characters(usize),
    Split(TableId, TableId),
}

#[derive(Debug)]
pub struct VariantPlan {
    pub outcome: Outcome,
    /// Whether the outcome has code of its own, and is not a token's kind or `SKIP`.
    pub has_code: bool,
    /// A match of up to so many bytes can pass no limit, and is just this token.
    pub shortcut: Option<(usize, TokenId)>,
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
    let is_declared = rule.action.is_none() && rule.text.is_none();
    let limits: Option<Vec<usize>> = steps(rule, variant)
        .map(|step| if let Step::Limit { count, .. } = step { Some(*count) } else { None })
        .collect();
    let has_code = !is_declared || steps(rule, variant).next().is_some();
    let trailing = match variant.context(spec) {
        Some(Context::FollowedBy(tail)) => match tail.facts().fixed_len() {
            Some(0) => Trailing::None,
            Some(len @ ..=MAX_GIVE_BACK) => Trailing::Characters(len),
            _ => Trailing::Split(tables.add(&variant.shape.not_empty())?, tables.add(tail)?),
        },
        _ => Trailing::None,
    };
    Ok(VariantPlan {
        outcome: rule.token.map_or(SKIP, of_token),
        has_code,
        shortcut: limits.and_then(|limits| limits.into_iter().min()).filter(|_| is_declared).zip(rule.token),
        trailing,
        recover: rule.recover.as_ref().map(|pattern| tables.add(pattern)).transpose()?,
        captures: captures::plan(spec, rule, variant, tables)?,
    })
}
