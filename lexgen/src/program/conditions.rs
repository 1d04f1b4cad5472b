//! Which rules are active when: after classes, and the modes that share a DFA.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::limits;
use crate::report::Problem;
use crate::resolve::spec::{ModeId, Rule, Spec, TokenId};

/// The tokens, divided by which `after` blocks name them.
pub struct AfterClasses {
    /// Each token's class.
    pub of_token: Vec<u8>,
    /// A token of each class. Class 0, which no block names, has `None`.
    pub examples: Vec<Option<TokenId>>,
}

impl AfterClasses {
    pub fn of(spec: &Spec) -> Result<Self, Problem> {
        // Each new list of tokens splits the classes that it cuts across.
        let mut classes = vec![0; spec.interface.tokens.len()];
        let (mut lists, mut count) = (HashSet::new(), 1);
        for rule in &spec.rules {
            let Some(after) = rule.after.as_ref().filter(|after| lists.insert(&after.tokens)) else { continue };
            let mut renamed = HashMap::new();
            for token in &after.tokens {
                let fresh = count + renamed.len();
                classes[token.index()] = *renamed.entry(classes[token.index()]).or_insert(fresh);
            }
            count += renamed.len();
        }
        let (mut numbers, mut examples) = (HashMap::from([(0, 0u8)]), vec![None]);
        let mut of_token = Vec::new();
        for (token, class) in classes.into_iter().enumerate() {
            let next = u8::try_from(examples.len()).unwrap_or(u8::MAX);
            of_token.push(*numbers.entry(class).or_insert_with(|| {
                examples.push(Some(TokenId::new(token)));
                next
            }));
        }
        if examples.len() > limits::AFTER_CLASSES {
            let at = spec.rules.iter().rfind(|rule| rule.after.is_some()).map(|rule| rule.at);
            let message = format!("the `after` blocks tell more than {} sorts of token apart", limits::AFTER_CLASSES);
            return Err(
                Problem::error(at, message).help("join blocks, or let a token `push` a mode for what follows it")
            );
        }
        Ok(Self { of_token, examples })
    }
}

/// Whether a rule is active, in one of its modes, when `last` is the last token.
pub fn is_active_after(rule: &Rule, last: Option<TokenId>) -> bool {
    let Some(after) = &rule.after else { return true };
    last.is_some_and(|last| after.tokens.binary_search(&last).is_ok()) != after.negated
}

/// The modes, in sets that share no rule with one another. Each set gets one DFA, in which a shared
/// rule's states stand once.
pub fn mode_sets(spec: &Spec) -> Vec<Vec<ModeId>> {
    // Each mode's set is named by its first mode.
    let mut set_of: Vec<usize> = (0..spec.interface.modes.len()).collect();
    for rule in &spec.rules {
        for pair in rule.modes.windows(2) {
            let (left, right) = (set_of[pair[0].index()], set_of[pair[1].index()]);
            if left != right {
                set_of.iter_mut().filter(|set| **set == left.max(right)).for_each(|set| *set = left.min(right));
            }
        }
    }
    let mut sets: BTreeMap<usize, Vec<ModeId>> = BTreeMap::new();
    for (mode, set) in set_of.into_iter().enumerate() {
        sets.entry(set).or_default().push(ModeId::new(mode));
    }
    sets.into_values().collect()
}
