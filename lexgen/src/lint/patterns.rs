//! Mistakes that show in one rule alone.

use super::checker::Checker;
use crate::pattern::{CaptureId, Node};
use crate::report::Problem;
use crate::resolve::spec::{Lookahead, Rule, Step, TextPart};

impl Checker<'_> {
    pub(super) fn empty_match(&mut self, rule: &Rule) {
        let facts = rule.pattern.facts();
        if facts.matches_empty()
            && !facts.has_search
            && facts.max_len != Some(0)
            && !matches!(rule.context, Some(Lookahead::FollowedBy(_)))
        {
            let problem =
                Problem::warning(rule.pattern_at, format!("{} matches the empty string \"\"", self.spec.label(rule)));
            self.warn(
                "empty_match",
                &rule.preamble,
                problem.help("an empty match never counts; to say so, write `+` for a `*`, or drop a `?`"),
            );
        }
    }

    /// A rule that is one literal, in which a class is repeated or holds a range: a regex, quoted as logos has it.
    pub(super) fn quoted_regex(&mut self, rule: &Rule) {
        let Node::Literal { bytes, .. } = rule.pattern.node() else { return };
        let is_class = |opened: &[u8]| {
            opened.iter().position(|&byte| byte == b']').is_some_and(|end| {
                let is_range = |range: &[u8]| [b"a-z", b"A-Z", b"0-9"].iter().any(|known| range == *known);
                opened[..end].windows(3).any(is_range) || (end > 1 && matches!(opened.get(end + 1), Some(b'+' | b'*')))
            })
        };
        if bytes.split(|&byte| byte == b'[').skip(1).any(is_class) {
            let problem =
                Problem::warning(rule.pattern_at, "this looks like a regex, but a literal matches only itself");
            self.warn(
                "quoted_regex",
                &rule.preamble,
                problem.help(r"write slashes in place of the quotes, and `\/` for a slash inside"),
            );
        }
    }

    pub(super) fn useless_limits(&mut self, rule: &Rule) {
        if rule.has_unclosed() {
            return;
        }
        let of_capture = |id: CaptureId| {
            let patterns = rule.pattern.captures().into_iter().filter(|(other, _)| *other == id);
            patterns.map(|(_, pattern)| pattern.facts().max_len).try_fold(0, |most, len| Some(len?.max(most)))
        };
        let limit_of = |id| {
            rule.steps.iter().filter_map(move |(step, _)| {
                if let Step::Limit { capture, limit, .. } = step {
                    (*capture == Some(id)).then_some(limit.least())
                } else {
                    None
                }
            })
        };
        let of_part = |part: &TextPart| match part {
            TextPart::Whole | TextPart::Call(..) => None,
            TextPart::Capture(id) => of_capture(*id).into_iter().chain(limit_of(*id)).min(),
            TextPart::Literal(bytes) => {
                Some(if self.spec.is_text() { String::from_utf8_lossy(bytes).chars().count() } else { bytes.len() })
            }
        };
        let of_text = rule.text.as_ref().map_or(rule.pattern.facts().max_len, |parts| {
            parts.iter().try_fold(0usize, |sum, part| sum.checked_add(of_part(part)?))
        });
        let of_text = of_text.filter(|_| !rule.ends_pieces);
        for (step, at) in &rule.steps {
            if let Step::Limit { capture, limit, .. } = step
                && let Some(longest) =
                    capture.map_or(of_text, of_capture).filter(|&longest| longest <= limit.safe_characters())
            {
                let problem = Problem::warning(
                    *at,
                    format!("this limit can never fire: the text has at most {longest} characters"),
                );
                self.warn(
                    "useless_limit",
                    &rule.preamble,
                    problem.help("let the pattern match longer text, with `+` or `*`, or remove the limit"),
                );
            }
        }
    }
}
