//! Which parts of the runtime a spec can come to use, so that its program links no other.

use lexgen_runtime::private::{Closer, GiveBack, MAX_BACK_UP, Needs};

use super::flow::{Flow, FlowNode, On};
use super::outcomes::Outcomes;
use crate::automata::{ByteSet, Dfa};
use crate::program::Program;
use crate::resolve::spec::Yields;

/// `direct` has each automaton's DFA, and its direct code if it has any.
pub fn find<'a>(
    program: &Program,
    outcomes: &Outcomes,
    mut direct: impl Iterator<Item = (&'a Dfa, Option<&'a Flow>)>,
) -> Needs {
    let has_closer = |test: fn(&Closer) -> bool| program.closers.iter().any(test);
    let split = program.rules.iter().any(|rule| matches!(rule.give_back, GiveBack::Split(..)));
    let recovers = program.rules.iter().any(|rule| rule.recover.is_some());
    let may_give_up = direct.any(|(dfa, flow)| flow.is_none_or(|flow| backs_up_far(dfa, flow)));
    let has_empty_match =
        program.conditions.iter().flatten().any(|it| it.eof != [None; 3] || !it.otherwise.is_empty());
    Needs {
        table_engine: may_give_up || split || recovers || !program.closers.is_empty(),
        nested: has_closer(|closer| matches!(closer, Closer::Nested { .. })),
        delimiter: has_closer(|closer| matches!(closer, Closer::Delimiter { .. })),
        first_match: recovers || has_closer(|closer| matches!(closer, Closer::Before(_))),
        split,
        rule_code: program.ranks().any(|rank| outcomes.has_function(program, rank)) || has_empty_match,
        pieces: program.rules.iter().any(|rule| rule.yields == Yields::Piece),
    }
}

/// Whether a scan may read more than [`MAX_BACK_UP`] bytes past its last match, and then fail.
fn backs_up_far(dfa: &Dfa, flow: &Flow) -> bool {
    // For each node, the most bytes that a scan reads from there and then fails, with no match on the way.
    let mut in_vain: Vec<_> = flow.nodes.iter().map(|node| may_fail(dfa, node).then_some(0)).collect();
    let is_match = |id: usize| !flow.is_entry(id) && dfa.accept(flow.nodes[id].state).unguarded.is_some();
    loop {
        let mut has_grown = false;
        for (id, node) in flow.nodes.iter().enumerate().rev() {
            let read = |&(on, target): &(On, usize)| {
                Some(in_vain[target].filter(|_| !is_match(target))? + if let On::Bytes(_) = on { 1 } else { 4 })
            };
            let most = node.edges.iter().map(read).max().flatten().max(in_vain[id]);
            let runs_in_vain = most.is_some() && !is_match(id) && (!node.run.is_empty() || node.run_has_characters);
            if runs_in_vain || most > Some(MAX_BACK_UP) {
                return true;
            }
            has_grown |= std::mem::replace(&mut in_vain[id], most) != most;
        }
        if !has_grown {
            return false;
        }
    }
}

/// Whether the node has no edge for some character, or no match at the end of the input.
fn may_fail(dfa: &Dfa, node: &FlowNode) -> bool {
    let taken = node.edges.iter().fold(node.run, |taken, edge| match edge.0 {
        On::Bytes(bytes) => taken | bytes,
        On::AnyCharacter => taken | !ByteSet::ASCII,
        On::Character => taken,
    });
    taken != !ByteSet::EMPTY || dfa.accept(node.state).at_end.is_none()
}
