//! Compiles the specs, and the variants of the bundled ones that the ways need.

use std::path::Path;
use std::{env, fs};

/// Each language of the ways, with its tokens for names and numbers.
const LANGUAGES: [(&str, [&str; 2]); 4] = [
    ("c", ["Identifier", "Number"]),
    ("rust", ["Identifier", "Integer"]),
    ("javascript", ["Identifier", "Number"]),
    ("oberon", ["T_ID", "T_INT_LITERAL"]),
];

/// The specs that have no variants, each with its feature.
const OTHERS: [(&str, &str); 8] = [
    ("json", "../../../grammars/specs/json.lex"),
    ("unicode", "specs/unicode.lex"),
    ("values", "specs/raw.lex"),
    ("values", "specs/values.lex"),
    ("hostile", "specs/adversarial.lex"),
    ("hostile", "specs/code.lex"),
    ("hostile", "specs/pieces.lex"),
    ("hostile", "specs/periodic.lex"),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for (language, valued) in LANGUAGES.into_iter().filter(|(language, _)| is_wanted(language)) {
        let path = format!("../../../grammars/specs/{language}.lex");
        lexgen::build(&path);
        let spec = fs::read_to_string(&path).expect("the bundled spec can be read");
        // The spec's tests do not hold of its variants.
        let rules = spec.split("\ntest ").next().unwrap_or_default();
        if is_wanted("blanks") && language != "javascript" {
            build(&format!("{language}_blanks"), &with_blanks(rules));
        }
        if is_wanted("actions") {
            build(&format!("{language}_actions"), &valued.iter().fold(rules.into(), with_action));
        }
    }
    for (_, path) in OTHERS.into_iter().filter(|(feature, _)| is_wanted(feature)) {
        lexgen::build(path);
    }
}

fn is_wanted(feature: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{}", feature.to_uppercase())).is_some()
}

fn build(name: &str, spec: &str) {
    let path = Path::new(&env::var_os("OUT_DIR").expect("cargo sets OUT_DIR")).join(name).with_extension("lex");
    // Cargo watches the file, and would run this script again whenever it was written.
    if fs::read_to_string(&path).ok().as_deref() != Some(spec) {
        fs::write(&path, spec).expect("OUT_DIR can be written");
    }
    lexgen::build(path);
}

/// Makes every skip a token of the kind `Skipped`.
fn with_blanks(spec: &str) -> String {
    let line = |line: &str| match line.trim_start().strip_prefix("skip ") {
        Some(rule) if rule.starts_with(char::is_uppercase) => {
            format!("token Skipped ={}\n", rule.split_once('=').expect("a named skip has an `=`").1)
        }
        Some(rule) => format!("token Skipped = {rule}\n"),
        None => format!("{line}\n"),
    };
    spec.lines().filter(|line| !line.trim_start().starts_with("///")).map(line).collect()
}

/// Gives every rule of a token an action, whose value is the payload.
#[allow(clippy::needless_pass_by_value, reason = "it is folded over the tokens")]
fn with_action(spec: String, token: &&str) -> String {
    let head = format!(" {token}(text) =");
    let (before, rules) = spec.split_once(&head).expect("the spec has the token");
    let rule = |rest: &str| format!(" {token}(u32) ={}", rest.replacen(";\n", " => { symbol(text) };\n", 1));
    before.to_owned() + &rules.split(&head).map(rule).collect::<String>()
}
