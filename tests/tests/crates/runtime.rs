//! How generated code finds its runtime, and what happens when that is of another version.

use std::path::Path;

use lexgen::internal::{Origin, compile, read_file};

use crate::EVERYTHING;
use crate::scratch::{Crate, ROUTES, Route};

fn source() -> String {
    compile(Origin::Text { name: Path::new("spec.lex"), text: EVERYTHING }, &mut read_file).unwrap().source()
}

/// The part of a name by which generated source asks for this version.
fn version() -> String {
    format!("generated_for_runtime_{}_so_", env!("CARGO_PKG_VERSION").replace(['.', '-', '+'], "_"))
}

#[test]
fn a_renamed_dependency_is_reached_by_the_runtime_item() {
    for (route, path) in ROUTES.into_iter().zip(["crate::facade::inner", "renamed"]) {
        let user = Crate::new("renamed", route, 2024);
        user.edit("Cargo.toml", "lexgen-runtime = {", "renamed = { package = 'lexgen-runtime',");
        let lexer = user.spec("everything", format!("{EVERYTHING}\nruntime {path};"));
        user.write(
            "src/lib.rs",
            format!("pub mod facade {{ pub use renamed as inner; }}\npub mod lexer {{ {lexer} }}"),
        );
        assert!(user.succeeds("test --lib").contains(" 2 passed"));
    }
}

#[test]
fn generated_source_names_the_version_of_the_packages() {
    assert!(source().contains(&version()), "rename it to {}… in the runtime and the emitter", version());
}

#[test]
fn source_for_another_version_gets_one_error_that_says_what_to_do() {
    let user = Crate::new("version", Route::Macro, 2024);
    user.write("src/lib.rs", source());
    user.edit("src/lib.rs", &version(), "generated_for_runtime_9_9_9_so_");
    // The other version's code names types and fields that this runtime does not have.
    user.edit("src/lib.rs", "rt::Tables", "rt::NewTables");
    user.edit("src/lib.rs", "row_len", "new_field");
    let output = user.cargo("check").unwrap_err();
    assert!(output.contains("runtime_9_9_9_so_use_that_version_or_generate_again"), "{output:.3000}");
    assert!(output.contains("due to 1 previous error"), "{output:.3000}");
}
