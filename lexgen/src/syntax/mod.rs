//! Spec text in, syntax tree out. `scan/` finds where an item and its Rust end, and the grammar
//! of an item is in `spec.pest`.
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
mod include;
mod item_text;
mod items;
mod line_ends;
mod literal;
mod parse;
mod pattern;
mod reader;
mod recovery;
mod rust_code;
pub mod scan;
mod snippet;
mod word_list;
mod words;

pub use habits::{LAZY, LOOK_AHEAD, LOOK_BEHIND, TRIPLE_QUOTES, octal_escape};
pub(crate) use include::splice;
pub(crate) use parse::{declare_listed_kinds, parse, parse_rust_file};
pub use words::{CLAUSE_WORDS, ITEM_WORDS, is_item_word, word_at};
