//! No source files import each other in a ring, be it directly or through a re-export.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::{Item, UseTree};

/// A path from a crate's root, such as `["engine", "table"]`.
type ItemPath = Vec<String>;

/// For each file's module, what its `use` items name.
type Imports = BTreeMap<ItemPath, Vec<ItemPath>>;

fn join(path: &[String], name: &str) -> ItemPath {
    match name {
        "crate" => Vec::new(),
        "self" => path.to_vec(),
        "super" => path[..path.len() - 1].to_vec(),
        _ => [path, &[name.to_string()]].concat(),
    }
}

/// The paths in a `use` item. Those into other crates come out as items of the module itself.
fn paths(from: &[String], tree: &UseTree) -> Vec<ItemPath> {
    match tree {
        UseTree::Path(step) => paths(&join(from, &step.ident.to_string()), &step.tree),
        UseTree::Group(group) => group.items.iter().flat_map(|tree| paths(from, tree)).collect(),
        UseTree::Name(last) => vec![join(from, &last.ident.to_string())],
        UseTree::Rename(last) => vec![join(from, &last.ident.to_string())],
        UseTree::Glob(_) => vec![from.to_vec()],
    }
}

fn uses(module: &[String], source: &str) -> Vec<ItemPath> {
    let items = syn::parse_file(source).unwrap().items;
    items.iter().flat_map(|item| if let Item::Use(item) = item { paths(module, &item.tree) } else { vec![] }).collect()
}

fn read_folder(folder: &Path, parent: &[String], imports: &mut Imports) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let module = match path.file_stem().unwrap().to_str().unwrap() {
            "lib" | "main" | "mod" => parent.to_vec(),
            name => join(parent, name),
        };
        if path.is_dir() {
            read_folder(&path, &module, imports);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            imports.insert(module.clone(), uses(&module, &fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module of the file that defines an item.
fn home<'a>(imports: &'a Imports, item: &'a [String]) -> &'a [String] {
    let len = (0..=item.len()).rfind(|&len| imports.contains_key(&item[..len])).unwrap();
    let (module, rest) = item.split_at(len);
    let re_export = imports[module].iter().find(|path| path.last() == rest.first() && !item.starts_with(path));
    re_export.map_or(module, |path| home(imports, path))
}

/// The modules that import themselves by way of others.
fn in_rings(imports: &Imports) -> Vec<String> {
    let imported = |from: &[String]| {
        let homes = imports[from].iter().map(|item| home(imports, item));
        homes.filter(|to| *to != from).collect::<Vec<_>>()
    };
    let is_in_ring = |module: &&ItemPath| {
        let (mut reached, mut next) = (BTreeSet::new(), imported(module));
        while let Some(other) = next.pop() {
            if reached.insert(other) {
                next.extend(imported(other));
            }
        }
        reached.contains(&module[..])
    };
    imports.keys().filter(is_in_ring).map(|module| module.join("::")).collect()
}

#[test]
fn no_files_import_each_other() {
    let mut found = Vec::new();
    for package in ["bench", "bench/harness", "cli", "grammars", "lexgen", "runtime", "tests", "tools"] {
        let mut imports = Imports::new();
        read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src"), &[], &mut imports);
        found.extend(in_rings(&imports).iter().map(|module| format!("{package}: `{module}`")));
    }
    assert!(found.is_empty(), "these modules import each other:\n{}", found.join("\n"));
}

#[test]
fn a_ring_is_found_through_a_re_export() {
    let files = [
        ("self", "pub use a::A;"),
        ("a", "use super::b::{self, B};"),
        ("b", "use crate::c::C;"),
        ("c", "use crate::A;"),
        ("d", "use crate::A;"),
    ];
    let imports = files.map(|(name, source)| (join(&[], name), uses(&join(&[], name), source))).into();
    assert_eq!(in_rings(&imports), ["a", "b", "c"]);
}
