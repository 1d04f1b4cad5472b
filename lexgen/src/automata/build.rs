//! From patterns to a minimal DFA, by way of each step in turn.

use std::rc::Rc;

use super::budget::{Budget, TooBig};
use super::determinize::{Judge, determinize};
use super::dfa::{Accept, Dfa, Rank};
use super::fragment::{self, Fragment};
use super::minimize::minimize;
use super::nfa::Nfa;
use crate::pattern::{Node, Pattern};

/// What it means that a pattern has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// It is a match.
    Plain,
    /// It is one unless the next character rules it out.
    Guarded,
    /// A search for the rest of the match starts.
    Opener,
}

/// A pattern that competes with others.
#[derive(Clone, Debug)]
pub struct Competitor {
    /// What the DFA accepts for it.
    pub rank: Rank,
    /// It has no search.
    pub pattern: Pattern,
    /// What a match means.
    pub acceptance: Acceptance,
}

/// A minimal DFA, and the size of what it was made from.
#[derive(Clone, Debug)]
pub struct Built {
    /// The DFA.
    pub dfa: Dfa,
    /// The states of the NFA.
    pub nfa_states: usize,
    /// The DFA's states before minimization, the dead one included.
    pub states_before: usize,
}

/// The DFA in which patterns compete, best first. Each of `starts` lists the indexes of those that
/// are active from one of its starts.
///
/// # Errors
/// If it would pass a limit.
pub fn competition(competitors: &[Competitor], starts: &[Vec<usize>], budget: &mut Budget) -> Result<Built, TooBig> {
    let accept = |here: &[usize], at_end: &[usize]| {
        let mut accept = Accept::default();
        for Competitor { rank, acceptance, .. } in here.iter().map(|&index| &competitors[index]) {
            match acceptance {
                Acceptance::Opener => accept.openers.push(*rank),
                _ if accept.unguarded.is_some() => {}
                Acceptance::Guarded => accept.guarded.push(*rank),
                Acceptance::Plain => accept.unguarded = Some(*rank),
            }
        }
        let mut at_end = at_end.iter().map(|&index| &competitors[index]);
        accept.at_end = at_end.find(|it| it.acceptance != Acceptance::Opener).map(|it| it.rank);
        accept
    };
    let patterns: Vec<_> = competitors.iter().map(|competitor| &competitor.pattern).collect();
    build(&patterns, starts, &accept, false, budget)
}

/// The minimal DFA of one pattern, which has no search. It has one start, and accepts as rank 0.
///
/// # Errors
/// If it would pass a limit.
pub fn pattern_dfa(pattern: &Pattern, budget: &mut Budget) -> Result<Dfa, TooBig> {
    combine(&[pattern], |matched| !matched.is_empty(), false, budget)
}

/// The DFA that accepts, as rank 0, where `wanted` holds of the patterns that match. If `shortest`,
/// it stops at its first match.
fn combine(
    patterns: &[&Pattern],
    wanted: fn(&[usize]) -> bool,
    shortest: bool,
    budget: &mut Budget,
) -> Result<Dfa, TooBig> {
    let only = |matched: &[usize]| wanted(matched).then_some(Rank(0));
    let accept =
        |here: &[usize], at_end: &[usize]| Accept { unguarded: only(here), at_end: only(at_end), ..Accept::default() };
    build(patterns, &[(0..patterns.len()).collect()], &accept, shortest, budget).map(|built| built.dfa)
}

fn build(
    patterns: &[&Pattern],
    starts: &[Vec<usize>],
    accept: Judge<'_>,
    shortest: bool,
    budget: &mut Budget,
) -> Result<Built, TooBig> {
    let nfa = Nfa::new(patterns, fragment_of, budget)?;
    let dfa = determinize(&nfa, starts, accept, shortest, budget)?;
    Ok(Built { nfa_states: nfa.states.len(), states_before: dfa.state_count(), dfa: minimize(dfa) })
}

/// An NFA has no way to subtract, to intersect, to stop at a first match, or to tell whether one is still ahead. Each of those is built as a
/// DFA of its own, which the NFA then copies in.
fn fragment_of(pattern: &Pattern, budget: &mut Budget) -> Result<Rc<Fragment>, TooBig> {
    if let Some((_, known)) = budget.fragments.get(&pattern.address()) {
        return Ok(Rc::clone(known));
    }
    let dfa = |patterns: &[&Pattern], wanted: fn(&[usize]) -> bool, shortest, budget: &mut Budget| {
        combine(patterns, wanted, shortest, budget).map(|dfa| fragment::from_dfa(&dfa))
    };
    let fragment = Rc::new(match pattern.node() {
        Node::Class(class) => {
            budget.spend(100 * class.ranges.len())?;
            fragment::from_class(class)
        }
        Node::Difference(left, right) => dfa(&[left, right], |matched| matched == [0], false, budget)?,
        Node::Intersection(left, right) => dfa(&[left, right], |matched| matched == [0, 1], false, budget)?,
        Node::Start(whole) => fragment::starts_of(dfa(&[whole], |matched| !matched.is_empty(), false, budget)?),
        until => {
            let parts = std::iter::once(pattern.anything()).chain(until.children().into_iter().cloned()).collect();
            dfa(&[&pattern.sibling(Node::Sequence(parts))], |matched| !matched.is_empty(), true, budget)?
        }
    });
    budget.fragments.insert(pattern.address(), (pattern.clone(), Rc::clone(&fragment)));
    Ok(fragment)
}
