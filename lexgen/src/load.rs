//! Reads and parses a spec, the chain of specs that it extends, and the files that those name.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use lexgen_runtime::InputKind;
use lexgen_runtime::decode::decode;

use crate::limits;
use crate::report::{Problem, Problems};
use crate::source::{FileId, Location, Sources};
use crate::syntax::ast::{File, Name};
use crate::syntax::{declare_listed_kinds, parse, parse_rust_file, splice};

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
        // Where a pattern is called `r`, `r"x"` is that and a literal. This holds in the dialects too, which are
        // read before their base, so such a spec is read twice.
        let (files, naming_r) = self.load_chain(origin, 0);
        if naming_r == 0 {
            return files;
        }
        (*self.sources, *self.errors, *self.warnings) = Default::default();
        self.load_chain(origin, naming_r).0
    }

    /// The first `plain` specs of the chain have no `r"…"`. Also returns how many there are up to the last that names `r`.
    fn load_chain(&mut self, origin: Origin<'_>, plain: usize) -> (Vec<File>, usize) {
        let own = match origin {
            Origin::File(path) => self.add_file(path, None, false, None),
            Origin::Text { name, text } => {
                check_size(name, None, text.len()).map(|()| self.sources.add(name.to_path_buf(), text, false))
            }
        };
        let (mut files, mut naming_r): (Vec<File>, _) = (Vec::new(), 0);
        let mut next = self.errors.take(own);
        while let Some(id) = next.take() {
            let mut file = self.with_named_files(id, files.len() >= plain, files.len() + 1);
            if file.names_r {
                naming_r = files.len() + 1;
            }
            declare_listed_kinds(&mut file);
            self.check_name(&mut file);
            files.insert(0, file);
            if let Some(base) = &files[0].base {
                let added = self.add_base(base, &files);
                next = self.errors.take(added);
                files[0].is_incomplete |= next.is_none();
            }
        }
        (files, naming_r)
    }

    /// Parses a file, and adds what its `rust` and `include` items name. `specs` of the sources are not so named.
    fn with_named_files(&mut self, id: FileId, has_raw_literals: bool, specs: usize) -> File {
        let mut file = parse(id, self.sources.text(id), has_raw_literals, self.errors);
        for item in &mut file.rust {
            if let Some(id) = item.path.as_ref().and_then(|path| self.named_file(path, "rust", specs)) {
                item.code = parse_rust_file(id, self.sources.text(id), self.errors);
            }
        }
        let mut included = Vec::new();
        for (index, include) in file.includes.iter().enumerate() {
            match self.named_file(&include.path, "include", specs) {
                Some(id) => included.push((index, self.with_named_files(id, has_raw_literals, specs))),
                None => file.is_incomplete = true,
            }
        }
        for (index, items) in included.into_iter().rev() {
            splice(&mut file, index, items, self.errors);
        }
        file
    }

    fn check_name(&mut self, file: &mut File) {
        if file.name.text.is_empty() && file.unparsed_names.contains("lexer") {
            // The broken item may have named a base.
            file.is_incomplete = true;
        } else if file.name.text.is_empty() {
            let help = "start it with a line like `lexer Calc;`; a file for `include` is checked with the spec that includes it";
            self.errors.push(Problem::error(file.name.at, "the spec does not name its lexer").help(help));
        }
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

    /// Reads the file that a `rust` or an `include` item names.
    fn named_file(&mut self, written: &Name, word: &str, specs: usize) -> Option<FileId> {
        if self.errors.is_full() {
            return None;
        }
        let path = self.path_of(written);
        let added = if self.sources.paths().any(|known| normal(known) == normal(&path)) {
            let problem = Problem::error(written.at, format!("`{}` is already part of the spec", path.display()));
            Err(problem.help("name each file once; a dialect has the files of its base"))
        } else if self.sources.paths().count() - specs >= limits::NAMED_FILES {
            let message = format!("`include` and `rust` may name at most {} files", limits::NAMED_FILES);
            Err(Problem::error(written.at, message).help("merge some of them"))
        } else {
            let help = format!("`{word}` takes a path from this file's folder");
            self.add_file(&path, Some(written.at), written.at.is_inherited(), Some(&help))
        };
        self.errors.take(added)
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
