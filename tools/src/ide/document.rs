//! A spec as an editor holds it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use lexgen::internal::ast::{File, Item};
use lexgen::internal::{Analysis, FileId, Location, Origin, analyze};

use super::lexemes::{Lexeme, LexemeKind, lexemes};
use crate::symbols::{Symbol, SymbolKind, Symbols};

/// The files that an editor sees, with their unsaved changes.
pub trait Files {
    /// A file's contents.
    ///
    /// # Errors
    /// If it cannot be read.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The same path for each way to name one file.
    fn identity(&self, path: &Path) -> PathBuf;

    /// The specs that might extend or include another.
    fn specs(&self) -> Vec<PathBuf>;
}

/// A range of bytes in some file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The file.
    pub path: PathBuf,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

/// A spec and its bases, parsed and resolved as far as they can be.
#[derive(Debug)]
pub struct Document {
    pub(super) analysis: Analysis,
    pub(super) symbols: Symbols,
    /// The file that the editor shows: the spec's own, or one that it includes.
    pub(super) own: FileId,
    /// Of that file.
    pub(super) lexemes: Vec<Lexeme>,
}

impl Document {
    /// Builds no automaton, so it is quick whatever the patterns are.
    #[must_use]
    pub fn new(analysis: Analysis) -> Self {
        Self::showing(analysis, FileId::default())
    }

    fn showing(analysis: Analysis, own: FileId) -> Self {
        let (mut shown, mut symbols) = (Vec::new(), Symbols::of(&analysis));
        for (file, id, items) in outlines(&analysis) {
            let text = analysis.sources.text(id);
            let found = lexemes(text, items, file.has_raw_literals);
            add_missing_uses(&mut symbols.all, id, text, &found);
            if id == own {
                shown = found;
            }
        }
        Self { analysis, symbols, own, lexemes: shown }
    }

    /// The spec at `path`. If that cannot be read, it is empty and has one error. A file with no `lexer` item
    /// is seen as a part of the first spec that includes it.
    #[must_use]
    pub fn open(path: &Path, files: &dyn Files) -> Self {
        let read = |path: &Path| analyze(Origin::File(path), &mut |path| files.read(path));
        let is_whole = |analysis: &Analysis| analysis.files.last().is_none_or(|file| !file.name.text.is_empty());
        let alone = read(path);
        if is_whole(&alone) {
            return Self::new(alone);
        }
        let identity = files.identity(path);
        let mut others =
            files.specs().into_iter().filter(|other| has_word(other, "include", files)).map(|it| read(&it));
        let around = others.find_map(|spec| {
            let mut included = spec.files.last().filter(|_| is_whole(&spec))?.included.iter().map(|file| file.0);
            let own = included.find(|&file| files.identity(spec.sources.path(file)) == identity)?;
            Some(Self::showing(spec, own))
        });
        around.unwrap_or_else(|| Self::new(alone))
    }

    /// The file's text, less a byte order mark.
    #[must_use]
    pub fn text(&self) -> &str {
        self.analysis.files.last().map_or("", |_| self.analysis.sources.text(self.own))
    }

    /// Where the name at an offset is defined, a dialect's definitions first. On the path of
    /// another file, the start of that file.
    #[must_use]
    pub fn definitions(&self, offset: usize) -> Vec<Place> {
        if let Some((symbol, _)) = self.symbol_at(offset) {
            return symbol.definitions.iter().map(|&at| self.place(at)).collect();
        }
        let file = self.named_files().find(|(at, _)| (at.start..=at.end).contains(&offset)).map(|(_, file)| file);
        file.map(|file| self.place(Location { file, start: 0, end: 0 })).into_iter().collect()
    }

    /// The name that touches an offset, if the spec defines it.
    #[must_use]
    pub fn name_at(&self, offset: usize) -> Option<Range<usize>> {
        self.symbol_at(offset).map(|(_, at)| at.start..at.end)
    }

    /// The files that were read because the spec's own text names them, each with the place of its path.
    pub(super) fn named_files(&self) -> impl Iterator<Item = (Location, FileId)> {
        let mut files = self.analysis.files.iter().rev();
        let (own, base) = (files.next(), files.next());
        let base = own.and_then(|own| Some((own.base.as_ref()?.at, base?.id)));
        let rust = own.into_iter().flat_map(|own| &own.rust);
        let rust = rust.filter_map(|item| Some((item.path.as_ref()?.at, item.code.as_ref()?.at.file)));
        let included = own.into_iter().flat_map(|own| &own.includes).filter_map(|it| Some((it.path.at, it.file?)));
        base.into_iter().chain(rust).chain(included).filter(|(at, _)| at.file == self.own)
    }

    pub(super) fn items(&self) -> &[Item] {
        outlines(&self.analysis).find(|outline| outline.1 == self.own).map_or(&[], |outline| outline.2)
    }

    /// The innermost item that starts at or before an offset, and has not ended before it.
    pub(super) fn item_at(&self, offset: usize) -> Option<&Item> {
        self.items().iter().rfind(|item| (item.at.start..=item.at.end).contains(&offset))
    }

    pub(super) fn symbol_at(&self, offset: usize) -> Option<(&Symbol, Location)> {
        self.symbols.at(self.own, offset)
    }

    pub(super) fn place(&self, at: Location) -> Place {
        Place { path: self.analysis.sources.path(at.file).to_owned(), start: at.start, end: at.end }
    }
}

/// The outline of each file, with the spec that it is, or is included in.
fn outlines(analysis: &Analysis) -> impl Iterator<Item = (&File, FileId, &[Item])> {
    analysis.files.iter().flat_map(|file| {
        let included = file.included.iter().map(move |(id, items)| (file, *id, &items[..]));
        included.chain([(file, file.id, &file.items[..])])
    })
}

/// Whether a file has this text anywhere. That is quicker to tell than whether it has such an item.
pub fn has_word(path: &Path, word: &str, files: &dyn Files) -> bool {
    files.read(path).is_ok_and(|text| String::from_utf8_lossy(&text).contains(word))
}

/// A symbol's definitions and uses.
pub fn places(symbol: &Symbol) -> impl Iterator<Item = Location> {
    symbol.definitions.iter().chain(&symbol.uses).copied()
}

/// The syntax tree lacks the inside of an item or a pattern with an error, so a word that the
/// compiler has not placed is looked up by its slot. Captures are not, since they belong to a rule.
fn add_missing_uses(symbols: &mut [Symbol], file: FileId, text: &str, lexemes: &[Lexeme]) {
    let placed: BTreeSet<Location> = symbols.iter().flat_map(places).collect();
    let named = symbols.iter().enumerate().filter(|(_, symbol)| symbol.kind != SymbolKind::Capture);
    let indexes: BTreeMap<_, _> = named.map(|(index, symbol)| ((symbol.kind, symbol.name.clone()), index)).collect();
    for Lexeme { range, kind } in lexemes {
        let LexemeKind::Word(slot, None) = kind else { continue };
        let at = Location { file, start: range.start, end: range.end };
        let found = slot.names().iter().find_map(|&kind| indexes.get(&(kind, text[range.clone()].to_owned())));
        if let Some(&index) = found.filter(|_| !placed.contains(&at)) {
            symbols[index].uses.push(at);
        }
    }
    for symbol in symbols {
        symbol.uses.sort();
    }
}
