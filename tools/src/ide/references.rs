//! Follows a name through all the specs that share it by `extends` or `include`.
//!
//! A spec knows its bases, but not its dialects. So each dialect is resolved, and two symbols count
//! as one if they have a place in common.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lexgen::internal::Location;

use super::document::{Document, Files, Place, has_word, places};
use crate::symbols::Symbol;

/// One name, in all the specs that have it.
pub struct Occurrences {
    pub symbol: Symbol,
    /// By the [identity](Files::identity) of their files, each with whether it is a definition.
    pub places: BTreeMap<Place, bool>,
    pub specs: Vec<Document>,
}

/// The places of the name at an offset of the spec at `path`: in it, in its bases and in their dialects.
#[must_use]
pub fn references(path: &Path, offset: usize, with_definitions: bool, files: &dyn Files) -> Vec<Place> {
    let places = occurrences(path, offset, files).map(|found| found.places).unwrap_or_default();
    places.into_iter().filter(|(_, is_definition)| with_definitions || !is_definition).map(|(place, _)| place).collect()
}

pub fn occurrences(path: &Path, offset: usize, files: &dyn Files) -> Option<Occurrences> {
    let own = Document::open(path, files);
    let symbol = own.symbol_at(offset)?.0.clone();
    let places = places_by_identity(&own, &symbol, files);
    let mut found = Occurrences { symbol, places, specs: vec![own] };

    let mut seen = BTreeSet::from([files.identity(path)]);
    let may_extend = |path: &PathBuf| has_word(path, "extends", files) || has_word(path, "include", files);
    let dialects = files.specs().into_iter().filter(|path| seen.insert(files.identity(path))).filter(may_extend);
    let mut others: Vec<_> = dialects.map(|path| Document::open(&path, files)).collect();
    // A dialect's places may lead to a further dialect, so this goes on until none is added.
    while let Some(index) = others.iter().position(|other| found.absorb(other, files)) {
        found.specs.push(others.swap_remove(index));
    }
    Some(found)
}

impl Occurrences {
    /// Adds a spec's places for the name, if it shares one. Returns whether it does.
    fn absorb(&mut self, spec: &Document, files: &dyn Files) -> bool {
        let mut is_shared = false;
        for symbol in spec.symbols.all.iter().filter(|symbol| symbol.name == self.symbol.name) {
            let places = places_by_identity(spec, symbol, files);
            if places.keys().any(|place| self.places.contains_key(place)) {
                self.places.extend(places);
                is_shared = true;
            }
        }
        is_shared
    }
}

fn places_by_identity(spec: &Document, symbol: &Symbol, files: &dyn Files) -> BTreeMap<Place, bool> {
    let mut paths = BTreeMap::new();
    let mut place = |at: Location| {
        let path = paths.entry(at.file).or_insert_with(|| files.identity(spec.analysis.sources.path(at.file)));
        Place { path: path.clone(), start: at.start, end: at.end }
    };
    places(symbol).map(|at| (place(at), symbol.definitions.binary_search(&at).is_ok())).collect()
}
