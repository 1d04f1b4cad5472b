//! Takes keywords out of a DFA, to be looked up by hash once a rule for names has matched them.
//!
//! With `If = "if"` and `Name = [a-z]+`, the DFA then needs one state for names and none for `i` or
//! `if`. In `Name = [a-z]+ - "if"` the subtraction is dropped too, since the lookup does its work.
//!
//! It guesses which words can go, builds the DFA without them, and checks each against the full DFA.

use std::collections::{BTreeMap, HashMap, HashSet};

use lexgen_runtime::private::GiveBack;

use super::perfect_hash;
use crate::automata::{Budget, Competitor, Dfa, Rank, StateId, competition};
use crate::pattern::{Node, Pattern, Word};
use crate::program::{Automaton, LoweredRule, Program, Role};

/// A word that fails goes back into the DFA, where it may fail another. This bounds the retries.
const ROUNDS: usize = 3;
/// Keywords times starts. Past it, checking them would take too long, and their tables too much room.
const MOST_CHECKS: usize = 200_000;

/// A word that is looked up by hash.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its spelling.
    pub word: Word,
    /// What it matches as.
    pub rank: Rank,
    /// For each of the DFA's starts, whether it is the match from there.
    pub is_active: Vec<bool>,
}

/// A DFA without its keywords.
#[derive(Debug)]
pub struct Hashed {
    /// The DFA.
    pub dfa: Dfa,
    /// The keywords.
    pub keywords: Vec<Keyword>,
    /// The rules after whose matches they are looked up.
    pub identifier_rules: HashSet<Rank>,
}

/// Whether a rule's match is all that its DFA state says: no guard, context, search or recovery.
fn is_bare(rule: &LoweredRule) -> bool {
    rule.role == Role::Match && rule.guard.is_none() && rule.trailing.is_none() && rule.recover.is_none()
}

pub fn extract(program: &Program, automaton: &Automaton, budget: &mut Budget) -> Hashed {
    let full = &automaton.built.dfa;
    let spellings =
        |competitor: &Competitor| competitor.pattern.words().filter(|_| is_bare(program.rule(competitor.rank)));
    let words: Vec<Option<Vec<Word>>> = automaton.competitors.iter().map(spellings).collect();
    let mut keywords = candidates(&automaton.competitors, &words);
    for _ in 0..ROUNDS {
        if keywords.is_empty() || keywords.len() * full.starts.len() > MOST_CHECKS {
            break;
        }
        let (competitors, labels) = without(program, &automaton.competitors, &words, &keywords);
        let Ok(reduced) = competition(&competitors, &automaton.active, budget) else { break };
        let mut check =
            Check { program, full, reduced: &reduced.dfa, labels: &labels, identifier_rules: HashSet::new() };
        let count = keywords.len();
        keywords.retain_mut(|keyword| check.keyword(keyword).is_some());
        if keywords.len() == count {
            let mut identifier_rules = check.identifier_rules;
            identifier_rules.extend(labels.keys());
            return Hashed { dfa: reduced.dfa, keywords, identifier_rules };
        }
    }
    Hashed { dfa: full.clone(), keywords: Vec::new(), identifier_rules: HashSet::new() }
}

/// The words that look like names, less any that could not share a table with an earlier one.
fn candidates(competitors: &[Competitor], words: &[Option<Vec<Word>>]) -> Vec<Keyword> {
    let is_letter = |&byte: &u8| byte.is_ascii_alphabetic() || byte == b'_' || byte >= 0x80;
    let mut keywords = Vec::new();
    for (competitor, words) in competitors.iter().zip(words) {
        // Keys are padded with zeros.
        for word in words.iter().flatten().filter(|word| word.bytes.iter().any(is_letter) && !word.bytes.contains(&0)) {
            keywords.push(Keyword { word: word.clone(), rank: competitor.rank, is_active: Vec::new() });
        }
    }
    let mut fits = perfect_hash::Admission::new(keywords.iter().any(|keyword| keyword.word.caseless));
    keywords.retain(|keyword| fits.admits(&keyword.word));
    keywords
}

/// Rules like `(name - keyword) followed by "("` that now match keywords too, each with the texts
/// that may follow it.
type Labels = BTreeMap<Rank, Vec<Word>>;

