//! lexgen as a user's crate sees it, by the macro and by `build.rs`. These tests run Cargo.

mod errors;
mod large;
mod lints;
mod names;
mod rebuild;
mod scratch;
mod text;

const EVERYTHING: &str = include_str!("everything.lex");
