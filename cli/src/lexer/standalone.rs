//! Fits a lexer that was written for some crate into a program of its own, which has only `std` and
//! the runtime. What is changed has no part in lexing. Tests and docs go too, so that an edit to them
//! compiles nothing.

use lexgen::internal::Program;

const STANDARD_DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];
/// The attributes of an enum or a variant that the spec's Rust may rely on.
const KEPT_ATTRIBUTES: [&str; 2] = ["repr", "default"];

pub fn make_standalone(program: &mut Program) {
    let has_code = program.rules.iter().any(|rule| program.runs_rust(rule));
    let interface = &mut program.interface;
    interface.runtime = None;
    interface.tests.clear();
    interface.docs.clear();
    interface.tokens.iter_mut().for_each(|token| token.docs.clear());
    interface.groups.iter_mut().for_each(|group| group.docs.clear());
    interface.modes.iter_mut().for_each(|mode| mode.preamble.docs.clear());
    if !has_code {
        interface.error = None;
    }
    for derives in [&mut interface.token_derives, &mut interface.kind_derives] {
        derives.retain(|path| is_standard(path));
    }
    for named in [&mut interface.token_enum, &mut interface.kind_enum].into_iter().flatten() {
        named.visibility = "pub".into();
        named.docs.clear();
        let of_variants = named.variants.iter_mut().map(|variant| &mut variant.attributes);
        for attributes in of_variants.chain([&mut named.attributes]) {
            *attributes = attributes.iter().filter_map(|attribute| kept(attribute)).collect();
        }
    }
}

/// What is left of the text inside a `#[ ]`.
fn kept(attribute: &str) -> Option<String> {
    let (name, arguments) = attribute.trim().split_once('(').unwrap_or((attribute, ""));
    if name.trim() != "derive" {
        return KEPT_ATTRIBUTES.contains(&name.trim()).then(|| attribute.to_owned());
    }
    let derives: Vec<_> = arguments.trim_end_matches(')').split(',').filter(|path| is_standard(path)).collect();
    (!derives.is_empty()).then(|| format!("derive({})", derives.join(",")))
}

fn is_standard(path: &str) -> bool {
    let mut parts = path.split("::").map(str::trim).filter(|part| !part.is_empty());
    let (first, last) = (parts.next(), parts.last());
    match (first, last) {
        (Some(name), None) | (Some("std" | "core"), Some(name)) => STANDARD_DERIVES.contains(&name),
        _ => false,
    }
}
