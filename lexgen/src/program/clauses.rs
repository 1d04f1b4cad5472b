//! Decides what a rule's clauses do for one of its branches. A new clause gets its meaning here.

use std::collections::BTreeSet;

use lexgen_runtime::private::{Closer, DelimiterPart, GiveBack, MAX_GIVE_BACK};

use super::captures::RuleDfas;
use super::lower::Branch;
use super::rule::{Body, BodyEnd, Capture, LoweredRule, Operation, Role};
use crate::automata::TooBig;
use crate::pattern::{CaptureId, Delimiter, Node, Part, Pattern};
use crate::resolve::spec::{Limit, Lookahead, MessagePiece, Rule, RuleId, Spec, Step, TextPart};

pub fn lowered_rule(
    spec: &Spec,
    origin: RuleId,
    branch: &Branch,
    role: Role,
    dfas: &mut RuleDfas<'_>,
) -> Result<LoweredRule, TooBig> {
    let rule = &spec.rules[origin.index()];
    // What is left open runs to the end of the input, where nothing follows.
    let trailing = match &rule.context {
        Some(Lookahead::FollowedBy(tail)) if !branch.is_unclosed => Some(tail.clone()),
        _ => None,
    };
    let operations: Vec<_> = rule.steps.iter().filter_map(|(step, _)| operation(step, branch.is_unclosed)).collect();
    let mut used = used_captures(spec, rule, &operations);
    let body = rule.body.filter(|id| used.contains(id)).map(|id| body(rule, id, branch, dfas)).transpose()?;
    if let Some(Body { end: BodyEnd::Known(_, repeated), .. }) = &body {
        used.extend(repeated);
    }
    let capture = |&id: &CaptureId| Capture {
        id,
        name: spec.captures[id.index()].clone(),
        limit: least_limit(&operations, Some(id)),
        holes: rule.holes_in(Some(id)),
    };
    Ok(LoweredRule {
        origin,
        at: rule.at.to(rule.pattern_at),
        pattern: branch.pattern.clone(),
        shape: branch.shape.clone(),
        role,
        is_unclosed: branch.is_unclosed,
        guard: branch.guard.clone(),
        give_back: give_back(&branch.shape, trailing.as_ref(), dfas)?,
        trailing,
        recover: rule.recover.as_ref().map(|pattern| dfas.add(pattern)).transpose()?,
        captures: used.iter().map(capture).collect(),
        capture_plan: dfas.plan(&branch.shape, &used)?,
        body,
        text: rule.text.clone(),
        holes: rule.holes_in(None),
        joins_text: rule.joins_text(),
        ends_pieces: rule.ends_pieces,
        limit: least_limit(&operations, None),
        operations,
        action: rule.action.clone(),
        parse: rule.parse,
        yields: rule.yields,
    })
}

fn operation(step: &Step, is_unclosed: bool) -> Option<Operation> {
    Some(match step {
        Step::Limit { capture, limit, message } => Operation::RaiseIfLonger(*capture, *limit, message.clone()),
        Step::NoCharacter(message) => Operation::RaiseIfNoCharacter(message.clone()),
        Step::Unclosed(_) if !is_unclosed => return None,
        Step::Raise(message) | Step::Unclosed(message) => Operation::Raise(message.clone()),
        Step::Push(mode) => Operation::Push(*mode),
        Step::Pop => Operation::Pop,
        Step::Goto(mode) => Operation::Goto(*mode),
    })
}

/// All the limits on a capture, or on the text, as one.
fn least_limit(operations: &[Operation], on: Option<CaptureId>) -> Option<Limit> {
    let limit = |operation: &Operation| match *operation {
        Operation::RaiseIfLonger(capture, limit, _) if capture == on => Some(limit),
        _ => None,
    };
    operations.iter().filter_map(limit).reduce(Limit::and)
}

