//! Numbers what each rule's match leads to, so that a rule pays only for the features that it uses.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lexgen_runtime::private::{AfterClasses, Outcome, SKIP, named_skip};

use crate::automata::{ByteSet, Rank};
use crate::pattern::{Node, Pattern};
use crate::program::{LoweredRule, Operation, Program};
use crate::resolve::spec::{Function, TextPart, TokenId, Yields};

/// How much code a rule needs. Outcomes are numbered in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// None: its outcome is its token's kind, or a skip.
    None,
    /// A `text` clause or an action makes the token from the match alone, so the iterator needs no step for it.
    Computed,
    /// A function for its clauses and action.
    Function,
}

#[derive(Debug)]
pub struct RuleOutcome {
    pub outcome: Outcome,
    pub code: Code,
    pub shortcut: Option<Shortcut>,
}

impl RuleOutcome {
    /// Whether some of the rule's matches give a computed token.
    pub fn computes(&self) -> bool {
        self.code == Code::Computed || self.shortcut.is_some_and(|shortcut| shortcut.is_computed)
    }
}

#[derive(Debug)]
pub struct Outcomes {
    /// By rank.
    rules: Vec<RuleOutcome>,
    /// The tokens whose `text` clause a buffer puts off until it is asked for them, each with that rule's outcome.
    pub put_off: BTreeMap<TokenId, Outcome>,
}

/// A rule with only limits, such as `[a-z]+ limit 40 error "…"`, needs no step for a match that is
/// too short to pass them.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    /// What such a match leads to: its token's kind, or an outcome of its own if the token is computed.
    pub outcome: Outcome,
    pub is_computed: bool,
    /// No match of up to so many bytes can pass a limit.
    pub limit: usize,
    /// The first bytes of what the `text` clause drops from the front: `0` in `"0"* n:[0-9]+ text n`.
    pub dropped: ByteSet,
    /// The bound for a match that starts with one of those: so short that it has none to drop.
    pub limit_if_dropped: usize,
}

impl Shortcut {
    pub fn limit_for(self, first: u8) -> usize {
        if self.dropped.contains(first) { self.limit_if_dropped } else { self.limit }
    }

    fn of(rule: &LoweredRule) -> Option<Self> {
        let token = rule.yields.token().filter(|_| !rule.takes_lex())?;
        let mut limit = u32::MAX as usize;
        for operation in &rule.operations {
            let Operation::RaiseIfLonger(capture, count, _) = *operation else { return None };
            let count = count.least();
            limit = limit.min(if capture.is_some() { count } else { longest_match_within(rule, count)? });
        }
        let plain = plain_text(rule).filter(|_| !rule.has_value());
        let (dropped, kept) = plain.unwrap_or((ByteSet::EMPTY, limit));
        let (outcome, is_computed) = (of_token(token), plain.is_none());
        Some(Self { outcome, is_computed, limit, dropped, limit_if_dropped: kept.min(limit) })
    }
}

/// The bytes that a match may have, so that its rule's text has at most `count`.
fn longest_match_within(rule: &LoweredRule, mut count: usize) -> Option<usize> {
    let mut captures = 0;
    for mut part in rule.text.iter().flatten() {
        while let TextPart::Call(function, subject) = part {
            let may_grow = match function {
                Function::Lower | Function::Upper => false,
                Function::Replace(from, to) => to.len() > from.len(),
                Function::Character(_) => true,
            };
            part = (!may_grow).then_some(subject)?;
        }
        match part {
            TextPart::Literal(bytes) => count = count.checked_sub(bytes.len())?,
            _ => captures += 1,
        }
    }
    Some(count / captures.max(1))
}

/// If a rule's text is its match as a rule: the first bytes of the other matches, and the length up to which it
/// is so even for those.
fn plain_text(rule: &LoweredRule) -> Option<(ByteSet, usize)> {
    match (rule.text.as_deref(), rule.shape.node()) {
        (None, _) => Some((ByteSet::EMPTY, usize::MAX)),
        (Some([TextPart::Capture(text)]), Node::Sequence(parts)) => {
            let ([front, last], None) = (&parts[..], &rule.body) else { return None };
            let Node::Capture(id, kept) = last.node() else { return None };
            Some((optional_bytes(front).filter(|_| id == text)?, kept.facts().min_len))
        }
        _ => None,
    }
}

/// The class in `class*` or `class?`, if it is ASCII.
fn optional_bytes(pattern: &Pattern) -> Option<ByteSet> {
    let Node::Repeat(inner, 0, _) = pattern.node() else { return None };
    let class = inner.as_class().filter(|class| class.ranges.last().is_some_and(|range| range.1 < 0x80))?;
    Some(ByteSet::ASCII.bytes().filter(|&byte| class.contains(byte.into())).collect())
}

/// The outcome of a token that needs nothing but its text.
pub fn of_token(token: TokenId) -> Outcome {
    number(token.index())
}

fn number(index: usize) -> Outcome {
    Outcome::try_from(index).expect("the limits on tokens and rules keep outcomes below the runtime's constants")
}

