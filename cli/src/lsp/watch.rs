//! Notices that a file which an open spec needs has changed on disk.
//!
//! The editor is asked to report changes, but some cannot, such as Neovim on Linux, and the others
//! watch only their workspace. So the server also looks again at the few files that it has read.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use lexgen_tools::ide::Files;
use serde_json::{Value, json};

use super::workspace::Workspace;

/// The time between two looks.
pub const INTERVAL: Duration = Duration::from_secs(1);

/// The parameters of the `client/registerCapability` that asks the editor to report changes.
pub fn registration() -> Value {
    let method = "workspace/didChangeWatchedFiles";
    let watchers = ["**/*.lex", "**/*.rs"].map(|pattern| json!({ "globPattern": pattern }));
    json!({ "registrations": [{ "id": method, "method": method, "registerOptions": { "watchers": watchers } }] })
}

/// A workspace that remembers what was read from it.
pub struct Watched<'w> {
    workspace: &'w Workspace,
    /// `None` for a file that could not be read. Times would miss two writes in one tick of the clock.
    contents: RefCell<BTreeMap<PathBuf, Option<Vec<u8>>>>,
}

impl<'w> Watched<'w> {
    pub fn new(workspace: &'w Workspace) -> Self {
        Self { workspace, contents: RefCell::default() }
    }

    /// Whether any file would now be read differently than it first was.
    pub fn has_changed(&self) -> bool {
        self.contents.borrow().iter().any(|(path, contents)| self.workspace.read(path).ok() != *contents)
    }
}

impl Files for Watched<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let read = self.workspace.read(path);
        self.contents.borrow_mut().entry(path.to_owned()).or_insert_with(|| read.as_ref().ok().cloned());
        read
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.workspace.identity(path)
    }

    fn specs(&self) -> Vec<PathBuf> {
        self.workspace.specs()
    }
}