/// What to take off the capture `id`, which is around the rule's `until` or `nested`.
fn body(rule: &Rule, id: CaptureId, branch: &Branch, dfas: &mut RuleDfas<'_>) -> Result<Body, TooBig> {
    let captures = rule.pattern.captures();
    let enclosing = captures.iter().find(|capture| capture.0 == id).map(|capture| capture.1.node());
    let opener = if let Some(Node::Nested(open, _)) = enclosing { open.len() } else { 0 };
    let end = match enclosing.filter(|_| !branch.is_unclosed) {
        Some(Node::Nested(_, close)) => BodyEnd::Known(close.len(), Vec::new()),
        Some(Node::Until(closer)) => match closer.node() {
            Node::Literal { bytes, .. } => BodyEnd::Known(bytes.len(), Vec::new()),
            _ => BodyEnd::FirstMatch(dfas.add(closer)?),
        },
        Some(Node::UntilDelimiter(Delimiter { parts, .. })) => {
            let len = |part: &Part| if let Part::Literal(bytes) = part { bytes.len() } else { 0 };
            BodyEnd::Known(parts.iter().map(len).sum(), captures_in(parts).collect())
        }
        _ => BodyEnd::Known(0, Vec::new()),
    };
    Ok(Body { id, opener, end })
}

fn captures_in(parts: &[Part]) -> impl Iterator<Item = CaptureId> {
    parts.iter().filter_map(|part| if let Part::Capture(id) = part { Some(*id) } else { None })
}

fn used_captures(spec: &Spec, rule: &Rule, operations: &[Operation]) -> BTreeSet<CaptureId> {
    let mut used = BTreeSet::new();
    // Collecting would sort, and so add to the code that each user of the macro compiles.
    used.extend(rule.text.iter().flatten().filter_map(TextPart::capture));
    let mut code: Vec<_> = rule.action.iter().collect();
    for operation in operations {
        if let Operation::RaiseIfLonger(capture, ..) = operation {
            used.extend(capture);
        }
        let Some(message) = operation.message() else { continue };
        code.extend(&message.value);
        for piece in &message.pieces {
            if let MessagePiece::Capture(id) = piece {
                used.insert(*id);
            }
        }
    }
    for (id, _) in rule.pattern.captures() {
        if code.iter().any(|code| code.mentions(&spec.captures[id.index()])) {
            used.insert(id);
        }
    }
    used
}

fn give_back(shape: &Pattern, trailing: Option<&Pattern>, dfas: &mut RuleDfas<'_>) -> Result<GiveBack, TooBig> {
    let Some(tail) = trailing else { return Ok(GiveBack::Nothing) };
    Ok(match tail.facts().fixed_len() {
        Some(0) => GiveBack::Nothing,
        Some(len @ ..=MAX_GIVE_BACK) => GiveBack::Characters(len),
        _ => GiveBack::Split(dfas.add(&shape.not_empty())?, dfas.add(tail)?),
    })
}

/// What the runtime looks for, once `opener` has matched, to end the pattern `search`.
pub fn closer(opener: &Pattern, search: &Pattern, dfas: &mut RuleDfas<'_>) -> Result<Closer, TooBig> {
    Ok(match search.node() {
        Node::Nested(open, close) => Closer::Nested { open: open.clone().into(), close: close.clone().into() },
        Node::UntilBefore(next) => Closer::Before(dfas.add(next)?),
        Node::UntilDelimiter(Delimiter { at_line_start, parts }) => {
            let part = |part: &Part| match part {
                Part::Literal(bytes) => DelimiterPart::Literal(bytes.clone().into()),
                Part::Capture(id) => DelimiterPart::Capture(id.0),
            };
            let captures = dfas.plan(opener, &captures_in(parts).collect())?;
            Closer::Delimiter { at_line_start: *at_line_start, parts: parts.iter().map(part).collect(), captures }
        }
        _ => unreachable!("lowering ends a branch only in a search"),
    })
}
