//! The Rust API as a user calls it, case by case.

mod enums;
mod errors;
mod offsets;
mod released;
mod state;
mod steering;

use lexgen_tests::lexer;
