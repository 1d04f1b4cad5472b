//! A name that collides with Rust's, with a generated one or with the user's own works, or gets a
//! spec error. The names are every word of the generated code, so that the list keeps up with it.

use std::collections::BTreeSet;
use std::path::Path;

use lexgen::internal::{Origin, compile, read_file};

use crate::EVERYTHING;
use crate::scratch::{Crate, ROUTES};

const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";
const LIBRARY: &str = "Box Clone Copy Cow Debug Default Eq Err From Hash Into Iterator None Ok Option PartialEq Result \
    Some String Vec alloc core lexgen_runtime std";
const PRIMITIVES: &str = "bool char str u8 u16 u32 u64 u128 usize";

/// The source for a spec, if the compiler takes it.
fn generated(text: &str) -> Option<String> {
    Some(compile(Origin::Text { name: Path::new("spec"), text }, &mut read_file).ok()?.tokens().to_string())
}

fn words(text: &str) -> BTreeSet<String> {
    let is_name = |word: &&str| word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    // Numbered names are all of a kind, and the tables are strings of `\x00`.
    let is_first = |word: &&str| word.len() < 24 && word.matches(|c: char| c.is_ascii_digit()).count() < 2;
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words.filter(is_name).filter(is_first).map(str::to_owned).collect()
}

fn hostile_names() -> BTreeSet<String> {
    let code: String = generated(EVERYTHING).unwrap().replace("\\\"", "").split('"').step_by(2).collect();
    let listed = [KEYWORDS, LIBRARY, PRIMITIVES].into_iter().flat_map(str::split_whitespace).map(str::to_owned);
    words(&code).into_iter().chain(listed).collect()
}

/// Items that use `NAME` in each way that a spec can. `N` keeps them apart.
const USES: [&str; 5] = [
    r#"token NAME = "N";"#,
    r#"token NAME(text) = "N" [a-z]+ code N;"#,
    r#"tokens NAME { MemberN = "N"; }"#,
    r#"skip "N" push NAME; mode NAME { skip "N!" pop; }"#,
    r#"token Captured(text) = "N " NAME:[a-z]+ other_:[a-z0-9]+ limit NAME to 2 error "{NAME}" limit 9 error "{text}"
       text other_ NAME => { lex.warning(r#NAME); text.to_owned() };"#,
];

/// Specs that use all of the names that the compiler takes.
fn specs(names: &BTreeSet<String>) -> Vec<String> {
    let spec = |items: &str| format!("lexer Everything; token Only_ = \"-\";\n{items}");
    let mut specs = Vec::new();
    for template in USES {
        let item =
            |(name, n): (&String, u32)| template.replace("NAME", "\0").replace('N', &n.to_string()).replace('\0', name);
        let taken: Vec<_> = names.iter().zip(1..).map(item).filter(|item| generated(&spec(item)).is_some()).collect();
        assert!(taken.len() * 10 > names.len() * 9, "only {} of {} names work in {template}", taken.len(), names.len());
        specs.extend(taken.chunks(200).map(|items| spec(&items.join("\n"))));
    }
    let types = names.iter().map(String::as_str).filter(|name| name.starts_with(char::is_uppercase));
    let lexer = |name| {
        format!(r#"lexer {name}; state u8; token A(text) = "a" b:"b"+ text b "c" push m; mode m {{ on any => {{}}; }}"#)
    };
    assert!(generated(&lexer("Plain")).is_some(), "the spec is refused whatever its name");
    let others = ["core", "fn", "gen", "lexgen_runtime", "rt", "str"];
    specs.extend(types.chain(others).map(lexer).filter(|spec| generated(spec).is_some()));
    specs
}

#[test]
fn any_name_that_a_spec_may_use_compiles() {
    let specs = specs(&hostile_names());
    for route in ROUTES {
        let user = Crate::new("names", route, 2024);
        let module = |(spec, n): (&String, u32)| format!("pub mod m{n} {{ {} }}\n", user.spec(&format!("s{n}"), spec));
        user.write("src/lib.rs", specs.iter().zip(0..).map(module).collect::<Vec<_>>().concat());
        user.succeeds("check");
    }
}

#[test]
fn the_users_own_items_may_have_any_other_name() {
    let taken = words(&format!("{KEYWORDS} Token Kind Mode Depth Borrowed"));
    let names = hostile_names();
    let item = |name: &String| {
        if name.starts_with(char::is_uppercase) {
            format!("struct {name};\n")
        } else if PRIMITIVES.split(' ').any(|primitive| primitive == name) {
            // As `use std::str` does. A type of such a name would change what the spec's own Rust means.
            format!("mod {name} {{}} fn {name}() {{}}\n")
        } else {
            format!("struct {name} {{}} fn {name}() {{}}\n")
        }
    };
    let is_free = |name: &&String| !taken.contains(*name) && !name.starts_with("Everything") && !name.starts_with("__");
    let items = names.iter().filter(is_free).map(item).collect::<Vec<_>>().concat();
    let macros = ["concat", "format_args", "matches", "panic", "unreachable", "vec", "write", "assert"]
        .map(|name| format!("macro_rules! {name} {{ () => {{}} }}\n"))
        .concat();
    for route in ROUTES {
        let user = Crate::new("neighbours", route, 2021);
        user.write(
            "src/lib.rs",
            format!("#![allow(warnings)]\n{macros}{items}{}", user.spec("everything", EVERYTHING)),
        );
        user.succeeds("check --all-targets");
    }
}
