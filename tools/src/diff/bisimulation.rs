//! The quick proof that two lexers agree: after every text, their DFAs accept rules that do the same.
//!
//! That covers most rewritings of a spec, also of one that is too large for the search.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use lexgen::internal::{Accept, Dfa, Payload, Program, Rank, Role, StateId, Yields};
use lexgen_runtime::private::Closer;

use super::clauses::Clauses;
use crate::trace::Cause;
use crate::walk::closer_of;

/// Pairs of rules, one from each program, that stand for each other.
type Related = BTreeSet<[Rank; 2]>;

/// The related rules, if the programs are bisimilar.
pub fn bisimilar(programs: [&Program; 2]) -> Option<Related> {
    let [old_modes, new_modes] = programs.map(|program| program.interface.modes.iter().map(|mode| &mode.name.text));
    old_modes.eq(new_modes).then_some(())?;
    let (mut related, mut starts) = (Related::new(), BTreeMap::<_, Vec<_>>::new());
    let classes = after_classes(programs);
    for (old, new) in programs[0].conditions.iter().zip(&programs[1].conditions) {
        for &[old_class, new_class] in &classes {
            let (old, new) = (&old[old_class], &new[new_class]);
            for (old, new) in old.eof.iter().zip(&new.eof) {
                relate(old.as_slice(), new.as_slice(), &mut related)?;
            }
            relate(&old.otherwise, &new.otherwise, &mut related)?;
            let states = programs[0].dfa(old).starts[old.start].into_iter().zip(programs[1].dfa(new).starts[new.start]);
            starts.entry([old.automaton, new.automaton]).or_default().extend(states);
        }
    }
    for (automata, starts) in starts {
        walk([0, 1].map(|side| &programs[side].automata[automata[side]].built.dfa), starts, &mut related)?;
    }
    // A DFA knows which of its matches wins, but a search meets its rivals only when it ends. So
    // the rules of a search must rank alike among all the others.
    let mut searches = Related::new();
    for &[old, new] in &related {
        if let (Role::Opener { unclosed: old_rest, .. }, Role::Opener { unclosed: new_rest, .. }) =
            (programs[0].rule(old).role, programs[1].rule(new).role)
        {
            searches.insert([old, new]);
            relate(old_rest.as_slice(), new_rest.as_slice(), &mut searches)?;
        }
    }
    related.extend(&searches);
    let keeps_rank = |own: &[Rank; 2]| related.iter().all(|other| own[0].cmp(&other[0]) == own[1].cmp(&other[1]));
    (searches.iter().all(keeps_rank) && related.iter().all(|&ranks| do_the_same(programs, ranks))).then_some(related)
}

/// The after classes that the programs can be in together: at the start, and after a token that both have.
fn after_classes(programs: [&Program; 2]) -> BTreeSet<[usize; 2]> {
    let [old, new] = programs.map(|program| {
        let names = program.interface.tokens.iter().map(|token| &token.name);
        names.zip(program.after_classes.iter().map(|&class| usize::from(class))).collect::<BTreeMap<_, _>>()
    });
    old.iter().filter_map(|(name, &class)| Some([class, *new.get(name)?])).chain([[0, 0]]).collect()
}

/// Relates what the DFAs accept after each text.
fn walk([old, new]: [&Dfa; 2], mut pending: Vec<(StateId, StateId)>, related: &mut Related) -> Option<()> {
    fn lists(accept: &Accept) -> [&[Rank]; 4] {
        [&accept.guarded, accept.unguarded.as_slice(), accept.at_end.as_slice(), &accept.openers]
    }
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    let mut classes = HashSet::new();
    bytes.retain(|&byte| classes.insert([old, new].map(|dfa| dfa.classes[usize::from(byte)])));
    while let Some((in_old, in_new)) = pending.pop() {
        for (old, new) in lists(old.accept(in_old)).into_iter().zip(lists(new.accept(in_new))) {
            relate(old, new, related)?;
        }
        let next = bytes.iter().map(|&byte| (old.step(in_old, byte), new.step(in_new, byte)));
        pending.extend(next.filter(|&states| seen.insert(states)));
        // Minimal DFAs that agree have about one pair for each state.
        (seen.len() <= 4 * (old.state_count() + new.state_count())).then_some(())?;
    }
    Some(())
}

fn relate(old: &[Rank], new: &[Rank], related: &mut Related) -> Option<()> {
    (old.len() == new.len()).then(|| related.extend(old.iter().zip(new).map(|(&old, &new)| [old, new])))
}

/// Whether two rules give the same for a text that both match, Rust aside.
fn do_the_same(programs: [&Program; 2], ranks: [Rank; 2]) -> bool {
    let [old, new] = [0, 1].map(|side| {
        let (program, rule) = (programs[side], programs[side].rule(ranks[side]));
        let kind = match rule.yields {
            Yields::Token(id) | Yields::Skip(Some(id)) => Some(&program.interface.tokens[id.index()]),
            Yields::Skip(None) | Yields::Piece => None,
        };
        let kind = kind.map(|kind| (&kind.name, kind.code, kind.is_skip, matches!(kind.payload, Payload::None)));
        let pattern = |table: u32| &program.rule_patterns[table as usize];
        let closer = closer_of(program, ranks[side]);
        let search = closer.map(|closer| match closer {
            Closer::Nested { .. } => (Some(closer), None, None),
            Closer::Before(table) => (None, Some(pattern(*table)), None),
            Closer::Delimiter { at_line_start, parts, .. } => (None, None, Some((at_line_start, parts))),
        });
        let is_split =
            !rule.captures.is_empty() || rule.trailing.is_some() || matches!(closer, Some(Closer::Delimiter { .. }));
        let context = (&rule.guard, &rule.trailing, search, rule.recover.map(pattern), is_split.then_some(&rule.shape));
        let order: Vec<_> =
            rule.operations.iter().map(|operation| Some(operation).filter(|it| it.changes_mode())).collect();
        let clauses = Clauses::of(program, Cause::Rule(ranks[side]));
        let yields = (kind, rule.yields == Yields::Piece, rule.ends_pieces, rule.action.is_some());
        (yields, context, order, clauses.written, clauses.captures)
    });
    old == new
}
