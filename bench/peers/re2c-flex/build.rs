//! Runs re2c and `flex -Cf` on each language's specs.

use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_syntax::hir::{Class, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=specs");
    for language in ["c", "json", "unicode"] {
        let out = PathBuf::from(std::env::var("OUT_DIR")?).join(language);
        fs::create_dir_all(&out)?;
        let flex_spec = fs::read_to_string(format!("specs/{language}.l"))?;
        write_kinds(&flex_spec, &out)?;
        re2c(language, &out)?;
        flex(language, flex_spec, &out)?;
    }
    Ok(())
}

/// Declares the kinds that a flex spec names, in C and in Rust.
fn write_kinds(spec: &str, out: &Path) -> Result<()> {
    let kinds: BTreeSet<_> = spec.split("TOKEN(").skip(1).filter_map(|rest| rest.split(')').next()).collect();
    let kinds = Vec::from_iter(kinds);
    fs::write(out.join("kinds.h"), format!("enum {{ K_{} }};\n", kinds.join(", K_")))?;
    let rust = format!("pub enum Kind {{ {} }}\nconst NAMES: &[&str] = &{kinds:?};\n", kinds.join(", "));
    Ok(fs::write(out.join("kinds.rs"), rust)?)
}

fn re2c(language: &str, out: &Path) -> Result<()> {
    let class = |property| -> Result<String> {
        let show = |(low, high)| format!(r"\U{:08X}-\U{:08X}", u32::from(low), u32::from(high));
        Ok(ranges(property)?.into_iter().map(show).collect())
    };
    let (start, rest) = (class("XID_Start")?, class("XID_Continue")?);
    fs::write(out.join("xid.re"), format!("xid_start = [{start}];\nxid_continue = [{rest}];\n"))?;
    let options = ["--lang", "rust", &format!("specs/{language}.re"), "-I"];
    run(Command::new("re2c").args(options).arg(out).arg("-o").arg(out.join("re2c.rs")))
}

fn flex(language: &str, mut spec: String, out: &Path) -> Result<()> {
    for property in ["XID_Start", "XID_Continue"] {
        let sequences: Vec<_> =
            ranges(property)?.into_iter().flat_map(|(low, high)| Utf8Sequences::new(low, high)).collect();
        spec = spec.replace(property, &trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>()));
    }
    fs::write(out.join("spec.l"), spec)?;
    // `-Ca` aligns the tables, which flex's manual advises for speed, and allows a larger NFA.
    let options = ["-Cf", "-Ca", "-8", &format!("-P{language}_yy"), "-oscanner.c", "spec.l"];
    run(Command::new("flex").args(options).current_dir(out))?;
    cc::Build::new()
        .file(out.join("scanner.c"))
        .includes([out, Path::new("specs")])
        .define("START", format!("{language}_start").as_str())
        .define("NEXT", format!("{language}_next").as_str())
        .warnings(false)
        .try_compile(&format!("flex_{language}"))?;
    Ok(())
}

fn run(command: &mut Command) -> Result<()> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

/// The characters that have a Unicode property, from the tables that lexgen and logos use.
fn ranges(property: &str) -> Result<Vec<(char, char)>> {
    let hir = regex_syntax::parse(&format!(r"\p{{{property}}}"))?;
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        return Err("a property is a class".into());
    };
    Ok(class.iter().map(|range| (range.start(), range.end())).collect())
}

/// UTF-8 sequences as a flex pattern. It factors out common prefixes and merges last bytes into one
/// class, since flex does not minimize its automaton.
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