/// The competitors, with the keywords taken out of their own rules and out of subtractions.
fn without(
    program: &Program,
    competitors: &[Competitor],
    words: &[Option<Vec<Word>>],
    keywords: &[Keyword],
) -> (Vec<Competitor>, Labels) {
    let owners: HashMap<_, _> = keywords.iter().map(|it| ((&it.word.bytes, it.word.caseless), it.rank)).collect();
    let owner = |word: &Word| owners.get(&(&word.bytes, word.caseless)).copied();
    let (mut reduced, mut labels) = (competitors.to_vec(), Labels::new());
    for (competitor, words) in reduced.iter_mut().zip(words) {
        let (rank, rule) = (competitor.rank, program.rule(competitor.rank));
        if let Some(words) = words {
            competitor.pattern = any_of(&rule.pattern, words.iter().filter(|word| owner(word) != Some(rank)));
        } else if let Some(relaxed) = relaxed(&rule.shape, &|word| owner(word).is_some()) {
            if is_bare(rule) {
                competitor.pattern = relaxed;
            } else if let (Some(tail), GiveBack::Characters(_), None) = (&rule.trailing, rule.give_back, rule.recover)
                && let Some(tails) = tail.words().filter(|tails| tails.iter().all(|tail| !tail.caseless))
            {
                competitor.pattern = relaxed.sibling(Node::Sequence(vec![relaxed.not_empty(), tail.clone()]));
                labels.insert(rank, tails);
            }
        }
    }
    (reduced, labels)
}

fn any_of<'w>(like: &Pattern, words: impl Iterator<Item = &'w Word>) -> Pattern {
    let literal = |word: &Word| like.sibling(Node::Literal { bytes: word.bytes.clone(), caseless: word.caseless });
    like.sibling(Node::Alternatives(words.map(literal).collect()))
}

/// `P - words` with the hashed words no longer subtracted. `None` if that changes nothing.
fn relaxed(pattern: &Pattern, is_hashed: &dyn Fn(&Word) -> bool) -> Option<Pattern> {
    match pattern.node() {
        Node::Capture(_, inner) => relaxed(inner, is_hashed),
        Node::Difference(left, right) => {
            let words = right.words().filter(|words| words.iter().any(is_hashed));
            let rest = words.map(|words| any_of(pattern, words.iter().filter(|word| !is_hashed(word))));
            match (relaxed(left, is_hashed), rest) {
                (None, None) => None,
                (inner, rest) => {
                    let (left, right) = (inner.unwrap_or_else(|| left.clone()), rest.unwrap_or_else(|| right.clone()));
                    Some(pattern.sibling(Node::Difference(left, right)))
                }
            }
        }
        _ => None,
    }
}

/// Compares the DFA without the keywords with the full one.
struct Check<'a> {
    program: &'a Program,
    full: &'a Dfa,
    reduced: &'a Dfa,
    labels: &'a Labels,
    identifier_rules: HashSet<Rank>,
}

impl Check<'_> {
    /// Finds from which starts the keyword is the match. `None` if a lookup would not give the full DFA's match.
    fn keyword(&mut self, keyword: &mut Keyword) -> Option<()> {
        keyword.is_active.clear();
        let mut found = HashSet::new();
        for start in 0..self.full.starts.len() {
            let states = self.states_after(start, &keyword.word)?;
            let is_active = self.full.accept(states[0].0).certain() == Some(keyword.rank);
            for (full, reduced) in states {
                let (wanted, got) = (self.full.accept(full), self.reduced.accept(reduced));
                if is_active {
                    let is_identifier = |&rank: &Rank| {
                        let rule = self.program.rule(rank);
                        // Only short words are cheaper to tell apart by states.
                        is_bare(rule) && rule.pattern.facts().max_len.is_none_or(|max| max > 4)
                    };
                    found.insert(
                        got.certain().filter(is_identifier).filter(|_| wanted.certain() == Some(keyword.rank))?,
                    );
                } else if wanted != got {
                    return None;
                }
                self.labels_agree(full, reduced, is_active).then_some(())?;
            }
            keyword.is_active.push(is_active);
        }
        self.identifier_rules.extend(found);
        Some(())
    }

    /// The two DFAs' states after each way to write the word. `None` if a search opens on the way.
    fn states_after(&self, start: usize, word: &Word) -> Option<Vec<(StateId, StateId)>> {
        let mut states: Vec<_> = self.full.starts[start].into_iter().zip(self.reduced.starts[start]).collect();
        let opens =
            |states: &[(StateId, StateId)]| states.iter().any(|state| !self.full.accept(state.0).openers.is_empty());
        for &byte in &word.bytes {
            (!opens(&states)).then_some(())?;
            let cases = if word.caseless { [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()] } else { [byte; 2] };
            let step = |&(full, reduced): &(_, _)| {
                cases.map(|case| (self.full.step(full, case), self.reduced.step(reduced, case)))
            };
            states = states.iter().flat_map(step).collect();
            states.sort_unstable();
            states.dedup();
        }
        (!opens(&states)).then_some(states)
    }

    /// Where a label now matches the keyword and a text after it, the keyword must have been the match.
    fn labels_agree(&self, full: StateId, reduced: StateId, is_active: bool) -> bool {
        self.labels.values().flatten().all(|tail| {
            let accept = self.reduced.accept(self.reduced.run(reduced, &tail.bytes));
            !accept.ranks().any(|rank| self.labels.contains_key(&rank))
                || (is_active && self.full.step(full, tail.bytes[0]) == StateId::DEAD)
        })
    }
}
