//! The text of a spec's files, and places in it.

use std::path::{Path, PathBuf};

use crate::id::id;

id! {
    /// A file in [`Sources`]. The spec that is being compiled is the first; its bases follow.
    FileId
}

/// A range of one file, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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

    /// Whether this is in a file that the spec extends.
    #[must_use]
    pub fn is_inherited(self) -> bool {
        self.file.index() > 0
    }
}

#[derive(Clone, Debug)]
struct File {
    path: PathBuf,
    text: String,
    line_starts: Vec<usize>,
}

/// A spec and the files that it extends, with every line end made LF.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
    /// Warnings about files whose encoding had to be guessed.
    pub(crate) guesses: Vec<crate::report::Problem>,
}

impl Sources {
    pub(crate) fn add(&mut self, path: PathBuf, text: &str) -> FileId {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        self.files.push(File { path, text, line_starts });
        FileId::new(self.files.len() - 1)
    }

    /// The files' paths as the user named them, the spec's own first.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// The files, the spec's own first.
    pub fn files(&self) -> impl Iterator<Item = FileId> {
        (0..self.files.len()).map(FileId::new)
    }

    /// A file's path.
    #[must_use]
    pub fn path(&self, file: FileId) -> &Path {
        &self.files[file.index()].path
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
        self.files[at.file.index()].line_starts.partition_point(|&start| start <= at.start)
    }

    /// The whole lines around a location.
    pub(crate) fn lines_around(&self, at: Location) -> Location {
        let File { text, line_starts, .. } = &self.files[at.file.index()];
        let end = text[at.end..].find('\n').map_or(text.len(), |len| at.end + len);
        Location { start: line_starts[self.line(at) - 1], end, ..at }
    }
}
