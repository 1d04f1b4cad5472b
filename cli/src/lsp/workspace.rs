//! The files as the editor has them: its buffers, and else the disk.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use lexgen::internal::read_file;
use lexgen_runtime::InputKind;
use lexgen_runtime::decode::decode;
use lexgen_tools::ide::Files;

use super::uri;

/// The most files and folders that a search for specs looks at, since the workspace may be a whole disk.
const MOST_ENTRIES: usize = 100_000;

/// An open document.
#[derive(Clone)]
pub struct Buffer {
    pub uri: String,
    pub version: i64,
    pub path: PathBuf,
    identity: PathBuf,
    text: Arc<str>,
}

/// A clone is cheap, and later changes do not reach it.
#[derive(Clone, Default)]
pub struct Workspace {
    folders: Vec<PathBuf>,
    /// The one that changed last comes first.
    buffers: Vec<Buffer>,
}

impl Workspace {
    pub fn add_folder(&mut self, folder: PathBuf) {
        self.folders.push(folder);
    }

    pub fn remove_folder(&mut self, folder: &Path) {
        self.folders.retain(|known| known != folder);
    }

    /// `None` for a document that is not open.
    pub fn version(&self, uri: &str) -> Option<i64> {
        self.buffers.iter().find(|buffer| buffer.uri == uri).map(|buffer| buffer.version)
    }

    pub fn buffers(&self) -> &[Buffer] {
        &self.buffers
    }

    /// Opens a document, or replaces its text.
    pub fn set(&mut self, uri: &str, version: i64, text: &str) {
        self.close(uri);
        let path = path_of(uri);
        self.buffers
            .insert(0, Buffer { uri: uri.into(), version, identity: self.identity(&path), path, text: text.into() });
    }

    pub fn close(&mut self, uri: &str) {
        self.buffers.retain(|buffer| buffer.uri != uri);
    }

    /// For an open file, the URI by which the editor knows it.
    pub fn uri_of(&self, path: &Path) -> String {
        self.buffer(path).map_or_else(|| uri::from_path(&self.identity(path)), |buffer| buffer.uri.clone())
    }

    /// A file's text as the editor shows it, or would if it opened it. Empty if it cannot be read.
    pub fn text(&self, path: &Path) -> Arc<str> {
        if let Some(buffer) = self.buffer(path) {
            return Arc::clone(&buffer.text);
        }
        let bytes = read_file(path).unwrap_or_default();
        decode(&bytes, InputKind::Utf8).map_or("".into(), |decoded| decoded.text.trim_start_matches('\u{FEFF}').into())
    }

    fn buffer(&self, path: &Path) -> Option<&Buffer> {
        self.buffers.iter().find(|buffer| buffer.path == path).or_else(|| {
            let identity = self.identity(path);
            self.buffers.iter().find(|buffer| buffer.identity == identity)
        })
    }
}

/// The path of a document. One that is no file has its URI for a name.
pub fn path_of(uri: &str) -> PathBuf {
    uri::to_path(uri).unwrap_or_else(|| uri.into())
}

impl Files for Workspace {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.buffer(path).map_or_else(|| read_file(path), |buffer| Ok(buffer.text.as_bytes().to_vec()))
    }

    /// A buffer that has never been saved has no file, but its folder exists.
    fn identity(&self, path: &Path) -> PathBuf {
        let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
    }

    /// The open ones, and those in their folders and in the workspace's, the shallowest first.
    fn specs(&self) -> Vec<PathBuf> {
        let mut specs: Vec<_> = self.buffers.iter().map(|buffer| buffer.path.clone()).collect();
        let beside = specs.iter().filter_map(|path| path.parent()).filter(|folder| folder.is_absolute());
        let mut pending: VecDeque<_> = beside.map(Path::to_owned).chain(self.folders.iter().cloned()).collect();
        let (mut seen, mut entries_left) = (BTreeSet::new(), MOST_ENTRIES);
        while let Some(folder) = pending.pop_front().filter(|_| entries_left > 0) {
            if !seen.insert(folder.clone()) {
                continue;
            }
            for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(entries_left) {
                entries_left -= 1;
                let path = entry.path();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    pending.extend(Some(path).filter(|path| may_hold_specs(path)));
                } else if path.extension().is_some_and(|extension| extension == "lex") {
                    specs.push(path);
                }
            }
        }
        specs
    }
}

/// Hidden folders, and those that build tools fill, hold only copies.
fn may_hold_specs(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    !name.starts_with('.') && name != "target" && name != "node_modules"
}
