//! Reads and parses a spec, the chain of specs that it extends, and their Rust files.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use lexgen_runtime::InputKind;
use lexgen_runtime::decode::decode;

use crate::limits;
use crate::report::{Problem, Problems};
use crate::source::{FileId, Location, Sources};
use crate::syntax::ast::{File, Name, Snippet};
use crate::syntax::{parse, parse_rust_file};

/// Where a spec comes from.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'a> {
    /// A file.
    File(&'a Path),
    /// Text at hand.
    Text {
        /// What messages call it. A path in it is relative to its folder.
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

/// Reads files, and keeps their text and what was wrong with them.
pub(crate) struct Loader<'a> {
    pub read: Reader<'a>,
    pub sources: &'a mut Sources,
    pub errors: &'a mut Problems,
    /// About files whose encoding had to be guessed.
    pub warnings: &'a mut Problems,
}

impl Loader<'_> {
    /// The spec and as many of its bases as can be read, the deepest base first.
    pub fn load(&mut self, origin: Origin<'_>) -> Vec<File> {
        let own = match origin {
            Origin::File(path) => self.add_file(path, None, false, None),
            Origin::Text { name, text } => {
                check_size(name, None, text.len()).map(|()| self.sources.add(name.to_path_buf(), text, false))
            }
        };
        let mut files: Vec<File> = Vec::new();
        let mut next = self.errors.take(own);
        while let Some(id) = next.take() {
            let mut file = parse(id, self.sources.text(id), self.errors);
            for item in &mut file.rust {
                if let Some(path) = &item.path {
                    item.code = self.rust_file(path, files.len() + 1);
                }
            }
            files.insert(0, file);
            if let Some(base) = &files[0].base {
                let added = self.add_base(base, &files);
                next = self.errors.take(added);
                files[0].is_incomplete = next.is_none();
            }
        }
        files
    }

    /// The file that a spec names, which is found from the spec's own folder.
    fn path_of(&self, written: &Name) -> PathBuf {
        self.sources.path(written.at.file).parent().unwrap_or(Path::new("")).join(&written.text)
    }

    fn add_base(&mut self, base: &Name, chain: &[File]) -> Result<FileId, Problem> {
        const HELP: &str = "`extends` takes a path from this file's folder; `lexgen new NAME --extends GRAMMAR` copies a bundled grammar there";
        let path = self.path_of(base);
        if chain.iter().any(|file| normal(self.sources.path(file.id)) == normal(&path)) {
            let message = format!("`{}` extends itself", normal(&path).display());
            return Err(Problem::error(base.at, message).help("remove one `extends` of the cycle"));
        }
        if chain.len() >= limits::EXTENDS_DEPTH {
            let message = format!("more than {} specs extend one another", limits::EXTENDS_DEPTH);
            return Err(Problem::error(base.at, message).help("merge some of them"));
        }
        self.add_file(&path, Some(base.at), true, Some(HELP))
    }

    /// The items of a Rust file. `specs` is how many of the sources are specs.
    fn rust_file(&mut self, written: &Name, specs: usize) -> Option<Snippet> {
        if self.errors.is_full() {
            return None;
        }
        let added = self.add_rust_file(written, specs);
        let id = self.errors.take(added)?;
        parse_rust_file(id, self.sources.text(id), self.errors)
    }

    fn add_rust_file(&mut self, written: &Name, specs: usize) -> Result<FileId, Problem> {
        let path = self.path_of(written);
        if self.sources.paths().any(|known| normal(known) == normal(&path)) {
            let problem = Problem::error(written.at, format!("`{}` is already part of the spec", path.display()));
            return Err(problem.help("name each file once; a dialect has the Rust of its base"));
        }
        if self.sources.paths().count() - specs >= limits::RUST_FILES {
            let problem =
                Problem::error(written.at, format!("a spec may have at most {} Rust files", limits::RUST_FILES));
            return Err(problem.help("merge some of them, or move them to modules of your crate"));
        }
        self.add_file(
            &path,
            Some(written.at),
            written.at.is_inherited(),
            Some("`rust` takes a path from this file's folder"),
        )
    }

    /// `at` is where the file is named, and `help` what to say if it cannot be read.
    fn add_file(
        &mut self,
        path: &Path,
        at: Option<Location>,
        is_inherited: bool,
        help: Option<&str>,
    ) -> Result<FileId, Problem> {
        let cannot_read = |why: &dyn Display| Problem::error(at, format!("cannot read `{}`: {why}", path.display()));
        let bytes =
            (self.read)(path).map_err(|error| Problem { help: help.map(str::to_owned), ..cannot_read(&error) })?;
        check_size(path, at, bytes.len())?;
        let decoded =
            decode(&bytes, InputKind::Utf8).map_err(|error| cannot_read(&error).help("save the spec as UTF-8"))?;
        for guess in &decoded.warnings {
            let warning = Problem::warning(None, format!("`{}`: {}", path.display(), guess.message()));
            self.warnings.push(warning.help("save the spec as UTF-8"));
        }
        Ok(self.sources.add(path.to_path_buf(), &decoded.text, is_inherited))
    }
}

fn check_size(path: &Path, at: Option<Location>, bytes: usize) -> Result<(), Problem> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let message =
        format!("`{}` is larger than the {} bytes that a spec file may have", path.display(), limits::FILE_BYTES);
    Err(Problem::error(at, message).help("move Rust code to a module of your crate, or a part of the rules to a base"))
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
