//! What lexing costs: allocations, stack and time. Nothing here reads a clock.

mod allocation;
mod linear;
mod relexing;
mod stack;
mod streams;

use std::env;

use lexgen_tests::lexer;

/// About how long the inputs are in the tests of time. By default, past the last spacing of the
/// table engine's checkpoints.
fn size() -> usize {
    env::var("LEXGEN_SIZE").map_or(80_000, |size| size.parse().expect("LEXGEN_SIZE is a number"))
}

/// Runs a test of time. `.ci/linear` counts the instructions of each call, at two sizes.
#[inline(never)]
fn counted(test: &dyn Fn()) {
    println!("counted");
    test();
}

/// The number of tokens and of errors.
fn count<T, E>(items: impl Iterator<Item = Result<T, E>>) -> (usize, usize) {
    items.fold((0, 0), |(tokens, errors), item| if item.is_ok() { (tokens + 1, errors) } else { (tokens, errors + 1) })
}
