//! Warnings about a name that is taken for Rust's, where rustc would only say that it cannot find it.

use super::spelling::warn;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{File, Snippet};
use crate::syntax::word_at;

/// Checks the rules of the spec's own files.
pub fn check(files: &[File], warnings: &mut Problems) {
    let blocks = || files.iter().flat_map(|file| &file.rust).filter_map(|item| item.code.as_ref());
    let is_defined = |name: &Snippet| blocks().any(|block| block.uses(name.text.trim()));
    for rule in files.iter().flat_map(|file| &file.rules).filter(|rule| !rule.name.at.is_inherited()) {
        if warnings.is_full() {
            return;
        }
        if let Some(payload) = rule.payload.as_ref().filter(|_| rule.action.is_some() || rule.pattern.is_none())
            && let Some(problem) = foreign_type(payload).filter(|_| !is_defined(payload))
        {
            warn("foreign_type", Some(Problem { is_warning: true, ..problem }), &rule.preamble, warnings);
        }
        for value in rule.clauses.iter().filter_map(|(clause, _)| clause.message()?.value.as_ref()) {
            warn("unquoted_message", unquoted(value).filter(|_| !is_defined(value)), &rule.preamble, warnings);
        }
    }
}

/// The error for a type that has this name in other languages, and another in Rust.
pub fn foreign_type(payload: &Snippet) -> Option<Problem> {
    const NUMBERS: &str = "Rust's numbers are `i8` to `i128`, `u8` to `u128`, `isize`, `usize`, `f32` and `f64`";
    let name = payload.text.trim();
    let (instead, more) = match name {
        "int" | "integer" | "long" | "int64" | "number" => ("i64", NUMBERS),
        "short" | "int32" => ("i32", NUMBERS),
        "uint" | "unsigned" | "ulong" | "uint64" => ("u64", NUMBERS),
        "byte" => ("u8", NUMBERS),
        "float" | "double" | "real" | "float64" => ("f64", NUMBERS),
        "boolean" => ("bool", "a payload is a Rust type"),
        "string" => ("text", "that is the token's text, with no copy"),
        _ => return None,
    };
    let problem = Problem::error(payload.at, format!("Rust has no type `{name}`"));
    Some(problem.help(format!("write `{instead}`; {more}")).replace_with(instead))
}

/// A constant or a variant starts with a capital, so a value that is one small word is most likely a message.
fn unquoted(value: &Snippet) -> Option<Problem> {
    let word = value.text.trim();
    (word_at(word) == word && word.starts_with(|c: char| c.is_ascii_lowercase())).then(|| {
        Problem::warning(value.at, format!("`{word}` is taken for a Rust value, and may have lost its quotes"))
            .help(format!("for a message, write `\"{word}\"`"))
            .replace_with(format!("\"{word}\""))
    })
}
