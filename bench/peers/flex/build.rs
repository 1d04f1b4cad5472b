//! Runs `flex -Cf` on each spec and compiles the scanners.

use std::error::Error;
use std::fmt::Debug;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use harness::kinds;
use regex_syntax::hir::{Class, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=specs");
    compile("c", kinds::c::ALL)?;
    compile("json", kinds::json::ALL)?;
    compile("oberon", kinds::oberon::ALL)?;
    compile("oz", kinds::oz::ALL)?;
    compile("sql", kinds::sql::ALL)?;
    compile("unicode", kinds::unicode::ALL)
}

fn compile(name: &str, kinds: &[impl Debug]) -> Result<()> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?).join(name);
    fs::create_dir_all(&out)?;
    let kinds: Vec<_> = kinds.iter().map(|kind| format!("K_{kind:?}")).collect();
    fs::write(out.join("kinds.h"), format!("enum {{ {} }};\n", kinds.join(", ")))?;
    let mut spec = fs::read_to_string(format!("specs/{name}.l"))?;
    for property in ["XID_Start", "XID_Continue"] {
        spec = spec.replace(property, &pattern(property)?);
    }
    fs::write(out.join("spec.l"), spec)?;
    // `-Ca` aligns the tables, which flex's manual advises for speed, and allows a larger NFA.
    let options = ["-Cf", "-Ca", "-8", &format!("-P{name}_yy"), "-oscanner.c", "spec.l"];
    if !Command::new("flex").args(options).current_dir(&out).status()?.success() {
        return Err(format!("flex failed on {name}.l").into());
    }
    cc::Build::new()
        .file(out.join("scanner.c"))
        .includes([out.clone(), "specs".into()])
        .define("START", format!("{name}_start").as_str())
        .define("NEXT", format!("{name}_next").as_str())
        .warnings(false)
        .try_compile(&format!("flex_{name}"))?;
    Ok(())
}

/// A Unicode property as a flex pattern over UTF-8.
fn pattern(property: &str) -> Result<String> {
    let hir = regex_syntax::parse(&format!(r"\p{{{property}}}"))?;
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        return Err("a property is a class".into());
    };
    let sequences: Vec<_> = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    Ok(trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>()))
}

/// Factors out common prefixes and merges last bytes into one class, since flex does not
/// minimize its automaton.
fn trie(sequences: &[&[Utf8Range]]) -> String {
    let show = |range: Utf8Range| format!(r"\x{:02X}-\x{:02X}", range.start, range.end);
    let (mut last_bytes, mut alternatives) = (String::new(), Vec::new());
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        if group[0].len() == 1 {
            last_bytes += &show(group[0][0]);
        } else {
            let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
            alternatives.push(format!("[{}]{}", show(group[0][0]), trie(&tails)));
        }
    }
    if !last_bytes.is_empty() {
        alternatives.push(format!("[{last_bytes}]"));
    }
    format!("({})", alternatives.join("|"))
}