fn code_of(rule: &LoweredRule) -> Code {
    match (rule.has_value(), &rule.text) {
        _ if !rule.operations.is_empty() || rule.yields == Yields::Piece => Code::Function,
        (false, None) => Code::None,
        _ if Shortcut::of(rule).is_some_and(|shortcut| shortcut.is_computed) => Code::Computed,
        _ => Code::Function,
    }
}

/// A buffer stores no more than a kind, so it has one way to make each again. That is as a plain token if any
/// rule gives one, or else by the first rule that computes only its text. That cannot fail: a rule with
/// `char` has an operation for its error, so it is never computed.
fn put_off(program: &Program, planned: &[RuleOutcome]) -> BTreeMap<TokenId, Outcome> {
    let (mut plain, mut computed) = (BTreeSet::new(), BTreeMap::new());
    for (rule, planned) in program.rules.iter().zip(planned) {
        let (Yields::Token(token) | Yields::Skip(Some(token))) = rule.yields else { continue };
        let outcome = planned.shortcut.map_or(planned.outcome, |shortcut| shortcut.outcome);
        if planned.code == Code::None || outcome == of_token(token) {
            plain.insert(token);
        } else if planned.computes() && !rule.has_value() {
            computed.entry(token).or_insert(outcome);
        }
    }
    computed.retain(|token, _| !plain.contains(token));
    computed
}

impl Outcomes {
    pub fn assign(program: &Program) -> Self {
        let (mut rules, mut enders) = (Vec::new(), HashMap::new());
        for rule in program.rules.iter().filter(|rule| rule.ends_pieces) {
            *enders.entry(rule.yields.token()).or_insert(0) += 1;
        }
        for rule in &program.rules {
            let outcome = match rule.yields {
                Yields::Token(token) => of_token(token),
                Yields::Skip(Some(token)) => named_skip(of_token(token)),
                Yields::Skip(None) | Yields::Piece => SKIP,
            };
            let code = code_of(rule);
            // If pieces are held, the limits apply to their text too. So the outcome must lead back to the rule.
            let is_traceable = |it: &Shortcut| !rule.ends_pieces || it.is_computed || enders[&rule.yields.token()] == 1;
            let shortcut = Shortcut::of(rule).filter(|it| code == Code::Function && is_traceable(it));
            rules.push(RuleOutcome { outcome, code, shortcut });
        }
        let mut next = program.interface.tokens.len();
        // Whatever else there is, each token and each rule must get its number.
        let has_spare_numbers = next + 2 * rules.len() < usize::from(SKIP / 2);
        for planned in rules.iter_mut().filter(|planned| planned.shortcut.is_some_and(|it| it.is_computed)) {
            planned.shortcut = planned.shortcut.filter(|_| has_spare_numbers);
            if let Some(shortcut) = &mut planned.shortcut {
                shortcut.outcome = number(next);
                next += 1;
            }
        }
        for code in [Code::Computed, Code::Function] {
            for rule in rules.iter_mut().filter(|rule| rule.code == code) {
                rule.outcome = number(next);
                next += 1;
            }
        }
        Self { put_off: put_off(program, &rules), rules }
    }

    pub fn of(&self, rank: Rank) -> &RuleOutcome {
        &self.rules[rank.index()]
    }

    /// The outcomes of the rules with `push`, `pop` or `goto`, and of `more` rules. Nothing after them is read ahead.
    pub fn mode_changes(&self, program: &Program) -> Vec<Outcome> {
        let rules = program.rules.iter().zip(&self.rules);
        let changes = |rule: &LoweredRule| rule.changes_mode() || rule.yields == Yields::Piece;
        rules.filter(|(rule, _)| changes(rule)).map(|(_, planned)| planned.outcome).collect()
    }

    /// The outcomes of the rules whose action must not run twice for one match.
    pub fn lasting_actions(&self, program: &Program) -> Vec<Outcome> {
        let lasts = |rule: &LoweredRule| rule.takes_lex() || rule.action.is_some() && rule.yields.token().is_none();
        program.rules.iter().zip(&self.rules).filter(|(rule, _)| lasts(rule)).map(|(_, it)| it.outcome).collect()
    }

    /// Whether a rule gets a function. One that is otherwise inlined needs it for when pieces are held.
    pub fn has_function(&self, program: &Program, rank: Rank) -> bool {
        let code = self.of(rank).code;
        code == Code::Function || code == Code::Computed && program.rule(rank).ends_pieces
    }

    /// The runtime's `AfterClasses`.
    pub fn after_classes(&self, program: &Program) -> Vec<u8> {
        if program.after_count() == 1 {
            return Vec::new();
        }
        let mut classes = program.kind_after_classes();
        let with_code = || program.rules.iter().zip(&self.rules).filter(|(_, planned)| planned.code != Code::None);
        let end = with_code().map(|(_, planned)| usize::from(planned.outcome) + 1).max().unwrap_or(classes.len());
        classes.resize(end + 1, AfterClasses::SAME);
        for (rule, planned) in with_code() {
            if let Yields::Token(token) = rule.yields {
                for outcome in planned.shortcut.map(|it| it.outcome).into_iter().chain([planned.outcome]) {
                    classes[usize::from(outcome)] = classes[token.index()];
                }
            }
        }
        classes
    }
}
