//! Rules in, regular patterns out.
//!
//! `nested` is not regular, and `unclosed` matches what its rule's pattern does not. So a rule
//! becomes one or more variants, each with a pattern that an NFA can hold.

use crate::id::id;
use crate::limits;
use crate::pattern::{Node, Pattern};
use crate::report::{Problem, Problems};
use crate::resolve::spec::{Lookahead, Rule, RuleId, Spec, Step};

id! {
    /// A variant, by rank: of two matches of one length, the lower id wins.
    VariantId
}

/// One way in which a rule matches.
#[derive(Debug)]
pub struct Variant {
    /// The rule.
    pub rule: RuleId,
    /// What the DFA matches for it, trailing context included.
    pub pattern: Pattern,
    /// What the token's own text matches, for finding the captures in it.
    pub shape: Pattern,
    /// What it means when the DFA accepts.
    pub role: Role,
    /// Whether it is the one that raises the rule's `unclosed` diagnostic.
    pub unclosed: bool,
}

/// What it means when the DFA accepts a variant.
#[derive(Debug, PartialEq, Eq)]
pub enum Role {
    /// A match, if the rule's `not followed by` allows it.
    Match,
    /// A `nested` has opened, and the match ends where it closes.
    Opener {
        /// The opening delimiter.
        open: Vec<u8>,
        /// The closing delimiter.
        close: Vec<u8>,
        /// What matches if it never closes.
        unclosed: Option<VariantId>,
    },
    /// The DFA never accepts it; an opener leads to it.
    Rest,
}

impl Variant {
    /// What the variant asks of the input after it.
    #[must_use]
    pub fn context<'s>(&self, spec: &'s Spec) -> Option<&'s Lookahead> {
        spec.rules[self.rule.index()].context.as_ref().filter(|_| !self.unclosed)
    }
}

pub(crate) fn lower(spec: &Spec, problems: &mut Problems) -> Vec<Variant> {
    let mut variants = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        if lower_rule(RuleId::new(index), rule, &mut variants).is_none() || variants.len() > limits::RULES {
            let message = format!(
                "{} takes the spec past {} rules, or has too many `nested` or `until`",
                spec.label(rule),
                limits::RULES
            );
            problems.push(
                Problem::error(rule.at, message)
                    .help("join rules with `|`; give each `nested` and `until` a rule of its own"),
            );
            break;
        }
    }
    variants
}

fn count_delimited(pattern: &Pattern, untils: bool) -> usize {
    match pattern.node() {
        _ if !(pattern.facts().has_search || untils && pattern.facts().has_until) => 0,
        Node::Nested(..) | Node::Until(_) => 1,
        node => node.children().into_iter().map(|part| count_delimited(part, untils)).sum(),
    }
}

fn lower_rule(id: RuleId, rule: &Rule, variants: &mut Vec<Variant>) -> Option<()> {
    let reports_unclosed = rule.steps.iter().any(|(step, _)| matches!(step, Step::Unclosed(_)));
    (count_delimited(&rule.pattern, reports_unclosed) <= limits::DELIMITED).then_some(())?;
    let branches = branches(&rule.pattern);
    let first_unclosed = variants.len() + branches.len();
    let mut unclosed = Vec::new();
    let variant = |pattern, shape, meaning, unclosed| Variant { rule: id, pattern, shape, role: meaning, unclosed };
    for branch in branches {
        let (pattern, shape, meaning) = match (ending(&branch), &rule.context) {
            (Some((open, close)), _) => {
                let start = branch.sibling(Node::Literal { bytes: open.clone(), caseless: false });
                let shape =
                    replace_nested(&branch, &branch.sibling(Node::Sequence(vec![start.clone(), branch.anything()])));
                let rest = reports_unclosed.then(|| VariantId::new(first_unclosed + unclosed.len()));
                let nothing = branch.sibling(Node::Alternatives(Vec::new()));
                unclosed.extend(rest.map(|_| variant(nothing, shape.clone(), Role::Rest, true)));
                (replace_nested(&branch, &start), shape, Role::Opener { open, close, unclosed: rest })
            }
            (None, Some(Lookahead::FollowedBy(tail))) => {
                (branch.sibling(Node::Sequence(vec![branch.not_empty(), tail.clone()])), branch, Role::Match)
            }
            (None, _) => (branch.clone(), branch, Role::Match),
        };
        if reports_unclosed && let Some(open) = left_open(if meaning == Role::Match { &shape } else { &pattern }) {
            unclosed.push(variant(open.clone(), open, Role::Match, true));
        }
        variants.push(variant(pattern, shape, meaning, false));
    }
    variants.extend(unclosed);
    Some(())
}

