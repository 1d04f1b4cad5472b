//! Which parts of the runtime a spec can come to use, so that its program links no other.

use lexgen_runtime::private::{Closer, GiveBack, MAX_BACK_UP, Needs};

use super::flow::{Flow, FlowNode, On};
use super::outcomes::Outcomes;
use crate::automata::{ByteSet, Dfa};
use crate::program::Program;
use crate::resolve::spec::Yields;

/// Without prospects, hostile input costs a pass for each state in a row that has no match. So many are bearable.
const MOST_STATES_IN_VAIN: usize = 16;

/// `direct` has each automaton's DFA and direct code. It is `None` if one has no direct code.
pub fn find(program: &Program, outcomes: &Outcomes, direct: Option<&[(&Dfa, &Flow)]>) -> Needs {
    let any = |test: fn(&Dfa, &Flow) -> bool| direct.is_none_or(|all| all.iter().any(|(dfa, flow)| test(dfa, flow)));
    let has_closer = |test: fn(&Closer) -> bool| program.closers.iter().any(test);
    let split = program.rules.iter().any(|rule| matches!(rule.give_back, GiveBack::Split(..)));
    let first_match =
        program.rules.iter().any(|rule| rule.recover.is_some()) || has_closer(|it| matches!(it, Closer::Before(_)));
    let has_empty_match = program.conditions.iter().flatten().any(|it| it.eof != [None; 3] || !it.otherwise.is_empty());
    Needs {
        table_engine: any(backs_up_far) || split || first_match || !program.closers.is_empty(),
        nested: has_closer(|closer| matches!(closer, Closer::Nested { .. })),
        delimiter: has_closer(|closer| matches!(closer, Closer::Delimiter { .. })),
        first_match,
        split,
        prospects: first_match || any(fails_in_many_states),
        rule_code: program.ranks().any(|rank| outcomes.has_function(program, rank)) || has_empty_match,
        pieces: program.rules.iter().any(|rule| rule.yields == Yields::Piece),
    }
}

fn is_match(dfa: &Dfa, flow: &Flow, node: usize) -> bool {
    !flow.is_entry(node) && dfa.accept(flow.nodes[node].state).unguarded.is_some()
}

/// Whether some node is more than [`MOST_STATES_IN_VAIN`] edges from the start and from every match.
fn fails_in_many_states(dfa: &Dfa, flow: &Flow) -> bool {
    let mut is_near: Vec<_> = (0..flow.nodes.len()).map(|id| flow.is_entry(id) || is_match(dfa, flow, id)).collect();
    let mut last: Vec<_> = (0..flow.nodes.len()).filter(|&id| is_near[id]).collect();
    for _ in 0..MOST_STATES_IN_VAIN {
        let targets = last.iter().flat_map(|&id| &flow.nodes[id].edges).map(|edge| edge.1);
        last = targets.filter(|&target| !std::mem::replace(&mut is_near[target], true)).collect();
    }
    is_near.contains(&false)
}

/// Whether a scan may read more than [`MAX_BACK_UP`] bytes past its last match, and then fail.
fn backs_up_far(dfa: &Dfa, flow: &Flow) -> bool {
    // For each node, the most bytes that a scan reads from there and then fails, with no match on the way.
    let mut in_vain: Vec<_> = flow.nodes.iter().map(|node| may_fail(dfa, node).then_some(0)).collect();
    let is_match = |id| is_match(dfa, flow, id);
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
