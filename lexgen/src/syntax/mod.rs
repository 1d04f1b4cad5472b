//! Spec text in, syntax tree out. The grammar of an item is in `spec.pest`.
//!
//! Items are parsed one at a time. After a bad one the parser finds the next, so that one run
//! reports several errors, and an editor has a tree for a spec that is half written.

pub mod ast;
mod blocks;
mod clauses;
mod errors;
mod expr;
mod grammar;
mod habits;
mod items;
mod line_ends;
mod literal;
mod parse;
mod pattern;
mod reader;
mod recovery;
mod rust_code;
mod rust_tokens;
mod snippet;
mod words;

pub use habits::{LAZY, octal_escape};
pub(crate) use parse::{parse, parse_rust_file};
pub use rust_tokens::{RustToken, bracketed_len, rust_tokens};
pub use words::{CLAUSE_WORDS, ITEM_WORDS, is_item_word, word_at};
