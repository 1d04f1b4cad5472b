//! The inputs: real files where a registry has them, generated text elsewhere, and the user's own.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};
use serde_json::Value;

use crate::generate::generate;
use crate::tools::{self, cargo, output};

/// The languages that every peer has a lexer for.
pub const LANGUAGES: [&str; 3] = ["c", "json", "unicode"];
/// The languages in which each way to take tokens is timed.
pub const WAYS_LANGUAGES: [&str; 4] = ["c", "rust", "javascript", "oberon"];
/// The languages on which declared values are timed. One spec reads them all.
pub const VALUES_LANGUAGES: [&str; 3] = ["c", "rust", "sql"];
/// The size of a generated workload.
const SIZE: usize = 4_000_000;

/// Where a workload's text comes from.
#[derive(Clone)]
enum Source {
    /// The files of a crate that are under this path and have these extensions.
    Crate(&'static str, &'static str, &'static [&'static str]),
    /// One file of an npm package, which is given as `NAME@VERSION`.
    Npm(&'static str, &'static str),
    CargoMetadata,
    Template(&'static str),
    /// A file, or all of the language's source files under a folder.
    Path(PathBuf),
}

/// A text in one of the languages.
#[derive(Clone)]
pub struct Workload {
    pub name: String,
    pub language: &'static str,
    source: Source,
}

/// The built-in workloads. No registry holds Oberon.
pub fn built_in() -> Vec<Workload> {
    let workloads = [
        ("c", "sqlite", Source::Crate("libsqlite3-sys", "sqlite3/sqlite3.c", &[])),
        ("c", "lua", Source::Crate("lua-src", "lua-5.5.1", &["c", "h"])),
        ("rust", "syn", Source::Crate("syn", "src", &["rs"])),
        ("rust", "regex-automata", Source::Crate("regex-automata", "src", &["rs"])),
        ("javascript", "acorn", Source::Npm("acorn@8.15.0", "dist/acorn.js")),
        ("javascript", "react-dom", Source::Npm("react-dom@18.3.1", "cjs/react-dom.development.js")),
        ("json", "numbers", Source::Template(include_str!("templates/json-numbers.txt"))),
        ("json", "strings", Source::Template(include_str!("templates/json-strings.txt"))),
        ("json", "indented", Source::CargoMetadata),
        ("unicode", "names", Source::Template(include_str!("templates/unicode.txt"))),
    ];
    workloads.map(|(language, name, source)| Workload { name: format!("{language}-{name}"), language, source }).into()
}

/// The language of each workload.
pub fn languages(workloads: &[Workload]) -> Vec<&'static str> {
    workloads.iter().map(|workload| workload.language).collect()
}

impl Workload {
    /// Reads a `LANGUAGE=PATH` argument.
    pub fn parse(argument: &str) -> Result<Self> {
        let (language, path) = argument.split_once('=').context("write LANGUAGE=PATH")?;
        let known: BTreeSet<_> = LANGUAGES.into_iter().chain(WAYS_LANGUAGES).chain(VALUES_LANGUAGES).collect();
        let Some(language) = known.iter().copied().find(|&known| known == language) else {
            bail!("the languages are {}", Vec::from_iter(known).join(", "));
        };
        let path = fs::canonicalize(path)?;
        let name = format!("{language}-{}", path.file_stem().unwrap_or_default().display());
        Ok(Self { name, language, source: Source::Path(path) })
    }

    /// The name, which says so if the text is generated.
    pub fn label(&self) -> String {
        let note = if matches!(self.source, Source::Template(_)) { " (generated)" } else { "" };
        format!("{}{note}", self.name)
    }

    /// The text.
    pub fn text(&self) -> Result<String> {
        match &self.source {
            Source::Crate(name, path, extensions) => read(&locate(name)?.join(path), extensions),
            Source::Npm(package, file) => read(&unpack(package)?.join(file), &[]),
            Source::CargoMetadata => Ok(serde_json::to_string_pretty(&metadata()?)?),
            Source::Template(template) => generate(template, SIZE),
            Source::Path(path) => match self.language {
                "c" => read(path, &["c", "h"]),
                "rust" => read(path, &["rs"]),
                "javascript" => read(path, &["js", "mjs", "cjs"]),
                "oberon" => read(path, &["Mod", "obn"]),
                language => read(path, &[language]),
            },
        }
    }
}

/// Writes an input file under the target folder.
pub fn save(name: &str, text: &str) -> Result<PathBuf> {
    let path = tools::scratch("inputs")?.join(name);
    // A peer may be reading the old file.
    let draft = path.with_extension("draft");
    fs::write(&draft, text)?;
    fs::rename(draft, &path)?;
    Ok(path)
}

fn metadata() -> Result<Value> {
    Ok(serde_json::from_str(&output(cargo().args(["metadata", "--format-version=1"]))?)?)
}

fn locate(name: &str) -> Result<PathBuf> {
    let metadata = metadata()?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let folder = package.and_then(|package| Path::new(package["manifest_path"].as_str()?).parent());
    Ok(folder.with_context(|| format!("cargo does not know the crate {name}"))?.into())
}

/// The folder of an npm package, which is downloaded once. Nothing in it is run.
fn unpack(package: &str) -> Result<PathBuf> {
    let folder = tools::scratch(&format!("npm/{package}"))?;
    let unpacked = folder.join("package");
    if !unpacked.exists() {
        let archive = output(Command::new("npm").args(["pack", "--loglevel=error", package]).current_dir(&folder))?;
        output(Command::new("tar").args(["-xzf", archive.trim()]).current_dir(&folder))?;
    }
    Ok(unpacked)
}

/// A file's text, or the texts under a folder in the order of their paths. What is not UTF-8 is
/// read as Latin-1. Binary files in a folder are left out: re2c's sentinel is a NUL.
fn read(path: &Path, extensions: &[&str]) -> Result<String> {
    if !path.is_dir() {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
        return Ok(String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes())));
    }
    let mut paths = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_dir() || extensions.iter().any(|wanted| path.extension() == Some(wanted.as_ref())));
    paths.sort();
    let mut texts = paths.iter().map(|path| read(path, extensions)).collect::<Result<Vec<_>>>()?;
    texts.retain(|text| !text.is_empty() && !text.contains('\0'));
    Ok(texts.join("\n"))
}
