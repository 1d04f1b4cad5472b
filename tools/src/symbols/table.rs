//! The symbol table.

use lexgen::internal::{FileId, Location, Pattern};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SymbolKind {
    /// A `let`.
    Let,
    /// A `tokens` block.
    Group,
    /// A token or a named skip.
    Token,
    /// A mode.
    Mode,
    /// A capture. It belongs to one rule, unless a `let` has a capture of its name: then all
    /// captures of that name are one symbol, since the `let` may join any of them.
    Capture,
}

/// A name with all its places, in the spec, its bases and their Rust. Each place covers just the name.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// What it stands for.
    pub kind: SymbolKind,
    /// The name.
    pub name: String,
    /// Sorted, so a dialect's come before its base's. The mode `main` may have none.
    pub definitions: Vec<Location>,
    /// Sorted.
    pub uses: Vec<Location>,
    /// For a `let` or a group, what it matches, unless that has an error.
    pub pattern: Option<Pattern>,
}

/// Every name that a spec defines.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    /// In the order in which they are first defined, the deepest base first.
    pub all: Vec<Symbol>,
}

impl Symbols {
    /// The symbol whose name touches an offset, and that place of it.
    #[must_use]
    pub fn at(&self, file: FileId, offset: usize) -> Option<(&Symbol, Location)> {
        self.all.iter().find_map(|symbol| {
            let mut places = symbol.definitions.iter().chain(&symbol.uses);
            places.find(|at| at.file == file && (at.start..=at.end).contains(&offset)).map(|&at| (symbol, at))
        })
    }

    /// The first symbol of a kind and a name.
    #[must_use]
    pub fn find(&self, kind: SymbolKind, name: &str) -> Option<&Symbol> {
        self.all.iter().find(|symbol| symbol.kind == kind && symbol.name == name)
    }
}
