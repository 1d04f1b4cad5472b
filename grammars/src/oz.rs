//! Oz 1.4.

lexgen_macros::lexgen!("specs/oz.lex");

// The spec takes this file in. It is named here so that rustfmt finds it.
#[cfg(false)]
#[path = "../specs/oz_helpers.rs"]
mod helpers;

const SPEC: &str = include_str!("../specs/oz.lex");
const HELPERS: &str = include_str!("../specs/oz_helpers.rs");

/// The spec and its helpers as the files that they are, for the command line to copy.
#[doc(hidden)]
pub const FILES: [(&str, &str); 2] = [("oz.lex", SPEC), ("oz_helpers.rs", HELPERS)];

/// The text of the spec, with its Rust helpers in place, so that it needs no other file.
pub const SOURCE: &str = match str::from_utf8(&joined::<{ RULES.len() + OPEN.len() + HELPERS.len() + CLOSE.len() }>()) {
    Ok(text) => text,
    Err(_) => unreachable!(),
};

/// The spec without its last item, which names the helpers.
const RULES: &str = SPEC.split_at(SPEC.trim_ascii_end().len() - r#"rust "oz_helpers.rs";"#.len()).0;
const OPEN: &str = "rust {\n";
const CLOSE: &str = "}\n";

/// `concat!` takes only literals.
const fn joined<const LEN: usize>() -> [u8; LEN] {
    let mut bytes = [0; LEN];
    let mut rest: &mut [u8] = &mut bytes;
    let mut parts = [RULES, OPEN, HELPERS, CLOSE].as_slice();
    while let [part, others @ ..] = parts {
        let (place, after) = rest.split_at_mut(part.len());
        place.copy_from_slice(part.as_bytes());
        (rest, parts) = (after, others);
    }
    bytes
}
