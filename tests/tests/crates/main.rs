//! lexgen as a user's crate sees it, by the macro and by `build.rs`. These tests run Cargo, and so
//! run only when asked for: `cargo test --workspace --test crates`.

mod errors;
mod large;
mod lints;
mod manual;
mod names;
mod rebuild;
mod runtime;
mod scratch;
mod state;
mod text;

const EVERYTHING: &str = include_str!("everything.lex");
