//! Random actions.

use fastrand::Rng;

use super::chance::{one_in, pick, severity};
use crate::model::{Action, Clause, Head, Pattern, Rule, Statement, Value};

/// An action that suits `rule`. Many use no `lex`, since those take a path of their own.
pub fn action(rng: &mut Rng, rule: &Rule, mode_count: usize, is_bytes: bool) -> Action {
    let mut statements = Vec::new();
    if rule.head == Head::On || rng.bool() {
        for _ in 0..rng.usize(1..3) {
            statements.push(with_lex(rng, rule, mode_count));
        }
    }
    if rng.bool() {
        statements.insert(rng.usize(..=statements.len()), Statement::Fail);
    }
    let value = match rule.head {
        Head::Value(_) => Value::Sum,
        Head::Text(_) => Value::Doubled,
        Head::More if !is_bytes && one_in(rng, 3) => Value::Character(pick(rng, &['a', 'é'])),
        Head::More => pick(rng, &[Value::Unit, Value::Doubled]),
        _ => Value::Unit,
    };
    Action { statements, value }
}

fn with_lex(rng: &mut Rng, rule: &Rule, mode_count: usize) -> Statement {
    let captures = rule.pattern.captures();
    // A capture that has lost the excess of another may not stand in the input at all.
    let has_holes = rule.clauses.iter().any(|clause| matches!(clause, Clause::Limit(Some(_), ..)));
    if !captures.is_empty() && !has_holes && rng.bool() {
        return Statement::RaiseAtCapture(severity(rng), pick(rng, &captures));
    }
    let may_switch = mode_count > 1 && rule.pattern != Pattern::Otherwise;
    match rng.usize(..10) {
        0..4 if !matches!(rule.head, Head::NamedSkip(_)) => Statement::Count,
        4 | 5 if may_switch => Statement::Switch(rng.usize(..mode_count)),
        6 => Statement::RaiseAround(severity(rng)),
        7 => Statement::RaiseBeyond(severity(rng)),
        _ => Statement::ShowColumn,
    }
}
