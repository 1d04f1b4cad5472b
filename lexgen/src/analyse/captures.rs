//! How a match is taken apart into its captures, once the DFA has found it.
//!
//! No capture is under a repetition, so the tree above them is sequences and choices. A sequence is
//! cut from the left. Where one side has a fixed length that is arithmetic, else two small DFAs.

use std::collections::BTreeSet;

use super::outcomes::steps;
use super::{TableId, Tables};
use crate::automata::{self, TooBig};
use crate::lower::{Role, Variant};
use crate::pattern::{CaptureId, Node, Pattern};
use crate::report::Problem;
use crate::resolve::spec::{MessagePiece, Part, Rule, Spec, Step};

#[derive(Debug)]
pub struct Captures {
    /// The rule's captures that a clause or the action uses. No other is worked out.
    pub used: BTreeSet<CaptureId>,
    pub plan: Take,
}

impl Captures {
    /// A DFA that cuts a match takes any opening delimiter for the start of the `nested`. So only
    /// one may be able to start it.
    pub(super) fn check_opener(&self, spec: &Spec, variant: &Variant, tables: &mut Tables<'_>) -> Result<(), Problem> {
        if !matches!(variant.role, Role::Opener { .. }) || !self.plan.searches() {
            return Ok(());
        }
        let rule = &spec.rules[variant.rule.index()];
        let dfa = automata::pattern_dfa(&variant.pattern, tables.budget).map_err(|error| error.blame(spec, rule))?;
        if dfa.states().all(|state| dfa.accept(state).otherwise.is_none() || dfa.edges(state).is_empty()) {
            return Ok(());
        }
        Err(Problem::error(rule.at, "the captures are unclear, since the text before `nested` may hold its opener")
            .help("keep the opening delimiter out of that text, as in `[^(]*`"))
    }
}

/// What to do with a span.
#[derive(Debug, PartialEq, Eq)]
pub enum Take {
    Nothing,
    /// It is this capture.
    Capture(CaptureId, Box<Take>),
    /// It is optional. If it is empty, so are the captures in it, whether it took part or not.
    IfFilled(Box<Take>),
    /// Cut one part after another off its front.
    Parts(Vec<(Cut, Take)>),
    /// The first choice whose table matches it, or that has no table.
    Choice(Vec<(Option<TableId>, Take)>),
}

impl Take {
    /// Whether a cut has to be searched for.
    fn searches(&self) -> bool {
        match self {
            Self::Nothing => false,
            Self::Capture(_, inner) | Self::IfFilled(inner) => inner.searches(),
            Self::Parts(parts) => parts.iter().any(|(cut, take)| matches!(cut, Cut::Between(..)) || take.searches()),
            Self::Choice(choices) => choices.iter().any(|(_, take)| take.searches()),
        }
    }
}

/// Where the front part of a span ends.
#[derive(Debug, PartialEq, Eq)]
pub enum Cut {
    FromStart(usize),
    FromEnd(usize),
    /// As late as the first table matches before it and the second after it.
    Between(TableId, TableId),
}

pub(super) fn plan(spec: &Spec, rule: &Rule, variant: &Variant, tables: &mut Tables<'_>) -> Result<Captures, TooBig> {
    let mut used = BTreeSet::new();
    for step in steps(rule, variant) {
        if let Step::Limit { capture, .. } = step {
            used.extend(capture);
        }
        let pieces = step.message().into_iter().flat_map(|message| &message.pieces);
        used.extend(pieces.filter_map(|piece| if let MessagePiece::Capture(id) = piece { Some(id) } else { None }));
    }
    used.extend(
        rule.text.iter().flatten().filter_map(|part| if let Part::Capture(id) = part { Some(id) } else { None }),
    );
    used.extend(in_action(spec, rule));
    let plan = Planner { used: &used, tables }.take(&variant.shape)?;
    Ok(Captures { used, plan })
}

/// The captures that a rule's action names.
pub fn in_action(spec: &Spec, rule: &Rule) -> BTreeSet<CaptureId> {
    let is_named =
        |id: &CaptureId| rule.action.as_ref().is_some_and(|action| action.mentions(&spec.captures[id.index()]));
    rule.pattern.captures().into_iter().map(|(id, _)| id).filter(is_named).collect()
}

struct Planner<'a, 'b> {
    used: &'a BTreeSet<CaptureId>,
    tables: &'a mut Tables<'b>,
}

impl Planner<'_, '_> {
    fn matters(&self, pattern: &Pattern) -> bool {
        pattern.facts().has_capture && pattern.captures().iter().any(|(id, _)| self.used.contains(id))
    }

    fn take(&mut self, pattern: &Pattern) -> Result<Take, TooBig> {
        Ok(match pattern.node() {
            _ if !self.matters(pattern) => Take::Nothing,
            Node::Capture(id, inner) if self.used.contains(id) => Take::Capture(*id, Box::new(self.take(inner)?)),
            Node::Sequence(parts) => self.sequence(pattern, parts)?,
            Node::Alternatives(parts) => self.choice(pattern, parts)?,
            Node::Capture(_, inner) | Node::Difference(inner, _) => self.take(inner)?,
            Node::Intersection(left, right) => self.take(if self.matters(left) { left } else { right })?,
            Node::Repeat(inner, ..) => Take::IfFilled(Box::new(self.take(inner)?)),
            _ => Take::Nothing,
        })
    }

    fn sequence(&mut self, whole: &Pattern, parts: &[Pattern]) -> Result<Take, TooBig> {
        let count = parts.iter().rposition(|part| self.matters(part)).map_or(0, |last| last + 1);
        let mut cuts: Vec<(Cut, Take)> = Vec::new();
        for (index, part) in parts[..count].iter().enumerate() {
            let take = self.take(part)?;
            let cut = if let Some(len) = part.facts().fixed_len().filter(|_| index + 1 < parts.len()) {
                Cut::FromStart(len)
            } else {
                let rest = whole.sibling(Node::Sequence(parts[index + 1..].to_vec()));
                match rest.facts().fixed_len() {
                    Some(len) => Cut::FromEnd(len),
                    None => Cut::Between(self.tables.add(part)?, self.tables.add(&rest)?),
                }
            };
            match (cuts.last_mut(), cut, take) {
                (Some((Cut::FromStart(before), Take::Nothing)), Cut::FromStart(len), Take::Nothing) => {
                    *before = before.saturating_add(len);
                }
                (_, cut, take) => cuts.push((cut, take)),
            }
        }
        Ok(Take::Parts(cuts))
    }

    fn choice(&mut self, whole: &Pattern, parts: &[Pattern]) -> Result<Take, TooBig> {
        let runs: Vec<_> = parts.chunk_by(|a, b| !self.matters(a) && !self.matters(b)).collect();
        let mut choices = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            let union = whole.sibling(Node::Alternatives(run.to_vec()));
            let test = if index + 1 == runs.len() { None } else { Some(self.tables.add(&union)?) };
            choices.push((test, self.take(&run[0])?));
        }
        Ok(Take::Choice(choices))
    }
}
