//! From a spec file to its compiled program, by way of the cache.
//!
//! Only the spec compiler can tell which files a spec extends. So each spec has a manifest, found
//! by its path and text, that lists those files and keeps the warnings. A run that finds it, and
//! the program for the files' present contents, starts no compiler.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use lexgen::internal::{Compiled, read_file};
use serde_json::json;

use super::cache::{Cache, key, stamp};
use super::rustc::Rustc;
use super::{rust_errors, source_map};
use crate::{spec, terminal};

/// A compiled spec in the cache.
pub struct Program {
    pub path: PathBuf,
    /// For each line of the generated source that holds the spec's own Rust, its place in the spec.
    pub places: Vec<(usize, String)>,
}

/// The program, if the cache has it. Shows the spec's warnings.
pub fn cached(cache: &Cache, spec: &Path) -> Option<Program> {
    let tools = tools(&Rustc::find(cache).ok()?).ok()?;
    let text = read_file(spec).ok()?;
    let manifest = fs::read(cache.path(&manifest_entry(&tools, spec, &text))).ok()?;
    let (bases, entry, warnings, places): (Vec<PathBuf>, String, [Vec<String>; 2], _) =
        serde_json::from_slice(&manifest).ok()?;
    let bases = bases.iter().map(|base| read_file(base).ok());
    let texts: Vec<_> = [Some(text)].into_iter().chain(bases).collect::<Option<_>>()?;
    let path = cache.path(&entry);
    if entry != program_entry(&tools, &texts) || !path.is_file() {
        return None;
    }
    spec::show(&warnings[usize::from(terminal::colour_on_stderr())]);
    Some(Program { path, places })
}

/// Makes the program, unless a spec with the same contents has one. `texts` are the files that were compiled.
pub fn build(cache: &Cache, spec: &Path, compiled: &mut Compiled, texts: &[Vec<u8>]) -> Result<Program> {
    let rustc = Rustc::find(cache)?;
    let tools = tools(&rustc)?;
    let entry = program_entry(&tools, texts);
    drop_foreign_derives(compiled);
    let source = compiled.source();
    cache.prune();
    let lines = source_map::lines(&source, compiled.sources());
    if !cache.path(&entry).is_file() {
        let show = |errors: &str| rust_errors::show(errors, compiled, &source, &lines);
        rustc.build(cache, &source, &compiled.spec.name, &entry, &show)?;
    }
    let places: Vec<_> = lines.iter().map(|line| (line.number, line.place.to_owned())).collect();
    let bases: Option<Vec<_>> = compiled.sources().paths().skip(1).map(Path::to_str).collect();
    let warnings = [false, true].map(|colour| compiled.warnings.rendered(colour).collect::<Vec<_>>());
    let manifest = json!([bases, entry, warnings, places]);
    cache.write(&manifest_entry(&tools, spec, &texts[0]), manifest.to_string().as_bytes())?;
    Ok(Program { path: cache.path(&entry), places })
}

/// Changes with `rustc`, and with this program, which holds the spec compiler and the runtime.
fn tools(rustc: &Rustc) -> Result<String> {
    let own = env::current_exe().context("cannot tell where lexgen itself is")?;
    Ok(key([env!("CARGO_PKG_VERSION"), &stamp(&own), &rustc.identity]))
}

fn manifest_entry(tools: &str, spec: &Path, text: &[u8]) -> String {
    format!("manifest-{}", key([tools.as_bytes(), spec.as_os_str().as_encoded_bytes(), text]))
}

fn program_entry(tools: &str, texts: &[Vec<u8>]) -> String {
    format!("lexer-{}{}", key(texts.iter().map(Vec::as_slice).chain([tools.as_bytes()])), env::consts::EXE_SUFFIX)
}

/// A derive from another crate, such as `serde`'s, cannot be compiled here and has no part in lexing.
fn drop_foreign_derives(compiled: &mut Compiled) {
    const STANDARD: [&str; 9] = ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];
    for derives in [&mut compiled.spec.token_derives, &mut compiled.spec.kind_derives] {
        derives.retain(|path| path.rsplit("::").next().is_some_and(|name| STANDARD.contains(&name.trim())));
    }
}
