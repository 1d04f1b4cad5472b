//! Takes keywords out of the DFA where a later rule matches them too, to be looked up by hash.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_runtime::engine::{Keywords, Slot, Verdict};

use super::{Plan, perfect_hash};
use crate::automata::{self, Budget, Dfa, StateId};
use crate::lower::{Role, Variant, VariantId};
use crate::pattern::{Node, Pattern, Word};
use crate::resolve::spec::Spec;

/// A word that fails goes back into the DFA, where it may fail another. This bounds the retries.
const ROUNDS: usize = 3;

/// A word that is looked up by hash.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its spelling.
    pub bytes: Vec<u8>,
    /// Whether ASCII case is ignored.
    pub caseless: bool,
    /// What it matches as.
    pub variant: VariantId,
}

impl Keyword {
    /// After each of its bytes, the states that the ways to write it lead to.
    pub(super) fn states(&self, dfa: &Dfa) -> impl Iterator<Item = Vec<StateId>> {
        self.bytes.iter().scan(dfa.starts.to_vec(), |states, &byte| {
            let cases = if self.caseless { [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()] } else { [byte; 2] };
            *states = states.iter().flat_map(|&state| cases.map(|case| dfa.step(state, case))).collect();
            states.sort_unstable();
            states.dedup();
            Some(states.clone())
        })
    }
}

pub struct Hashed {
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
    pub hosts: BTreeSet<VariantId>,
}

/// `None` if no keyword of the mode with the variants `ids` can be hashed.
pub fn extract(
    spec: &Spec,
    variants: &[Variant],
    plan: &Plan,
    ids: &[VariantId],
    budget: &mut Budget,
) -> Option<Hashed> {
    let is_bare = |id: VariantId| {
        let variant = &variants[id.index()];
        variant.role == Role::Match && variant.context(spec).is_none() && plan.variants[id.index()].recover.is_none()
    };
    let can_host =
        |id: VariantId| is_bare(id) && variants[id.index()].pattern.facts().max_len.is_none_or(|max| max > 4);
    let can_be_keyword = |id: &&VariantId| is_bare(**id) && plan.variants[id.index()].outcome < plan.first_stop;
    let words: BTreeMap<VariantId, Vec<Word>> =
        ids.iter().filter(can_be_keyword).filter_map(|&id| Some((id, variants[id.index()].pattern.words()?))).collect();
    let mut keywords = candidates(&words);
    for _ in 0..ROUNDS {
        if keywords.is_empty() {
            break;
        }
        let patterns = without(&keywords, &words, variants, ids);
        let dfa = automata::for_variants(spec, variants, ids, &patterns.iter().collect::<Vec<_>>(), budget).ok()?.dfa;
        let (count, mut hosts) = (keywords.len(), BTreeSet::new());
        keywords.retain(|keyword| {
            let found = hosts_of(&dfa, keyword)
                .filter(|found| found.iter().all(|&host| host > keyword.variant && can_host(host)));
            found.map(|found| hosts.extend(found)).is_some()
        });
        if keywords.len() == count {
            return Some(Hashed { dfa, keywords, hosts });
        }
    }
    None
}

/// The words that look like names, less any that hashes as an earlier one does.
fn candidates(words: &BTreeMap<VariantId, Vec<Word>>) -> Vec<Keyword> {
    // Keys are padded with zeros.
    let is_name = |word: &&Word| {
        word.bytes.iter().any(|&byte| byte.is_ascii_alphabetic() || byte == b'_' || byte >= 0x80)
            && !word.bytes.contains(&0)
    };
    let keyword = |variant, word: &Word| Keyword { bytes: word.bytes.clone(), caseless: word.caseless, variant };
    let mut keywords: Vec<_> =
        words.iter().flat_map(|(&id, words)| words.iter().filter(is_name).map(move |word| keyword(id, word))).collect();
    let (mut keys, mut long) = (BTreeMap::new(), BTreeSet::new());
    let caseless = keywords.iter().any(|keyword| keyword.caseless);
    keywords.retain(|keyword| {
        let Keyword { bytes, .. } = keyword;
        // Long keywords share a slot if they start alike.
        let start = (bytes.len() > Keywords::MAX_SHORT).then(|| bytes[..=Keywords::MAX_SHORT].to_ascii_lowercase());
        match keys.entry(Slot::new(bytes, keyword.caseless, Verdict::NONE).key(caseless)) {
            Entry::Occupied(taken) if start.is_none() || *taken.get() != start => false,
            entry => entry.or_insert(start).is_none() || long.insert(bytes.to_ascii_lowercase()),
        }
    });
    keywords.truncate(perfect_hash::MOST_KEYWORDS);
    keywords
}

/// The variants' patterns, less the keywords.
fn without(
    keywords: &[Keyword],
    words: &BTreeMap<VariantId, Vec<Word>>,
    variants: &[Variant],
    ids: &[VariantId],
) -> Vec<Pattern> {
    let taken: BTreeSet<_> =
        keywords.iter().map(|keyword| (keyword.variant, &keyword.bytes, keyword.caseless)).collect();
    let rest = |&id: &VariantId| {
        let pattern = &variants[id.index()].pattern;
        let Some(words) = words.get(&id) else { return pattern.clone() };
        let kept = words.iter().filter(|word| !taken.contains(&(id, &word.bytes, word.caseless)));
        let literal =
            |word: &Word| pattern.sibling(Node::Literal { bytes: word.bytes.clone(), caseless: word.caseless });
        pattern.sibling(Node::Alternatives(kept.map(literal).collect()))
    };
    ids.iter().map(rest).collect()
}

/// What the DFA accepts for each way to write the keyword; `None` unless it always accepts, and
/// opens no `nested` on the way.
fn hosts_of(dfa: &Dfa, keyword: &Keyword) -> Option<Vec<VariantId>> {
    let is_plain = |&state: &StateId| state != StateId::DEAD && dfa.accept(state).openers.is_empty();
    let states = keyword.states(dfa).try_fold(Vec::new(), |_, states| states.iter().all(is_plain).then_some(states))?;
    states.iter().map(|&state| dfa.accept(state).certain()).collect()
}
