//! A spec as an editor holds it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use lexgen::internal::ast::Item;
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

    /// The specs that might extend another.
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
    /// Of the spec's own file.
    pub(super) lexemes: Vec<Lexeme>,
}

impl Document {
    /// Builds no automaton, so it is quick whatever the patterns are.
    #[must_use]
    pub fn new(analysis: Analysis) -> Self {
        let (mut own, mut symbols) = (Vec::new(), Symbols::of(&analysis));
        for file in &analysis.files {
            let text = analysis.sources.text(file.id);
            own = lexemes(text, &file.items);
            add_missing_uses(&mut symbols.all, file.id, text, &own);
        }
        Self { analysis, symbols, lexemes: own }
    }

    /// The spec at `path`. If that cannot be read, it is empty and has one error.
    #[must_use]
    pub fn open(path: &Path, files: &dyn Files) -> Self {
        Self::new(analyze(Origin::File(path), &mut |path| files.read(path)))
    }

    /// The spec's own text, less a byte order mark.
    #[must_use]
    pub fn text(&self) -> &str {
        self.analysis.files.last().map_or("", |file| self.analysis.sources.text(file.id))
    }

    /// Where the name at an offset is defined, a dialect's definitions first. On the path of a base
    /// or of a Rust file, the start of that file.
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
        base.into_iter().chain(rust.filter_map(|item| Some((item.path.as_ref()?.at, item.code.as_ref()?.at.file))))
    }

    pub(super) fn items(&self) -> &[Item] {
        self.analysis.files.last().map_or(&[], |file| &file.items)
    }

    /// The innermost item that starts at or before an offset, and has not ended before it.
    pub(super) fn item_at(&self, offset: usize) -> Option<&Item> {
        self.items().iter().rfind(|item| (item.at.start..=item.at.end).contains(&offset))
    }

    pub(super) fn symbol_at(&self, offset: usize) -> Option<(&Symbol, Location)> {
        self.symbols.at(FileId::default(), offset)
    }

    pub(super) fn place(&self, at: Location) -> Place {
        Place { path: self.analysis.sources.path(at.file).to_owned(), start: at.start, end: at.end }
    }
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
