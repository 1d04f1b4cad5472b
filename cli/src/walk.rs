//! A DFA seen one character at a time, without the states inside a character.

use std::collections::HashMap;

use lexgen::internal::{Accept, Compiled, Dfa, Lookahead, Role, StateId, VariantId};

use crate::alphabet::{Character, Symbol};

pub struct Walk<'a> {
    pub dfa: &'a Dfa,
    pub symbols: &'a [Symbol],
    /// The live states between characters, nearest to a start first.
    pub states: Vec<StateId>,
    /// For each of those, its index, and the last step of a shortest way to it.
    ways: HashMap<StateId, (usize, Option<(StateId, Character)>)>,
}

impl<'a> Walk<'a> {
    pub fn new(dfa: &'a Dfa, symbols: &'a [Symbol]) -> Self {
        let mut walk = Self { dfa, symbols, states: Vec::new(), ways: HashMap::new() };
        dfa.starts.iter().rev().filter(|&&start| start != StateId::DEAD).for_each(|&start| walk.reach(start, None));
        let mut next = 0;
        while let Some(&state) = walk.states.get(next) {
            for (symbol, target) in walk.edges(state) {
                walk.reach(target, Some((state, symbol.example)));
            }
            next += 1;
        }
        walk
    }

    fn reach(&mut self, state: StateId, from: Option<(StateId, Character)>) {
        self.ways.entry(state).or_insert_with(|| {
            self.states.push(state);
            (self.states.len() - 1, from)
        });
    }

    /// The edges that do not lead to the dead state.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (&'a Symbol, StateId)> + use<'a> {
        let dfa = self.dfa;
        let edges = self.symbols.iter().map(move |symbol| (symbol, symbol.example.step(dfa, state)));
        edges.filter(|&(_, target)| target != StateId::DEAD)
    }

    /// A state's place in [`states`](Self::states).
    pub fn index(&self, state: StateId) -> usize {
        self.ways[&state].0
    }

    /// A shortest input that leads to a state.
    pub fn input(&self, state: StateId) -> Vec<Character> {
        let back = std::iter::successors(self.ways[&state].1, |(before, _)| self.ways[before].1);
        let mut input: Vec<_> = back.map(|(_, character)| character).collect();
        input.reverse();
        input
    }
}

/// What a state accepts before a character, or before the end of the input; `nested` aside.
pub fn accepted(compiled: &Compiled, accept: &Accept, next: Option<Character>) -> Option<VariantId> {
    let Some(next) = next else { return accept.at_end };
    let passes = |id: &VariantId| {
        let context = compiled.variants[id.index()].context(&compiled.spec);
        !matches!(context, Some(Lookahead::NotFollowedBy(class)) if class.contains(next.code))
    };
    accept.guarded.iter().copied().find(passes).or(accept.otherwise)
}

/// Whether a `nested` opens in a state that matches even if it never closes.
pub fn opens_for_good(compiled: &Compiled, accept: &Accept) -> bool {
    accept.openers.iter().any(|id| matches!(compiled.variants[id.index()].role, Role::Opener { unclosed: Some(_), .. }))
}

/// A token's name, or else the rule's first word and its line.
pub fn variant_name(compiled: &Compiled, id: VariantId) -> String {
    let rule = &compiled.spec.rules[compiled.variants[id.index()].rule.index()];
    let sources = compiled.sources();
    match rule.token() {
        Some(token) => compiled.spec.tokens[token.index()].name.clone(),
        None if rule.at.is_inherited() => {
            let file = sources.path(rule.at.file).file_name().unwrap_or_default();
            format!("{} ({}:{})", sources.excerpt(rule.at), file.display(), sources.line(rule.at))
        }
        None => format!("{} (line {})", sources.excerpt(rule.at), sources.line(rule.at)),
    }
}
