//! Reads and parses a spec and the chain of files that it extends.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use lexgen_runtime::InputKind;
use lexgen_runtime::decode::decode;

use crate::limits;
use crate::report::{Problem, Problems};
use crate::source::{FileId, Location, Sources};
use crate::syntax::{ast, parse};

/// Where a spec comes from.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'a> {
    /// A file.
    File(&'a Path),
    /// Text at hand.
    Text {
        /// What messages call it. An `extends` is relative to its folder.
        name: &'a Path,
        /// The spec.
        text: &'a str,
    },
}

/// How the compiler gets at files. It does no I/O of its own.
pub(crate) type Reader<'a> = &'a mut dyn FnMut(&Path) -> io::Result<Vec<u8>>;

/// Reads a spec from disk, or as much of it as shows that it is too large.
///
/// # Errors
/// If it cannot be read, or is not a regular file.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    if !std::fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The parsed files, the deepest base first; `None` if one is missing or has no `lexer` item.
pub(crate) fn load(
    origin: Origin<'_>,
    read: Reader<'_>,
    sources: &mut Sources,
    problems: &mut Problems,
) -> Option<Vec<ast::File>> {
    let mut id = problems.take(match origin {
        Origin::File(path) => add_file(path, None, read, sources),
        Origin::Text { name, text } => {
            check_size(name, None, text.len()).map(|()| sources.add(name.to_path_buf(), text))
        }
    })?;
    let mut files = Vec::new();
    loop {
        let file = parse(id, sources.text(id), problems)?;
        let base = file.base.clone();
        files.insert(0, file);
        let Some(base) = base else { return Some(files) };
        let path = sources.path(id).parent().unwrap_or(Path::new("")).join(&base.text);
        problems.take(check_chain(&path, base.at, sources))?;
        id = problems.take(add_file(&path, Some(base.at), read, sources))?;
    }
}

fn add_file(path: &Path, at: Option<Location>, read: Reader<'_>, sources: &mut Sources) -> Result<FileId, Problem> {
    let bytes = read(path).map_err(|error| {
        let problem = Problem::error(at, format!("cannot read `{}`: {error}", path.display()));
        match at {
            Some(_) => problem.help(
                "`extends` takes a path from this file's folder; `lexgen new NAME --extends GRAMMAR` copies a bundled grammar there",
            ),
            None => problem,
        }
    })?;
    check_size(path, at, bytes.len())?;
    let decoded = decode(&bytes, InputKind::Utf8).map_err(|error| {
        Problem::error(at, format!("cannot read `{}`: {error}", path.display())).help("save the spec as UTF-8")
    })?;
    let id = sources.add(path.to_path_buf(), &decoded.text);
    sources.guesses.extend(decoded.warnings.iter().map(|warning| {
        Problem::warning(None, format!("`{}`: {}", path.display(), warning.message())).help("save the spec as UTF-8")
    }));
    Ok(id)
}

fn check_size(path: &Path, at: Option<Location>, bytes: usize) -> Result<(), Problem> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let message =
        format!("`{}` is larger than the {} bytes that a spec file may have", path.display(), limits::FILE_BYTES);
    Err(Problem::error(at, message).help("move Rust code to a module of your crate, or a part of the rules to a base"))
}

fn check_chain(path: &Path, at: Location, sources: &Sources) -> Result<(), Problem> {
    if sources.paths().any(|known| normal(known) == normal(path)) {
        let message = format!("`{}` extends itself", normal(path).display());
        return Err(Problem::error(at, message).help("remove one `extends` of the cycle"));
    }
    if sources.paths().count() >= limits::EXTENDS_DEPTH {
        let message = format!("more than {} specs extend one another", limits::EXTENDS_DEPTH);
        return Err(Problem::error(at, message).help("merge some of them"));
    }
    Ok(())
}

/// The path with `.` and `..` worked out. A cycle through links runs into the depth limit instead.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => drop(normal.pop()),
            other => normal.push(other),
        }
    }
    normal
}
