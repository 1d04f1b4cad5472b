//! A lossless lexer gives the same tokens and the named skips, with spans that tile the input.

use lexgen_runtime::Span;
use lexgen_tests::Event;
use lexgen_tests::reference::Step;

use crate::runner::{for_all, same};

/// A token takes what earlier ones have left of its match. What no token takes is skipped, once no
/// token can come to end it as a piece.
fn tiles(steps: &[Step], mut covered: usize) -> Vec<Event> {
    let mut tiles = Vec::new();
    for step in steps {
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
        same(&pieces, &tiles(&case.steps, 0))
    });
}

#[test]
fn a_peek_before_lossless_changes_no_piece() {
    for_all(|trial, case, rng| {
        let ends_items = |&count: &usize| {
            case.steps[..count].last().is_none_or(|last| !last.events.is_empty() && !last.holds_pieces)
        };
        let count = (0..=rng.usize(..=case.steps.len())).rfind(ends_items).unwrap_or(0);
        let (taken, rest) = case.steps.split_at(count);
        let mut lexer = trial.subject.lexer(&case.bytes).in_band();
        taken.iter().flat_map(|step| &step.events).for_each(|_| drop(lexer.next()));
        lexer.peek();
        let lexer = if rng.bool() { lexer.fork() } else { lexer };
        same(&lexer.lossless(usize::MAX), &tiles(rest, taken.last().map_or(0, |step| step.resume)))
    });
}

#[test]
fn a_lossless_buffer_has_the_named_skips() {
    for_all(|trial, case, _| {
        let mut expected = tiles(&case.steps, 0);
        expected.retain(|event| !matches!(event, Event::Skipped(_)));
        expected.sort_by_key(|event| matches!(event, Event::Diagnostic(..)));
        same(&trial.subject.lexer(&case.bytes).buffer(true), &expected)
    });
}
