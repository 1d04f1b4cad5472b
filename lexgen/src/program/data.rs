//! The compiled lexer.

use lexgen_runtime::InputKind;
use lexgen_runtime::private::{AfterClasses, Closer};

use super::rule::LoweredRule;
use crate::automata::{Budget, Built, Competitor, Dfa, Rank, TooBig, competition};
use crate::pattern::Pattern;
use crate::resolve::spec::{Interface, ModeId, Token, TokenId, Yields};

/// All that a back end needs to know of a spec.
#[derive(Clone, Debug)]
pub struct Program {
    /// The names and types that its user sees.
    pub interface: Interface,
    /// By [`Rank`].
    pub rules: Vec<LoweredRule>,
    /// One for each set of modes that share rules, and so for each mode that shares none.
    pub automata: Vec<Automaton>,
    /// For each mode, one for each after class.
    pub conditions: Vec<Vec<Condition>>,
    /// For each token, its after class. Tokens that every `after` block treats alike share a class,
    /// and class 0 also stands for no token at all.
    pub after_classes: Vec<u8>,
    /// The DFAs for captures, trailing context, recovery and searches, by `TableId`.
    pub rule_dfas: Vec<Dfa>,
    /// What each of those was built from.
    pub rule_patterns: Vec<Pattern>,
    /// What openers search for.
    pub closers: Vec<Closer>,
}

/// The DFA of some modes' rules.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The modes, in order.
    pub modes: Vec<ModeId>,
    /// The rules that it was built from, best first.
    pub competitors: Vec<Competitor>,
    /// For each of the DFA's starts, the competitors that are active from it, as indexes.
    pub active: Vec<Vec<usize>>,
    /// The DFA.
    pub built: Built,
}

/// A start condition: the rules that are active in one mode, after a token of one class.
#[derive(Clone, Debug)]
pub struct Condition {
    /// Their DFA, as an index into `Program::automata`.
    pub automaton: usize,
    /// Which of its starts is theirs.
    pub start: usize,
    /// What `eof` fires at each `Place`.
    pub eof: [Option<Rank>; 3],
    /// The `otherwise` rules, best first.
    pub otherwise: Vec<Rank>,
}

impl Program {
    /// Whether the lexer takes `&str`.
    #[must_use]
    pub fn is_text(&self) -> bool {
        self.interface.input != InputKind::Bytes
    }

    /// The lowered rule of a rank.
    #[must_use]
    pub fn rule(&self, rank: Rank) -> &LoweredRule {
        &self.rules[rank.index()]
    }

    /// Every rank, best first.
    pub fn ranks(&self) -> impl Iterator<Item = Rank> + use<> {
        (0..self.rules.len()).map(Rank::new)
    }

    /// The DFA that has a condition's rules.
    #[must_use]
    pub fn dfa(&self, condition: &Condition) -> &Dfa {
        &self.automata[condition.automaton].built.dfa
    }

    /// The rules that are active in a condition, best first, but for `otherwise`.
    pub fn active_rules<'a>(&'a self, condition: &Condition) -> impl Iterator<Item = Rank> + use<'a> {
        let automaton = &self.automata[condition.automaton];
        automaton.active[condition.start].iter().map(|&index| automaton.competitors[index].rank)
    }

    /// How many after classes there are. Without `after` blocks, one.
    #[must_use]
    pub fn after_count(&self) -> usize {
        self.conditions[0].len()
    }

    /// For each kind, the after class that its token leaves: `AfterClasses::SAME` for a named skip.
    #[must_use]
    pub fn kind_after_classes(&self) -> Vec<u8> {
        let class = |(token, &class): (&Token, &u8)| if token.is_skip { AfterClasses::SAME } else { class };
        self.interface.tokens.iter().zip(&self.after_classes).map(class).collect()
    }

    /// The name of the token that a rule yields, or else the word that starts the rule.
    #[must_use]
    pub fn rule_name(&self, rank: Rank) -> &str {
        match self.rule(rank).yields {
            Yields::Token(token) | Yields::Skip(Some(token)) => &self.interface.tokens[token.index()].name,
            Yields::Skip(None) if self.rule(rank).action.is_some() => "on",
            Yields::Skip(None) => "skip",
            Yields::Piece => "more",
        }
    }

    /// The tokens in the order of `Kind`'s variants.
    #[must_use]
    pub fn kinds(&self) -> Vec<TokenId> {
        match self.interface.kind_enum.as_ref().filter(|named| !named.variants.is_empty()) {
            Some(named) => named.variants.iter().map(|variant| variant.token).collect(),
            None => (0..self.interface.tokens.len()).map(TokenId::new).collect(),
        }
    }

    /// How a message names a rule.
    #[must_use]
    pub fn label(&self, rank: Rank) -> String {
        self.rule(rank).yields.label(&self.interface.tokens, self.rule(rank).action.is_some())
    }

    /// Whether the spec holds Rust, which only generated code can run.
    #[must_use]
    pub fn holds_rust(&self) -> bool {
        let Interface { state, rust, .. } = &self.interface;
        state.is_some() || !rust.is_empty() || self.rules.iter().any(|rule| self.runs_rust(rule))
    }

    /// Whether a match of this rule runs some of that Rust.
    #[must_use]
    pub fn runs_rust(&self, rule: &LoweredRule) -> bool {
        rule.snippets().next().is_some() || self.parses_by_rust(rule)
    }

    /// Whether a rule parses its text with the user's Rust: a `FromStr`, or the `From` of the spec's error type.
    #[must_use]
    pub fn parses_by_rust(&self, rule: &LoweredRule) -> bool {
        let payload = rule.parse.and(rule.yields.token()).map(|token| &self.interface.tokens[token.index()].payload);
        payload.is_some_and(|payload| payload.primitive().is_none() || self.interface.error.is_some())
    }

    /// The lowered rules of each of the spec's rules. Only those of an `unclosed` may stand apart from the others.
    #[must_use]
    pub fn ranks_by_origin(&self) -> Vec<Vec<Rank>> {
        let mut ranks: Vec<Vec<Rank>> = Vec::new();
        for rank in self.ranks() {
            let origin = self.rule(rank).origin.index();
            ranks.resize(ranks.len().max(origin + 1), Vec::new());
            ranks[origin].push(rank);
        }
        ranks
    }

    /// The minimal DFA in which just these rules compete, best first. It has one start.
    ///
    /// # Errors
    /// If it would pass a limit.
    pub fn dfa_of(&self, ranks: &[Rank], budget: &mut Budget) -> Result<Dfa, TooBig> {
        let competitors: Vec<_> = ranks.iter().map(|&rank| self.rule(rank).competitor(rank)).collect();
        competition(&competitors, &[(0..ranks.len()).collect()], budget).map(|built| built.dfa)
    }
}
