//! `lexgen new`: a spec to start from.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use lexgen::internal::{Origin, compile};

use crate::bundled::Bundled;
use crate::spec::SpecName;
use crate::terminal::escaped;

/// Writes the files, and returns what to tell the user. It replaces no file.
pub fn write(name: &Path, base: Option<&'static Bundled>) -> Result<String> {
    let path =
        if name.extension().is_some_and(|end| end == "lex") { name.into() } else { name.with_added_extension("lex") };
    let lexer = type_name(&path.file_stem().unwrap_or_default().to_string_lossy());
    let usable = format!("lexer {lexer}; token A = \"a\";");
    if compile(Origin::Text { name, text: &usable }, &mut lexgen::internal::read_file).is_err() {
        bail!("`{}` gives no name for a Rust type; choose one such as `calc` or `my_language`", name.display());
    }
    let (text, mut copies) = match base {
        Some(base) => dialect(&path, base)?,
        None => (include_str!("../templates/starter.lex").into(), Vec::new()),
    };
    if path.symlink_metadata().is_ok() {
        bail!("`{}` exists already", path.display());
    }
    let mut lines = Vec::new();
    for (copy, text) in copies.extract_if(.., |(copy, _)| copy.exists()) {
        // Git may have checked the copy out with CRLF.
        let is_same = fs::read_to_string(&copy).is_ok_and(|it| it.lines().eq(String::from_utf8_lossy(&text).lines()));
        let state = if is_same { "is the same as" } else { "differs from" };
        lines.push(format!("Kept {}, which {state} the bundled grammar.", copy.display()));
    }
    for (path, text) in copies.iter().chain([&(path.clone(), text.replace("NAME", &lexer).into())]) {
        create(path, text).with_context(|| format!("cannot write `{}`", path.display()))?;
        lines.push(format!("Wrote {}.", path.display()));
    }
    let path = path.display();
    lines.extend(["", "Next:"].map(String::from));
    lines.extend([format!("  lexgen test {path}"), format!("  lexgen run {path} FILE")]);
    Ok(lines.iter().map(|line| escaped(line) + "\n").collect())
}

type Copies = Vec<(PathBuf, Vec<u8>)>;

/// The dialect's text, and the copies that go beside it: its bases, and the files that they name.
fn dialect(path: &Path, base: &'static Bundled) -> Result<(String, Copies)> {
    let loaded = SpecName::Bundled(base).load()?;
    let copies: Copies =
        loaded.compiled.sources().paths().map(|file| path.with_file_name(file)).zip(loaded.texts).collect();
    if copies.iter().any(|(copy, _)| copy.as_os_str().eq_ignore_ascii_case(path)) {
        bail!(
            "`{}` is where the copy of the base goes; choose another name, such as `my_{}`",
            path.display(),
            base.name
        );
    }
    let expected = match base.name {
        // These end every input with tokens of their own.
        "snupl" => "Pragma tEOF",
        "python" | "python313" => "Pragma NEWLINE ENDMARKER",
        _ => "Pragma",
    };
    Ok((include_str!("../templates/dialect.lex").replace("BASE", base.name).replace("EXPECTED", expected), copies))
}

fn create(path: &Path, text: &[u8]) -> std::io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    File::create_new(path)?.write_all(text)
}

/// `my-language` becomes `MyLanguage`.
fn type_name(stem: &str) -> String {
    let capitalized = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    stem.split(|c: char| !c.is_alphanumeric()).map(capitalized).collect()
}
