//! Byte offsets in a spec, and the protocol's positions: lines and UTF-16 columns, both from 0.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_runtime::{LineIndex, Position};
use lexgen_tools::ide::Place;
use serde_json::{Value, json};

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

    /// A position past the end of its line, or of the text, counts as that end. `None` if it is no position.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let from_one = |field| Some(usize::try_from(position[field].as_u64()?).ok()?.saturating_add(1));
        let offset = self.index.offset_utf16(Position { line: from_one("line")?, column: from_one("character")? });
        Some(offset.map_or(self.len, |offset| offset.saturating_sub(self.mark)))
    }

    /// The line and the column.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let Position { line, column } = self.index.position_utf16(self.mark + offset);
        (line - 1, column - 1)
    }

    pub fn range(&self, bytes: &Range<usize>) -> Value {
        let [start, end] = [bytes.start, bytes.end].map(|offset| self.position(offset));
        json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
    }
}

/// The places in the protocol's terms, in the same order. Each file is read once.
pub fn locations(workspace: &Workspace, places: &[Place]) -> Vec<Value> {
    let mut texts = BTreeMap::new();
    for Place { path, .. } in places {
        texts.entry(path).or_insert_with(|| workspace.text(path));
    }
    let files: BTreeMap<_, _> =
        texts.iter().map(|(&path, text)| (path, (workspace.uri_of(path), Positions::new(text)))).collect();
    let location = |place: &Place| {
        let (uri, positions) = &files[&place.path];
        json!({ "uri": uri, "range": positions.range(&(place.start..place.end)) })
    };
    places.iter().map(location).collect()
}
