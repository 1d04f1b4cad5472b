//! The `SPEC` argument: finding it and compiling it.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use lexgen::internal::{Compiled, Origin, compile, did_you_mean, limits, read_file};

use crate::bundled::{self, Bundled};
use crate::terminal;

pub enum SpecName {
    Bundled(&'static Bundled),
    File(PathBuf),
}

pub struct Loaded {
    pub compiled: Compiled,
    /// The files as they were read, the spec's own first.
    pub texts: Vec<Vec<u8>>,
}

impl SpecName {
    /// A bundled name comes before a file of that name, which `./` reaches.
    pub fn new(argument: &Path) -> Result<Self> {
        if let Some(grammar) = argument.to_str().and_then(bundled::find) {
            return Ok(Self::Bundled(grammar));
        }
        let shown = argument.display();
        if argument.try_exists().unwrap_or(true) {
            return Ok(Self::File(argument.into()));
        }
        if argument.with_added_extension("lex").is_file() {
            bail!("there is no spec `{shown}`; did you mean `{shown}.lex`?");
        }
        match did_you_mean(&argument.with_extension("").to_string_lossy(), bundled::names()) {
            Some(near) => bail!("`{shown}` is neither a file nor a bundled grammar; did you mean `{near}`?"),
            None => bail!("`{shown}` is neither a file nor a bundled grammar; `lexgen list` names those"),
        }
    }

    /// Compiles the spec, and shows its errors or warnings.
    pub fn load(&self) -> Result<Loaded> {
        let path = match self {
            Self::Bundled(grammar) => &Path::new(grammar.name).with_extension("lex"),
            Self::File(path) => path,
        };
        let mut texts = Vec::new();
        let result = compile(Origin::File(path), &mut |path| self.read(path).inspect(|text| texts.push(text.clone())));
        let report = result.as_ref().map_or_else(|errors| errors, |compiled| &compiled.warnings);
        terminal::show(report);
        match result {
            Ok(compiled) => Ok(Loaded { compiled, texts }),
            Err(_) if path.is_file() && path.extension().is_none_or(|extension| extension != "lex") => {
                bail!("cannot compile `{self}`; is it a spec? That comes first, as in `lexgen run SPEC FILE`")
            }
            Err(report) => {
                bail!("cannot compile `{self}`, which has {}", terminal::counted(report.problems.len(), "error"))
            }
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self {
            Self::File(own) if own == path && is_pipe(path) => {
                let mut text = Vec::new();
                return File::open(path)?.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut text).map(|_| text);
            }
            Self::File(_) => return read_file(path),
            Self::Bundled(_) => {}
        }
        Ok(path.to_str().and_then(bundled::file).ok_or(io::ErrorKind::NotFound)?.into())
    }
}

impl fmt::Display for SpecName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bundled(grammar) => f.write_str(grammar.name),
            Self::File(path) => f.write_str(&terminal::escaped(&path.to_string_lossy())),
        }
    }
}

/// Whether `path` is a pipe, as a shell makes for `<(git show HEAD:calc.lex)`. The command line may name
/// one, but `extends` may not, since reading it may never end.
#[cfg(unix)]
fn is_pipe(path: &Path) -> bool {
    path.metadata().is_ok_and(|data| std::os::unix::fs::FileTypeExt::is_fifo(&data.file_type()))
}

#[cfg(not(unix))]
fn is_pipe(_: &Path) -> bool {
    false
}
