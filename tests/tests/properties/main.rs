//! Generated code and the interpreter agree with the reference lexer, on random specs and inputs.
//!
//! `LEXGEN_SEED` and `LEXGEN_SPECS` choose the specs that are compiled, `LEXGEN_INTERPRETED` adds
//! seeds for the interpreter alone, and `LEXGEN_ROUNDS` multiplies the inputs.
//! `--no-default-features` tests the portable path.

mod back_end;
mod examples;
mod forms;
mod lossless;
mod minimal;
mod relex;
mod runner;
mod samples;
mod steering;
mod stream;
mod subject;

#[allow(clippy::unreadable_literal, reason = "the seeds")]
mod generated {
    use std::marker::PhantomData;

    use crate::back_end::Generated;
    use crate::subject::Subject;

    include!(concat!(env!("OUT_DIR"), "/random.rs"));
}

use std::collections::BTreeMap;
use std::{env, iter};

use fastrand::Rng;
use lexgen_runtime::Severity;
use lexgen_tests::model::Rule;
use lexgen_tests::{Event, reference};
use runner::{for_all, same};
use samples::SAMPLES;
use subject::Boxed;

fn rest(lexer: &mut Boxed<'_>) -> Vec<Event> {
    iter::from_fn(|| lexer.next()).collect()
}

#[test]
fn the_compiler_takes_every_random_spec() {
    let refusals: Vec<_> = SAMPLES.iter().filter_map(|sample| sample.refusal.as_deref()).collect();
    assert!(refusals.is_empty(), "{} refused:\n{}", refusals.len(), refusals[..refusals.len().min(5)].join("\n"));
}

#[test]
fn vectors_are_on_just_with_the_simd_feature() {
    let has_vectors = cfg!(all(feature = "simd", any(target_arch = "x86_64", target_arch = "aarch64")));
    let expected = if has_vectors { env::consts::ARCH } else { "portable" };
    assert_eq!(lexgen_runtime::private::VECTORS, env::var("LEXGEN_VECTORS").as_deref().unwrap_or(expected));
}

#[test]
fn many_specs_that_are_like_a_language_get_a_block_scanner_unless_debug_assertions_are_on() {
    let languages = SAMPLES.iter().filter(|sample| sample.spec.is_like_a_language);
    let (with, without): (Vec<_>, Vec<_>) =
        languages.filter_map(|sample| sample.generated).partition(|subject| subject.has_block_scanner());
    let (with, without) = (with.len(), without.len());
    // About three in four do, but a run may have only a dozen, so a third is enough.
    let is_expected = if cfg!(debug_assertions) { with == 0 } else { 2 * with >= without };
    assert!(is_expected, "{with} have one, and {without} none");
}

#[test]
fn the_reference_finishes_nearly_every_input() {
    let dropped: usize = SAMPLES.iter().map(|sample| sample.dropped).sum();
    let kept: usize = SAMPLES.iter().map(|sample| sample.cases.len()).sum();
    assert!(dropped * 20 < kept, "it gave up on {dropped} inputs and finished {kept}");
}

#[test]
fn the_kinds_are_those_in_force_and_each_has_the_last_code_that_was_given() {
    for_all(|trial, case, _| {
        // The input makes no difference, so the empty one will do.
        if !case.chars.is_empty() {
            return Ok(());
        }
        let code = |name: &str| {
            trial.spec.written().rev().find_map(|rule| rule.code().filter(|_| rule.name().as_deref() == Some(name)))
        };
        let names = trial.spec.rules.iter().filter_map(Rule::name).chain(trial.spec.has_state().then(|| "Tick".into()));
        let expected: BTreeMap<_, _> = names.map(|name| (name.clone(), code(&name))).collect();
        same(&[trial.subject.kinds()], &[expected])
    });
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
fn fold_goes_on_from_wherever_next_and_peek_have_left_off() {
    for_all(|trial, case, rng| {
        let (mut lexer, events) = (trial.subject.lexer(&case.bytes).in_band(), case.events());
        let taken = rng.usize(..=events.len() / 2);
        (0..taken).for_each(|_| drop(lexer.next()));
        disturb(&mut lexer, events.get(taken), rng)?;
        same(&lexer.fold(), &events[taken..])
    });
}

/// The tokens, and then the diagnostics.
fn sorted(events: &[Event]) -> Vec<Event> {
    let mut sorted = events.to_vec();
    sorted.sort_by_key(|event| matches!(event, Event::Diagnostic(..)));
    sorted
}

#[test]
fn tokenize_and_the_buffer_hold_every_token_and_diagnostic() {
    for_all(|trial, case, _| {
        let expected = sorted(&case.events());
        trial.subject.tokenize(&case.bytes).map_or(Ok(()), |all| same(&all, &expected))?;
        same(&trial.subject.lexer(&case.bytes).buffer(false), &expected)
    });
}

#[test]
fn the_buffer_goes_on_from_wherever_next_and_peek_have_left_off() {
    for_all(|trial, case, rng| {
        let (mut lexer, events) = (trial.subject.lexer(&case.bytes).in_band(), case.events());
        let taken = rng.usize(..=events.len() / 4);
        (0..taken).for_each(|_| drop(lexer.next()));
        disturb(&mut lexer, events.get(taken), rng)?;
        same(&lexer.buffer(false), &sorted(&events[taken..]))
    });
}

#[test]
fn a_lexer_starts_at_any_offset_and_in_any_mode() {
    for_all(|trial, case, rng| {
        let start = rng.usize(case.chars.len().saturating_sub(700)..=case.chars.len());
        let mode = rng.usize(..trial.spec.mode_count);
        let Some(steps) = reference::lex(trial.spec, &case.chars, start, mode) else { return Ok(()) };
        // An offset inside the character before counts as its end.
        let offset_of = |index: usize| trial.spec.encode(&case.chars[..index]).len();
        let offset = rng.usize(start.checked_sub(1).map_or(0, |before| offset_of(before) + 1)..=offset_of(start));
        let expected: Vec<_> = steps.into_iter().flat_map(|step| step.events).collect();
        same(&rest(&mut trial.subject.lexer_at(&case.bytes, offset, mode).in_band()), &expected)
            .map_err(|difference| format!("from offset {offset} in mode {mode}, {difference}"))
    });
}
