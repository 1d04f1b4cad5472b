//! Points out a keyword that would have matched, but for the case of its letters.

use lexgen::internal::{RuleId, Spec};
use lexgen_tools::explain::{Reason, Topic};
use lexgen_tools::text::abridged;
use lexgen_tools::trace::Lexeme;

/// A reason for each rule with a literal that is no shorter than the match, and differs from the input only in case.
pub fn near_misses(spec: &Spec, input: &[u8], lexeme: &Lexeme, is_text: bool) -> Vec<Reason> {
    let lower = |bytes: &[u8]| str::from_utf8(bytes).map_or(bytes.to_ascii_lowercase(), |it| it.to_lowercase().into());
    let mut reasons = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate().filter(|(_, rule)| rule.modes.contains(&lexeme.before.mode)) {
        let pairs = rule.literals.iter().filter(|word| !word.caseless && word.bytes.len() >= lexeme.span.range().len());
        let pairs =
            pairs.filter_map(|word| Some((&word.bytes[..], input[lexeme.span.start..].get(..word.bytes.len())?)));
        let near: Vec<_> = pairs.filter(|(word, found)| lower(word) == lower(found)).collect();
        if let Some((word, found)) = near.first().filter(|_| near.iter().all(|(word, found)| word != found)) {
            let (word, found) = (abridged(word, is_text), abridged(found, is_text));
            let detail = format!("{found} differs from {word} only in case; i{word} matches either case");
            reasons.push(Reason { topic: Topic::Tried, rule: Some(RuleId::new(index)), detail });
        }
    }
    reasons
}
