//! Generated code raises no warning, and asks for no more than `core` and `alloc`.

use std::fmt::Write;

use crate::EVERYTHING;
use crate::scratch::{Crate, ROUTES};

const STRICT: &str = "//! A crate.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]

// This would be a second handler if anything linked `std`.
#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unreachable!()
}
";

const SPECS: [&str; 6] = [
    EVERYTHING,
    r#"lexer One; token A = "a";"#,
    r"lexer Any; token All(text) = any+;",
    r#"lexer Odd; token lower_case = "a" push UPPER; token UPPER_CASE(u8); mode UPPER { skip any pop; }"#,
    r#"lexer Unused; token A(u8) = first:"a" Second:"b"* => { 1 }; on "c" => {};"#,
    r#"lexer Bytes; input bytes; token A(text) = a:[\x80-\xFF]+ b:"b"? limit a to 2 error "{a}" text b "\xFF" a;
       test "\x80" => A;"#,
];

#[test]
fn several_lexers_in_one_strict_no_std_crate_in_either_edition() {
    for (route, edition) in ROUTES.into_iter().flat_map(|route| [(route, 2021), (route, 2024)]) {
        let user = Crate::new(&format!("lints-{edition}"), route, edition);
        let mut library = STRICT.to_string();
        for (number, spec) in SPECS.iter().enumerate() {
            let lexer = user.spec(&format!("spec{number}"), spec);
            writeln!(library, "/// Exported.\npub mod public{number} {{ {lexer} }}").unwrap();
            writeln!(library, "mod unused{number} {{ {lexer} }}").unwrap();
        }
        user.write("src/lib.rs", library);
        user.succeeds("clippy --all-targets");
        if edition == 2021 {
            assert!(user.succeeds("test --lib").contains("6 passed"));
            user.succeeds("doc --no-deps");
        }
    }
}
