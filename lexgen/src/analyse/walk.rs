//! Questions about a mode's DFA that the short cuts around it ask.

use std::collections::BTreeSet;

use super::Plan;
use super::outcomes::VariantPlan;
use crate::automata::{ByteSet, Dfa, StateId};

#[derive(Clone, Copy)]
pub struct Walker<'a> {
    pub dfa: &'a Dfa,
    pub plan: &'a Plan,
}

impl<'a> Walker<'a> {
    /// The state after a first byte, if it is the same at the start of a line.
    pub fn first(self, byte: u8) -> Option<StateId> {
        let [within, at_start] = self.dfa.starts.map(|start| self.dfa.step(start, byte));
        (within == at_start && within != StateId::DEAD).then_some(within)
    }

    /// The bytes on which a state goes on.
    pub fn live(self, state: StateId) -> ByteSet {
        self.dfa.edges(state).iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0)
    }

    /// The plan of what a state accepts whatever comes next, if that is the token as it stands.
    pub fn accepted(self, state: StateId) -> Option<&'a VariantPlan> {
        Some(&self.plan.variants[self.dfa.accept(state).certain()?.index()]).filter(|plan| plan.ends_with_match())
    }

    /// Calls `visit` on `from` and on each state that bytes of `over` lead to from it, until it fails.
    pub fn walk(self, from: StateId, over: ByteSet, mut visit: impl FnMut(StateId) -> Option<()>) -> Option<()> {
        let (mut seen, mut pending) = (BTreeSet::from([from]), vec![from]);
        while let Some(state) = pending.pop() {
            visit(state)?;
            let targets =
                self.dfa.edges(state).into_iter().filter(|edge| !(edge.0 & over).is_empty()).map(|edge| edge.1);
            pending.extend(targets.filter(|&target| seen.insert(target)));
        }
        Some(())
    }
}
