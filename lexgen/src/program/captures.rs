//! Plans how a match is taken apart into its captures: see the runtime's `CapturePlan`.
//!
//! A sequence is cut from the left. Where one side of a cut has a fixed length that is arithmetic;
//! else it takes a small DFA for each side.

use std::collections::BTreeSet;

use lexgen_runtime::private::{CapturePlan, Cut, Plans, TableId};

use crate::automata::{Budget, Dfa, TooBig, pattern_dfa};
use crate::pattern::{CaptureId, Node, Pattern};

/// Builds the small DFAs that rules need besides their mode's.
pub struct RuleDfas<'b> {
    pub dfas: Vec<Dfa>,
    pub patterns: Vec<Pattern>,
    pub budget: &'b mut Budget,
}

impl RuleDfas<'_> {
    /// A table of its own for each use, since the runtime remembers results by table.
    pub fn add(&mut self, pattern: &Pattern) -> Result<TableId, TooBig> {
        self.dfas.push(pattern_dfa(pattern, self.budget)?);
        self.patterns.push(pattern.clone());
        Ok(TableId::try_from(self.dfas.len() - 1).expect("the budget allows far fewer DFAs"))
    }

    /// The plan that finds the captures `used` in a match of `pattern`.
    pub fn plan(&mut self, pattern: &Pattern, used: &BTreeSet<CaptureId>) -> Result<CapturePlan, TooBig> {
        Ok(match pattern.node() {
            _ if !holds_any(pattern, used) => CapturePlan::Nothing,
            Node::Capture(id, inner) if used.contains(id) => CapturePlan::Capture(id.0, self.inner(inner, used)?),
            Node::Sequence(parts) => self.sequence(pattern, parts, used)?,
            Node::Alternatives(parts) => self.choice(pattern, parts, used)?,
            Node::Capture(_, inner) | Node::Difference(inner, _) => self.plan(inner, used)?,
            Node::Intersection(left, right) => self.plan(if holds_any(left, used) { left } else { right }, used)?,
            Node::Repeat(inner, ..) => CapturePlan::Optional(self.inner(inner, used)?),
            _ => CapturePlan::Nothing,
        })
    }

    fn inner(&mut self, pattern: &Pattern, used: &BTreeSet<CaptureId>) -> Result<Plans<CapturePlan>, TooBig> {
        let plan = self.plan(pattern, used)?;
        Ok(Plans::Owned(if plan == CapturePlan::Nothing { Vec::new() } else { vec![plan] }))
    }

    fn sequence(
        &mut self,
        whole: &Pattern,
        parts: &[Pattern],
        used: &BTreeSet<CaptureId>,
    ) -> Result<CapturePlan, TooBig> {
        let count = parts.iter().rposition(|part| holds_any(part, used)).map_or(0, |last| last + 1);
        let mut cuts: Vec<(Cut, CapturePlan)> = Vec::new();
        for (index, part) in parts[..count].iter().enumerate() {
            let plan = self.plan(part, used)?;
            let cut = if let Some(len) = part.facts().fixed_len().filter(|_| index + 1 < parts.len()) {
                Cut::FromStart(len)
            } else {
                let rest = whole.sibling(Node::Sequence(parts[index + 1..].to_vec()));
                match rest.facts().fixed_len() {
                    Some(len) => Cut::FromEnd(len),
                    None => Cut::Between(self.add(part)?, self.add(&rest)?),
                }
            };
            match (cuts.last_mut(), cut, plan) {
                (Some((Cut::FromStart(before), CapturePlan::Nothing)), Cut::FromStart(len), CapturePlan::Nothing) => {
                    *before = before.saturating_add(len);
                }
                (_, cut, plan) => cuts.push((cut, plan)),
            }
        }
        Ok(CapturePlan::Sequence(Plans::Owned(cuts)))
    }

    fn choice(
        &mut self,
        whole: &Pattern,
        parts: &[Pattern],
        used: &BTreeSet<CaptureId>,
    ) -> Result<CapturePlan, TooBig> {
        let runs: Vec<_> = parts.chunk_by(|a, b| !holds_any(a, used) && !holds_any(b, used)).collect();
        let mut plans = runs.iter().map(|run| self.plan(&run[0], used)).collect::<Result<Vec<_>, _>>()?;
        // So it is with the text between either sort of quotes.
        if plans.iter().all(|plan| *plan == plans[0]) {
            return Ok(plans.swap_remove(0));
        }
        let mut choices = Vec::new();
        for (index, (run, plan)) in runs.iter().zip(plans).enumerate() {
            let union = whole.sibling(Node::Alternatives(run.to_vec()));
            let test = if index + 1 == runs.len() { None } else { Some(self.add(&union)?) };
            choices.push((test, plan));
        }
        Ok(CapturePlan::Choice(Plans::Owned(choices)))
    }
}

fn holds_any(pattern: &Pattern, captures: &BTreeSet<CaptureId>) -> bool {
    pattern.facts().has_capture && pattern.captures().iter().any(|(id, _)| captures.contains(id))
}

/// Whether a plan has a cut that takes DFAs to find.
pub fn searches(plan: &CapturePlan) -> bool {
    match plan {
        CapturePlan::Nothing => false,
        CapturePlan::Capture(_, inner) | CapturePlan::Optional(inner) => inner.iter().any(searches),
        CapturePlan::Sequence(parts) => {
            parts.iter().any(|(cut, part)| matches!(cut, Cut::Between(..)) || searches(part))
        }
        CapturePlan::Choice(choices) => choices.iter().any(|(_, choice)| searches(choice)),
    }
}
