//! What lexing costs: allocations, stack, time and offsets. Nothing here reads a clock.

mod allocation;
mod linear;
mod offsets;
mod relexing;
mod stack;
mod streams;

use lexgen_tests::lexer;

/// The number of tokens and of errors.
fn count<T, E>(items: impl Iterator<Item = Result<T, E>>) -> (usize, usize) {
    items.fold((0, 0), |(tokens, errors), item| if item.is_ok() { (tokens + 1, errors) } else { (tokens, errors + 1) })
}
