//! `body`: what a rule's one `until` or `nested` encloses.
//!
//! It becomes a capture around all of that part. Once a match is found, the opener and the closer are taken off.

use crate::pattern::{CaptureId, Node, Pattern};
use crate::report::Problem;
use crate::source::Location;

/// `pattern`, with the capture `id` around its `until` or `nested`. `at` is where a clause names `body`.
pub fn capture(pattern: &Pattern, id: CaptureId, at: Location) -> Result<Pattern, Problem> {
    let mut count = 0;
    let refuse = |message: &str| {
        Err(Problem::error(at, message).help("name the part that you want yourself, as in `\"'\" body:[^']* \"'\"`"))
    };
    match (enclosed(pattern, id, &mut count), count) {
        (None, _) => refuse("a rule has no `body` if its `until` is repeated, or stands in `&`"),
        (_, 0) => refuse("`body` needs an `until` or a `nested` in the pattern"),
        (Some(pattern), 1) => Ok(pattern),
        _ => refuse("`body` is unclear, since the pattern has more than one `until` or `nested`"),
    }
}

/// `None` if one stands where no capture may.
fn enclosed(pattern: &Pattern, id: CaptureId, count: &mut usize) -> Option<Pattern> {
    let mut inner = |part: &Pattern| enclosed(part, id, count);
    Some(pattern.sibling(match pattern.node() {
        _ if !pattern.facts().has_until && !pattern.facts().has_search => return Some(pattern.clone()),
        Node::Sequence(parts) => Node::Sequence(parts.iter().map(inner).collect::<Option<_>>()?),
        Node::Alternatives(parts) => Node::Alternatives(parts.iter().map(inner).collect::<Option<_>>()?),
        Node::Capture(outer, part) => Node::Capture(*outer, inner(part)?),
        Node::Repeat(part, 0, Some(1)) => Node::Repeat(inner(part)?, 0, Some(1)),
        Node::Difference(left, right) => Node::Difference(inner(left)?, right.clone()),
        Node::Repeat(..) | Node::Intersection(..) => return None,
        _ => {
            *count += 1;
            Node::Capture(id, pattern.clone())
        }
    }))
}
