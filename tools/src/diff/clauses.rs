//! What a rule does with its match, in a form that can be compared between two programs.

use lexgen::internal::{CaptureId, Operation, Payload, Program, Rank, Yields};

use crate::clause;
use crate::trace::Cause;

/// What every match of a rule yields, whatever its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect<'a> {
    /// But for what a limit may raise.
    Nothing,
    Diagnostic,
    /// A token or a named skip: its name, its code, and whether it is a skip.
    Kind(&'a str, Option<u32>, bool),
    /// Whatever the action of an `on` rule does.
    Action,
}

impl<'a> Effect<'a> {
    pub fn of(program: &'a Program, rank: Rank) -> Self {
        let rule = program.rule(rank);
        match rule.yields {
            Yields::Token(id) | Yields::Skip(Some(id)) => {
                let kind = &program.interface.tokens[id.index()];
                Self::Kind(&kind.name, kind.code, kind.is_skip)
            }
            Yields::Skip(None) if rule.action.is_some() => Self::Action,
            _ if rule.operations.iter().any(|operation| matches!(operation, Operation::Raise(_))) => Self::Diagnostic,
            _ => Self::Nothing,
        }
    }
}

/// The clauses that decide a match's diagnostics and its token's text.
#[derive(Default)]
pub struct Clauses {
    pub written: Vec<String>,
    pub limits: Vec<usize>,
    /// The captures that they may read, each with its name.
    pub captures: Vec<(CaptureId, String)>,
    /// Whether the token carries the text that they make.
    pub carries_text: bool,
}

impl Clauses {
    pub fn of(program: &Program, cause: Cause) -> Self {
        let Some(rule) = cause.rank().map(|rank| program.rule(rank)) else {
            return Self { written: vec!["(no rule: an unexpected character)".into()], ..Self::default() };
        };
        let raising = rule.operations.iter().filter(|operation| !operation.changes_mode());
        let written: Vec<_> = raising
            .map(|operation| clause::operation(program, rule, operation))
            .chain(clause::text(program, rule))
            .collect();
        let limit = |operation: &Operation| {
            if let Operation::RaiseIfLonger(_, count, _) = operation { Some(*count) } else { None }
        };
        let captures = rule.captures.iter().filter(|_| !written.is_empty());
        let payload = rule.yields.token().map(|id| &program.interface.tokens[id.index()].payload);
        Self {
            limits: rule.operations.iter().filter_map(limit).collect(),
            captures: captures.map(|capture| (capture.id, capture.name.clone())).collect(),
            carries_text: rule.action.is_none() && payload.is_some_and(|payload| !matches!(payload, Payload::None)),
            written,
        }
    }
}