/// The pattern as alternatives, each with no `nested` or ending in one. Their order is kept.
fn branches(pattern: &Pattern) -> Vec<Pattern> {
    let wrap = |inner: &Pattern, node: &dyn Fn(Pattern) -> Node| {
        branches(inner).into_iter().map(|branch| pattern.sibling(node(branch))).collect()
    };
    match pattern.node() {
        _ if !pattern.facts().has_search => vec![pattern.clone()],
        Node::Alternatives(parts) => parts
            .chunk_by(|a, b| !a.facts().has_search && !b.facts().has_search)
            .flat_map(|run| {
                if let [only] = run { branches(only) } else { vec![pattern.sibling(Node::Alternatives(run.to_vec()))] }
            })
            .collect(),
        Node::Sequence(parts) => {
            let (before, last) = parts.split_at(parts.len() - 1);
            wrap(&last[0], &|branch| Node::Sequence([before, &[branch]].concat()))
        }
        Node::Capture(id, inner) => wrap(inner, &|branch| Node::Capture(*id, branch)),
        Node::Repeat(inner, ..) => [branches(inner), vec![pattern.sibling(Node::Sequence(Vec::new()))]].concat(),
        _ => vec![pattern.clone()],
    }
}

/// The delimiters of the `nested` that a branch ends in.
fn ending(branch: &Pattern) -> Option<(Vec<u8>, Vec<u8>)> {
    match branch.node() {
        _ if !branch.facts().has_search => None,
        Node::Nested(open, close) => Some((open.clone(), close.clone())),
        node => ending(node.children().last()?),
    }
}

fn replace_nested(branch: &Pattern, with: &Pattern) -> Pattern {
    match branch.node() {
        _ if !branch.facts().has_search => branch.clone(),
        Node::Sequence(parts) => {
            branch.sibling(Node::Sequence(parts.iter().map(|part| replace_nested(part, with)).collect()))
        }
        Node::Capture(id, inner) => branch.sibling(Node::Capture(*id, replace_nested(inner, with))),
        _ => with.clone(),
    }
}

/// What `pattern` matches when the input ends inside one of its `until`s.
fn left_open(pattern: &Pattern) -> Option<Pattern> {
    let sequence = |parts: Vec<Pattern>| pattern.sibling(Node::Sequence(parts));
    let node = match pattern.node() {
        _ if !pattern.facts().has_until => return None,
        Node::Until(end) => {
            let closed = sequence(vec![pattern.anything(), end.clone(), pattern.anything()]);
            Node::Sequence(vec![
                pattern.sibling(Node::Difference(pattern.anything(), closed)),
                pattern.sibling(Node::Eof),
            ])
        }
        Node::Sequence(parts) => {
            let up_to = |(index, part)| Some(sequence([&parts[..index], &[left_open(part)?]].concat()));
            Node::Alternatives(parts.iter().enumerate().filter_map(up_to).collect())
        }
        Node::Alternatives(parts) => Node::Alternatives(parts.iter().filter_map(left_open).collect()),
        Node::Capture(id, inner) => Node::Capture(*id, left_open(inner)?),
        Node::Repeat(_, _, Some(0)) => return None,
        Node::Repeat(inner, _, Some(1)) => return left_open(inner),
        Node::Repeat(inner, _, max) => Node::Sequence(vec![
            pattern.sibling(Node::Repeat(inner.clone(), 0, max.map(|max| max - 1))),
            left_open(inner)?,
        ]),
        Node::Difference(left, right) => Node::Difference(left_open(left)?, right.clone()),
        Node::Intersection(left, right) => Node::Intersection(
            left_open(left).unwrap_or_else(|| left.clone()),
            left_open(right).unwrap_or_else(|| right.clone()),
        ),
        _ => return None,
    };
    Some(pattern.sibling(node))
}
