//! Splits a rule into regular patterns.
//!
//! A DFA cannot match `nested`, and `unclosed` matches just what its rule's pattern does not. So
//! `"#" | nested "(" ")" unclosed error "open"` has three branches: `"#"`; the opener `"("`, after
//! which the runtime searches for the closer; and the rest of the input, if that search fails.

use crate::limits;
use crate::pattern::{Class, Node, Pattern};
use crate::resolve::spec::{Lookahead, Rule};

/// One way in which a rule matches.
pub struct Branch {
    /// What the DFA matches, trailing context included.
    pub pattern: Pattern,
    /// What the token's own text matches, for finding the captures in it.
    pub shape: Pattern,
    pub ending: Ending,
    /// The characters that may not come next.
    pub guard: Option<Class>,
    /// Whether it raises the rule's `unclosed` diagnostic.
    pub is_unclosed: bool,
}

/// What it means when the DFA accepts a branch.
pub enum Ending {
    Match,
    /// This search starts. If it fails, the branch with this index matches, if there is one.
    Search(Pattern, Option<usize>),
    /// It has read one character past the token. It is a match unless this pattern matches from there.
    Unless(Pattern),
    /// The DFA never accepts it; a failed search leads to it.
    Rest,
}

impl Branch {
    fn new(pattern: Pattern, shape: Pattern, is_unclosed: bool) -> Self {
        Self { pattern, shape, ending: Ending::Match, guard: None, is_unclosed }
    }
}

/// For `unclosed` on a rule with no `until` or `nested`: the branch for the starts of its matches. It ranks
/// after the branches of all rules.
pub fn cut_short(rule: &Rule) -> Option<Branch> {
    let facts = rule.pattern.facts();
    (rule.has_unclosed() && !facts.has_until && !facts.has_search).then(|| {
        let shape = rule.pattern.starts_with_captures().expect("`resolve` refuses a rule that has too many parts");
        Branch::new(rule.pattern.starts().not_empty(), shape, true)
    })
}

/// The branches for `whole not followed by next`. Most often the next character settles it, and the first
/// branch is a match. Only the second needs the table engine.
fn not_followed(whole: &Pattern, next: &Pattern) -> Vec<Branch> {
    let may_end = next.facts().empty != 0;
    let firsts = if may_end { Class::any(whole.facts().is_text) } else { next.firsts() };
    let contested = whole.sibling(Node::Sequence(vec![whole.not_empty(), whole.sibling(Node::Class(firsts.clone()))]));
    let contested = Branch { ending: Ending::Unless(next.clone()), ..Branch::new(contested, whole.clone(), false) };
    // A guard passes at the end of the input.
    let settled = Branch { guard: Some(firsts), ..Branch::new(whole.clone(), whole.clone(), false) };
    if may_end { vec![contested] } else { vec![settled, contested] }
}

fn count_delimited(pattern: &Pattern, untils: bool) -> usize {
    match pattern.node() {
        _ if !(pattern.facts().has_search || untils && pattern.facts().has_until) => 0,
        Node::Nested(..) | Node::Until(_) | Node::UntilBefore(_) | Node::UntilDelimiter(_) => 1,
        node => node.children().into_iter().map(|part| count_delimited(part, untils)).sum(),
    }
}

/// A rule's branches, best first. `None` if it has too many.
pub fn lower(rule: &Rule) -> Option<Vec<Branch>> {
    let reports_unclosed = rule.has_unclosed();
    (count_delimited(&rule.pattern, reports_unclosed) <= limits::DELIMITED).then_some(())?;
    let alternatives = branches(&rule.pattern);
    let first_unclosed = alternatives.len();
    let (mut closed, mut unclosed) = (Vec::new(), Vec::new());
    for whole in alternatives {
        let sequence = |parts| whole.sibling(Node::Sequence(parts));
        let mut branch = Branch::new(whole.clone(), whole.clone(), false);
        let mut regular = whole.clone();
        if let Some(search) = search_of(&whole) {
            let opener = match search.node() {
                Node::Nested(open, _) => whole.sibling(Node::Literal { bytes: open.clone(), caseless: false }),
                _ => sequence(Vec::new()),
            };
            regular = replace_search(&whole, &opener);
            branch.pattern = regular.clone();
            branch.shape = replace_search(&whole, &sequence(vec![opener, whole.anything()]));
            if matches!(search.node(), Node::UntilDelimiter(_)) {
                branch.shape = replace_search(&with_longest_opener(&whole), &whole.anything());
            }
            let can_fail = reports_unclosed && !matches!(search.node(), Node::UntilBefore(_));
            branch.ending = Ending::Search(search, can_fail.then_some(first_unclosed + unclosed.len()));
            if can_fail {
                let (pattern, shape) = (whole.sibling(Node::Alternatives(Vec::new())), branch.shape.clone());
                unclosed.push(Branch { ending: Ending::Rest, ..Branch::new(pattern, shape, true) });
            }
        }
        if reports_unclosed && let Some(open) = left_open(&regular) {
            unclosed.push(Branch::new(open.clone(), open, true));
        }
        match &rule.context {
            None => closed.push(branch),
            Some(Lookahead::FollowedBy(tail)) => {
                closed.push(Branch { pattern: sequence(vec![whole.not_empty(), tail.clone()]), ..branch });
            }
            Some(Lookahead::NotFollowedBy(class)) => closed.push(Branch { guard: Some(class.clone()), ..branch }),
            Some(Lookahead::NotFollowedByText(next)) => closed.extend(not_followed(&whole, next)),
        }
    }
    closed.extend(unclosed);
    Some(closed)
}

/// The pattern as alternatives, each with no search or ending in one. Their order is kept.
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

/// The search that a branch ends in.
fn search_of(branch: &Pattern) -> Option<Pattern> {
    match branch.node() {
        _ if !branch.facts().has_search => None,
        Node::Nested(..) | Node::UntilBefore(_) | Node::UntilDelimiter(_) => Some(branch.clone()),
        node => search_of(node.children().last()?),
    }
}

/// Brackets all that stands before the search. It then takes as much as it can, as an opener does, and only
/// then is shared out among its parts.
fn with_longest_opener(branch: &Pattern) -> Pattern {
    let (mut opener, mut last) = (Vec::new(), branch);
    while let Node::Sequence(parts) = last.node()
        && let Some((inner, before)) = parts.split_last()
    {
        opener.extend_from_slice(before);
        last = inner;
    }
    let last = match last.node() {
        Node::Capture(id, inner) => branch.sibling(Node::Capture(*id, with_longest_opener(inner))),
        _ => last.clone(),
    };
    if opener.is_empty() {
        last
    } else {
        branch.sibling(Node::Sequence(vec![branch.sibling(Node::Sequence(opener)), last]))
    }
}

fn replace_search(branch: &Pattern, with: &Pattern) -> Pattern {
    match branch.node() {
        _ if !branch.facts().has_search => branch.clone(),
        Node::Sequence(parts) => {
            branch.sibling(Node::Sequence(parts.iter().map(|part| replace_search(part, with)).collect()))
        }
        Node::Capture(id, inner) => branch.sibling(Node::Capture(*id, replace_search(inner, with))),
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
