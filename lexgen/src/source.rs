//! The text of a spec's files, and places in it.

use std::path::{Path, PathBuf};

use lexgen_runtime::LineIndex;

/// A file in [`Sources`]. The default is the spec that is being compiled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId {
    index: u32,
    is_inherited: bool,
}

impl FileId {
    /// Its place among the files, in the order in which they were read.
    #[must_use]
    pub const fn index(self) -> usize {
        self.index as usize
    }

    /// Whether it is a base of the spec, or a base's Rust file.
    #[must_use]
    pub const fn is_inherited(self) -> bool {
        self.is_inherited
    }
}

/// A range of one file, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Location {
    /// From the start of this to the end of `last`.
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// Whether this is in a base of the spec, or in a base's Rust file.
    #[must_use]
    pub fn is_inherited(self) -> bool {
        self.file.is_inherited
    }
}

#[derive(Clone, Debug)]
struct File {
    id: FileId,
    path: PathBuf,
    text: String,
    lines: LineIndex<'static>,
}

/// A spec, the specs that it extends, and their Rust files. Each text is as its file has it, less
/// a byte order mark. A line ends with LF, CRLF or CR.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    pub(crate) fn add(&mut self, path: PathBuf, text: &str, is_inherited: bool) -> FileId {
        let text = text.trim_start_matches('\u{FEFF}').to_owned();
        let mut lines = LineIndex::new("");
        lines.push(text.as_bytes());
        let id = FileId { index: u32::try_from(self.files.len()).unwrap_or(u32::MAX), is_inherited };
        self.files.push(File { id, path, text, lines });
        id
    }

    /// The files' paths as the user named them, the spec's own first.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// The files, the spec's own first.
    pub fn files(&self) -> impl Iterator<Item = FileId> {
        self.files.iter().map(|file| file.id)
    }

    /// A file's path.
    #[must_use]
    pub fn path(&self, file: FileId) -> &Path {
        &self.files[file.index()].path
    }

    /// A file's path as generated code has it: with `/`, so that the code is the same on every system.
    pub(crate) fn portable_path(&self, file: FileId) -> String {
        self.path(file).to_string_lossy().replace('\\', "/")
    }

    /// A file's text.
    #[must_use]
    pub fn text(&self, file: FileId) -> &str {
        &self.files[file.index()].text
    }

    /// The text at a location.
    #[must_use]
    pub fn excerpt(&self, at: Location) -> &str {
        &self.text(at.file)[at.start..at.end]
    }

    /// The line on which a location starts, from 1.
    #[must_use]
    pub fn line(&self, at: Location) -> usize {
        self.files[at.file.index()].lines.position(at.start).line
    }

    /// The whole lines around a location.
    pub(crate) fn lines_around(&self, at: Location) -> Location {
        let File { text, lines, .. } = &self.files[at.file.index()];
        let end = text[at.end..].find(['\n', '\r']).map_or(text.len(), |len| at.end + len);
        Location { start: lines.line_span(self.line(at)).map_or(0, |line| line.start), end, ..at }
    }
}
