//! Where the captures and the `body` of a match stand.

use std::ops::Range;

use super::matching::{Captures, Text};
use crate::model::{BODY, Pattern};

impl Text<'_> {
    /// Finds the captures of a `pattern` that matches `span`.
    pub fn capture(&self, pattern: &Pattern, span: Range<usize>, captures: &mut Captures) {
        if !pattern.has(|part| matches!(part, Pattern::Capture(..)) || part.is_delimited()) {
            return;
        }
        if let Pattern::Capture(number, _) = pattern {
            captures.insert(*number, span.clone());
        }
        if let Some(body) = self.body(pattern, span.clone()) {
            captures.insert(BODY, body);
        } else if let Pattern::Sequence(parts) = pattern {
            let mut at = span.start;
            for (index, part) in parts.iter().enumerate() {
                let rest_matches = |&end: &usize| self.sequence_ends(&parts[index + 1..], &[end]).contains(&span.end);
                let Some(end) = self.ends(part, &[at]).into_iter().rfind(rest_matches) else { return };
                self.capture(part, at..end, captures);
                at = end;
            }
        } else if let Pattern::Fenced(pair) = pattern {
            if let Some((opened, closer)) = self.open(pair, span.start, captures) {
                self.capture(&closer, opened..span.end, captures);
            }
        } else if let Pattern::Intersection(sides) = pattern {
            sides.iter().for_each(|side| self.capture(side, span.clone(), captures));
        } else if let Some(child) = pattern.children().iter().find(|child| self.matches(child, &span)) {
            self.capture(child, span, captures);
        }
    }

    /// What `pattern` encloses, if it is an `until` or a `nested` that matches `span`.
    fn body(&self, pattern: &Pattern, Range { start, end }: Range<usize>) -> Option<Range<usize>> {
        match pattern {
            Pattern::Until(closer) => Some(start..(start..=end).find(|&at| self.matches(closer, &(at..end)))?),
            Pattern::UntilBefore(_) => Some(start..end),
            Pattern::Nested(open, close) => Some(start + open.len()..end - close.len()),
            Pattern::Unclosed(inner) => match &**inner {
                Pattern::Nested(open, _) => Some(start + open.len()..end),
                _ => Some(start..end),
            },
            _ => None,
        }
    }

    /// Finds the captures of a `pattern` whose match could start with `span`.
    pub fn capture_begun(&self, pattern: &Pattern, span: Range<usize>, captures: &mut Captures) {
        if pattern.captures().is_empty() {
            return;
        }
        let starts_at = |pattern: &Pattern, at: usize| self.longest_start(pattern, at..span.end) == Some(span.end);
        match pattern {
            Pattern::Capture(number, inner) => {
                captures.insert(*number, span.clone());
                self.capture_begun(inner, span, captures);
            }
            // The first part takes as much as it can, which may be all.
            Pattern::Sequence(parts) if starts_at(&parts[0], span.start) => {
                self.capture_begun(&parts[0], span, captures);
            }
            Pattern::Sequence(parts) => {
                let (rest, ends) = (Pattern::Sequence(parts[1..].to_vec()), self.ends(&parts[0], &[span.start]));
                if let Some(end) = ends.into_iter().rfind(|&end| end <= span.end && starts_at(&rest, end)) {
                    self.capture(&parts[0], span.start..end, captures);
                    self.capture_begun(&rest, end..span.end, captures);
                }
            }
            Pattern::Intersection(sides) => {
                sides.iter().for_each(|side| self.capture_begun(side, span.clone(), captures));
            }
            _ => {
                if let Some(child) = pattern.children().iter().find(|child| starts_at(child, span.start)) {
                    self.capture_begun(child, span, captures);
                }
            }
        }
    }
}
