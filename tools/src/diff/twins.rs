//! The quick proof that two specs agree: their DFAs accept the same texts, by rules that do the same.
//!
//! That settles most rewritings of a spec, also of one that is too large for the search.

use std::collections::{BTreeSet, HashSet};

use lexgen::internal::{Accept, Dfa, Lookahead, Payload, Role, VariantId};

use super::lexicon::Lexicon;

type Twins = BTreeSet<[VariantId; 2]>;

/// The variants that stand for each other, if the specs agree for that reason.
pub fn twins(lexicons: &[Lexicon<'_>; 2]) -> Option<Twins> {
    let [old, new] = lexicons.each_ref().map(|lexicon| lexicon.compiled);
    let [old_modes, new_modes] = [old, new].map(|compiled| compiled.spec.modes.iter().map(|mode| &mode.name.text));
    old_modes.eq(new_modes).then_some(())?;
    let mut twins = Twins::new();
    for mode in 0..old.spec.modes.len() {
        walk([old, new].map(|compiled| &compiled.automata[mode].dfa), &mut twins)?;
        for (old, new) in old.plan.modes[mode].eof.iter().zip(&new.plan.modes[mode].eof) {
            pair(old.as_slice(), new.as_slice(), &mut twins)?;
        }
    }
    // A DFA has settled which of its matches wins, but a `nested` meets its rivals only when it ends.
    let mut nests = Twins::new();
    for &[old, new] in &twins {
        if let (Role::Opener { unclosed: old_rest, .. }, Role::Opener { unclosed: new_rest, .. }) =
            (&lexicons[0].variant(old).role, &lexicons[1].variant(new).role)
        {
            nests.insert([old, new]);
            pair(old_rest.as_slice(), new_rest.as_slice(), &mut nests)?;
        }
    }
    twins.extend(&nests);
    let keeps_rank = |nest: &[VariantId; 2]| twins.iter().all(|other| nest[0].cmp(&other[0]) == nest[1].cmp(&other[1]));
    (nests.iter().all(keeps_rank) && twins.iter().all(|&ids| do_the_same(lexicons, ids))).then_some(twins)
}

/// Pairs what the DFAs accept after each text.
fn walk([old, new]: [&Dfa; 2], twins: &mut Twins) -> Option<()> {
    fn lists(accept: &Accept) -> [&[VariantId]; 4] {
        [&accept.guarded, accept.otherwise.as_slice(), accept.at_end.as_slice(), &accept.openers]
    }
    let mut pending: Vec<_> = old.starts.into_iter().zip(new.starts).collect();
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    let mut classes = HashSet::new();
    bytes.retain(|&byte| classes.insert([old, new].map(|dfa| dfa.classes[usize::from(byte)])));
    while let Some((in_old, in_new)) = pending.pop() {
        for (old, new) in lists(old.accept(in_old)).into_iter().zip(lists(new.accept(in_new))) {
            pair(old, new, twins)?;
        }
        let next = bytes.iter().map(|&byte| (old.step(in_old, byte), new.step(in_new, byte)));
        pending.extend(next.filter(|&states| seen.insert(states)));
        // Minimal DFAs that agree have about one pair for each state.
        (seen.len() <= 4 * (old.state_count() + new.state_count())).then_some(())?;
    }
    Some(())
}

fn pair(old: &[VariantId], new: &[VariantId], twins: &mut Twins) -> Option<()> {
    (old.len() == new.len()).then(|| twins.extend(old.iter().zip(new).map(|(&old, &new)| [old, new])))
}

/// Whether two variants give the same items for a text that both match, Rust aside.
fn do_the_same(lexicons: &[Lexicon<'_>; 2], ids: [VariantId; 2]) -> bool {
    let [old, new] = [0, 1].map(|side| {
        let (variant, rule) = (lexicons[side].variant(ids[side]), lexicons[side].rule(ids[side]));
        let token = rule.token().map(|id| &lexicons[side].compiled.spec.tokens[id.index()]);
        let token = token.map(|token| (&token.name, token.code, matches!(token.payload, Payload::None)));
        let is_split = !rule.pattern.captures().is_empty() || matches!(rule.context, Some(Lookahead::FollowedBy(_)));
        let delimiters = if let Role::Opener { open, close, .. } = &variant.role { Some((open, close)) } else { None };
        let steps: Vec<_> = rule.steps.iter().map(|(step, _)| step).collect();
        let clauses = (&rule.context, steps, &rule.text, &rule.recover, rule.action.is_some());
        (token, clauses, is_split.then_some(&variant.shape), delimiters, variant.unclosed)
    });
    old == new
}
