//! Offsets past 4 GiB are right.

#![cfg(target_pointer_width = "64")]

use std::io::{self, Read};

use lexgen_runtime::{Item, Span};

use crate::lexer;

const FOUR_GIB: usize = 1 << 32;

lexer!(padded, r#"lexer Padded; input bytes; skip "\0"+; token Name(text) = [a-z]+; token End = eof;"#);
use padded::{Padded, PaddedGrammar};

const TAIL: &[u8] = b"one\0two?";

fn span(item: Item<'_, PaddedGrammar>) -> Span {
    item.map_or_else(|error| error.span(), |found| found.span)
}

/// The spans of `TAIL`, which starts just before the mark.
fn expected() -> [Span; 4] {
    [(0, 3), (4, 7), (7, 8), (8, 8)].map(|(start, end)| Span::new(FOUR_GIB - 1 + start, FOUR_GIB - 1 + end))
}

#[test]
fn in_a_slice() {
    // Zeroed pages take no memory until they are touched.
    let mut source = vec![0; FOUR_GIB - 1 + TAIL.len()];
    source[FOUR_GIB - 1..].copy_from_slice(TAIL);
    assert_eq!(Padded::at(&source, FOUR_GIB - 100_000).map(span).collect::<Vec<_>>(), expected());

    let buffer = Padded::at(&source, FOUR_GIB - 100_000).into_buffer();
    assert_eq!([buffer.span(0), buffer.span(1), buffer.diagnostics()[0].span(), buffer.span(2)], expected());
    assert_eq!(buffer.token(1), padded::Token::Name(b"two"));
}

#[test]
#[ignore = "it lexes 4 GiB; run it with --release"]
fn in_a_stream() {
    let reader = io::repeat(0).take(FOUR_GIB as u64 - 1).chain(TAIL);
    assert_eq!(Padded::stream(reader).map(span).collect::<io::Result<Vec<_>>>().unwrap(), expected());
}
