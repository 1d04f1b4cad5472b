//! A stream gives the items of the slice, each as soon as the bytes that decide it are in.

use std::iter;

use lexgen_tests::Event;

use crate::runner::{for_all, same};

#[test]
fn a_stream_that_is_cut_anywhere_lexes_like_the_slice() {
    for_all(|trial, case, rng| {
        let (bytes, expected) = (&case.bytes[..], case.events());
        let small = rng.usize(1..=3 + bytes.len() / 8);
        for longest in [small, rng.usize(100..400) + bytes.len() / 2] {
            let mut left = bytes;
            let cut = || left.split_off(..rng.usize(1..=longest).min(left.len())).filter(|chunk| !chunk.is_empty());
            let chunks: Vec<_> = iter::from_fn(cut).collect();
            same(&trial.subject.feed(&chunks, true).concat(), &expected)
                .map_err(|difference| format!("in chunks of up to {longest} bytes, {difference}"))?;
        }
        Ok(())
    });
}

#[test]
fn byte_by_byte_a_stream_is_as_far_on_as_after_one_push() {
    for_all(|trial, case, rng| {
        let bytes = &case.bytes[..];
        if bytes.len() > 700 || (bytes.len() <= 256 && rng.bool()) {
            return Ok(());
        }
        let drained = trial.subject.feed(&bytes.chunks(1).collect::<Vec<_>>(), false);
        let mut so_far: Vec<Event> = Vec::new();
        let mut waited = 0;
        for (index, events) in drained.iter().enumerate() {
            so_far.extend_from_slice(events);
            waited = if events.is_empty() { waited + 1 } else { 0 };
            // To compare after every byte would take quadratic time. An item that is late is still
            // missing just before it comes, so a long wait need be checked only at its end.
            let ends_wait = drained.get(index + 1).is_none_or(|next| !next.is_empty() && waited >= 16);
            if ends_wait || index < 24 || rng.usize(..128) == 0 {
                same(&so_far, &trial.subject.feed(&[&bytes[..=index]], false)[0])
                    .map_err(|difference| format!("after {} bytes, {difference}", index + 1))?;
            }
        }
        same(&so_far, &case.events().into_iter().take(so_far.len()).collect::<Vec<_>>())
    });
}
