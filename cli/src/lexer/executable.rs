//! From a spec file to its executable program, by way of the cache.
//!
//! A program depends on files that only compiling can name, so two small entries lead to it:
//!
//! | entry | is found by | holds |
//! |---|---|---|
//! | `manifest-…` | the spec's path and text | the files that it extends, and its warnings |
//! | `includes-…` | the texts of the spec and of those files | the [`Includes`] of its Rust |
//! | `lexer-…` | the same, and what the includes hold now | the program |
//!
//! A run that finds all three starts no compiler.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use anyhow::{Context, Result};
use lexgen::internal::{Compiled, read_file};
use lexgen_tools::text::file_and_line;
use serde_json::json;

use super::cache::{Cache, key, stamp};
use super::includes::Includes;
use super::rust_errors;
use super::rustc::{Checks, Rustc, Unadopted};
use super::standalone::make_standalone;
use crate::{spec, terminal};

/// A compiled spec in the cache.
pub struct Executable {
    pub path: PathBuf,
    /// Whether this run has compiled it.
    pub is_new: bool,
    /// For each line of the generated source that holds the spec's own Rust, its place in the spec.
    pub places: Vec<(usize, String)>,
}

/// The program, if the cache has it. Shows the spec's warnings.
pub fn cached(cache: &Cache, spec: &Path, checks: Checks) -> Option<Executable> {
    let tools = tools(&Rustc::find(cache).ok()?, checks).ok()?;
    let text = read_file(spec).ok()?;
    let manifest = fs::read(cache.path(&manifest_entry(&tools, spec, &text))).ok()?;
    let (bases, known, warnings, places): (Vec<PathBuf>, String, [Vec<String>; 2], _) =
        serde_json::from_slice(&manifest).ok()?;
    let bases = bases.iter().map(|base| read_file(base).ok());
    let texts: Vec<_> = [Some(text)].into_iter().chain(bases).collect::<Option<_>>()?;
    let sources = sources_key(&tools, &texts);
    let path = find(cache, &sources).filter(|_| sources == known)?;
    spec::show(&warnings[usize::from(terminal::colour_on_stderr())]);
    Some(Executable { path, is_new: false, places })
}

/// Makes the program, unless a spec with the same contents has one. `texts` are the files that were compiled.
pub fn build(
    cache: &Cache,
    spec: &Path,
    compiled: &mut Compiled,
    texts: &[Vec<u8>],
    checks: Checks,
) -> Result<Executable> {
    let rustc = Rustc::find(cache)?;
    let tools = tools(&rustc, checks)?;
    let sources = sources_key(&tools, texts);
    make_standalone(&mut compiled.program);
    let generated = compiled.generate();
    cache.prune();
    let found = find(cache, &sources);
    let is_new = found.is_none();
    let path = if let Some(path) = found {
        path
    } else {
        let show = |errors: &str| rust_errors::show(errors, compiled, &generated);
        let started = SystemTime::now();
        add(
            cache,
            &sources,
            &rustc.build(cache, &generated.text, &compiled.program.interface, checks, &show)?,
            started,
        )?
    };
    let places: Vec<_> =
        generated.map.iter().map(|mapped| (mapped.line, file_and_line(compiled.sources(), mapped.at))).collect();
    let bases: Option<Vec<_>> = compiled.sources().paths().skip(1).map(Path::to_str).collect();
    let warnings = [false, true].map(|colour| compiled.warnings.rendered(colour).collect::<Vec<_>>());
    let manifest = json!([bases, sources, warnings, places]);
    // A cache that is read-only still serves its programs, at the cost of reading the spec each time.
    let _ = cache.write(&manifest_entry(&tools, spec, &texts[0]), manifest.to_string().as_bytes());
    Ok(Executable { path, is_new, places })
}

/// The program for a [`sources_key`], unless one of its includes has changed.
fn find(cache: &Cache, sources: &str) -> Option<PathBuf> {
    let includes = Includes::from_json(&fs::read(cache.path(&includes_entry(sources))).ok()?)?;
    Some(cache.path(&program_entry(sources, &includes.key()))).filter(|path| path.is_file())
}

/// Adds a program whose build began at `started`, where [`find`] will look for it.
fn add(cache: &Cache, sources: &str, built: &Unadopted, started: SystemTime) -> Result<PathBuf> {
    let mut includes = built.includes.key();
    if built.includes.changed_since(started) {
        // rustc may have read the older contents, so the program gets a name that no later run looks for.
        includes = built.path.to_string_lossy().into_owned();
    }
    let entry = program_entry(sources, &includes);
    cache.adopt(&built.path, &entry)?;
    cache.write(&includes_entry(sources), &built.includes.to_json())?;
    Ok(cache.path(&entry))
}

/// Changes with `rustc` and its flags, and with this program, which holds the spec compiler and the runtime.
fn tools(rustc: &Rustc, checks: Checks) -> Result<String> {
    let own = env::current_exe().context("cannot tell where lexgen itself is")?;
    Ok(key([env!("CARGO_PKG_VERSION"), &stamp(&own), &rustc.identity, checks.flag()]))
}

fn sources_key(tools: &str, texts: &[Vec<u8>]) -> String {
    key(texts.iter().map(Vec::as_slice).chain([tools.as_bytes()]))
}

fn manifest_entry(tools: &str, spec: &Path, text: &[u8]) -> String {
    format!("manifest-{}", key([tools.as_bytes(), spec.as_os_str().as_encoded_bytes(), text]))
}

fn includes_entry(sources: &str) -> String {
    format!("includes-{sources}")
}

fn program_entry(sources: &str, includes: &str) -> String {
    format!("lexer-{}{}", key([sources, includes]), env::consts::EXE_SUFFIX)
}
