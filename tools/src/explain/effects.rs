//! What the winning rule did: its clauses, the change of mode, and what its Rust might have done.

use lexgen::internal::{LoweredRule, Operation, Payload, Snippet, Yields};
use lexgen_runtime::escape::escaped;

use super::reason::{Reason, Topic};
use super::situation::Situation;
use crate::clause;

/// `context_end` is the end of the rule's trailing context, and `resumed` is where the next match starts.
pub fn effects(situation: &Situation<'_>, rule: &LoweredRule, context_end: usize, resumed: usize) -> Vec<Reason> {
    let clauses = clauses(situation, rule, context_end, resumed);
    let mut reasons: Vec<_> = clauses.iter().map(|clause| Reason::new(Topic::Clause, escaped(clause))).collect();
    let (before, after) = (situation.lexeme.before, situation.lexeme.after);
    if (before.mode, before.depth) != (after.mode, after.depth) {
        let (from, to) = (situation.mode_name(before.mode), situation.mode_name(after.mode));
        reasons.push(Reason::new(Topic::Mode, format!("{from} → {to}, at depth {}", after.depth)));
    }
    if fired(situation, rule).any(|operation| operation.message().is_some_and(|message| message.value.is_some())) {
        reasons.push(Reason::new(Topic::Rust, "the message is a Rust value, which is shown as its code"));
    }
    if situation.program.parses_by_rust(rule) {
        reasons.push(Reason::new(Topic::Rust, "the spec's Rust has a part in parsing the text, and was not run"));
    }
    reasons.extend(rule.action.iter().map(|action| Reason::new(Topic::Rust, unrun(situation, rule, action))));
    reasons
}

/// The rule's operations, less the limits that the match kept to.
fn fired<'a>(situation: &'a Situation<'_>, rule: &'a LoweredRule) -> impl Iterator<Item = &'a Operation> {
    rule.operations.iter().enumerate().filter_map(|(index, operation)| {
        let is_limit = matches!(operation, Operation::RaiseIfLonger(..) | Operation::RaiseIfNoCharacter(_));
        (!is_limit || situation.lexeme.passed_limits.contains(&index)).then_some(operation)
    })
}

fn clauses(situation: &Situation<'_>, rule: &LoweredRule, context_end: usize, resumed: usize) -> Vec<String> {
    let (end, mut clauses) = (situation.lexeme.span.end, Vec::new());
    if context_end > end {
        clauses.push(format!("followed by {}, which counts toward the length", situation.text(end, context_end)));
    }
    if rule.is_unclosed {
        let facts = situation.spec.rules[rule.origin.index()].pattern.facts();
        let stop = if facts.has_until || facts.has_search {
            "the input ends first".into()
        } else {
            format!("the match cannot go on at {}", situation.character(end))
        };
        clauses.push(format!("unclosed: {stop}"));
    }
    clauses.extend(fired(situation, rule).map(|operation| clause::operation(situation.program, rule, operation)));
    clauses.extend(clause::text(situation.program, rule).into_iter().chain(clause::radix(rule)));
    if rule.recover.is_some() {
        let dropped = if resumed > end { situation.text(end, resumed) } else { "nothing".into() };
        clauses.push(format!("recover to {}, which drops {dropped}", situation.character(resumed)));
    }
    clauses
}

/// How an action could change the result, as far as its words tell.
fn unrun(situation: &Situation<'_>, rule: &LoweredRule, action: &Snippet) -> String {
    let gives_text = match rule.yields {
        Yields::Token(token) => !matches!(situation.spec.interface.tokens[token.index()].payload, Payload::None),
        Yields::Skip(_) => false,
        Yields::Piece => true,
    };
    // Such an action may hand `lex` to a function, which can do anything.
    let is_free = action.may_change_mode();
    let calls = |names: &[&str]| is_free || names.iter().any(|name| action.uses(name));
    let powers = [
        (gives_text, "compute the payload"),
        (action.uses("?"), "fail and yield no token"),
        (calls(&["error", "error_at", "warning", "warning_at"]), "raise diagnostics"),
        (calls(&["emit", "emit_at"]), "emit tokens"),
        (is_free, "change the mode, and with it all later matches"),
    ];
    let powers: Vec<_> = powers.iter().filter(|power| power.0).map(|power| power.1).collect();
    match powers.split_last() {
        None if action.uses("state") => "the action was not run: it may change the state".into(),
        None => "the action was not run".into(),
        Some((only, [])) => format!("the action was not run: it may {only}"),
        Some((last, others)) => format!("the action was not run: it may {}, or {last}", others.join(", ")),
    }
}
