//! A lossless lexer gives the same tokens and the named skips, with spans that tile the input.

use lexgen_runtime::Span;
use lexgen_tests::Event;

use crate::runner::{for_all, same};
use crate::samples::Case;

/// A token takes what earlier ones have left of its match. What no token takes is skipped, once no
/// token can come to end it as a piece.
fn tiles(case: &Case) -> Vec<Event> {
    let (mut tiles, mut covered) = (Vec::new(), 0);
    for step in &case.steps {
        for mut event in step.events.iter().chain(&step.named_skip).cloned() {
            if let Event::Token(.., span) = &mut event {
                tiles.extend((covered < span.start).then(|| Event::Skipped(Span::new(covered, span.start))));
                span.start = span.start.max(covered);
                covered = span.end;
            }
            tiles.push(event);
        }
        if covered < step.resume && !step.holds_pieces {
            tiles.push(Event::Skipped(Span::new(covered, step.resume)));
            covered = step.resume;
        }
    }
    tiles
}

#[test]
fn lossless_spans_tile_the_input_on_character_boundaries() {
    for_all(|trial, case, rng| {
        let pieces = trial.subject.lexer(&case.bytes).in_band().lossless(rng.usize(..=2 * case.steps.len()));
        let spans = pieces.iter().filter(|piece| !matches!(piece, Event::Diagnostic(..))).map(Event::span);
        let texts: Vec<_> = spans.map(|span| &case.bytes[span.range()]).collect();
        assert!(trial.spec.is_bytes || texts.iter().all(|text| str::from_utf8(text).is_ok()));
        same(&texts.concat(), &case.bytes)?;
        same(&pieces, &tiles(case))
    });
}
