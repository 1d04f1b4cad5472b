//! Relexing after an edit equals lexing the new text from its start.

use lexgen_runtime::{Change, Span};
use lexgen_tests::Event;
use lexgen_tests::random::Inputs;

use crate::rest;
use crate::runner::{Outcome, for_all, same};

/// Checks that what lies outside a change has only moved, by `shift`.
fn is_confined(change: &Change, old: &[Event], new: &[Event], shift: isize) -> Outcome {
    let moved = |event: &Event| {
        let [start, end] = [event.span().start, event.span().end].map(|offset| offset.wrapping_add_signed(shift));
        event.clone().at(Span::new(start, end))
    };
    let covers = |event: &Event| change.span.start <= event.span().start && event.span().end <= change.span.end;
    same(&[new[change.new.clone()].iter().all(covers)], &[true])?;
    same(&new[..change.new.start], &old[..change.old.start])?;
    same(&new[change.new.end..], &old[change.old.end..].iter().map(moved).collect::<Vec<_>>())
}

#[test]
fn relexing_equals_a_full_lex_and_reports_all_that_changed() {
    for_all(|trial, case, rng| {
        // A short text is one block of the relexer, and a huge one is slow to compare.
        let edits = if (200..5000).contains(&case.chars.len()) { 5 } else { usize::from(rng.usize(..4) == 0) };
        let mut pieces = Inputs::new(trial.spec, rng.u64(..));
        let (mut chars, mut old) = (case.chars.clone(), case.events());
        let mut editor = trial.subject.relexer(&case.bytes);
        same(&editor.events(), &old)?;
        for _ in 0..edits {
            let start = rng.usize(..=chars.len() + chars.len() / 8).min(chars.len());
            let removed = if rng.usize(..8) == 0 { rng.usize(..300) } else { rng.usize(..3) };
            let end = chars.len().min(start + removed);
            let [from, to, old_len] = [start, end, chars.len()].map(|at| trial.spec.encode(&chars[..at]).len());
            let inserted = if rng.usize(..4) == 0 { Vec::new() } else { pieces.piece() };
            chars.splice(start..end, inserted.iter().copied());

            let bytes = trial.spec.encode(&chars);
            let change = editor.edit(&bytes, Span::new(from, to));
            let new = rest(&mut trial.subject.lexer(&bytes).in_band());
            same(&editor.events(), &new)
                .and_then(|()| is_confined(&change, &old, &new, bytes.len().cast_signed() - old_len.cast_signed()))
                .map_err(|how| format!("after {from}..{to} became {inserted:?}, with {change:?}, {how}"))?;
            old = new;
        }
        Ok(())
    });
}
