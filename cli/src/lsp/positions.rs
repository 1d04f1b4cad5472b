//! Byte offsets in a spec, and the protocol's positions: lines and UTF-16 columns, both from 0.

use std::collections::BTreeMap;
use std::ops;

use lexgen_runtime::LineIndex;
use lexgen_tools::ide::Place;
use lsp_types::{Location, Position, Range};

use super::workspace::Workspace;

pub struct Positions<'t> {
    index: LineIndex<'t>,
    /// The bytes of a byte order mark, which the editor has sent but a spec's offsets do not count.
    mark: usize,
    len: usize,
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str) -> Self {
        let len = text.trim_start_matches('\u{FEFF}').len();
        Self { index: LineIndex::new(text), mark: text.len() - len, len }
    }

    /// A position past the end of its line, or of the text, counts as that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let [line, column] = [line, character].map(|number| (number as usize).saturating_add(1));
        let offset = self.index.offset_utf16(lexgen_runtime::Position { line, column });
        offset.map_or(self.len, |offset| offset.saturating_sub(self.mark))
    }

    pub fn position(&self, offset: usize) -> Position {
        let found = self.index.position_utf16(self.mark + offset);
        let [line, character] = [found.line, found.column].map(|number| u32::try_from(number - 1).unwrap_or(u32::MAX));
        Position { line, character }
    }

    pub fn range(&self, bytes: &ops::Range<usize>) -> Range {
        Range { start: self.position(bytes.start), end: self.position(bytes.end) }
    }
}

/// The places in the protocol's terms, in the same order. Each file is read once.
pub fn locations(workspace: &Workspace, places: &[Place]) -> Vec<Location> {
    let mut texts = BTreeMap::new();
    for Place { path, .. } in places {
        texts.entry(path).or_insert_with(|| workspace.text(path));
    }
    let files: BTreeMap<_, _> =
        texts.iter().map(|(&path, text)| (path, (workspace.uri_of(path), Positions::new(text)))).collect();
    let location = |place: &Place| {
        let (uri, positions) = &files[&place.path];
        Some(Location { uri: uri.clone()?, range: positions.range(&(place.start..place.end)) })
    };
    places.iter().filter_map(location).collect()
}
