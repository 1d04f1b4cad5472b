//! Generated code agrees with the reference lexer, on random specs and inputs.
//!
//! `LEXGEN_SEED` and `LEXGEN_SPECS` choose the specs, and `LEXGEN_ROUNDS` multiplies the inputs.
//! `--no-default-features` tests the portable path.

mod minimal;
mod relex;
mod runner;
mod subject;

#[allow(clippy::unreadable_literal, reason = "the seeds")]
mod generated {
    use std::marker::PhantomData;

    use crate::subject::{Generated, Subject};

    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}

use std::iter;

use fastrand::Rng;
use lexgen_runtime::{Severity, Span};
use lexgen_tests::{Event, reference};
use runner::{Case, TRIALS, for_all, same};
use subject::Boxed;

fn rest(lexer: &mut Boxed<'_>) -> Vec<Event> {
    iter::from_fn(|| lexer.next()).collect()
}

#[test]
fn the_compiler_takes_every_random_spec() {
    let refusals = generated::REFUSALS;
    assert!(refusals.is_empty(), "{} refused:\n{}", refusals.len(), refusals[..refusals.len().min(5)].join("\n"));
}

#[test]
fn vectors_are_on_just_with_the_simd_feature() {
    let is_portable = lexgen_runtime::engine::VECTORS == "portable";
    assert_ne!(is_portable, cfg!(all(feature = "simd", target_arch = "x86_64")));
}

#[test]
fn the_reference_finishes_nearly_every_input() {
    let dropped: usize = TRIALS.iter().map(|trial| trial.dropped).sum();
    let kept: usize = TRIALS.iter().map(|trial| trial.cases.len()).sum();
    assert!(dropped * 20 < kept, "it gave up on {dropped} inputs and finished {kept}");
}

#[test]
fn tokens_and_diagnostics_are_those_of_the_reference() {
    for_all(|trial, case, _| same(&rest(&mut trial.subject.lexer(&case.bytes).in_band()), &case.events()));
}

#[test]
fn warnings_are_collected_and_the_rest_is_unchanged() {
    for_all(|trial, case, _| {
        let is_warning = |event: &Event| matches!(event, Event::Diagnostic(Severity::Warning, ..));
        let (warnings, others): (Vec<_>, Vec<_>) = case.events().into_iter().partition(is_warning);
        let mut lexer = trial.subject.lexer(&case.bytes);
        same(&rest(&mut lexer), &others)?;
        same(&[lexer.next()], &[None])?;
        same(&lexer.warnings(), &warnings)
    });
}

#[test]
fn a_stream_that_is_cut_anywhere_lexes_like_the_slice() {
    for_all(|trial, case, rng| {
        let (bytes, expected) = (&case.bytes[..], case.events());
        let small = rng.usize(1..=3 + bytes.len() / 8);
        for longest in [small, rng.usize(100..400) + bytes.len() / 2] {
            let mut left = bytes;
            let cut = || left.split_off(..rng.usize(1..=longest).min(left.len())).filter(|chunk| !chunk.is_empty());
            let chunks: Vec<_> = iter::from_fn(cut).collect();
            same(&trial.subject.feed(&chunks), &expected)
                .map_err(|difference| format!("in chunks of up to {longest} bytes, {difference}"))?;
        }
        Ok(())
    });
}

/// A match's first token takes its text, and what is left before the next match is skipped.
fn tiles(case: &Case) -> Vec<Event> {
    let mut pieces = Vec::new();
    for step in &case.steps {
        let mut covered = step.span.start;
        for mut event in step.events.iter().cloned() {
            if let Event::Token(.., span) = &mut event {
                span.start = std::mem::replace(&mut covered, span.end);
            }
            pieces.push(event);
        }
        pieces.extend((covered < step.resume).then_some(Event::Skipped(Span::new(covered, step.resume))));
    }
    pieces
}

#[test]
fn lossless_spans_tile_the_input_on_character_boundaries() {
    for_all(|trial, case, _| {
        let pieces = trial.subject.lexer(&case.bytes).in_band().lossless();
        let spans = pieces.iter().filter(|piece| !matches!(piece, Event::Diagnostic(..))).map(Event::span);
        let texts: Vec<_> = spans.map(|span| &case.bytes[span.range()]).collect();
        assert!(trial.spec.is_bytes || texts.iter().all(|text| str::from_utf8(text).is_ok()));
        same(&texts.concat(), &case.bytes)?;
        same(&pieces, &tiles(case))
    });
}

/// Peeks, or swaps the lexer for a clone and runs the original on.
fn disturb(lexer: &mut Boxed<'_>, next: Option<&Event>, rng: &mut Rng) -> runner::Outcome {
    loop {
        match rng.usize(..8) {
            0 | 1 => same(&[lexer.peek().as_ref()], &[next])?,
            2 => {
                let fork = lexer.fork();
                same(&[std::mem::replace(lexer, fork).next().as_ref()], &[next])?;
            }
            _ => return Ok(()),
        }
    }
}

#[test]
fn peeking_and_cloning_change_neither_the_tokens_nor_what_remains() {
    for_all(|trial, case, rng| {
        let mut lexer = trial.subject.lexer(&case.bytes).in_band();
        let mut offset = 0;
        for (event, resume) in case.steps.iter().flat_map(|step| step.events.iter().map(|event| (event, step.resume))) {
            disturb(&mut lexer, Some(event), rng)?;
            same(&[case.bytes.len() - lexer.remaining().len()], &[offset]).map_err(|how| format!("offset, {how}"))?;
            same(&[lexer.next().as_ref()], &[Some(event)])?;
            offset = resume;
        }
        disturb(&mut lexer, None, rng)?;
        same(&[lexer.next()], &[None])?;
        same(lexer.remaining(), &[])
    });
}

#[test]
fn a_lexer_starts_at_any_offset_and_in_any_mode() {
    for_all(|trial, case, rng| {
        let start = rng.usize(case.chars.len().saturating_sub(300)..=case.chars.len());
        let mode = rng.usize(..trial.spec.modes.len());
        let Some(steps) = reference::lex(&trial.spec, &case.chars, start, mode) else { return Ok(()) };
        // An offset inside the character before counts as its end.
        let offset_of = |index: usize| trial.spec.encode(&case.chars[..index]).len();
        let offset = rng.usize(start.checked_sub(1).map_or(0, |before| offset_of(before) + 1)..=offset_of(start));
        let expected: Vec<_> = steps.into_iter().flat_map(|step| step.events).collect();
        same(&rest(&mut trial.subject.lexer_at(&case.bytes, offset, mode).in_band()), &expected)
            .map_err(|difference| format!("from offset {offset} in mode {mode}, {difference}"))
    });
}
