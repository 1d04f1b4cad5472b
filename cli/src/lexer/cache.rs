//! The folder of compiled specs.
//!
//! An entry is one file, named by a hash of all that it depends on. It is made under another name
//! and renamed when it is whole, so runs need no lock, and a killed one leaves only litter.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;
use std::{env, fmt, io};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::terminal;

const DAY: Duration = Duration::from_hours(24);
const SCRATCH_PREFIX: &str = "scratch-";
/// More bytes than compiling the runtime or a large spec writes.
const ROOM: usize = 16 << 20;

/// The context of an error that is the cache's fault, so that another folder may do better.
#[derive(Debug)]
pub struct Unusable(PathBuf);

impl fmt::Display for Unusable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot use the cache in `{}`", self.0.display())
    }
}

#[derive(Clone)]
pub struct Cache {
    folder: PathBuf,
    /// Owns the folder if it is only for this run.
    _temporary: Option<Rc<TempDir>>,
}

impl Cache {
    /// The user's cache, or with a warning a temporary one.
    pub fn open() -> Result<Self> {
        let Some(root) = location() else { return Self::temporary("there is no home folder for the cache") };
        match private_folder(&root) {
            Ok(folder) => Ok(Self { folder, _temporary: None }),
            Err(error) => Self::temporary(&format!("{}: {error}", Unusable(root))),
        }
    }

    /// A cache for this run alone. `problem` is why the user's will not do.
    pub fn temporary(problem: &str) -> Result<Self> {
        terminal::warning(&format!(
            "{problem}; set LEXGEN_CACHE_DIR to another folder, or every run compiles the spec anew"
        ));
        let temporary = TempDir::with_prefix("lexgen-").context("cannot make a temporary folder")?;
        Ok(Self { folder: private_folder(temporary.path())?, _temporary: Some(temporary.into()) })
    }

    pub fn unusable(&self) -> Unusable {
        Unusable(self.folder.clone())
    }

    /// Fails if the disk is full. A compiler says that only in words, which differ with the linker and the locale.
    pub fn check_room(&self, scratch: &Path) -> Result<()> {
        fs::write(scratch.join("room"), vec![1; ROOM]).with_context(|| self.unusable())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// A folder to make entries in.
    pub fn scratch(&self) -> Result<TempDir> {
        TempDir::with_prefix_in(SCRATCH_PREFIX, &self.folder).with_context(|| self.unusable())
    }

    /// Whether there is such an entry, and it is not empty.
    pub fn holds(&self, name: &str) -> bool {
        fs::metadata(self.path(name)).is_ok_and(|data| data.len() > 0)
    }

    /// Like [`adopt`](Self::adopt), but keeps an entry that another run has made meanwhile and may be reading.
    /// A hard link fails where a rename would replace.
    pub fn adopt_once(&self, file: &Path, name: &str) -> Result<()> {
        sync(file);
        let _ = fs::hard_link(file, self.path(name));
        if self.holds(name) { Ok(()) } else { self.adopt(file, name) }
    }

    /// Makes a file of a scratch folder an entry.
    pub fn adopt(&self, file: &Path, name: &str) -> Result<()> {
        sync(file);
        match fs::rename(file, self.path(name)) {
            // Windows does not replace a running program, which another run has made from the same parts.
            Err(_) if self.path(name).is_file() => Ok(()),
            result => result.with_context(|| self.unusable()),
        }
    }

    pub fn write(&self, name: &str, contents: &[u8]) -> Result<()> {
        let scratch = self.scratch()?;
        let file = scratch.path().join("entry");
        fs::write(&file, contents).with_context(|| self.unusable())?;
        self.adopt(&file, name)
    }

    /// Removes what was made long ago, and what killed runs have left.
    pub fn prune(&self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let age = entry.metadata().and_then(|data| data.modified()).ok().and_then(|time| time.elapsed().ok());
            let is_scratch = entry.file_name().to_string_lossy().starts_with(SCRATCH_PREFIX);
            let _ = match age {
                Some(age) if is_scratch && age > DAY => fs::remove_dir_all(entry.path()),
                Some(age) if age > 30 * DAY => fs::remove_file(entry.path()),
                _ => Ok(()),
            };
        }
    }
}

/// Puts the file on the disk, so that a crash leaves no empty entry. It may fail: only some systems can
/// sync a file that is open for reading.
fn sync(file: &Path) {
    let _ = File::open(file).and_then(|file| file.sync_all());
}

/// A hash of 128 bits. It need not withstand an attack, since only its owner writes to the cache.
pub fn key(parts: impl Hash) -> String {
    let [high, low] = [0_u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, &parts).hash(&mut hasher);
        hasher.finish()
    });
    format!("{high:016x}{low:016x}")
}

/// A file's path, size and time: enough to notice that it was replaced, without reading it.
pub fn stamp(path: &Path) -> String {
    let data = fs::metadata(path).ok().map(|data| (data.len(), data.modified().ok()));
    format!("{} {data:?}", fs::canonicalize(path).as_deref().unwrap_or(path).display())
}

/// An environment variable that names a path.
pub fn path_from(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn location() -> Option<PathBuf> {
    let usual = || match env::consts::OS {
        "windows" => path_from("LOCALAPPDATA"),
        "macos" => Some(env::home_dir()?.join("Library/Caches")),
        _ => Some(env::home_dir()?.join(".cache")),
    };
    let all_caches = || path_from("XDG_CACHE_HOME").filter(|path| path.is_absolute()).or_else(usual);
    path_from("LEXGEN_CACHE_DIR").or_else(|| Some(all_caches()?.join("lexgen")))
}

/// A folder of our own under `root`, so that pruning meets nothing of the user's.
fn private_folder(root: &Path) -> io::Result<PathBuf> {
    let folder = std::path::absolute(root)?.join("compiled-specs");
    make_private(&folder)?;
    Ok(folder)
}

/// Programs are run from the folder, so no one else may be able to write to it or to replace it.
#[cfg(unix)]
fn make_private(folder: &Path) -> io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};

    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let (own, parent) = (fs::symlink_metadata(folder)?, fs::metadata(folder.join(".."))?);
    let user = rustix::process::geteuid().as_raw();
    let is_private = own.is_dir() && own.uid() == user && own.mode() & 0o022 == 0;
    let is_sticky = parent.mode() & 0o1000 != 0;
    let stays = [user, 0].contains(&parent.uid()) && (parent.mode() & 0o002 == 0 || is_sticky);
    if is_private && stays { Ok(()) } else { Err(io::Error::other("other users can write to it")) }
}

#[cfg(not(unix))]
fn make_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}
