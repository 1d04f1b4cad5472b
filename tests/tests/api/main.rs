//! The Rust API as a user calls it, case by case.

mod enums;
mod errors;
mod kinds;
mod offsets;
mod released;
mod state;
mod steering;
mod values;

use lexgen_tests::lexer;
