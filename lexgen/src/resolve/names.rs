//! Names that a spec may not use, because the language or the generated Rust does.

use super::spec::Spec;
use crate::report::Problem;
use crate::syntax::CLAUSE_WORDS;
use crate::syntax::ast::Name;

/// The names that Rust refuses even as `r#name`.
const NEVER_IDENTIFIERS: [&str; 5] = ["_", "self", "Self", "super", "crate"];
/// The words of the pattern syntax.
pub const PATTERN_WORDS: [&str; 5] = ["any", "eof", "line_start", "until", "nested"];
const GENERATED_TYPES: [&str; 3] = ["Token", "Kind", "Mode"];
pub const PRIMITIVES: [&str; 17] = [
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

fn refuse(name: &Name, what: &str, reserved: &[&str], why: &str) -> Result<(), Problem> {
    if !reserved.contains(&name.text.as_str()) {
        return Ok(());
    }
    let problem = Problem::error(name.at, format!("`{}` cannot name a {what}: {why}", name.text));
    Err(problem.help(format!("choose another name, such as `{}_`", name.text)))
}

/// A token or a mode, which becomes a variant of an enum.
pub fn check_variant(name: &Name, what: &str) -> Result<(), Problem> {
    refuse(name, what, &NEVER_IDENTIFIERS, "Rust reserves it")
}

pub fn check_lexer(name: &Name) -> Result<(), Problem> {
    check_variant(name, "lexer")?;
    refuse(name, "lexer", &PRIMITIVES, "it is a type of Rust's")?;
    refuse(name, "lexer", &GENERATED_TYPES, "the spec generates a type of that name")
}

/// A `let` or a group.
pub fn check_pattern(name: &Name) -> Result<(), Problem> {
    refuse(name, "pattern", &CLAUSE_WORDS, "it starts a clause")?;
    refuse(name, "pattern", &PATTERN_WORDS, "it is built in")
}

pub fn check_capture(name: &Name) -> Result<(), Problem> {
    check_variant(name, "capture")?;
    refuse(name, "capture", &CLAUSE_WORDS, "it starts a clause")?;
    refuse(name, "capture", &["lex"], "an action has a variable of that name")?;
    refuse(name, "capture", &["None", "Some", "Ok", "Err"], "Rust would take it for the variant")
}

/// The name of an `enum` item. `generated` has it once, for that item.
pub fn check_enum(name: &Name, generated: &[String]) -> Result<(), Problem> {
    check_variant(name, "type")?;
    refuse(name, "type", &PRIMITIVES, "it is a type of Rust's")?;
    let others: Vec<_> = generated.iter().map(String::as_str).filter(|taken| *taken == name.text).skip(1).collect();
    refuse(name, "type", &others, "the spec generates another of that name")
}

/// The types that a spec generates.
pub fn generated(spec: &Spec) -> Vec<String> {
    let mut names = ["", "Grammar", "Store"].map(|suffix| format!("{}{suffix}", spec.interface.name)).to_vec();
    match &spec.interface.token_enum {
        Some(item) => names.push(item.name.clone()),
        None => names.extend(["Token".to_owned(), format!("{}Token", spec.interface.name)]),
    }
    names.push(spec.interface.kind_enum.as_ref().map_or("Kind", |item| &item.name).to_owned());
    if spec.interface.modes.len() > 1 {
        names.push("Mode".to_owned());
    }
    names
}
