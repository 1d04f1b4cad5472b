//! The `test` lines of the specs in the manual pass as generated code.

use std::fmt::Write;

use lexgen_tests::specs_in_the_manual;

use crate::scratch::{Crate, Route};

#[test]
fn the_specs_in_the_manual_pass_their_tests() {
    let user = Crate::new("manual", Route::BuildScript, 2024);
    let (mut library, mut tests) = ("#![deny(warnings)]\n".to_string(), 0);
    for (number, spec) in specs_in_the_manual().enumerate() {
        writeln!(library, "pub mod spec{number} {{ {} }}", user.spec(&format!("spec{number}"), spec)).unwrap();
        tests += spec.matches("\ntest ").count();
    }
    user.write("src/lib.rs", library);
    let output = user.succeeds("test --lib");
    assert!(tests > 10 && output.contains(&format!(" {tests} passed")), "{output}");
}
