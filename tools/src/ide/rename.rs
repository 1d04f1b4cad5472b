//! Renames a `let`, a group, a token, a mode or a capture, unless that would change a spec's meaning.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lexgen::internal::ast::Head;
use lexgen::internal::{FileId, Origin, analyze, word_at};

use crate::symbols::SymbolKind;
use lexgen_runtime::escape::escaped;

use super::document::{Document, Files, Place, places};
use super::references::{Occurrences, occurrences};

const RUST_KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait \
    true try type typeof unsafe unsized use virtual where while yield";

/// The places at which to write `name`, in order to rename what stands at an offset of the spec at `path`.
///
/// # Errors
/// Why it cannot be done.
pub fn rename(path: &Path, offset: usize, name: &str, files: &dyn Files) -> Result<Vec<Place>, String> {
    let found = occurrences(path, offset, files).ok_or("there is no name of the spec's here")?;
    if name.is_empty() || word_at(name) != name || name.starts_with(|first: char| first.is_ascii_digit()) {
        return Err(format!(
            "`{}` is not a name: write ASCII letters, digits and `_`, with no digit first",
            escaped(name)
        ));
    }
    if found.symbol.kind == SymbolKind::Mode && found.symbol.name == "main" {
        return Err("the mode `main` is built in, and cannot be renamed".to_owned());
    }
    let mut rules = found.specs.iter().flat_map(|spec| &spec.analysis.files).flat_map(|file| &file.rules);
    if found.symbol.kind == SymbolKind::Token
        && rules.any(|it| it.head == Head::Word && it.name.text == found.symbol.name)
    {
        return Err(format!("`{}` is named after its word; first give that word a rule of its own", found.symbol.name));
    }
    let may_stand_in_rust = !matches!(found.symbol.kind, SymbolKind::Let | SymbolKind::Group);
    if may_stand_in_rust && RUST_KEYWORDS.split(' ').any(|word| word == name) {
        return Err(format!("`{name}` is a keyword in Rust, where an action could not use it"));
    }
    let edited = edited_texts(&found, name, files);
    for before in &found.specs {
        let path = before.analysis.sources.path(FileId::default());
        let mut read = |path: &Path| {
            edited.get(&files.identity(path)).map_or_else(|| files.read(path), |text| Ok(text.clone().into()))
        };
        check(before, &Document::new(analyze(Origin::File(path), &mut read)), name)
            .map_err(|why| format!("{why}, in {}", escaped(&path.file_name().unwrap_or_default().to_string_lossy())))?;
    }
    Ok(found.places.into_keys().collect())
}

/// Each file of the specs as it would be, by its identity.
fn edited_texts(found: &Occurrences, name: &str, files: &dyn Files) -> BTreeMap<PathBuf, String> {
    let mut edited = BTreeMap::new();
    for sources in found.specs.iter().map(|spec| &spec.analysis.sources) {
        for file in sources.files() {
            edited.entry(files.identity(sources.path(file))).or_insert_with_key(|path| {
                let (old, mut new, mut done) = (sources.text(file), String::new(), 0);
                for place in found.places.keys().filter(|place| place.path == *path) {
                    new.extend([old.get(done..place.start).unwrap_or_default(), name]);
                    done = place.end;
                }
                new + old.get(done..).unwrap_or_default()
            });
        }
    }
    edited
}

/// Checks that each name still has as many places, and that no error has been added.
fn check(before: &Document, after: &Document, name: &str) -> Result<(), String> {
    let errors = |spec: &Document| -> Vec<String> {
        let errors = spec.analysis.problems.iter().filter(|problem| !problem.is_warning);
        errors.map(|problem| problem.message.clone()).collect()
    };
    let (old, new) = (errors(before), errors(after));
    if new.len() > old.len() {
        let added = new.iter().find(|message| !old.contains(message)).unwrap_or(&new[0]);
        return Err(format!("`{name}` would cause an error: {}", escaped(added)));
    }
    let counts = |spec: &Document| spec.symbols.all.iter().map(|symbol| places(symbol).count()).collect::<Vec<_>>();
    if counts(before) == counts(after) { Ok(()) } else { Err(format!("`{name}` already has a meaning")) }
}
